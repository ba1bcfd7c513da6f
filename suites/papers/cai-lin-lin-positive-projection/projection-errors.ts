/** Section 7.1, Tables 1 and 2: the projections of given functions on [-pi, pi]^3. */

import type { Tier } from "../../../core/formats/types.generated.ts";
import { lazy } from "../../../core/lazy.ts";
import { maxAbs, maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { problemOf } from "../../../driver/setup.ts";
import {
  CAI_LIN_LIN_INDEPENDENT as KNOWN,
  CAI_LIN_LIN as PAPER,
} from "../../../references/published/cai-lin-lin-positive-projection.ts";
import {
  cosinePowerSeries,
  massAndSecondMoment,
  type SeparableFunction,
  smoothSeries,
  truncatedValues,
  truncationError,
} from "../../../references/separable-series.ts";
import { type Constraints, orthonormalise, projectLinearly } from "../../../solvers/corrections/constraints.ts";
import { collisionInvariants, NEWTON_TOLERANCE } from "../../../solvers/corrections/projections.ts";
import { PositiveProjection } from "../../../solvers/corrections/semismooth-newton.ts";
import { TrigonometricSeries } from "../../../solvers/corrections/trigonometric-series.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { atLeast, atMost, within } from "../../expectations.ts";
import type { Excuse, Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, errorBelow, noiseBelow, toItsDigits, valueHeld, withinShare } from "../quantities.ts";

const METHOD = "positive-moment-projection";
const NORMS = ["|Pf - Pos f|", "|Pf - Lin f|", "|f - Pf|", "|f - Pos f|"];

function seriesOn(highest: number): TrigonometricSeries {
  const triple = (value: number): number[] => [value, value, value];
  return new TrigonometricSeries({
    points: triple(2 * highest + 1),
    halfWidth: triple(Math.PI),
    centre: triple(0),
    centring: "node",
  });
}

function constraintsOn(series: TrigonometricSeries, moments: readonly number[]): Constraints {
  return orthonormalise(
    collisionInvariants(3).map((weight) => series.rowOf(weight)),
    moments,
  );
}

/** The four norms of a table's row, and what the positive projection must satisfy. */
function project(f: SeparableFunction, highest: number): { norms: number[]; guarantees: Quantity[] } {
  const series = seriesOn(highest);
  const [mass, second] = massAndSecondMoment(f);
  const moments = [mass, 0, 0, 0, second];
  const constraints = constraintsOn(series, moments);
  const truncated = truncatedValues(f, highest);
  const [positive, linear] = [truncated.slice(), truncated.slice()];
  const projection = new PositiveProjection(constraints, NEWTON_TOLERANCE);
  const { iterations } = projection.apply(positive);
  projectLinearly(constraints, linear);
  const again = positive.slice();
  projection.apply(again);
  const volume = (2 * Math.PI) ** 3 / truncated.length;
  const [toPositive, toLinear] = [positive, linear].map((g) =>
    Math.sqrt(volume * sum(g.map((value, j) => (value - truncated[j]) ** 2))),
  );
  const tail = truncationError(f, highest);
  const kept = collisionInvariants(3).map((weight) => series.integrate(positive, weight));
  const least = positive.reduce((low, value) => Math.min(low, value));
  return {
    norms: [toPositive, toLinear, tail, Math.hypot(tail, toPositive)],
    guarantees: [
      { ...valueHeld("minimum", "Least value", least, atLeast(0, ACCEPTANCE)), boundOnly: true },
      noiseBelow("moments", "Relative error of the moments", relativeDifference(kept, moments), 1e-13),
      { ...valueHeld("iterations", "Newton iterations", iterations, atMost(8, ACCEPTANCE)), boundOnly: true },
      noiseBelow("again", "Change in a second projection", relativeDifference(again, positive), 1e-13),
    ],
  };
}

function normHeld(column: number, value: number, share: number, known: number, source: string): Quantity {
  const id = `norm-${column + 1}${source === PAPER.source ? "" : "-independent"}`;
  return {
    id,
    kind: "error",
    title: NORMS[column],
    value,
    expected: (source === PAPER.source ? withinShare : toItsDigits)(share, known, source),
  };
}

function rows(
  id: string,
  title: string,
  f: () => SeparableFunction,
  judge: (norms: number[], row: number) => Quantity[],
): Experiment[] {
  return PAPER.modes.map((highest, row) => ({
    id: `${id}-${highest}`,
    title: `${title}, N = ${highest}`,
    method: METHOD,
    tier: (highest === 8 ? "quick" : "standard") as Tier,
    seconds: 0.1 + 1.5 * (highest / 32) ** 3,
    async run() {
      const { norms, guarantees } = project(f(), highest);
      return [...judge(norms, row), ...guarantees];
    },
  }));
}

function table1(q: keyof typeof PAPER.table1): Experiment[] {
  const f = lazy(() => [Array(3).fill(cosinePowerSeries(q))]);
  return rows(`table-1-q-${q}`, `Table 1: q = ${q}`, f, (norms, row) => {
    const quantities = norms.map((norm, i) => normHeld(i, norm, 0.015, PAPER.table1[q][row][i], PAPER.source));
    if (q === 1.3 && row === 2) {
      quantities.push(...norms.map((norm, i) => normHeld(i, norm, 1e-3, KNOWN.table1Row[i], KNOWN.source)));
    }
    if (row === 4) {
      const value = Math.log2(project(f(), 16).norms[3] / norms[3]);
      quantities.push({
        id: "order",
        kind: "order",
        title: `Order of ${NORMS[3]}`,
        value,
        expected: within(0.02, PAPER.lastOrders[q], PAPER.source),
      });
    }
    return quantities;
  });
}

/** Equation (7.2): (sin^2 x + sin^2 y + sin^2 z) exp(-1/sin^2 x - 1/sin^2 y - 1/sin^2 z). */
const smoothFunction = lazy((): SeparableFunction => {
  const [plain, weighted] = [0, 2].map((power) =>
    smoothSeries((x) => Math.sin(x) ** power * Math.exp(-1 / Math.sin(x) ** 2)),
  );
  return range(3).map((i) => range(3).map((axis) => (axis === i ? weighted : plain)));
});

const TOO_SMALL =
  "The printed |f - Pf| is below the norm of the function's own Fourier tail, which two separate calculations give.";
function excuseOf(column: number, row: number): Excuse | undefined {
  if (column >= 2) {
    return { reason: TOO_SMALL, heldTo: toItsDigits(0.005, KNOWN.table2[row][column - 2], KNOWN.source) };
  }
  const heldTo = toItsDigits(0.005, KNOWN.lastLinearDistance, KNOWN.source);
  return column === 1 && row === 4
    ? { reason: "At N = 32 a separate calculation gives 7.31e-9, as here.", heldTo }
    : undefined;
}

const table2 = rows("table-2", "Table 2: a smooth function", smoothFunction, (norms, row) => [
  ...norms.map((norm, i) => ({
    ...normHeld(i, norm, 0.01, PAPER.table2[row][i], PAPER.source),
    mayDiffer: excuseOf(i, row),
  })),
  ...KNOWN.table2[row].map((known, i) => normHeld(i + 2, norms[i + 2], 0.005, known, KNOWN.source)),
]);

/** The tables take Pf from one-dimensional series. A case gets it by quadrature, and that must be the same. */
const quadrature: Experiment = {
  id: "orthogonal-projection",
  title: "Pf of an expression by quadrature, against its known series, q = 1.3, N = 8",
  method: "fourier-projection",
  tier: "quick",
  seconds: 1.5,
  async run() {
    const f = "((1 - cos(vx)) (1 - cos(vy)) (1 - cos(vz)))^1.3 (max(abs(vx), abs(vy), abs(vz)) <= pi)";
    const { initial } = problemOf({
      model: { equation: "boltzmann", dimension: 3 },
      initial: { kind: "expression", f },
    });
    const known = truncatedValues([Array(3).fill(cosinePowerSeries(1.3))], 8);
    return [
      errorBelow("difference", "Relative difference", relativeDifference(seriesOn(8).project(initial), known), 1e-10),
    ];
  },
};

/** The conditions of Karush, Kuhn and Tucker, which characterise the minimiser of a convex problem. */
const optimality: Experiment = {
  id: "optimality",
  title: "The projection of signed noise, N = 4",
  method: METHOD,
  tier: "quick",
  seconds: 0.1,
  async run({ seed = 1 }) {
    const series = seriesOn(4);
    const random = seededRandom(seed);
    const feasible = series.create().map(random);
    const moments = collisionInvariants(3).map((weight) => series.integrate(feasible, weight));
    const constraints = constraintsOn(series, moments);
    const noise = series.create().map(() => 4 * random() - 3);
    const projected = noise.slice();
    const { multipliers } = new PositiveProjection(constraints, NEWTON_TOLERANCE).apply(projected);
    const stationary = noise.map((f, j) =>
      Math.max(0, f + sum(multipliers.map((lambda, i) => lambda * constraints.rows[i][j])) / 2),
    );
    const kept = collisionInvariants(3).map((weight) => series.integrate(projected, weight));
    return [
      noiseBelow(
        "stationary",
        "Distance from max(0, f + M^T lambda / 2)",
        maxDifference(projected, stationary) / maxAbs(noise),
        1e-13,
      ),
      noiseBelow("moments", "Relative error of the moments", relativeDifference(kept, moments), 1e-13),
    ];
  },
};

export const projectionExperiments: readonly Experiment[] = [
  ...table1(0.8),
  ...table1(1.3),
  ...table1(1.8),
  ...table2,
  quadrature,
  optimality,
];
