/** Section 7.1, Tables 1 and 2: the projections of given functions on [-pi, pi]^3. */
import { lazy } from "../../../core/lazy.ts";
import { maxAbs, maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import {
  CAI_LIN_LIN_INDEPENDENT as KNOWN,
  CAI_LIN_LIN as PAPER,
} from "../../../references/published/cai-lin-lin-positive-projection.ts";
import * as separable from "../../../references/separable-series.ts";
import { type Constraints, orthonormalise, projectLinearly } from "../../../solvers/corrections/constraints.ts";
import { collisionInvariants, NEWTON_TOLERANCE } from "../../../solvers/corrections/projections.ts";
import { PositiveProjection } from "../../../solvers/corrections/semismooth-newton.ts";
import { TrigonometricSeries } from "../../../solvers/corrections/trigonometric-series.ts";
import type { Bound, Excuse, Experiment, Findings, Quantity } from "../vocabulary.ts";
import { check, experiment, is, problemOf, published, relativeDifference } from "../vocabulary.ts";

export { KNOWN, PAPER };

const METHOD = "positive-moment-projection";
const NORMS = ["|Pf - Pos f|", "|Pf - Lin f|", "|f - Pf|", "|f - Pos f|"];

function seriesOn(highest: number): TrigonometricSeries {
  const [points, halfWidth, centre] = [2 * highest + 1, Math.PI, 0].map((value) => [value, value, value]);
  return new TrigonometricSeries({ points, halfWidth, centre, centring: "node" });
}

function constraintsOn(series: TrigonometricSeries, moments: readonly number[]): Constraints {
  const rows = collisionInvariants(3).map((weight) => series.rowOf(weight));
  return orthonormalise(rows, moments);
}

function momentsOf(series: TrigonometricSeries, values: Float64Array): number[] {
  return collisionInvariants(3).map((weight) => series.integrate(values, weight));
}

function keeps(moments: readonly number[], found: readonly number[]): Quantity {
  return check.noise("moments", "Relative error of the moments", relativeDifference(found, moments), 1e-13);
}

/** The four norms of a table's row, and what the positive projection must satisfy. */
function project(f: separable.SeparableFunction, highest: number): { norms: number[]; guarantees: Quantity[] } {
  const series = seriesOn(highest);
  const [mass, second] = separable.massAndSecondMoment(f);
  const moments = [mass, 0, 0, 0, second];
  const constraints = constraintsOn(series, moments);
  const truncated = separable.truncatedValues(f, highest);
  const [positive, linear] = [truncated.slice(), truncated.slice()];
  const projection = new PositiveProjection(constraints, NEWTON_TOLERANCE);
  const { iterations } = projection.apply(positive);
  projectLinearly(constraints, linear);
  const again = positive.slice();
  projection.apply(again);
  const volume = (2 * Math.PI) ** 3 / truncated.length;
  const distance = (g: Float64Array): number => Math.sqrt(volume * sum(g.map((x, j) => (x - truncated[j]) ** 2)));
  const tail = separable.truncationError(f, highest);
  const least = positive.reduce((low, value) => Math.min(low, value));
  return {
    norms: [distance(positive), distance(linear), tail, Math.hypot(tail, distance(positive))],
    guarantees: [
      check.value("minimum", "Least value", least, is.atLeast(0), { boundOnly: true }),
      keeps(moments, momentsOf(series, positive)),
      check.value("iterations", "Newton iterations", iterations, is.atMost(8), { boundOnly: true }),
      check.noise("again", "Change in a second projection", relativeDifference(again, positive), 1e-13),
    ],
  };
}

function printed(column: number, norms: number[], expected: Bound, mayDiffer?: Excuse): Findings {
  return published(check.error(`norm-${column + 1}`, NORMS[column], norms[column], expected, { mayDiffer }));
}

function independent(column: number, norms: number[], share: number, known: number): Quantity {
  const expected = is.toItsDigits(share, known, KNOWN);
  return check.error(`norm-${column + 1}-independent`, NORMS[column], norms[column], expected);
}

type Judge = (norms: number[], row: number) => Findings;

function table(
  number: 1 | 2,
  id: string,
  title: string,
  f: () => separable.SeparableFunction,
  judge: Judge,
): Experiment[] {
  return PAPER.modes.map((highest, row) =>
    experiment(`${id}-${highest}`, {
      title: `Table ${number}: ${title}, N = ${highest}`,
      method: METHOD,
      tier: highest === 8 ? "quick" : "standard",
      tables: [PAPER.tables[`table${number}`]],
      checks() {
        const { norms, guarantees } = project(f(), highest);
        return [judge(norms, row), guarantees];
      },
    }),
  );
}

const cosinePower = (q: number): separable.SeparableFunction => [Array(3).fill(separable.cosinePowerSeries(q))];

const table1 = ([0.8, 1.3, 1.8] as const).map((q) => {
  const f = lazy(() => cosinePower(q));
  const order = (error: number): Quantity => {
    const found = Math.log2(project(f(), 16).norms[3] / error);
    return check.order("order", `Order of ${NORMS[3]}`, found, is.within(0.02, PAPER.lastOrders[q], PAPER));
  };
  return table(1, `table-1-q-${q}`, `q = ${q}`, f, (norms, row) => [
    PAPER.table1[q][row].map((value, i) => printed(i, norms, is.near(0.015, value, PAPER))),
    q === 1.3 && row === 2 && KNOWN.table1Row.map((known, i) => independent(i, norms, 1e-3, known)),
    row === 4 && published(order(norms[3])),
  ]);
});

/** Equation (7.2): (sin^2 x + sin^2 y + sin^2 z) exp(-1/sin^2 x - 1/sin^2 y - 1/sin^2 z). */
const smoothFunction = lazy((): separable.SeparableFunction => {
  const [plain, weighted] = [0, 2].map((power) =>
    separable.smoothSeries((x) => Math.sin(x) ** power * Math.exp(-1 / Math.sin(x) ** 2)),
  );
  return range(3).map((i) => range(3).map((axis) => (axis === i ? weighted : plain)));
});

const TOO_SMALL =
  "The printed |f - Pf| is below the norm of the function's own Fourier tail, which two separate calculations give.";

function excuseOf(column: number, row: number): Excuse | undefined {
  if (column >= 2) {
    return {
      cause: "misprint",
      reason: TOO_SMALL,
      heldTo: is.toItsDigits(0.005, KNOWN.table2[row][column - 2], KNOWN),
    };
  }
  const reason = "At N = 32 a separate calculation gives 7.31e-9, as here. The paper has two digits exchanged.";
  const heldTo = is.toItsDigits(0.005, KNOWN.lastLinearDistance, KNOWN);
  return column === 1 && row === 4 ? { cause: "misprint", reason, heldTo } : undefined;
}

const table2 = table(2, "table-2", "a smooth function", smoothFunction, (norms, row) => [
  PAPER.table2[row].map((value, i) => printed(i, norms, is.near(0.01, value, PAPER), excuseOf(i, row))),
  KNOWN.table2[row].map((known, i) => independent(i + 2, norms, 0.005, known)),
]);

/** The tables take Pf from one-dimensional series. A case gets it by quadrature, and that must be the same. */
const quadrature = experiment("orthogonal-projection", {
  title: "Pf of an expression by quadrature, against its known series, q = 1.3, N = 8",
  method: "fourier-projection",
  tier: "quick",
  checks() {
    const f = "((1 - cos(vx)) (1 - cos(vy)) (1 - cos(vz)))^1.3 (max(abs(vx), abs(vy), abs(vz)) <= pi)";
    const problem = problemOf({ model: { equation: "boltzmann", dimension: 3 }, initial: { kind: "expression", f } });
    const [found, known] = [seriesOn(8).project(problem.initial), separable.truncatedValues(cosinePower(1.3), 8)];
    return check.below("difference", "Relative difference", relativeDifference(found, known), 1e-10);
  },
});

/** The conditions of Karush, Kuhn and Tucker, which characterise the minimiser of a convex problem. */
const optimality = experiment("optimality", {
  title: "The projection of signed noise, N = 4",
  method: METHOD,
  tier: "quick",
  checks(_, { seed = 1 }) {
    const [series, random] = [seriesOn(4), seededRandom(seed)];
    const moments = momentsOf(series, series.create().map(random));
    const constraints = constraintsOn(series, moments);
    const noise = series.create().map(() => 4 * random() - 3);
    const projected = noise.slice();
    const { multipliers } = new PositiveProjection(constraints, NEWTON_TOLERANCE).apply(projected);
    const shift = (j: number): number => sum(multipliers.map((lambda, i) => lambda * constraints.rows[i][j])) / 2;
    const stationary = noise.map((f, j) => Math.max(0, f + shift(j)));
    const distance = maxDifference(projected, stationary) / maxAbs(noise);
    return [
      check.noise("stationary", "Distance from max(0, f + M^T lambda / 2)", distance, 1e-13),
      keeps(moments, momentsOf(series, projected)),
    ];
  },
});

export const projectionExperiments = [table1, table2, quadrature, optimality];
