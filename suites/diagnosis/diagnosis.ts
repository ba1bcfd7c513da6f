/** Fits the usual faults to Q, and names one only if it explains the error. */

import { remember } from "../../core/lazy.ts";
import { maxAbs } from "../../core/numerics/arrays.ts";
import { precisionFault } from "../../studies/precision.ts";
import { type Evidence, errorOf } from "../convergence/evidence.ts";
import { TRUSTED_MARGIN } from "../outside/trusted.ts";
import { type Fit, fitTo, type Hypothesis } from "./fits.ts";
import { constantFactor, droppedAngular, type Family, families, relaxation, termFactors } from "./hypotheses.ts";
import { misplacements } from "./misplacements.ts";
import { anisotropy, imageCollisions } from "./symptoms.ts";

/** Each further number that a hypothesis fits must make it this many times better. */
const PREFERENCE = 3;

/** A second cause is mentioned if it fits within this factor of the first. */
const RIVALRY = 2;

/** Values in the wrong place, or another operator, leave at least this error. */
const GROSS_ERROR = 0.01;

/** A fit of one factor that leaves less than this share of the error needs no slow search for another kernel. */
const SETTLED = 0.01;

/**
 * The steps of Gauss and Newton's method in a family's number, the change from which a derivative is taken, and the
 * unexplained share at which a search is given up.
 */
const SEARCH = { steps: 4, nudge: 1e-4, hopeless: 0.4 };

/** Every failed study of one solver asks for the same search. */
const causes = new WeakMap<Evidence, string | undefined>();

/** A constant factor, if Q times `scale` has one. This much is fitted to every method. */
export function hasFactor(evidence: Evidence, order: number, scale = 1): boolean {
  return fitTo(evidence, constantFactor(evidence), order, scale).isFound;
}

/** The fault in a Q whose errors keep their promise, if it has one of the usual ones. `order` is the promised one. */
export function findFault(evidence: Evidence, order: number): string | undefined {
  const nearby = families(evidence).flatMap(({ own, at }) => (own === undefined ? [] : [linearised(at, own)]));
  const isSuspect = [...plainHypotheses(evidence), ...nearby].some((each) => fitTo(evidence, each, order).isFound);
  const found = isSuspect ? explanations(evidence, order) : [];
  return found[0]?.hypothesis.isTruncation ? undefined : describe(found);
}

/** Why Q is wrong, or else what was ruled out. */
export function diagnose(evidence: Evidence, order: number): string {
  const { subject, operator, rate, truth, answers } = evidence;
  // Every evaluation is made first, whatever the outcome, so that one batch holds all that an outside solver is asked.
  const precision = precisionFault(operator, subject.problem.initial);
  const symptom = anisotropy(evidence);
  if (subject.scope.isRehearsal) {
    return "";
  }
  if (operator.representation.norm(rate) <= Number.EPSILON * maxAbs(truth)) {
    return "Q is zero, although the state is not an equilibrium.";
  }
  const isNoise = precision !== undefined && 100 * precision.noise > errorOf(answers[answers.length - 1]);
  const tried = families(evidence).length > 0 ? "on Q or on a term, another kernel, a cutoff" : "on Q";
  return (
    imageCollisions(evidence) ??
    causeOf(evidence, order) ??
    (isNoise ? precision.message : symptom) ??
    `No usual fault explains it. Tried: a factor ${tried}, a BGK model, and single precision.`
  );
}

/** The usual fault that explains an error which is known to be one. */
export function causeOf(evidence: Evidence, order: number): string | undefined {
  return remember(causes, evidence, () => describe(explanations(withoutMargin(evidence), order)));
}

/** The error is already known to be a fault, so its cause need not stand out of a correct method's by a margin. */
function withoutMargin(evidence: Evidence): Evidence {
  return { ...evidence, allowance: { ...evidence.allowance, noise: evidence.allowance.noise / TRUSTED_MARGIN } };
}

function plainHypotheses(evidence: Evidence): Hypothesis[] {
  const isGross = errorOf(evidence.answers[evidence.answers.length - 1]) > GROSS_ERROR;
  return [
    constantFactor(evidence),
    ...termFactors(evidence),
    ...droppedAngular(evidence),
    ...(isGross ? [relaxation(evidence), ...misplacements(evidence)] : []),
  ];
}

/** The hypotheses that explain the error, best first. */
function explanations(evidence: Evidence, order: number): Fit[] {
  const fitOf = (hypothesis: Hypothesis): Fit => fitTo(evidence, hypothesis, order);
  const plain = plainHypotheses(evidence).map(fitOf);
  const isSettled = plain.some(({ isFound, share, factors }) => isFound && factors.length === 1 && share < SETTLED);
  const searched = isSettled ? [] : families(evidence).map((family) => search(family, fitOf));
  return [...plain, ...searched].filter(({ isFound }) => isFound).sort((a, b) => scoreOf(a) - scoreOf(b));
}

/** To put values elsewhere is a choice too. */
function scoreOf({ uncertainty, hypothesis: { shapes, parameters = 0, samples } }: Fit): number {
  return uncertainty * PREFERENCE ** (shapes.length + parameters + Number(samples !== undefined));
}

function describe([best, second]: readonly Fit[]): string | undefined {
  const words = ({ hypothesis, factors, uncertainty }: Fit): string => hypothesis.describe(factors, uncertainty);
  const hasRival = second !== undefined && scoreOf(second) < RIVALRY * scoreOf(best) && words(second) !== words(best);
  return best && (hasRival ? `${words(best)} This would fit as well: ${words(second)}` : words(best));
}

/** With one more shape, whose factor is a small change of the family's number, times the factor of the first shape. */
function linearised(at: Family["at"], value: number): Hypothesis {
  const [here, there] = [at(value), at(value + SEARCH.nudge)];
  const varying = ({ shapes, base = [] }: Hypothesis): readonly number[] => shapes[0] ?? base;
  const slope = varying(there).map((next, j) => (next - varying(here)[j]) / SEARCH.nudge);
  return { ...here, shapes: [...here.shapes, slope], parameters: 0 };
}

function search({ starts, at }: Family, fitOf: (hypothesis: Hypothesis) => Fit): Fit {
  const tried = starts.map((value) => ({ value, ...fitOf(at(value)) }));
  const closest = (): (typeof tried)[number] => tried.reduce((best, next) => (next.share < best.share ? next : best));
  let { value } = closest();
  for (let step = 0; step < SEARCH.steps; step++) {
    const { factors, share } = fitOf(linearised(at, value));
    const change = factors.length === 1 ? factors[0] : factors[1] / factors[0];
    if (step > 0 && share > SEARCH.hopeless) {
      break;
    }
    const limited = Math.max(-0.5, Math.min(0.5, change || 0));
    value = Math.max(starts[0], Math.min(starts[starts.length - 1], value + limited));
    tried.push({ value, ...fitOf(at(value)) });
  }
  return closest();
}
