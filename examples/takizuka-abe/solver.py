"""Binary collisions for the Landau equation in 3D, by the method of Takizuka and Abe.

In each step the particles are paired at random, and the relative velocity g of each pair is turned through a small angle
theta. The Landau operator is a diffusion of g on its sphere, with the coefficient 4 C density |g|^gamma. So tan(theta / 2)
is drawn from a Gaussian whose variance is that coefficient times the step.
"""

import json
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def collide(v: Array, density: float, step: float, model: dict, random: np.random.Generator) -> Array:
    """The velocities, of the shape (n, 3), after one step. If n is odd, one particle sits the step out."""
    pairs = len(v) // 2
    v = v.take(random.permutation(len(v)), axis=0)
    first, second = v[:pairs], v[pairs : 2 * pairs]
    g = first - second
    square = np.einsum("ij,ij->i", g, g)
    variance = 4 * model["constant"] * density * square ** (model["gamma"] / 2) * step
    tangent = np.sqrt(variance) * random.standard_normal(pairs)
    # A vector as long as g, in a random direction across it. Taking out the part along g twice leaves only round-off.
    across = random.standard_normal((pairs, 3))
    for _ in range(2):
        across -= (np.einsum("ij,ij->i", across, g) / square)[:, None] * g
    across *= np.sqrt(square / np.einsum("ij,ij->i", across, across))[:, None]
    half_sine = tangent / (1 + tangent**2)
    change = half_sine[:, None] * (across - tangent[:, None] * g)
    first += change
    second -= change
    return v


def answer(path: Path) -> None:
    request = json.loads(path.read_text(encoding="utf-8"))
    model, step, times = request["model"], request["step"], request["times"]
    random = np.random.default_rng(request["seed"])  # once, so that the entries are independent
    batch = np.load(path.parent / request["input"])  # (batch, n, d)
    output = np.empty((len(batch), len(times), *batch.shape[1:]))
    for entry, (v, density) in enumerate(zip(batch, request["densities"])):
        for i, span in enumerate(np.diff([0, *times])):
            for _ in range(round(span / step)):
                v = collide(v, density, step, model, random)
            output[entry, i] = v
    np.save(path.parent / request["output"], output)


if __name__ == "__main__":
    # With keepAlive, the paths of the requests come on the standard input.
    for line in sys.argv[1:] or sys.stdin:
        answer(Path(line.rstrip("\r\n")))
        print("done", flush=True)
