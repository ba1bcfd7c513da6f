/** When Q is wrong, tries the usual causes and names the one that fits. */
import { dot, maxAbs, maxDifference } from "../../core/arrays.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import { boxError, resolutionError } from "../../core/grid-assessment.ts";
import type { Distribution } from "../../core/initial/distribution.ts";
import { rateOn } from "../studies/evaluate.ts";
import { precisionFault } from "../studies/precision.ts";
import { type ReferenceRate, valuesAt } from "../studies/reference-rate.ts";
import type { Subject } from "../subjects.ts";
import { describeFactor } from "./factors.ts";
import { type Hypothesis, otherKernel, rearrangements, relaxation, type Suspect } from "./hypotheses.ts";

/** A cause fits if it leaves less than this share of the error unexplained. */
const UNEXPLAINED = 0.1;

/** Of two that fit, the less usual one must fit this many times better. */
const PREFERENCE = 3;

/** A fit this close is not bettered by another kernel, whose search is slow. */
const CERTAIN = 1e-4;

/** Not a symmetry of a grid, or of equally spaced directions. */
const TURN = 0.4;

interface Fit {
  readonly hypothesis: Hypothesis;
  readonly factor: number;
  /** What it leaves unexplained, over the largest computed value. */
  readonly residual: number;
}

/** Every evaluation is made first, whatever the outcome, so that one batch holds all that an outside solver is asked. */
export function diagnose(subject: Subject, size: number, reference: ReferenceRate): string {
  const { problem } = subject;
  const operator = subject.prepare(size);
  const rate = rateOn(operator, problem.initial);
  const turnedRate = rateOn(operator, turnedData(problem.initial));
  const precision = precisionFault(operator, problem.initial);
  if (subject.scope.isRehearsal) {
    return "";
  }
  const { grid } = subject.discretise(size);
  const { probes, values: expected } = reference;
  const computed = valuesAt(operator, rate, probes);
  if (operator.representation.norm(rate) <= Number.EPSILON * maxAbs(expected)) {
    return "Q is zero, although the state is not an equilibrium.";
  }
  const error = maxDifference(computed, expected) / Math.max(maxAbs(expected), maxAbs(computed));
  const scales = problem.initial.scales();
  const isCramped = grid !== undefined && boxError(grid, scales) > error;
  const fit = bestFit({ problem, grid, reference, computedAt: (at) => valuesAt(operator, rate, at) });
  // A small box drops collisions, which looks much like a weaker or a softer kernel.
  if (fit.residual < UNEXPLAINED * error * (isCramped ? UNEXPLAINED : 1)) {
    return fit.hypothesis.describe(describeFactor(fit.factor, fit.residual, grid), fit.factor);
  }
  if (precision !== undefined && 100 * precision.noise > error) {
    return precision.message;
  }
  const turnedValues = valuesAt(
    operator,
    turnedRate,
    probes.map((probe) => turned(probe, TURN)),
  );
  const isAnisotropic = maxDifference(turnedValues, computed) > 3 * UNEXPLAINED * maxDifference(computed, expected);
  if (isCramped && (!isAnisotropic || boxError(grid, scales) > 1e-2)) {
    const units = subject.method.outside === undefined ? "" : ", or lower temperature in the solver's file";
    return `The box is too small for the collisions of these data. Raise grid.halfWidth${units}.`;
  }
  if (grid !== undefined && resolutionError(grid, scales) > error) {
    return `The grid is too coarse for these data, whose narrowest width is ${formatNumber(scales.finest, 2)}. Add a larger size.`;
  }
  return isAnisotropic
    ? "Q changes when the data are rotated: the angular rule has too few directions, or the grid too few points."
    : "No usual cause fits: it is no factor, rearrangement, other gamma or BGK model, nor the precision, the box or the angular rule.";
}

function bestFit(suspect: Suspect): Fit {
  const better = (best: Fit, fit: Fit): Fit => (PREFERENCE * fit.residual < best.residual ? fit : best);
  const quick = [...rearrangements(suspect), relaxation(suspect)].map(fitOf).reduce(better);
  const kernel =
    quick.residual < CERTAIN ? undefined : otherKernel(suspect, (hypothesis) => fitOf(hypothesis).residual);
  return kernel === undefined ? quick : better(quick, fitOf(kernel));
}

function fitOf(hypothesis: Hypothesis): Fit {
  const { computed, shape } = hypothesis;
  const factor = dot(computed, shape) / dot(shape, shape);
  const fitted = shape.map((value) => factor * value);
  const residual = maxDifference(computed, fitted) / maxAbs(computed);
  return { hypothesis, factor, residual: Number.isNaN(residual) ? Number.POSITIVE_INFINITY : residual };
}

function turnedData(data: Distribution): Distribution {
  return { scales: data.scales, valueAt: (velocity) => data.valueAt(turned(velocity, -TURN)) };
}

/** Rotated in the plane of the first two axes. */
function turned(velocity: ArrayLike<number>, angle: number): number[] {
  const [x, y, ...rest] = Array.from(velocity);
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle), ...rest];
}
