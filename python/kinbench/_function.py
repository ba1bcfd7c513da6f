"""A user's function as a solver: from the files of a request, through one call for each state and step, to its answer."""

import copy
import functools
import inspect
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._documents import Array, Document, read
from ._errors import InputError

Function = Callable[..., Any]

#: The lists of a request that have an item for each entry of the batch, and the name of one item.
FOR_EACH_ENTRY = {"densities": "density"}

#: The fields of a request that are the adapter's business.
WITHHELD = {"format", "offers", "input", "output", "times", "seed", *FOR_EACH_ENTRY}


class WrongAnswer(Exception):
    """The function has returned what cannot be an answer."""


class Adapter:
    """The function's first parameter gets the state. The others, and those of `prepare`, are filled by their names."""

    def __init__(self, function: Function, prepare: Function | None) -> None:
        self._function = function
        self._prepare = prepare
        #: What `prepare` was last given, and what it returned.
        self._prepared: tuple[Document, Any] | None = None

    def answer(self, path: Path) -> None:
        request = read(path)
        offered = _offered(request)
        lists = {item: request[name] for name, item in FOR_EACH_ENTRY.items() if name in request}
        names = [*offered, *lists]
        wanted, unknown = _wanted(self._function, names, skipped=1)
        _refuse(self._function, unknown if self._prepare is None else unknown[1:], names)
        if self._prepare is not None:
            offered.update(dict.fromkeys(unknown, self._prepared_for(self._prepare, request, offered)))
        if "case" in request:
            table = self._function(request["case"], **{name: offered[name] for name in wanted + unknown})
            self._save_table(path.parent / request["output"], table)
            return
        outputs = []
        for entry, state in enumerate(np.load(path.parent / request["input"])):
            values = {**offered, **{item: items[entry] for item, items in lists.items()}}
            arguments = {name: values[name] for name in wanted + unknown}
            outputs.append(
                self._history(state, arguments, request) if "times" in request else self._call(state, arguments)
            )
        np.save(path.parent / request["output"], outputs)

    def _save_table(self, path: Path, table: Any) -> None:
        """A flow code is given a case in place of a state, and answers with a column for each quantity."""
        try:
            columns = dict(table)
            rows = np.column_stack(list(columns.values()))
        except (TypeError, ValueError):
            raise WrongAnswer(f"{name_of(self._function)} must return a dict of columns of one length.") from None
        np.savetxt(path, rows, delimiter=",", header=",".join(columns), comments="")

    def takes(self, name: str) -> bool:
        """Whether the function, or `prepare`, is told this."""
        functions = [(self._function, 1), *([(self._prepare, 0)] if self._prepare else [])]
        return any(name in _wanted(function, [name], skipped)[0] for function, skipped in functions)

    def _prepared_for(self, prepare: Function, request: Document, offered: Document) -> Any:
        wanted, unknown = _wanted(prepare, list(offered), skipped=0)
        _refuse(prepare, unknown, list(offered))
        # `axes` follows from the grid. A generator is new in each request, and so is the name of the output.
        sources = [{"axes": "grid", "random": "output"}.get(name, name) for name in wanted]
        given = {name: copy.deepcopy(request[name]) for name in sources}
        if self._prepared is None or self._prepared[0] != given:
            # The old tables are freed before the new ones are made.
            self._prepared = None
            self._prepared = given, prepare(**{name: offered[name] for name in wanted})
        return self._prepared[1]

    def _history(self, state: Array, arguments: Document, request: Document) -> list[Array]:
        """The state at each of the times. The function may change its argument, so those are copies."""
        states, taken = [], 0
        for time in request["times"]:
            while taken < round(time / request["step"]):
                state, taken = self._call(state, arguments), taken + 1
            states.append(state.copy())
        return states

    def _call(self, state: Array, arguments: Document) -> Array:
        returned = self._function(state, **arguments)
        # A copy, since the function may fill the same array again.
        answer: Array = np.asarray(returned).copy()
        if answer.shape != state.shape or answer.dtype.kind not in "fiuc":
            what = f"the shape {answer.shape}" if answer.dtype.kind in "fiuc" else f"{returned!r:.80}"
            raise WrongAnswer(f"{name_of(self._function)} must return an array of the shape {state.shape}, not {what}.")
        return answer


def name_of(function: Function) -> str:
    inner = function.func if isinstance(function, functools.partial) else function
    return str(getattr(inner, "__name__", type(inner).__name__)).strip("<>")


def _offered(request: Document) -> Document:
    """What a function may ask for. A field that a new kind of request adds is passed on under its own name."""
    offered = {name: value for name, value in request.items() if name not in WITHHELD}
    if "grid" in request:
        offered["axes"] = _axes(request["grid"], request["model"]["dimension"])
    if "seed" in request:
        # One for the whole request, so that its entries are independent.
        offered["random"] = np.random.default_rng(request["seed"])
    return offered


def _axes(grid: Mapping[str, Any], dimension: int) -> list[Array]:
    """The nodes on each axis of a state, as docs/conventions.md places them."""
    if "nodes" in grid:
        return [np.array(nodes, dtype=np.float64) for nodes in grid["nodes"]]
    axes = []
    for n, half_width, centre in zip(
        *(np.broadcast_to(grid[key], dimension) for key in ("points", "halfWidth", "centre"))
    ):
        middle = n // 2 if grid["centring"] == "node" else (n - 1) / 2
        cells = n - 1 if grid["centring"] == "closed" else n
        axes.append(centre + (np.arange(n) - middle) * (2 * half_width / cells))
    return axes


def _wanted(function: Function, names: list[str], skipped: int) -> tuple[list[str], list[str]]:
    """After the first `skipped` parameters: those that have one of the names, and the others that need a value."""
    try:
        parameters = list(inspect.signature(function).parameters.values())[skipped:]
    except ValueError:
        # A compiled function may not tell its parameters.
        return [], []
    bound = function.keywords if isinstance(function, functools.partial) else {}
    named = [each for each in parameters if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)]
    return (
        [each.name for each in named if each.name in names and each.name not in bound],
        [each.name for each in named if each.name not in names and each.default is each.empty],
    )


def _refuse(function: Function, unknown: list[str], names: list[str]) -> None:
    if unknown:
        raise InputError(
            f"{name_of(function)}: kinbench has no value for its parameter {unknown[0]}. It can give: {', '.join(names)}. "
            "One more parameter of the solver may take what `prepare` returns."
        )
