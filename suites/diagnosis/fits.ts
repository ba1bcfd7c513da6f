/** How well a supposed fault explains the error of Q. */
import { dot } from "../../core/numerics/arrays.ts";
import { stretchStart } from "../../studies/ladder.ts";
import { type Evidence, norm } from "../convergence/evidence.ts";

type Values = readonly number[];

/** It says that Q is `base` plus some multiple of each shape, at the evidence's points. */
export interface Hypothesis {
  readonly base?: Values;
  readonly shapes: readonly Values[];
  /** How many other numbers were chosen to fit, such as a gamma. */
  readonly parameters?: number;
  /** The values of Q that it speaks of, if they are not those at the points. */
  readonly samples?: Values;
  /** Every method drops some collisions, so this is a fault only if the errors break the promise. */
  readonly isTruncation?: boolean;
  /** `uncertainty` is that of the factors, as a share of them. */
  describe(factors: Values, uncertainty: number): string;
}

export interface Fit {
  readonly hypothesis: Hypothesis;
  readonly factors: Values;
  /** What it leaves unexplained, as a share of the error. */
  readonly share: number;
  /** The same as a share of Q. */
  readonly uncertainty: number;
  /** Whether it explains the error, is larger than a correct method's, and does not fade as the grid is refined. */
  readonly isFound: boolean;
}

/** A fault explains the error if it leaves less than this share. A few values fit by chance, so they must fit better. */
const UNEXPLAINED = { many: 0.2, few: 0.05 };

/** So many points are many, for each number that is fitted. */
const POINTS_PER_NUMBER = 6;

/** The size below the finest shows how a fault fades, unless it is closer than this ratio. */
const NEIGHBOUR = 1.15;

/** The least-squares factors of the columns, and what they leave of the target. A dependent column gets 0. */
export function leastSquares(columns: readonly Values[], target: Values): { factors: number[]; rest: Values } {
  if (columns.length === 0) {
    return { factors: [], rest: target };
  }
  const [first, ...others] = columns;
  const squared = dot(first, first);
  const along = (values: Values): number => (squared > 0 ? dot(values, first) / squared : 0);
  const across = (values: Values): Values => less(values, along(values), first);
  const independent = others.map((column) => {
    const rest = across(column);
    return norm(rest) > 1e-13 * norm(column) ? rest : rest.map(() => 0);
  });
  const { factors, rest } = leastSquares(independent, across(target));
  return { factors: [along(target) - dot(factors, others.map(along)), ...factors], rest };
}

function less(values: Values, factor: number, other: Values): number[] {
  return values.map((value, j) => value - factor * other[j]);
}

/**
 * The changes of Q from coarser sizes have the shape of the discretisation's own error. Fitted beside the fault, they take
 * that error out, as in Richardson's extrapolation. `order` is the promised one. With `scale`, Q is multiplied by that.
 */
export function fitTo(evidence: Evidence, hypothesis: Hypothesis, order: number, scale = 1): Fit {
  const { answers, points } = evidence;
  const levels = answers.map(({ samples }) => samples.map((value) => scale * value));
  const numbers = hypothesis.shapes.length + (hypothesis.parameters ?? 0);
  const changes = levels.slice(-3, -1).map((samples) => less(samples, 1, levels[levels.length - 1]));
  const plain = fitBeside([], evidence, levels, hypothesis, order);
  if (hypothesis.samples !== undefined || points.length < POINTS_PER_NUMBER * (numbers + changes.length)) {
    return plain;
  }
  const extrapolated = fitBeside(changes, evidence, levels, hypothesis, order);
  return plain.isFound && !extrapolated.isFound ? plain : extrapolated;
}

function fitBeside(
  changes: readonly Values[],
  { answers, truth, allowance }: Evidence,
  levels: readonly Values[],
  hypothesis: Hypothesis,
  order: number,
): Fit {
  const { shapes, base = truth.map(() => 0), parameters = 0 } = hypothesis;
  const last = levels.length - 1;
  const computed = hypothesis.samples ?? levels[last];
  const { factors, rest } = leastSquares([...shapes, ...changes], less(computed, 1, base));
  const predicted = shapes.reduce((total, shape, i) => less(total, -factors[i], shape), base);
  const effect = less(predicted, 1, truth);
  const error = norm(leastSquares(changes, less(levels[last], 1, truth)).rest);
  const uncertainty = norm(rest) / norm(predicted);
  // A misplaced Q is judged by how near it comes, as a share of itself, against the error before it was put back.
  const share = hypothesis.samples === undefined ? norm(rest) / error : uncertainty / Math.min(1, error / norm(truth));

  // How much of the effect each level has, and how much is left in the limit if the rest falls at the promised order.
  const sizes = answers.map(({ size }) => size);
  const start = sizes[last] >= NEIGHBOUR * sizes[last - 1] ? last - 1 : (stretchStart({ sizes }, last) ?? last);
  const [coarse, fine] = [start, last].map((i) => dot(less(levels[i], 1, truth), effect) / dot(effect, effect));
  const fading = start === last ? 0 : 1 / ((sizes[last] / sizes[start]) ** order - 1);
  const lasting = fine - fading * (coarse - fine);

  // With a number to choose, many kernels come near any smooth error. The right one leaves only a method's own error.
  const ownError = allowance.noise + norm(less(levels[start], 1, levels[last])) * Math.min(1, fading);
  const isExact = parameters === 0 || share < UNEXPLAINED.few || norm(rest) < ownError;
  const isMany = truth.length >= POINTS_PER_NUMBER * Math.max(2, shapes.length + parameters);
  // Where Q is nearly 0, any shape with a small factor takes the error away. So the fit must be near Q itself too.
  const isFound =
    Math.max(share, uncertainty) < (isMany ? UNEXPLAINED.many : UNEXPLAINED.few) &&
    isExact &&
    error > allowance.noise &&
    (hypothesis.samples !== undefined || lasting > 0.5);
  return { hypothesis, factors: factors.slice(0, shapes.length), share, uncertainty, isFound };
}
