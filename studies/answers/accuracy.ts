/** How wrong an answer is, and why. docs/accuracy.md has the method. */
import type { Accuracy, Sample } from "../../core/formats/types.generated.ts";
import { maxAbs } from "../../core/numerics/arrays.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import {
  atOtherSize,
  boxError,
  type Cause,
  cellError,
  controlledStepError,
  distance,
  gridError,
  peerError,
  ruleErrors,
  stepError,
  stepperOrder,
} from "./causes.ts";
import { toleranceOf } from "./defaults.ts";
import { budgetOf, imbalanceOf, lastChangeOf } from "./flow-balance.ts";
import { type Noise, noiseOf } from "./noise.ts";
import { edgeError, startError, tailError } from "./signs.ts";
import { Laboratory, type Trial } from "./trial.ts";
import { claimsAt, optionsOf } from "./variations.ts";

/** A cause that is there, but undefined, could not be estimated. */
type Errors = Partial<Record<Cause, number>>;

/** The companions may take this share of the answer's own time, or so many seconds if that is more. */
const BUDGET = { share: 0.5, seconds: 0.3 };

/** The companions that try the box and the quadratures take about as long as so many evaluations, with their set-up. */
const RULE_COST = 4;

/** Near an equilibrium Q is itself small. Its error then counts against this share of the loss term. */
const LEAST_RATE = 0.05;

/** The worst of a few dozen noisy figures is off by about so many standard errors. */
const WORST_DRAW = 1.5;

export function accuracyOf(answer: Trial, options: StudyOptions): Accuracy {
  const { samples, figures } = answer;
  const drift = { ...budgetOf(answer), ...answer.drift };
  const [imbalance, lastChange] = [imbalanceOf(answer), lastChangeOf(answer)];
  const { errors, offPeer, noise, correction } = fromCompanions(answer, options);
  const unchecked = causesOf(errors).filter((cause) => errors[cause] === undefined);
  const signs =
    samples === undefined ? { box: tailError(answer.setup) || undefined } : signsOfRun(answer, samples[0], options);
  const size = samples === undefined ? Math.max(maxAbs(figures), LEAST_RATE) : 1;
  // Before a flow is steady, its walls need not balance.
  const missed = answer.input.steady && noise === undefined ? Object.values(imbalance ?? {}) : [];
  const found = withKnown(larger(errors, signs), Math.max(maxAbs([...Object.values(drift), ...missed]), offPeer));
  const parts = Object.fromEntries(Object.entries(found).map(([cause, error]) => [cause, error / size]));
  return {
    drift,
    ...(imbalance && { imbalance }),
    ...(lastChange !== undefined && { lastChange }),
    estimate: Math.hypot(...Object.values(parts)),
    limitedBy: largestOf(found),
    parts,
    ...(unchecked.length > 0 && { unchecked }),
    ...(noise && { standardErrors: noise.standardErrors }),
    ...(correction !== undefined && { correction }),
  };
}

interface Comparison {
  readonly errors: Errors;
  /** The distance from another method's answer, or 0. */
  readonly offPeer: number;
  readonly noise?: Noise;
  readonly correction?: number;
}

function fromCompanions(answer: Trial, options: StudyOptions): Comparison {
  const laboratory = new Laboratory(answer, options);
  const { input, setup, samples } = answer;
  const seconds = laboratory.secondsOf(input);
  const budget = Math.max(BUDGET.share * seconds, BUDGET.seconds);
  const isSampled = claimsAt(setup).sampling !== undefined;
  const noise = isSampled ? noiseOf(answer, laboratory, budget / 2) : undefined;
  // A companion has noise too, and more of it.
  const scatter = 2 * WORST_DRAW * (noise?.largest ?? 0);
  // The size of a particle method is its sampling.
  const [hasGrid, hasSteps] = [!(isSampled && setup.method.sizeOption), hasFixedSteps(answer)];
  const other = hasGrid ? atOtherSize(answer, laboratory, hasSteps ? budget / 2 : budget) : undefined;
  // The other settings are varied at whichever of the two sizes can be afforded.
  const base = other && 2 * seconds > budget && laboratory.secondsOf(other.input) < seconds ? other : answer;
  const isControlled = input.time?.tolerance !== undefined && setup.method.evolution !== "exact";
  const grid = other && gridError(answer, other, laboratory, scatter);
  const isQuick = (trial: Trial): boolean =>
    RULE_COST * laboratory.secondsOf({ ...trial.input, time: undefined, steady: undefined }) <= budget;
  const ruled = samples && isQuick(answer) ? answer : base;
  // The rules are not worth their time where the grid alone spoils the answer.
  const triesRules =
    !isSampled && !isWarned(ruled, "grid-too-coarse") && (isQuick(ruled) || !(Number(grid) > toleranceOf(input)));
  const errors: Errors = {
    ...(isSampled && { noise: noise && WORST_DRAW * noise.largest }),
    ...(hasGrid && { grid }),
    ...(hasSteps && { step: stepError(base, laboratory, stepperOrder(input, options.registry), scatter) }),
    ...(isControlled && { step: controlledStepError(answer, other, base, laboratory) }),
    ...(samples && setup.problem.flow && { cells: cellError(base, laboratory, samples[samples.length - 1], scatter) }),
    ...(isSampled && isCut(answer) && { box: boxError(base, laboratory, scatter) }),
    ...(triesRules && ruleErrors(ruled, laboratory, isBoxFixed(answer, other))),
  };
  const plain = input.correction ? laboratory.attempt({ ...base.input, correction: undefined }) : undefined;
  const offPeer = options.startFrom === undefined ? peerError(answer, laboratory, budget, options) : 0;
  return { errors, offPeer, noise, correction: plain && distance(base, plain) };
}

function hasFixedSteps({ input, samples = [], setup: { method } }: Trial): boolean {
  const isStepped = samples.length > 1 && method.evolution !== "exact" && method.evolution !== "steady";
  return isStepped && input.time?.tolerance === undefined;
}

const isWarned = ({ setup }: Trial, about: string): boolean => setup.warnings.some(({ code }) => code === about);

const isCut = (trial: Trial): boolean => isWarned(trial, "box-too-small");

/** A box that follows the size has been varied with it. */
function isBoxFixed({ input, setup }: Trial, other: Trial | undefined): boolean {
  const [own, others] = [setup, other?.setup].map((each) => each?.discretisation.grid?.halfWidth[0]);
  return own !== undefined && (own === others || "cutoff" in optionsOf(input));
}

/** What a run shows by itself. */
function signsOfRun(answer: Trial, first: Sample, { startFrom }: StudyOptions): Errors {
  const { setup } = answer;
  const { problem, method } = setup;
  const start = problem.space === undefined && startFrom === undefined ? startError(first, problem.initial) : 0;
  const cause = isCut(answer) ? "box" : method.sizeOption && claimsAt(setup).sampling ? "noise" : "grid";
  return larger(
    { box: Math.max(edgeError(setup), startFrom === undefined ? tailError(setup) : 0) },
    { [cause]: start },
  );
}

const causesOf = (errors: Errors): Cause[] => Object.keys(errors) as Cause[];

/** For each cause that either knows. A figure that is not a number has lost all of its digits. */
function larger(one: Errors, other: Errors): Errors {
  const known = causesOf({ ...one, ...other }).filter((cause) => (one[cause] ?? other[cause]) !== undefined);
  const errors = known.map((cause) => Math.max(one[cause] ?? 0, other[cause] ?? 0));
  return Object.fromEntries(known.map((cause, i) => [cause, Number.isFinite(errors[i]) ? errors[i] : 1]));
}

function largestOf(errors: Errors): Cause {
  return causesOf(errors).sort((a, b) => Number(errors[b]) - Number(errors[a]))[0] ?? "grid";
}

/** An error that is known, such as a drift, is put down to the largest cause if that comes near it, and else to the grid. */
function withKnown(errors: Errors, known: number): Errors {
  const largest = largestOf(errors);
  return larger(errors, { [Number(errors[largest]) >= known / 3 ? largest : "grid"]: known });
}
