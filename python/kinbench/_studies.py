"""The commands on one case, with their arrays."""

import json
import os
import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from ._documents import Array, Document, FilePath, write
from ._errors import InputError, KinbenchError, pass_on_warnings
from ._node import flags, run

Case = Mapping[str, Any] | FilePath
Quantity = str | tuple[str, ...]
Result = TypeVar("Result")

#: The keywords that are flags of the command. Any other is a field of the case.
FLAGS = {"engine", "seed", "threads", "max_memory", "plugin", "strict", "allow_long", "resume", "checkpoint_every"}


@dataclass(frozen=True, eq=False)
class Solution:
    """`solution["temperature"]` is that quantity at each sample; `solution["species", "temperature"]`, of each gas."""

    #: As schemas/documents.schema.json defines it, with `samples`, `accuracy` and the whole `case`.
    document: Document = field(repr=False)
    times: Array
    #: The state at each sample, of the shape (N, ..., N).
    f: list[Array] = field(repr=False)
    #: For each sample, the velocities of its nodes, of the shape (N, ..., N, d). Only some methods move them.
    nodes: list[Array] = field(repr=False)

    def __getitem__(self, quantity: Quantity) -> Array:
        return _column(self.document["samples"], quantity)


@dataclass(frozen=True, eq=False)
class Evaluation:
    """`evaluation["energy"]` is that moment of Q."""

    document: Document = field(repr=False)
    #: Both have the shape (N, ..., N).
    f: Array
    q: Array
    #: The velocities, of the shape (N, ..., N, d).
    nodes: Array = field(repr=False)

    def __getitem__(self, quantity: Quantity) -> Array:
        return _column([self.document["rates"]], quantity)[0, ...]


@dataclass(frozen=True, eq=False)
class Convergence:
    document: Document = field(repr=False)
    #: `falling`, `floor`, `stalled` or `inconclusive`.
    status: str
    #: That of the finest levels, if they show one.
    order: float | None
    levels: Array
    #: The largest relative error at each level.
    errors: Array


def solve(
    case: Case | None = None, /, *, out: FilePath | None = None, accuracy: bool = True, **fields: Any
) -> Solution:
    """Integrates a case in time.

    The case is a file, a dict, or keywords such as `model=` and `time=`, which replace those of a dict. `initial` may
    be an array of f on the grid. `engine`, `seed`, `threads`, `plugin` and the like are the command's flags.
    If the run blows up, KinbenchError is raised, and its `result` holds the samples so far.
    """
    return _study("solve", case, fields, {"no_accuracy": not accuracy}, out, _solution)


def evaluate(
    case: Case | None = None, /, *, out: FilePath | None = None, accuracy: bool = True, **fields: Any
) -> Evaluation:
    """Evaluates Q once, on the initial data of a case, which is given as for `solve`."""
    return _study("evaluate", case, fields, {"no_accuracy": not accuracy}, out, _evaluation)


def converge(
    case: Case | None = None,
    /,
    *,
    refine: str = "grid",
    levels: Sequence[float] | Array | None = None,
    out: FilePath | None = None,
    **fields: Any,
) -> Convergence:
    """Refines the `grid`, the `step` or an option of the method. The case is given as for `solve`."""
    options = {"refine": refine, "levels": None if levels is None else ",".join(str(level) for level in levels)}
    return _study("converge", case, fields, options, out, _convergence)


def _study(
    name: str,
    case: Case | None,
    keywords: Document,
    options: Document,
    out: FilePath | None,
    gather: Callable[[Document, Path], Result],
) -> Result:
    progress = keywords.pop("progress", None)
    options = {**options, **{key: value for key, value in keywords.items() if key in FLAGS}}
    fields = {key: value for key, value in keywords.items() if key not in FLAGS}
    with tempfile.TemporaryDirectory(prefix="kinbench-") as temporary:
        scratch = Path(temporary)
        folder = Path(scratch / "out" if out is None else out)
        words = [name, *flags({**options, "json": True, "out": folder}), _case_file(case, fields, scratch)]
        ending = run(words, scratch, progress)
        # The document is printed before the files are written, and that can still fail.
        if not ending.output or ending.code < 0 or "\nerror: " in f"\n{ending.errors}":
            raise ending.error()
        document = json.loads(ending.output)
        result = gather(document, folder)
    if ending.code != 0:
        error = KinbenchError(ending.errors.strip())
        error.result = result
        raise error
    pass_on_warnings(document, depth=2)
    return result


def _case_file(case: Case | None, fields: Document, scratch: Path) -> str:
    if isinstance(case, str | os.PathLike):
        if fields:
            raise InputError(f"{next(iter(fields))}: a case file cannot be changed from here. Give the case as a dict.")
        return os.path.abspath(case)
    fields = {**(case or {}), **fields}
    if hasattr(fields.get("initial"), "__array__"):
        fields["initial"] = {"kind": "file", "path": fields["initial"]}
    return str(write(scratch / "case.json", fields))


def _solution(document: Document, folder: Path) -> Solution:
    samples = document["samples"]
    first = np.load(folder / "nodes.npy")
    moved = [folder / f"nodes-{i}.npy" for i in range(len(samples))]
    states = [np.load(folder / f"f-{i}.npy") for i in range(len(samples))]
    return Solution(document, _column(samples, "time"), states, [np.load(at) if at.exists() else first for at in moved])


def _evaluation(document: Document, folder: Path) -> Evaluation:
    return Evaluation(document, *(np.load(folder / f"{name}.npy") for name in ("f", "q", "nodes")))


def _convergence(document: Document, _: Path) -> Convergence:
    levels = document["levels"]
    return Convergence(
        document, document["status"], document["order"], _column(levels, "value"), _column(levels, "error")
    )


def _column(rows: list[Document], quantity: Quantity) -> Array:
    """A number that is not finite is null in a document, and NaN here."""
    return np.array(_picked(rows, (quantity,) if isinstance(quantity, str) else quantity), dtype=np.float64)


def _picked(value: Any, names: tuple[str, ...]) -> Any:
    """Follows the names into a document. Each list on the way becomes an axis."""
    if isinstance(value, list):
        return [_picked(item, names) for item in value]
    choices = list(value) if isinstance(value, dict) else []
    if names and names[0] in choices:
        return _picked(value[names[0]], names[1:])
    if names or choices:
        problem = f"There is no {names[0]}" if names else "One more name is needed"
        raise KeyError(f"{problem}. The choices are: {', '.join(choices) or 'none'}.")
    return value
