"""A deterministic particle method for the Landau equation.

The equation is a transport of f with the velocity -int A(v - v*) (grad ln f - grad ln f*) f* dv*, where
A(g) = C |g|^gamma (|g|^2 I - g g^T). The particles move with that velocity. For grad ln f they are smoothed by a Gaussian,
whose variance shrinks like n^(-2 / (d + 4)). That is also the order of the bias.
"""

import json
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def velocity(v: Array, density: float, model: dict) -> Array:
    """dv/dt of each particle, in the shape (n, d). It keeps the momentum and the energy."""
    n, d = v.shape
    variance = v.var(axis=0).mean() * n ** (-2 / (d + 4)) / 2
    square = np.maximum(differences_dot(v, v), 0)
    kernel = np.exp(square / (-2 * variance))
    score = (kernel @ v / kernel.sum(axis=1, keepdims=True) - v) / variance
    np.fill_diagonal(square, 1)  # a particle has no g and no difference of scores with itself
    weight = model["constant"] * density / n * square ** (model["gamma"] / 2)
    return weighted_differences(weight * differences_dot(v, score), v) - weighted_differences(weight * square, score)


def differences_dot(a: Array, b: Array) -> Array:
    """(a_i - a_j) . (b_i - b_j), for all pairs."""
    own, one = np.einsum("ij,ij->i", a, b), np.ones(len(a))
    return np.column_stack([own, one, -a, -b]) @ np.column_stack([one, own, b, a]).T


def weighted_differences(weight: Array, a: Array) -> Array:
    """The sum over j of weight_ij (a_i - a_j)."""
    return weight.sum(axis=1, keepdims=True) * a - weight @ a


def advance(v: Array, density: float, step: float, model: dict) -> Array:
    """One step of the midpoint rule."""
    return v + step * velocity(v + step / 2 * velocity(v, density, model), density, model)


def answer(path: Path) -> None:
    request = json.loads(path.read_text(encoding="utf-8"))
    model, step, times = request["model"], request["step"], request["times"]
    batch = np.load(path.parent / request["input"])  # (batch, n, d)
    output = np.empty((len(batch), len(times), *batch.shape[1:]))
    for entry, (v, density) in enumerate(zip(batch, request["densities"])):
        for i, span in enumerate(np.diff([0, *times])):
            for _ in range(round(span / step)):
                v = advance(v, density, step, model)
            output[entry, i] = v
    np.save(path.parent / request["output"], output)


if __name__ == "__main__":
    # With keepAlive, the paths of the requests come on the standard input.
    for line in sys.argv[1:] or sys.stdin:
        answer(Path(line.rstrip("\r\n")))
        print("done", flush=True)
