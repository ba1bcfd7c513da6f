/** What becomes of a number that an experiment gives: its status, and what a reader must know beside it. */
import type { Expectation, Measurement } from "../../core/formats/types.generated.ts";

import { because, judge } from "../expectations.ts";
import type { Excuse, Quantity, Snapshot } from "./experiment.ts";
import { ACCEPTANCE, LAST_DIGITS, lastDigitOf, ofAnError, ROUND_OFF } from "./quantities.ts";

const TIMES = "Times depend on the machine, and never fail a run.";

export function compare(row: Quantity | Snapshot): Measurement {
  const measurement = row.expected === undefined ? recorded(row) : judged(row);
  const { caveat, ...rest } = measurement.kind === "error" ? ofAnError(measurement) : measurement;
  return caveat === undefined || rest.status === "fail" ? rest : { ...rest, caveat };
}

function recorded(row: Snapshot): Measurement {
  return Number.isFinite(row.value)
    ? { ...row, status: "pass" }
    : { ...row, status: "fail", reason: `${row.title} is not a finite number.` };
}

function judged({
  mayDiffer,
  timeRemark = TIMES,
  expected: { isSnapshot, ...expected },
  ...row
}: Quantity): Measurement {
  const measurement = judge({ ...row, expected: explained(expected), ...(isSnapshot && { isSnapshot }) });
  if (row.kind === "time") {
    const isExcused = measurement.status === "fail" && Number.isFinite(row.value);

    return isExcused ? { ...measurement, status: "differs", reason: timeRemark } : measurement;
  }
  return mayDiffer === undefined ? measurement : excused(measurement, mayDiffer);
}

/** The row's own bound comes first: a row that leaves it fails, even if it lands on the published number. */
function excused(measurement: Measurement, { cause, reason, heldTo: { isSnapshot, ...bound } }: Excuse): Measurement {
  const { id, kind, title, value, expected, status } = measurement;
  if (expected?.source.startsWith(ACCEPTANCE)) {
    throw new Error(`${id} is held to an acceptance bound, which may not differ.`);
  }
  const heldTo = explained(bound);
  const own = judge({ id, kind, title, value: Number(value), expected: heldTo });
  if (own.status === "fail") {
    return { ...measurement, heldTo, status: "fail", reason: `${own.reason} That bound is from ${heldTo.source}.` };
  }
  if (status === "pass") {
    return { ...measurement, heldTo };
  }
  const isSmaller = Math.abs(Number(value)) < Math.abs(Number(expected?.value));
  const shown = cause === "more-accurate" && !isSmaller ? "unexplained" : cause;
  return { ...measurement, heldTo, status: "differs", cause: shown, reason, ...(isSnapshot && { isSnapshot }) };
}

/** Says why a tolerance is no tighter, where the numbers themselves show it. */
function explained(expected: Expectation): Expectation {
  const { relation, value, tolerance = 0, source } = expected;
  if (relation !== "within" || tolerance === 0 || source.includes("; ")) {
    return expected;
  }
  if (tolerance <= 2e-12 * Math.abs(value)) {
    return because(expected, ROUND_OFF);
  }
  const unit = lastDigitOf(value);
  const isRounded = Math.abs(value) >= 100 * unit && tolerance <= 2 * LAST_DIGITS * unit;
  return isRounded ? because(expected, "to about the digits that are given") : expected;
}
