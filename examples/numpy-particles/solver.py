"""A particle solver: direct simulation Monte Carlo for the kernel C |g|^gamma, with gamma >= 0.

To verify your own solver, replace `collide`, and leave `answer` as it is.
"""

import json
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def collide(v: Array, density: float, step: float, model: dict, random: np.random.Generator) -> Array:
    """The velocities, of the shape (n, d), after one step. Random pairs collide at most once, and scatter isotropically."""
    n, d = v.shape

    def chance(speed: Array) -> Array:
        return step * density * 2 * np.pi * (d - 1) * model["constant"] * speed ** model["gamma"]

    # Only some pairs are looked at: as many as would collide if all had the largest possible relative speed.
    most = min(1, chance(2 * np.sqrt(np.einsum("ij,ij->i", v, v).max())))
    first, second = random.choice(n, (2, random.binomial(n // 2, most)), replace=False)
    g = v[first] - v[second]
    speed = np.linalg.norm(g, axis=1)
    hit = most * random.random(len(g)) < chance(speed)
    sigma = random.standard_normal((hit.sum(), d))
    sigma /= np.linalg.norm(sigma, axis=1, keepdims=True)
    change = (speed[hit, None] * sigma - g[hit]) / 2
    v[first[hit]] += change
    v[second[hit]] -= change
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
