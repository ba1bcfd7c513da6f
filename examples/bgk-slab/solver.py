"""The steady BGK equation between two plates, by source iteration and diamond differences.

Only vx is discretised. f is carried as its integrals over vy and vz against 1, vy, vy^2, vz^2 and vy (vy^2 + vz^2).
"""

import json
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

NODES = 24  # on each side of vx = 0, where they crowd
TOLERANCE = 1e-10


def maxwellian(v: Array, density: Array, ux: Array, uy: Array, T: Array) -> Array:
    """The five integrals, in the shape (5, positions, nodes)."""
    along = density[:, None] * np.exp(-((v - ux[:, None]) ** 2) / (2 * T[:, None])) / np.sqrt(2 * np.pi * T[:, None])
    return np.array([np.ones_like(T), uy, T + uy**2, T, uy * (uy**2 + 4 * T)])[:, :, None] * along


def moments(f: Array, v: Array, w: Array) -> dict[str, Array]:
    density = f[0] @ w
    ux, uy = f[0] @ (w * v) / density, f[1] @ w / density
    cx, u = v - ux[:, None], uy[:, None]
    cy = f[1] - u * f[0]
    energy = cx**2 * f[0] + f[2] - 2 * u * f[1] + u**2 * f[0] + f[3]
    cy_energy = cx**2 * cy + f[4] - u * (3 * f[2] + f[3]) + 3 * u**2 * f[1] - u**3 * f[0]
    return {
        "density": density,
        "ux": ux,
        "uy": uy,
        "temperature": energy @ w / (3 * density),
        "pxy": (cx * cy) @ w,
        "qx": (cx * energy) @ w / 2,
        "qy": cy_energy @ w / 2,
    }


def emitted(wall: dict, arriving: Array, speeds: Array, weights: Array) -> Array:
    """What leaves a wall at each speed: its Maxwellian, with the mass that it takes in, and what it reflects."""
    state = [np.array([value], float) for value in (1, 0, wall["velocity"][1], wall["temperature"])]
    shape = maxwellian(speeds, *state)[:, 0]
    density = (arriving[0] @ (weights * speeds)) / (shape[0] @ (weights * speeds))
    return wall["accommodation"] * density * shape + (1 - wall["accommodation"]) * arriving


def solve(case: dict) -> dict[str, Array]:
    space, gas = case["space"], case["initial"]["components"][0]
    walls = [space["boundaries"][side] for side in ("lower", "upper")]
    nu, cells = case["model"]["frequency"] / space["knudsen"], space["cells"]
    T = (walls[0]["temperature"] + walls[1]["temperature"]) / 2
    s, ws = np.polynomial.legendre.leggauss(NODES)
    speeds, weights = 7 * np.sqrt(T) * ((s + 1) / 2) ** 2, 7 * np.sqrt(T) * ws * (s + 1) / 2
    v, w = np.concatenate([speeds, -speeds]), np.tile(weights, 2)
    faces = (1 - np.cos(np.linspace(0, np.pi, cells + 1))) / 2
    widths, ones = np.diff(faces), np.ones(cells)
    f = maxwellian(v, gas["density"] * ones, 0 * ones, 0 * ones, T * ones)

    xp, xt = space["gradients"]["pressure"], space["gradients"]["temperature"]
    source = np.zeros_like(f)
    source[1] = -T * f[0] * (xp + xt * (v**2 / (2 * T) - 1 / 2))
    source[4] = -4 * T**2 * f[0] * (xp + xt * (v**2 / (2 * T) + 1 / 2))

    arriving, change = f[:, 0, :NODES], np.inf
    while change > TOLERANCE:
        old, now = f.copy(), moments(f, v, w)
        gain = nu * maxwellian(v, now["density"], now["ux"], now["uy"], now["temperature"]) + source
        for side, wall in enumerate(walls):
            half, edge = slice(side * NODES, (side + 1) * NODES), emitted(wall, arriving, speeds, weights)
            for c in range(cells) if side == 0 else reversed(range(cells)):
                f[:, c, half] = (widths[c] * gain[:, c, half] + 2 * speeds * edge) / (widths[c] * nu + 2 * speeds)
                edge = 2 * f[:, c, half] - edge
            arriving = edge
        scale = gas["density"] / (widths @ f[0] @ w)
        f, arriving = scale * f, scale * arriving
        change = np.abs(f - old).max() / np.abs(f).max()
    return {"x": (faces[1:] + faces[:-1]) / 2, **moments(f, v, w)}


if __name__ == "__main__":
    path = Path(sys.argv[1])
    request = json.loads(path.read_text(encoding="utf-8"))
    table = solve(request["case"])
    rows = np.column_stack(list(table.values()))
    np.savetxt(path.parent / request["output"], rows, delimiter=",", header=",".join(table), comments="")
