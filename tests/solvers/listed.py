"""Central differences on any nodes, for the Landau equation with gamma = 0: python3 listed.py FACTOR FAULT [REQUEST].

There Q = C density div(A grad f + (d - 1) c f), with c = v - u and A = (|c|^2 + tr S) I - c c^T - S for the covariance S.
It takes plane, radial and axisymmetric grids. With a step in the request, it advances f by the midpoint rule.
The fault is none, at-rest (u is taken to be 0), mirrored or shifted.
"""

import json
import sys
from functools import reduce
from pathlib import Path

import numpy as np

fault = sys.argv[2]


def serve(path):
    request = json.loads(path.read_text(encoding="utf-8"))
    grid, d = request["grid"], request["model"]["dimension"]
    nodes = [np.array(axis) for axis in grid["nodes"]]
    weights = reduce(np.multiply.outer, map(np.array, grid["weights"]))
    # The velocity components that each axis stands for.
    folds = {"radial": [d], "axisymmetric": [2, 1]}.get(grid.get("symmetry"), [1] * d)
    axes = range(len(nodes))
    v = np.meshgrid(*nodes, indexing="ij")

    def slope(f, axis, parity):
        if folds[axis] == 1:
            return np.gradient(f, nodes[axis], axis=axis)
        return np.gradient(np.concatenate([parity * f[:1], f]), np.r_[-nodes[0][0], nodes[0]], axis=0)[1:]

    def collide(f):
        density = (weights * f).sum()
        def mean(g):
            return (weights * f * g).sum() / density
        c = [v[i] - (mean(v[i]) if folds[i] == 1 and fault != "at-rest" else 0) for i in axes]
        square = sum(each**2 for each in c)
        def covariance(i, j):
            return mean(c[i] * c[j]) / folds[i] if i == j or max(folds) == 1 else 0
        def matrix(i, j):
            return (i == j) * (square + mean(square)) - c[i] * c[j] - covariance(i, j)
        flux = [sum(matrix(i, j) * slope(f, j, 1) for j in axes) + (d - 1) * c[i] * f for i in axes]
        divergence = sum(slope(flux[i], i, -1) + (folds[i] > 1 and (folds[i] - 1) * flux[i] / v[i]) for i in axes)
        if fault == "mirrored":
            divergence = np.flip(divergence)
        if fault == "shifted":
            divergence = np.roll(divergence, 1, axis=-1)
        return float(sys.argv[1]) * request["model"]["constant"] * density * divergence

    def history(f):
        step = request["step"]
        for span in np.diff([0, *request["times"]]):
            for _ in range(round(span / step)):
                f = f + step * collide(f + step / 2 * collide(f))
            yield f

    answer = (lambda f: list(history(f))) if "step" in request else collide
    np.save(path.parent / request["output"], [answer(f) for f in np.load(path.parent / request["input"])])


for line in sys.argv[3:] or sys.stdin:
    serve(Path(line.rstrip("\n")))
    print("done", flush=True)
