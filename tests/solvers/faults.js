/** A sound solver, made of a built-in method, and the mistakes that people make in one. */

import { rateOf } from "../../dist/core/contract/operator.js";
import { dot } from "../../dist/core/numerics/arrays.js";
import { invariants, tableMap } from "../../dist/core/states/diagnostics.js";
import { setUp } from "../../dist/driver/setup.js";

function soundSolver({ model, grid }, method) {
  const { operator } = setUp({ model, grid, method, initial: { kind: "maxwellians", components: [{}] } }, {});
  const { representation } = operator;
  const nodewise = (f, compute) => tableMap(representation.tabulate(f), compute);
  return {
    representation,
    nodewise,
    rate: (f) => rateOf(operator, f),
    n: grid.points,
    h: (2 * grid.halfWidth) / grid.points,
  };
}

/** 2D: M - f, where M has the moments of f, or all but its drift. */
function relaxing(f, { representation, nodewise }, keepsDrift) {
  const { density, momentum, energy } = invariants(representation, f, 2);
  const u = momentum.map((p) => (keepsDrift ? p / density : 0));
  const T = energy / density - dot(u, u) / 2;
  const maxwellian = (v) =>
    (density / (2 * Math.PI * T)) * Math.exp(-((v[0] - u[0]) ** 2 + (v[1] - u[1]) ** 2) / (2 * T));
  return nodewise(f, (value, v) => maxwellian(v) - value);
}

const times = (factor) => (f, sound) => sound.rate(f).map((q) => factor * q);

function rearranged(source) {
  return (f, { rate, n }) => rate(f).map((_, j, q) => q[source(Math.floor(j / n), j % n, n)]);
}

const FAULTS = {
  none: times(1),
  "times 2.828": times(2.828),
  "times 2 pi": times(2 * Math.PI),
  "over 4 pi": times(1 / (4 * Math.PI)),
  sign: times(-1),
  "minus 2": times(-2),
  transposed: rearranged((i, j, n) => j * n + i),
  mirrored: rearranged((i, j, n) => n * n - 1 - (i * n + j)),
  fftshift: rearranged((i, j, n) => ((i + n / 2) % n) * n + ((j + n / 2) % n)),
  "half a cell"(f, { rate, representation, nodewise, h }) {
    const q = rate(f);
    return nodewise(f, (_, v) => representation.valueAt(q, [v[0] - h / 2, v[1] - h / 2]));
  },
  single: (f, { rate }) => rate(f.map(Math.fround)).map(Math.fround),
  bgk: (f, sound) => relaxing(f, sound, true),
  "zero drift": (f, sound) => relaxing(f, sound, false),
  "mass leak"(f, { rate, nodewise }) {
    const mean = f.reduce((total, value) => total + value) / f.length;
    const leak = nodewise(f, (value, v) => 0.001 * (value - mean) * dot(v, v));
    return rate(f).map((q, j) => q + leak[j]);
  },
};

/** Q as a function of f, for one request. `changes` are made to its model. */
export function solverOf(request, { fault = "none", method = "spectral-carleman", changes = {} } = {}) {
  const sound = soundSolver({ ...request, model: { ...request.model, ...changes } }, method);
  return (f) => FAULTS[fault](f, sound);
}
