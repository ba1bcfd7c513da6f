/** How long `solve` and `evaluate` will take, as users call them. */
import { InputError } from "../../core/errors.ts";
import { formatSeconds } from "../../core/formats/numbers.ts";
import type { Case, ForecastDocument } from "../../core/formats/types.generated.ts";
import { checkCase } from "../../core/formats/validate.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { forecast as plainForecast } from "../forecast.ts";
import { firstAttempt } from "./defaults.ts";

export interface DurationOptions {
  /** Start a run even if it is expected to take over a day. */
  readonly allowLong?: boolean;
}

const DAY = 86_400;

/** Of the first attempt of `solve` if the case has `time` and `isInTime` holds; otherwise of one evaluation. */
export function forecast(input: Case, options: StudyOptions & DurationOptions = {}, isInTime = true): ForecastDocument {
  const { time, steady, ...still } = checkCase(input);
  const document = plainForecast(firstAttempt(isInTime ? { ...still, time, steady } : still, options), options);
  const message = objectionTo(document, options);
  return message === undefined
    ? document
    : { ...document, warnings: [...document.warnings, { code: "too-long", message }] };
}

export function refuseIfTooLong(attempt: Case, options: StudyOptions & DurationOptions): void {
  const message = (attempt.time ?? attempt.steady) && objectionTo(plainForecast(attempt, options), options);
  if (message) {
    throw new InputError(`${attempt.steady ? "steady" : "time"}: ${message}`);
  }
}

function objectionTo(
  { cases: [{ id, seconds }] }: ForecastDocument,
  { allowLong }: DurationOptions,
): string | undefined {
  const remedies =
    "Check the units of time.end and model.constant, raise time.step or leave it out, or take a coarser grid";
  return seconds > DAY && !allowLong
    ? `${id} is expected to take ${formatSeconds(seconds)} on one core, which is over a day. ${remedies}. To run it as it is, give --allow-long, or the option allowLong.`
    : undefined;
}
