"""A fast spectral solver for 2D Maxwell molecules, with its adapter to kinbench.

To verify your own solver, replace `prepare` and `collide`, and leave `main` as it is.
"""

import json
import sys
from pathlib import Path

import numpy as np

ANGLES = 16  # on [0, pi)


def prepare(model, grid):
    """The weights of Carleman's form (Mouhot and Pareschi): a factor along each direction, and one across it."""
    n, half_width = grid["points"], grid["halfWidth"]
    cutoff = 4 * half_width / (1 + 3 * np.sqrt(2))
    k = np.fft.fftfreq(n, 1 / n)
    xi = np.pi * k / half_width
    # A Nyquist mode has no opposite, so it is left out of the gain and of the loss alike. That keeps the mass.
    kept = np.outer(2 * abs(k) < n, 2 * abs(k) < n)
    theta = np.pi * np.arange(ANGLES)[:, None, None] / ANGLES

    def segment(angle):
        along = xi[:, None] * np.cos(angle) + xi[None, :] * np.sin(angle)
        return kept * 2 * cutoff * np.sinc(cutoff * along / np.pi)

    first = 2 * model["constant"] * np.pi / ANGLES * segment(theta)
    second = segment(theta + np.pi / 2)
    return first, second, (first * second).sum(axis=0)


def collide(f, weights):
    """Q at the nodes. Axis i of both arrays is velocity component i."""
    first, second, loss = weights
    modes = np.fft.fft2(f)
    gain = (np.fft.ifft2(first * modes).real * np.fft.ifft2(second * modes).real).sum(axis=0)
    return gain - f * np.fft.ifft2(loss * modes).real


def main(path):
    request = json.loads(path.read_text(encoding="utf-8"))
    weights = prepare(request["model"], request["grid"])
    states = np.load(path.parent / request["input"])  # (batch, N, N)
    np.save(path.parent / request["output"], np.array([collide(f, weights) for f in states]))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
