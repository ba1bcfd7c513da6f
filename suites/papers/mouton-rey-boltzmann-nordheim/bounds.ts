/** What the entries of Tables 1 to 10 must be, by estimates that use no collision operator. */
import { product } from "../../../core/numerics/arrays.ts";
import { degeneracy, type Limit, limitDistribution, type Statistics } from "../../../core/physics/quantum/limit.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { type Bound, is, maxAbs, range, sum } from "../vocabulary.ts";

/** zeta(3/2)^(5/2) / zeta(5/2)^(3/2) */
const CONDENSATION = 2.612375348685 ** 2.5 / 1.341487257251 ** 1.5;

/** Below this, an estimate is round-off. */
const FLOOR = 2e-13;

/** Of the tables' gases, only bosons in 3D come near a singular limit. */
export function singularityOf(statistics: Statistics, { density, kineticTemperature }: Limit): Bound {
  const canCondense = statistics.dimension === 3 && statistics.quantum > 0;
  const condenses = canCondense && degeneracy(statistics, density, kineticTemperature) >= CONDENSATION;
  return is.within(0, Number(condenses), "the closed form of the threshold of condensation");
}

/** The largest error of the trigonometric interpolant of f(0), ..., f(N - 1), midway between its nodes. N is even. */
function interpolationError(f: (index: number) => number, points: number): number {
  const values = range(points).map(f);
  const weight = (offset: number): number => (-1) ** offset / (points * Math.tan((Math.PI * (offset + 0.5)) / points));
  return maxAbs(values.map((_, k) => sum(values.map((value, j) => value * weight(k - j))) - f(k + 0.5)));
}

/**
 * Each collision leaves the true limit alone, so all of the residual comes from interpolating f between the nodes. It is
 * of the order of that error, times the collision frequency, times 1 + |q| f. The integrals average the error, which
 * oscillates: over 15 decades of residuals, they leave from a thousandth of the estimate to a few times it.
 */
export function expectedResidual(statistics: Statistics, limit: Limit, velocity: readonly number[], grid: Grid): Bound {
  const { valueAt } = limitDistribution(statistics, limit, velocity);
  const spacings = grid.points.map((points, axis) => (2 * grid.halfWidth[axis]) / points);
  const lowest = grid.centre.map((centre, axis) => centre - grid.halfWidth[axis]);
  // The lines are the grid's own. One through a narrow peak between the nodes would have values that no node has.
  const nearest = velocity.map((u, i) => lowest[i] + spacings[i] * Math.round((u - lowest[i]) / spacings[i]));
  const errors = spacings.map((h, axis) =>
    interpolationError((j) => valueAt(nearest.with(axis, lowest[axis] + j * h)), grid.points[axis]),
  );
  const peak = valueAt(nearest);
  const meanSpeed = Math.sqrt((8 * limit.kineticTemperature) / Math.PI);
  // Near condensation, a coarse grid can put more mass on the node at the peak than the whole gas has.
  const density = Math.max(limit.density, peak * product(spacings));
  const frequency = density * (statistics.dimension === 2 ? 2 * Math.PI : 4 * Math.PI * meanSpeed);
  const estimate = maxAbs(errors) * frequency * (1 + Math.abs(statistics.quantum) * peak);
  if (estimate < FLOOR) {
    return is.atMost(5 * FLOOR, "round-off; one-sided, as the grid resolves the limit fully");
  }
  const why = "the factor is the spread of this estimate over kinbench's own residuals";
  return is.withinFactor(100, estimate / 20, "the error of interpolating the limit, times its collision rate", why);
}
