"""A solver that advances f in time: a fast spectral method for 2D Maxwell molecules, with RK4.

To verify your own solver, replace `prepare` and `advance`, and leave `answer` as it is.
"""

import json
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

ANGLES = 16  # on [0, pi)


def prepare(model: dict, grid: dict) -> tuple[Array, ...]:
    """The weights of Carleman's form (Mouhot and Pareschi): a factor along each direction, and one across it."""
    n, half_width = grid["points"], grid["halfWidth"]
    cutoff = 4 * half_width / (1 + 3 * np.sqrt(2))
    k = np.fft.fftfreq(n, 1 / n)
    xi = np.pi * k / half_width
    # A Nyquist mode has no opposite, so it is left out of the gain and of the loss alike. That keeps the mass.
    kept = np.outer(2 * abs(k) < n, 2 * abs(k) < n)
    theta = np.pi * np.arange(ANGLES)[:, None, None] / ANGLES

    def segment(angle: Array) -> Array:
        along = xi[:, None] * np.cos(angle) + xi[None, :] * np.sin(angle)
        return kept * 2 * cutoff * np.sinc(cutoff * along / np.pi)

    first = 2 * model["constant"] * np.pi / ANGLES * segment(theta)
    second = segment(theta + np.pi / 2)
    return first, second, (first * second).sum(axis=0)


def collide(f: Array, weights: tuple[Array, ...]) -> Array:
    """Q at the nodes. Axis i of both arrays is velocity component i."""
    first, second, loss = weights
    modes = np.fft.fft2(f)
    gain = (np.fft.ifft2(first * modes).real * np.fft.ifft2(second * modes).real).sum(axis=0)
    return gain - f * np.fft.ifft2(loss * modes).real


def advance(f: Array, step: float, weights: tuple[Array, ...]) -> Array:
    """f after one step."""
    k1 = collide(f, weights)
    k2 = collide(f + step / 2 * k1, weights)
    k3 = collide(f + step / 2 * k2, weights)
    k4 = collide(f + step * k3, weights)
    return f + step / 6 * (k1 + 2 * k2 + 2 * k3 + k4)


def answer(path: Path) -> None:
    request = json.loads(path.read_text(encoding="utf-8"))
    step, times = request["step"], request["times"]
    weights = prepare(request["model"], request["grid"])
    batch = np.load(path.parent / request["input"])  # (batch, N, N)
    output = np.empty((len(batch), len(times), *batch.shape[1:]))
    for entry, f in enumerate(batch):
        for i, span in enumerate(np.diff([0, *times])):
            for _ in range(round(span / step)):
                f = advance(f, step, weights)
            output[entry, i] = f
    np.save(path.parent / request["output"], output)


if __name__ == "__main__":
    # With keepAlive, the paths of the requests come on the standard input.
    for line in sys.argv[1:] or sys.stdin:
        answer(Path(line.rstrip("\r\n")))
        print("done", flush=True)
