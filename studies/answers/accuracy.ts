/** How wrong an answer is, and why. docs/accuracy.md has the method. */
import type { Accuracy, Sample } from "../../core/formats/types.generated.ts";
import { maxAbs, maxDifference } from "../../core/numerics/arrays.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import {
  atOtherSize,
  boxError,
  type Cause,
  cellError,
  edgeError,
  gridError,
  ruleErrors,
  startError,
  stepError,
  stepperOrder,
} from "./causes.ts";
import { noiseOf } from "./noise.ts";
import { Laboratory, type Trial } from "./trial.ts";
import { claimsAt, optionsOf } from "./variations.ts";

/** The companions may take this share of the answer's own time, or so many seconds if that is more. */
const BUDGET = { share: 0.5, seconds: 0.3 };

/** Near an equilibrium Q is itself small. Its error then counts against this share of the loss term. */
const LEAST_RATE = 0.05;

/** The worst of a few dozen noisy figures is off by about so many standard errors. */
const WORST_DRAW = 1.5;

type Errors = Partial<Record<Cause, number>>;

export function accuracyOf(answer: Trial, options: StudyOptions): Accuracy {
  const laboratory = new Laboratory(answer, options);
  const { input, setup, drift, samples } = answer;
  const own = laboratory.secondsOf(input);
  const budget = Math.max(BUDGET.share * own, BUDGET.seconds);
  const isSampled = claimsAt(setup).sampling !== undefined;
  const noise = isSampled ? noiseOf(answer, laboratory, budget / 2) : undefined;
  const scatter = 2 * WORST_DRAW * (noise?.largest ?? 0);
  const errors: Errors = isSampled ? { noise: noise && WORST_DRAW * noise.largest } : {};
  const hasSteps = samples !== undefined && samples.length > 1 && hasStepError(answer);
  // The size of a particle method is its sampling.
  const other =
    isSampled && setup.method.sizeOption ? undefined : atOtherSize(answer, laboratory, budget / (hasSteps ? 2 : 1));
  if (!(isSampled && setup.method.sizeOption)) {
    errors.grid = other && gridError(answer, other, scatter);
  }
  const cheap = other !== undefined && laboratory.secondsOf(other.input) < own && 2 * own > budget ? other : answer;
  if (hasSteps) {
    errors.step = stepError(cheap, laboratory, stepperOrder(input, options.registry), scatter);
  }
  if (samples !== undefined && setup.problem.flow !== undefined) {
    errors.cells = cellError(cheap, laboratory, samples[samples.length - 1]);
  }
  if (!isSampled) {
    Object.assign(
      errors,
      known(ruleErrors(samples === undefined ? cheap : answer, laboratory, isBoxFixed(answer, other))),
    );
  } else if (setup.warnings.some(({ code }) => code === "box-too-small")) {
    errors.box = boxError(cheap, laboratory, scatter);
  }
  const plain = input.correction && laboratory.attempt({ ...cheap.input, correction: undefined });
  const unchecked = (Object.keys(errors) as Cause[]).filter((cause) => errors[cause] === undefined);
  const parts = samples === undefined ? relativeToRate(errors, answer) : withOwnSigns(errors, answer, samples, options);
  const [limitedBy] = (Object.keys(parts) as Cause[]).sort((a, b) => Number(parts[b]) - Number(parts[a]));
  return {
    drift,
    estimate: Math.hypot(...Object.values(parts)),
    limitedBy: limitedBy ?? "grid",
    parts,
    ...(unchecked.length > 0 && { unchecked }),
    ...(plain && { correction: maxDifference(cheap.figures, plain.figures) }),
    ...(noise && { standardErrors: noise.standardErrors }),
  };
}

function hasStepError({ input, setup: { method } }: Trial): boolean {
  return input.time?.tolerance === undefined && method.evolution !== "exact" && method.evolution !== "steady";
}

/** A box that follows the size has been varied with it. */
function isBoxFixed({ input, setup }: Trial, other: Trial | undefined): boolean {
  const [own, others] = [setup, other?.setup].map((each) => each?.discretisation.grid?.halfWidth[0]);
  return own !== undefined && (own === others || "cutoff" in optionsOf(input));
}

function known(errors: Errors, read: (error: number) => number = Number): Errors {
  // A figure that is not a number has lost all of its digits.
  const entries = Object.entries(errors).flatMap(([cause, error]) =>
    error === undefined ? [] : [[cause, read(error)] as const],
  );
  return Object.fromEntries(entries.map(([cause, error]) => [cause, Number.isFinite(error) ? error : 1]));
}

function relativeToRate(errors: Errors, { figures, drift }: Trial): Errors {
  const size = Math.max(maxAbs(figures), LEAST_RATE);
  return known(atLeast(errors, maxAbs(Object.values(drift))), (error) => error / size);
}

/** Adds what the run shows by itself: its first sample, the edge of its box, and its drift. */
function withOwnSigns(
  errors: Errors,
  { input, setup, drift }: Trial,
  [first]: readonly Sample[],
  { startFrom }: StudyOptions,
): Errors {
  const { problem, warnings } = setup;
  const start = problem.space === undefined && startFrom === undefined ? startError(first, problem.initial) : 0;
  const isCut = warnings.some(({ code }) => code === "box-too-small");
  const cause = isCut ? "box" : errors.grid === undefined && errors.noise !== undefined ? "noise" : "grid";
  const signs = known({
    ...errors,
    ...(input.time?.tolerance !== undefined && { step: Number(input.time.tolerance) }),
  });
  signs.box = Math.max(signs.box ?? 0, edgeError(setup));
  signs[cause] = Math.max(signs[cause] ?? 0, start);
  return known(atLeast(signs, maxAbs(Object.values(drift))));
}

/** A drift is an error that is known. It is put down to the largest cause, if that comes near it, and else to the grid. */
function atLeast(errors: Errors, drift: number): Errors {
  const [largest = "grid"] = (Object.keys(known(errors)) as Cause[]).sort(
    (a, b) => Number(errors[b]) - Number(errors[a]),
  );
  const cause = Number(errors[largest]) > drift / 3 ? largest : "grid";
  return { ...errors, [cause]: Math.max(errors[cause] ?? 0, drift) };
}
