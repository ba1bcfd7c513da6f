"""Puts a function, or a solver file, before `kinbench verify`."""

import os
import re
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np

from ._documents import FilePath, read, write
from ._errors import InputError, pass_on_warnings
from ._function import Adapter, Function, name_of
from ._node import Ending, flags, run
from ._server import Server
from ._verdict import Status, Verdict

STATUSES: dict[int, Status] = {0: "pass", 1: "fail", 3: "incomplete"}


def verify(
    solver: Function | FilePath,
    /,
    *,
    model: Mapping[str, Any] | None = None,
    grid: Mapping[str, Any] | None = None,
    prepare: Function | None = None,
    tier: str | None = None,
    peers: Sequence[str] | None = (),
    only: str | None = None,
    seed: int | None = None,
    workers: int | None = None,
    out: FilePath | None = None,
    progress: bool | None = None,
    **fields: Any,
) -> Verdict:
    """Judges a function, or the program that a solver file declares.

    The function's first parameter is one state. It returns Q; or with `offers="advance"` or `offers="particles"`, the
    state after one step. With `offers="flow"` it takes a case, and returns a dict of profiles.
    Its other parameters are filled by name: `model`, `grid`, `axes`, `step`, `density` and
    `random`. An exception in it ends the run, and is raised here.

    Args:
        model, grid, fields: As in a solver file: `offers`, `promises`, `steps`, `particles`, `grids`, `name`, ...
        prepare: Builds tables, once for each grid. The function gets them in its one parameter of another name.
        tier: `quick`, the default, `standard` or `full`.
        peers: The ids of built-in methods to plot beside it. With None, kinbench chooses them.
        only: Runs only the checks whose id starts with this.
        out: A folder for the report and `results.json`.
        progress: Whether to show a line of progress. Default: on a terminal and in a notebook.
    """
    declared = {name: value for name, value in {"model": model, "grid": grid, **fields}.items() if value is not None}
    peer = peers if peers is None or isinstance(peers, str) else list(peers) or "none"
    with tempfile.TemporaryDirectory(prefix="kinbench-") as name:
        scratch = Path(name)
        folder = Path(scratch / "out" if out is None else out)
        options = flags({"tier": tier, "peer": peer, "only": only, "seed": seed, "workers": workers, "out": folder})
        if callable(solver):
            adapter = Adapter(solver, prepare)
            _require_step(adapter, solver, declared)
            with closing(Server(adapter.answer, scratch)) as server:
                # With its prefix, a function such as `rk4` does not take the id of a built-in method.
                named = {"name": f"python-{name_of(solver)}", **declared}
                own = {"command": server.command, "keep_alive": True}
                file = write(scratch / "solver.json", {**named, **own})
                ending = run(["verify", *options, str(file)], scratch, progress, server.serve)
        elif declared or prepare:
            raise InputError(f"{next(iter(declared), 'prepare')}: it is for a function. A solver file declares itself.")
        else:
            ending = run(["verify", *options, os.path.abspath(solver)], scratch, progress)
        verdict = _verdict_of(ending, folder, is_kept=out is not None, is_function=callable(solver))
    pass_on_warnings(verdict.results, depth=1)
    return verdict


def _require_step(adapter: Adapter, solver: Function, declared: Mapping[str, Any]) -> None:
    """A function that keeps to a step of its own would be failed for a fault that it does not have."""
    if np.size(declared.get("steps", ())) > 1 and not adapter.takes("step"):
        raise InputError(f"steps: there are several, so {name_of(solver)} needs a parameter that is called step.")


def _verdict_of(ending: Ending, folder: Path, is_kept: bool, is_function: bool) -> Verdict:
    if ending.code not in STATUSES or not ending.output:
        raise ending.error()
    text = ending.output.strip()
    if not is_kept:
        text = text.rpartition("\nReport: ")[0].strip()
    if is_function:
        # The remedies that speak of a file or a command do not suit a function.
        text = re.sub(r"set timeLimit in its file\..*", "pass time_limit.", text)
        text = re.sub(r"Replay: .* --only '?([^']*?)'? --out .*", r'To repeat it, pass only="\1".', text)
    figures = {path.stem: path.read_text(encoding="utf-8") for path in sorted(folder.glob("figures/*.svg"))}
    return Verdict(STATUSES[ending.code], text, read(folder / "results.json"), figures)
