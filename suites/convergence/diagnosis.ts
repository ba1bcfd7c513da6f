/** When Q is wrong, tries the usual causes and names the one that fits. */
import { dot, maxAbs, maxDifference } from "../../core/arrays.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import type { Distribution } from "../../core/initial/distribution.ts";
import { equilibriumOf } from "../../core/initial/maxwellians.ts";
import type { Operator } from "../../core/operator.ts";
import { rateOn } from "../studies/evaluate.ts";
import { type ReferenceRate, valuesAt } from "../studies/reference-rate.ts";

/** A cause fits if it leaves less than this share of the error unexplained. */
const UNEXPLAINED = 0.1;

/** Not a symmetry of a grid, or of equally spaced directions. */
const TURN = 0.4;

export function diagnose(operator: Operator, data: Distribution, { probes, values: expected }: ReferenceRate): string {
  const rate = rateOn(operator, data);
  const computed = valuesAt(operator, rate, probes);
  const error = maxDifference(computed, expected);
  const factorOf = (shape: readonly number[]): number | undefined => {
    const factor = dot(computed, shape) / dot(shape, shape);
    const fitted = shape.map((value) => factor * value);
    return maxDifference(computed, fitted) < UNEXPLAINED * error ? factor : undefined;
  };

  if (maxAbs(computed) <= Number.EPSILON * maxAbs(expected)) {
    return "Q is zero, although the state is not an equilibrium.";
  }
  const factor = factorOf(expected);
  if (factor !== undefined) {
    return `Q is the right one times the constant factor ${formatNumber(factor, 5)}.`;
  }
  const corner = operator.representation.tabulate(rate).nodes;
  const mirrored = probes.map((probe) => transposed(probe, corner));
  if (maxDifference(valuesAt(operator, rate, mirrored), expected) < UNEXPLAINED * error) {
    return "The output is transposed relative to the input.";
  }
  const equilibrium = equilibriumOf(data);
  const frequency = factorOf(probes.map((probe) => equilibrium.valueAt(probe) - data.valueAt(probe)));
  if (frequency !== undefined) {
    return `Q is a BGK model, ${formatNumber(frequency)} (M - f), and not the collision operator.`;
  }
  const turnedData: Distribution = {
    scales: data.scales,
    valueAt: (velocity) => data.valueAt(turned(velocity, -TURN)),
  };
  const turnedRate = valuesAt(
    operator,
    rateOn(operator, turnedData),
    probes.map((probe) => turned(probe, TURN)),
  );
  if (maxDifference(turnedRate, computed) > 3 * UNEXPLAINED * error) {
    return "Q changes when the data are rotated: the angular rule has too few directions, or the grid too few points.";
  }
  return "No usual cause fits: it is not a factor, a transposition, a BGK model or the angular rule.";
}

/** Rotated in the plane of the first two axes. */
function turned(velocity: ArrayLike<number>, angle: number): number[] {
  const [x, y, ...rest] = Array.from(velocity);
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle), ...rest];
}

/** Where a velocity goes when an array whose first node is `corner` has its axes reversed. */
function transposed(velocity: readonly number[], corner: ArrayLike<number>): number[] {
  return velocity
    .map((v, axis) => v - corner[axis])
    .toReversed()
    .map((offset, axis) => corner[axis] + offset);
}
