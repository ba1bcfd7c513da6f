/**
 * The error that each setting causes, from the difference to a companion that has another value of it. Together the
 * companions are meant to take no more than a budget, so most are coarser than the answer.
 */
import type { Accuracy, Case, Quantities } from "../../core/formats/types.generated.ts";
import { maxAbs, maxDifference, product, range } from "../../core/numerics/arrays.ts";
import { relaxationOf } from "../../core/physics/relaxation.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { builtIn } from "../../solvers/registry.ts";
import { isMeasuredAsFlow } from "../flow-figures.ts";
import { collisionFrequency, gasFigures } from "./figures.ts";
import { spectralPeer } from "./peer.ts";
import type { Laboratory, Trial } from "./trial.ts";
import { finerRules, levelOfMoments, optionsOf, orderInSize, resized, widened, withTime } from "./variations.ts";

export type Cause = Accuracy["limitedBy"];

export const distance = (one: Trial, other: Trial): number => maxDifference(one.figures, other.figures);

/** `noise` is the part of the distance that sampling explains. */
const gapBetween = (one: Trial, other: Trial, noise: number): number =>
  Math.sqrt(Math.max(0, distance(one, other) ** 2 - noise ** 2));

/** A box that is a quarter wider takes away at least this share of the error of one that is far too small. */
const BOX_GAIN = 0.5;

const driftOf = ({ drift }: Trial): number => maxAbs(Object.values(drift));

/** Sizes that are nearer to each other than this differ too little to show an error. A slow one falls in stairs. */
const LEAST_RATIO = { usual: 1.15, slow: 1.5 };

/** The answer at another size: the next finer if that is cheap, and else the finest that is. */
export function atOtherSize(answer: Trial, laboratory: Laboratory, budget: number): Trial | undefined {
  const { input, setup } = answer;
  const [{ size }, { sizes }] = [setup.discretisation, setup.method];
  const costOf = (other: number): number => laboratory.secondsOf(resized(input, setup, other));
  const least = Number(orderInSize(setup)) <= 1 ? LEAST_RATIO.slow : LEAST_RATIO.usual;
  const finer = sizes.find((other) => other >= Math.max(1.3, least) * size);
  // A case may ask for far more than any size of the method's list.
  const unlisted = size > 2 * Math.max(...sizes) ? [size - 2 * Math.round(size / 8)] : [];
  const coarser = [...sizes, ...unlisted].filter((other) => other * least <= size);
  // One that is too coarse says nothing of the answer, however cheap it is.
  const useful = coarser.filter((other) => other >= size / 2);
  const choices = [
    finer !== undefined && costOf(finer) <= budget ? finer : undefined,
    useful.findLast((other) => costOf(other) <= budget) ?? useful[0] ?? coarser.at(-1),
    coarser.length === 0 ? finer : undefined,
  ];
  for (const other of choices) {
    const found = other === undefined ? undefined : laboratory.attempt(resized(input, setup, other));
    if (found !== undefined) {
      return found;
    }
  }
  return undefined;
}

/** The error of a spectral answer over that of a coarser one, where their drifts do not show it; and its limits. */
const SPECTRAL_GAIN = { usual: 0.2, least: 0.03, most: 1 };

const sizeOf = ({ setup }: Trial): number => setup.discretisation.size;

/** A method that promises no order is given the highest of these that three sizes bear out. */
const LIKELY_ORDERS = [1, 1.5, 2, 2.5, 3];

function observedOrder(answer: Trial, other: Trial, laboratory: Laboratory, noise: number): number {
  const third = sizeOf(other) < sizeOf(answer) ? atOtherSize(other, laboratory, 0) : undefined;
  if (third === undefined || sizeOf(third) > sizeOf(other)) {
    return 1;
  }
  const found = gapBetween(other, third, noise) / distance(answer, other);
  const expected = (order: number): number => {
    const [fine, middle, coarse] = [answer, other, third].map((trial) => sizeOf(trial) ** -order);
    return (coarse - middle) / (middle - fine);
  };
  return LIKELY_ORDERS.findLast((order) => expected(order) <= found) ?? 1;
}

export function gridError(answer: Trial, other: Trial, laboratory: Laboratory, noise: number): number {
  const gap = gapBetween(answer, other, noise);
  const ratio = sizeOf(answer) / sizeOf(other);
  const isPromised = levelOfMoments(answer.setup) !== "not-held" || answer.setup.problem.space !== undefined;
  const order = isPromised ? orderInSize(answer.setup) : observedOrder(answer, other, laboratory, noise);
  if (order !== undefined) {
    return gap / Math.abs(ratio ** order - 1);
  }
  const gain = driftOf(other) > 1e-3 * gap ? driftOf(answer) / driftOf(other) : SPECTRAL_GAIN.usual;
  return ratio < 1 ? gap : gap * Math.min(SPECTRAL_GAIN.most, Math.max(SPECTRAL_GAIN.least, gain));
}

/**
 * A method that promises no order may converge to the wrong answer, which only another method can show. That one must
 * keep its invariants much better than the two agree.
 */
export function peerError(answer: Trial, laboratory: Laboratory, budget: number, options: StudyOptions): number {
  const peer = levelOfMoments(answer.setup) === "not-held" ? spectralPeer(answer, options) : undefined;
  const other = peer !== undefined && peer.seconds <= budget ? laboratory.attempt(peer.input) : undefined;
  const gap = other?.figures.length === answer.figures.length ? distance(answer, other) : 0;
  return other !== undefined && 10 * driftOf(other) < gap ? gap : 0;
}

export function stepperOrder({ time }: Case, { steppers } = builtIn): number {
  const id = typeof time?.stepper === "object" ? time.stepper.id : time?.stepper;
  return steppers.find((stepper) => stepper.id === id)?.order ?? 1;
}

/** A step that is twice as long costs half as much, but shows the order only if there are enough steps. */
const FEW_STEPS = 12;

/** Of a departure that decays as exp(-nu t), at its worst time 1 / nu. */
function expectedStepError({ setup: { problem } }: Trial, step: number, order: number): number {
  const { fastest, departure } = relaxationOf(problem);
  const factorial = product(range(order + 1).map((n) => n + 1));
  return problem.space === undefined
    ? (departure * (fastest * step) ** order) / (Math.E * factorial)
    : Number.POSITIVE_INFINITY;
}

/** By Richardson's rule; or from the rates, where the noise would hide the difference to a companion. */
export function stepError(base: Trial, laboratory: Laboratory, order: number, noise = 0): number | undefined {
  const times = base.samples?.map(({ time }) => time) ?? [];
  const intervals = times.slice(1).map((time, i) => time - times[i]);
  const [shortest, longest] = [Math.min(...intervals), Math.max(...intervals)];
  const step = Math.min(Number(base.input.time?.step), longest);
  const expected = expectedStepError(base, step, order);
  if (expected < noise) {
    return expected;
  }
  const canDouble = longest >= FEW_STEPS * step && shortest >= 2 * step;
  const longer = canDouble ? laboratory.attempt(withTime(base.input, { step: 2 * step })) : undefined;
  // Beyond the limit of stability, the difference is no measure of the error.
  const isSane = longer !== undefined && distance(base, longer) < 0.05;
  const other = isSane
    ? longer
    : laboratory.attempt(withTime(base.input, { step: longest / Math.ceil(longest / step - 1e-9) / 2 }));
  const gap = other && gapBetween(base, other, noise);
  return gap && gap / (isSane ? 2 ** order - 1 : 1 - 2 ** -order);
}

/** So much looser a tolerance of the steps gives at least four times their error. */
const LOOSER = 8;

/**
 * Steps under control keep to their tolerance, unless a stiff problem defeats the control. The sign of that is a drift
 * that does not change with the size.
 */
export function controlledStepError(
  answer: Trial,
  other: Trial | undefined,
  base: Trial,
  laboratory: Laboratory,
): number | undefined {
  const tolerance = Number(answer.input.time?.tolerance);
  const drifts = [answer, other ?? answer].map(driftOf);
  if (driftOf(answer) <= 3 * tolerance || Math.max(...drifts) > 1.5 * Math.min(...drifts)) {
    return tolerance;
  }
  const looser = laboratory.attempt(withTime(base.input, { tolerance: LOOSER * tolerance }));
  return looser && Math.max(tolerance, distance(base, looser) / 3);
}

/** An error in Q acts for about so many collision times, until the gas has forgotten its start. */
const MEMORY = 0.75;

/** What a wider box and finer quadratures change in one evaluation of Q, and so in the answer. */
export function ruleErrors(base: Trial, laboratory: Laboratory, asksBox: boolean): Partial<Record<Cause, number>> {
  const { time, space, ...input } = base.input;
  const given = optionsOf(input);
  const still = { input, setup: base.setup };
  const others = {
    box: asksBox ? widened(still) : undefined,
    quadrature: finerRules(still, (option) => option in given),
  };
  if (space !== undefined || (others.box ?? others.quadrature) === undefined) {
    return {};
  }
  const rate = time === undefined ? base : laboratory.attempt(input);
  const acting = time === undefined ? 1 : Math.min(MEMORY, Number(time.end) * collisionFrequency(base.setup.problem));
  const errorOf = (other: Case | undefined): number | undefined => {
    const found = other && laboratory.attempt(other);
    return rate && found && acting * distance(rate, found);
  };
  return {
    ...(others.box && { box: errorOf(others.box) }),
    ...(others.quadrature && { quadrature: errorOf(others.quadrature) }),
  };
}

/** Against the whole of the same computation in a wider box, for a method whose single evaluations are too noisy. */
export function boxError(base: Trial, laboratory: Laboratory, noise: number): number | undefined {
  const wider = widened(base);
  const other = wider && laboratory.attempt(wider);
  return other && gapBetween(base, other, noise) / BOX_GAIN;
}

/** Against half as many cells, in a slab with an even number of them. The schemes are of the second order at best. */
export function cellError(base: Trial, laboratory: Laboratory, like: Quantities, noise = 0): number | undefined {
  const { input, samples = [] } = base;
  const cells = Number(base.setup.resolved.space?.cells);
  if (isMeasuredAsFlow(input)) {
    const fewer = cells >= 6 ? Math.ceil(cells / 2) : 2 * cells;
    const other = laboratory.attempt({ ...input, space: { ...input.space, cells: fewer } });
    // Of the second order, or for the others, whose order the walls lower, of three halves.
    const order = base.setup.problem.flow?.scheme === "galerkin" ? 2 : 1.5;
    return other && gapBetween(base, other, noise) / Math.abs((cells / fewer) ** order - 1);
  }
  const coarse = input.space?.kind === "slab" && cells % 2 === 0 ? { ...input.space, cells: cells / 2 } : undefined;
  const other = coarse && laboratory.attempt({ ...input, space: coarse });
  const [fine, wide] = [samples.at(-1)?.profile ?? [], other?.samples?.at(-1)?.profile];
  const gaps = wide?.map((cell, c) => {
    const [left, right] = [0, 1].map((half) => gasFigures(fine[2 * c + half], like));
    return maxAbs(gasFigures(cell, like).map((figure, k) => figure - (left[k] + right[k]) / 2));
  });
  return gaps && maxAbs(gaps) / 2;
}
