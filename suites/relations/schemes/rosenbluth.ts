/** The collocation method's potentials against closed forms, and its implicit sweeps against the equation itself. */

import type { Case } from "../../../core/formats/types.generated.ts";
import { dot, maxAbs, maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import { LobattoPoints } from "../../../core/numerics/quadrature/lobatto.ts";
import { problemOf } from "../../../driver/problem.ts";
import { Closure } from "../../../solvers/landau/rosenbluth/closure.ts";
import { Potentials } from "../../../solvers/landau/rosenbluth/coefficients.ts";
import { FrozenEquation } from "../../../solvers/landau/rosenbluth/frozen-equation.ts";
import { LobattoGrid } from "../../../solvers/landau/rosenbluth/lobatto-grid.ts";
import { type PotentialRoute, radialMaps } from "../../../solvers/landau/rosenbluth/potentials.ts";
import { solve } from "../../../studies/solve.ts";
import { atMost } from "../../expectations.ts";
import { agree, hasOrder, type Relation, small } from "../relation.ts";
import { gas, landau, relation, resolvedTo } from "./kit.ts";

const ID = "rosenbluth-collocation";

/** The errors of g and of h, for the harmonics 0 to 3. */
function potentialErrors(route: PotentialRoute, count: number): number[][] {
  const speeds = new LobattoPoints(count, 0, 7);
  return radialMaps(route, speeds, 3).map((maps, n) => {
    // On v^n p(v^2) exp(-v^2) P_n, the Laplacian acts as in 2n + 3 dimensions.
    const d = 2 * n + 3;
    const profile = (p: (square: number) => number): number[] =>
      speeds.nodes.map((v) => v ** n * p(v * v) * Math.exp(-v * v));
    const f = profile((x) => -(16 * x * x - 16 * (d + 2) * x + 4 * d * (d + 2)) / (8 * Math.PI));
    const [g, h] = [maps.g, maps.h].map((map) => range(count).map((i) => dot(f, map.subarray(count * i))));
    return [
      maxDifference(
        g,
        profile(() => 1),
      ),
      maxDifference(
        h,
        profile((x) => 2 * x - d),
      ),
    ];
  });
}

const potentials = relation(ID, "potentials", "The potentials of each harmonic", () => {
  const [coarse, fine] = [97, 193].map((count) => potentialErrors("green", count));
  // Both potentials hold a sum of order 2, whose leading error may cancel in g.
  const errors = (n: number): number[] => [sum(coarse[n]), sum(fine[n])];
  return [
    small(
      "collocation",
      "Their error by collocation",
      maxAbs(potentialErrors("collocation", 49).flat()),
      resolvedTo(1e-9),
    ),
    ...range(4).map((n) => hasOrder(`green-${n}`, `Their order by Green's function, for harmonic ${n}`, errors(n), 2)),
  ];
});

const [SPEEDS, DEGREE, STEP] = [33, 5, 1e-8];

const SETTINGS: Record<string, Partial<Case>> = {
  heated: { model: { ...landau(3, -3), superthermal: 0.01 } },
  "field-line": { space: { kind: "field-line", points: 5, field: "1 + s^2 / 2" } },
};

/** About a Maxwellian there is no mixed derivative, so for a short step the sweeps add up to the whole equation. */
const sweeps = relation(ID, "sweeps", "The implicit sweeps", () =>
  Object.entries(SETTINGS).map(([name, setting]) => {
    const problem = problemOf({ model: landau(3, -3), initial: gas({}), method: ID, ...setting });
    const [grid, work] = [new LobattoGrid([0, 0, 0], 7, SPEEDS, DEGREE), { operations: 0 }];
    const equation = new FrozenEquation(
      problem,
      grid,
      new Potentials(grid, "collocation", work),
      new Closure(grid),
      work,
    );
    const maxwellian = equation.representation.project(problem.initial);
    const { nodes } = equation.representation.tabulate(maxwellian);
    const cellOf = (j: number): number => Math.floor(j / grid.length);
    const g = maxwellian.map(
      (f, j) => f * (1 + 0.2 * nodes[3 * j + 2] * (1 + nodes[3 * j + 2])) * (2 + Math.sin(cellOf(j))),
    );
    const [found, wanted] = [g.map(() => 0), g.slice()];
    equation.freeze(maxwellian);
    equation.apply(g, wanted);
    for (const sweep of [...equation.velocitySweeps, ...equation.spaceSweeps]) {
      const solved = g.slice();
      sweep(solved, STEP);
      found.set(found.map((total, j) => total + (solved[j] - g[j]) / STEP));
    }
    // The rows at v = 0 hold a boundary condition.
    const isInner = (_: number, j: number): boolean => j % grid.length > 3 * (DEGREE + 1);
    const bound = atMost(1e-4, "the step times the fastest rate");
    return agree(
      name,
      "The change that the sweeps make, against Q",
      found.filter(isInner),
      wanted.filter(isInner),
      bound,
    );
  }),
);

const constrained = relation(ID, "constrained", "The density constraint, on a coarse grid", (scope) =>
  Promise.all(
    ["factored", "adi"].map(async (splitting) => {
      const method = { id: ID, densityConstraint: true, splitting };
      const initial = gas({ temperature: [0.8, 0.8, 1.4] });
      const input = { model: landau(3, -3), initial, grid: { points: 13 }, method, time: { step: 0.1, end: 0.3 } };
      const [first, last] = (await solve(input, scope)).samples;
      return agree(splitting, "The density after three steps", last.density, first.density);
    }),
  ),
);

export const rosenbluthRelations: readonly Relation[] = [potentials, sweeps, constrained];
