"""Python's values as the files that the command reads."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

Array = NDArray[np.float64]
Document = dict[str, Any]
FilePath = str | os.PathLike[str]


def write(path: Path, fields: Mapping[str, Any]) -> Path:
    """A case or a solver file. Its own fields may be written as Python's keywords are: `time_limit` is `timeLimit`."""
    document = {_camel(name): value for name, value in fields.items()}
    path.write_text(json.dumps(_plain(document, "", path.parent)), encoding="utf-8")
    return path


def _camel(name: str) -> str:
    first, *others = name.split("_")
    return first + "".join(word.capitalize() for word in others)


def _plain(value: Any, field: str, folder: Path) -> Any:
    """What JSON can hold. An array that stands for a `path` is saved in the folder, and a relative path is ours."""
    is_path = field.endswith(".path")
    if isinstance(value, os.PathLike) or (is_path and isinstance(value, str)):
        return os.path.abspath(value)
    if is_path:
        np.save(folder / f"{field}.npy", value, allow_pickle=False)
        return f"{field}.npy"
    if isinstance(value, Mapping):
        given = {key: item for key, item in value.items() if item is not None}
        return {key: _plain(item, f"{field}.{key}".lstrip("."), folder) for key, item in given.items()}
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple | range):
        return [_plain(item, f"{field}[{i}]", folder) for i, item in enumerate(value)]
    if isinstance(value, str | int) or (isinstance(value, float) and np.isfinite(value)):
        return value
    raise InputError(f"{field}: {value!r} cannot be used. Give a finite number, a string, a list or a dict.")


def read(path: Path) -> Document:
    document: Document = json.loads(path.read_text(encoding="utf-8"))
    return document
