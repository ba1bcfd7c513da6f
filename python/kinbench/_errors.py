"""What the client raises, and how it warns."""

import warnings
from typing import Any


class KinbenchError(Exception):
    """kinbench gave no usable answer. If a run blew up, `result` holds what it had reached."""

    result: Any = None


class InputError(KinbenchError, ValueError):
    """The message names the field and the remedy."""


class KinbenchWarning(UserWarning):
    """One of the warnings of a result. Its text starts with its code."""


def pass_on_warnings(document: dict[str, Any], depth: int) -> None:
    """`depth` counts the calls between the user's line and this one."""
    for warning in document.get("warnings", []):
        warnings.warn(f"{warning['code']}: {warning['message']}", KinbenchWarning, stacklevel=depth + 2)
