/** The Fourier methods for the Landau equation: their kernels in closed form, and Q on unusual grids. */

import type { Case, Choice, GridCase, ModelCase } from "../../../core/formats/types.generated.ts";
import { dot, maxAbs, sum } from "../../../core/numerics/arrays.ts";
import { buildModel } from "../../../core/physics/model.ts";
import { kernelTable } from "../../../solvers/landau/collocation/kernel-table.ts";
import { kernelModes } from "../../../solvers/landau/galerkin/kernel-modes.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation, small } from "../relation.ts";
import { besideGridFree, gas, indicesIn, landau, rateIn, rateOnNoise, relation, resolvedTo } from "./kit.ts";

const [GALERKIN, COLLOCATION] = ["landau-galerkin", "landau-collocation"];
const COULOMB = landau(3, -3);

function caseOf(model: ModelCase, grid: GridCase, method: Choice): Case {
  const cut = (values: number[]): number[] => values.slice(0, model.dimension);
  const initial = gas(
    { density: 1.5, velocity: cut([2.6, 0, 0.2]), temperature: cut([1, 0.8, 0.9]) },
    { density: 0.5, velocity: cut([1.3, 0.4, 0]), temperature: 0.9 },
  );
  return { model, initial, grid, method };
}

const table = relation(COLLOCATION, "kernel", "The table of |z|, and the steady-state term", (scope) => {
  const widths = [1, 1.5, 2];
  const nodes = indicesIn([8, 8, 8], () => -4);
  const term = (k: number[], j: number[]): number =>
    Math.hypot(...j.map((i, axis) => (widths[axis] * i) / 4)) * Math.cos((Math.PI * dot(k, j)) / 4);
  const trapezoid = indicesIn([3, 4, 2]).map((k) => (24 / 512) * sum(nodes.map((j) => term(k, j))));
  const mean = Math.sqrt(3) / 4 + Math.log(2 + Math.sqrt(3)) / 2 - Math.PI / 24;
  const initial = gas({ density: 2, velocity: [1, 0, -3], temperature: 0.5 });
  const method = { id: COLLOCATION, steadyState: true };
  const residual = maxAbs(rateIn({ model: COULOMB, initial, grid: { points: 12 }, method }, scope));
  return [
    agree("sampled", "The sampled table against the trapezoid sum", kernelTable(widths, [2, 3, 1], 8), trapezoid),
    agree("exact", "The mean distance from the centre of a cube", kernelTable([1, 1, 1], [1, 1, 1])[0] / 8, mean),
    small("steady", "Q of the Maxwellian of the data, with the steady-state term", residual),
  ];
});

const modes = relation(GALERKIN, "modes", "The kernel modes, and their sum", (scope) => {
  const radii = [0.01, 0.3, 2, 17];
  const found = kernelModes(buildModel(COULOMB), 7, radii).map((m) => [m.along, m.across]);
  const wanted = radii.map((radius) => {
    const [x, scale] = [7 * radius, (4 * Math.PI * 0.7) / radius ** 2];
    return [2 * scale * (1 - Math.sin(x) / x), scale * (Math.sin(x) / x - Math.cos(x))];
  });
  const sums = ([2, 3] as const).map((dimension) => {
    const grid = { points: [7, 6, 6].slice(0, dimension) };
    const [fast, direct] = ["fast", "direct"].map((summation) =>
      rateOnNoise(caseOf(landau(dimension, -3), grid, { id: GALERKIN, summation }), scope),
    );
    return agree(`sum-${dimension}d`, "The convolutions against the double sum, on noise", fast, direct);
  });
  return [agree("coulomb", "The Coulomb modes against their closed form", found, wanted, AMPLIFIED_ROUND_OFF), ...sums];
});

const OBLONG: GridCase = { points: [30, 27, 30], halfWidth: [6.8, 6, 6.3], centre: [2, 0, 0], centring: "cell" };

const GRIDS: [string, string, ModelCase, GridCase, number][] = [
  [COLLOCATION, "oblong", COULOMB, OBLONG, 1e-4],
  [GALERKIN, "soft", landau(2, -2.5), { points: [63, 64] }, 1e-7],
  [GALERKIN, "hard", landau(2, 1), { points: 64 }, 1e-7],
];

const grids = GRIDS.map(([id, name, model, grid, error]) =>
  relation(id, name, "Drifting data", (scope) => {
    const sides = besideGridFree(caseOf(model, grid, id), scope, error / 1000);
    return [agree("rate", "Q against the grid-free quadrature", ...sides, resolvedTo(error))];
  }),
);

export const landauFourierRelations: readonly Relation[] = [table, modes, ...grids];
