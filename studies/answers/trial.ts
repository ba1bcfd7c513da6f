/** One computation of a case, in the form in which it can be compared with others of the same physics. */
import { InputError } from "../../core/errors.ts";
import type { Case, Drift, Moments, Sample } from "../../core/formats/types.generated.ts";
import { degreeOf } from "../../core/formats/units.ts";
import { withTemperaturesTimes } from "../../core/physics/reported.ts";
import { strengthOf } from "../../core/states/departure.ts";
import type { Setup } from "../../driver/configuration.ts";
import { type StudyOptions, setUp } from "../../driver/setup.ts";
import { evaluated } from "../evaluate.ts";
import { flowFigures, isMeasuredAsFlow } from "../flow-figures.ts";
import { forecast } from "../forecast.ts";
import { advanced, hasFailed } from "../solve.ts";
import { driftOfRate, driftOfRun } from "./drift.ts";
import { rateFigures, sampleFigures } from "./figures.ts";

export interface Trial {
  /** What was asked for, with `time` as it was resolved. What it leaves out follows the size. */
  readonly input: Case;
  readonly setup: Setup;
  readonly figures: readonly number[];
  readonly drift: Drift;
  /** The last sample of a run, or the moments of Q. */
  readonly reported: Sample | Moments;
  /** Of a run, with temperatures as energies. */
  readonly samples?: readonly Sample[];
  /** Of a run that has measured its own noise, in the shape of `reported`. */
  readonly standardErrors?: Sample;
}

export function trialOfRun(input: Case, setup: Setup, reported: readonly Sample[], like?: readonly Sample[]): Trial {
  const samples = reported.map((sample) => withTemperaturesTimes(sample, degreeOf(setup.problem.model)));
  const { flow } = setup.problem;
  const strongest = (like ?? samples).reduce((one, other) => (strengthOf(other) > strengthOf(one) ? other : one));
  const figures =
    flow !== undefined && isMeasuredAsFlow(input)
      ? samples.slice(samples.length > 1 ? 1 : 0).flatMap((sample) => flowFigures(sample, strongest, flow))
      : samples.flatMap((sample, i) => sampleFigures(sample, like?.[i] ?? sample));
  return {
    input,
    setup,
    figures,
    drift: driftOfRun(samples, setup.problem),
    reported: reported[reported.length - 1],
    samples,
  };
}

export function trialOfRate(input: Case, setup: Setup, { rates, values }: { rates: Moments; values: number[] }): Trial {
  const { problem } = setup;
  return {
    input,
    setup,
    figures: rateFigures(rates, values, problem),
    drift: driftOfRate(rates, problem),
    reported: rates,
  };
}

/** From formulas, so that every machine makes the same choices. Infinite for a case that would be refused. */
export function secondsOf(input: Case, options: StudyOptions): number {
  return unlessRefused(() => forecast(input, options).cases[0].seconds) ?? Number.POSITIVE_INFINITY;
}

/** Computes other cases beside an answer, and says what they would take. */
export class Laboratory {
  private readonly options: StudyOptions;

  constructor(
    private readonly answer: Trial,
    { engine, seed, threads, maxMemory, registry, startFrom }: StudyOptions,
  ) {
    this.options = { engine, seed, threads, maxMemory, registry, startFrom };
  }

  secondsOf(input: Case): number {
    return secondsOf(input, this.options);
  }

  /** Undefined if the case is refused, or blows up. Replicas have seeds of their own. */
  attempt(input: Case, replica = 0): Trial | undefined {
    const options = { ...this.options, seed: (this.options.seed ?? 1) + 7919 * replica };
    return unlessRefused(() => {
      if (input.time === undefined && !input.steady) {
        const setup = setUp(input, options);
        return trialOfRate(input, setup, evaluated(setup));
      }
      const { document, setup } = advanced(input, options);
      return hasFailed(document) ? undefined : trialOfRun(input, setup, document.samples, this.answer.samples);
    });
  }
}

export function unlessRefused<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) {
      return undefined;
    }
    throw error;
  }
}
