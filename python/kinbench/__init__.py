"""Verify a solver of kinetic collision equations, or solve one. All the work is done by kinbench's command, in Node."""

from ._errors import InputError, KinbenchError, KinbenchWarning
from ._studies import Convergence, Evaluation, Solution, converge, evaluate, solve
from ._verdict import Verdict
from ._verify import verify

__all__ = [
    "Convergence",
    "Evaluation",
    "InputError",
    "KinbenchError",
    "KinbenchWarning",
    "Solution",
    "Verdict",
    "converge",
    "evaluate",
    "solve",
    "verify",
]
