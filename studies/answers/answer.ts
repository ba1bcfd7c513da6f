/** `solve` and `evaluate` as users get them: the answer checks itself, and is computed again if that can mend it. */
import type { Table } from "../../core/contract/representation.ts";
import type { Accuracy, Case, EvaluateDocument, SolveDocument, Warning } from "../../core/formats/types.generated.ts";
import { checkCase } from "../../core/formats/validate.ts";
import { attemptIn } from "../../driver/resumption.ts";
import { type StudyOptions, setUp } from "../../driver/setup.ts";
import { type EvaluateOptions, evaluated } from "../evaluate.ts";
import { ifMaxwellian } from "../if-maxwellian.ts";
import { hasFailed, type SolveOptions, solveToState } from "../solve.ts";
import { accuracyOf } from "./accuracy.ts";
import { firstAttempt, toleranceOf } from "./defaults.ts";
import { type DurationOptions, refuseIfTooLong } from "./duration.ts";
import { restingWarnings, shockWarnings } from "./flow-balance.ts";
import { improved } from "./improve.ts";
import { spectralPeer } from "./peer.ts";
import { type Trial, trialOfRate, trialOfRun } from "./trial.ts";
import { accuracyWarnings, impossibleState } from "./warnings.ts";

export interface AnswerOptions extends DurationOptions {
  /** With false, the error is not estimated, and the first attempt stands. */
  readonly accuracy?: boolean;
  /** Called when the run starts again with better settings. The samples so far are then void. */
  onRestart?(): void;
}

interface Attempt<Document> {
  readonly document: Document;
  /** Undefined if there is no answer to check. */
  readonly trial?: Trial;
  /** Hands the caller the arrays that were held back, once this attempt is known to be the last. */
  deliver?(): void;
}

/** Each attempt costs more than the one before, but a remedy that does not work must not go on for ever. */
const MOST_ATTEMPTS = 5;

function answered<Document extends { accuracy?: Accuracy; warnings: Warning[] }>(
  asked: Case,
  first: Case,
  options: StudyOptions & AnswerOptions,
  attempt: (input: Case) => Attempt<Document>,
  mayRestart = true,
): Document {
  const tolerance = toleranceOf(asked);
  for (let [input, count] = [first, 1]; ; count++) {
    const { document, trial, deliver } = attempt(input);
    if (trial === undefined || options.accuracy === false) {
      deliver?.();
      return document;
    }
    const accuracy = accuracyOf(trial, options);
    const next = mayRestart && count < MOST_ATTEMPTS && improved(asked, input, trial, accuracy, tolerance, options);
    if (!next) {
      deliver?.();
      const warnings = accuracyWarnings(accuracy, trial, tolerance, () => spectralPeer(trial, options)?.method);
      // A grid that was made coarser to save time is no cause for a warning, once it is known to be fine enough.
      const standing = document.warnings.filter(({ code }) => code !== "size-reduced" || warnings.length > 0);
      return { ...document, accuracy, warnings: [...standing, ...warnings] };
    }
    options.onRestart?.();
    input = next;
  }
}

const copied = (table: Table): Table => ({
  ...table,
  values: table.values.slice(),
  nodes: table.layout ? table.nodes.slice() : table.nodes,
});

/** Integrates the case in time. A run that blows up returns its samples so far, with `blowUp`. */
export async function solve(input: Case, options: SolveOptions & AnswerOptions = {}): Promise<SolveDocument> {
  const asked = checkCase(input);
  const { onSample, onRestart, checkpoint } = options;
  // A caller that cannot take its samples back gets them at the end, unless a checkpoint has to hold what it made of them.
  const canTakeBack = onSample === undefined || onRestart !== undefined;
  const isHeldBack =
    !canTakeBack && checkpoint === undefined && asked.space === undefined && options.accuracy !== false;
  let resumed = checkpoint && attemptIn(checkpoint, input);
  const attempt = (each: Case): Attempt<SolveDocument> => {
    const held: Parameters<NonNullable<typeof onSample>>[] = [];
    const { document, setup } = solveToState(each, {
      ...options,
      onSample: isHeldBack ? (sample, table) => held.push([sample, copied(table)]) : onSample,
      checkpoint: checkpoint && { ...checkpoint, asked: input, resume: resumed !== undefined },
    });
    resumed = undefined;
    const { samples, steady, case: resolved } = document;
    return {
      document: {
        ...document,
        warnings: [
          ...document.warnings,
          ...impossibleState(samples),
          ...restingWarnings(setup),
          ...shockWarnings(setup, samples[0], steady?.standardErrors),
        ],
      },
      trial: hasFailed(document)
        ? undefined
        : { ...trialOfRun({ ...each, time: resolved.time }, setup, samples), standardErrors: steady?.standardErrors },
      deliver: () => held.map((found) => onSample?.(...found)),
    };
  };
  const first = resumed ?? firstAttempt(asked, options);
  // A run that has a checkpoint has been asked for.
  refuseIfTooLong(first, { ...options, allowLong: options.allowLong || resumed !== undefined });
  return { ...answered(asked, first, options, attempt, canTakeBack || isHeldBack), ...ifMaxwellian(asked) };
}

/** One evaluation of Q on the case's initial data. */
export async function evaluate(input: Case, options: EvaluateOptions & AnswerOptions = {}): Promise<EvaluateDocument> {
  const { time, steady, ...asked } = checkCase(input);
  const attempt = (each: Case): Attempt<EvaluateDocument> => {
    const setup = setUp(each, options);
    const held: Table[] = [];
    const document = evaluated(setup, options.onArrays && ((...tables) => held.push(...tables)));
    return {
      document: { ...document, case: { ...document.case, ...(time && { time }) } },
      trial: trialOfRate(each, setup, document),
      deliver: () => options.onArrays?.(held[0], held[1]),
    };
  };
  return answered(asked, firstAttempt(asked, options), options, attempt);
}
