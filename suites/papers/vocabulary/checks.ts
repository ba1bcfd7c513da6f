/** The rows of an experiment. A value that is missing reads as NaN, and fails. */
import type { Expectation, Measurement } from "../../../core/formats/types.generated.ts";
import type { Bound, Quantity, Snapshot } from "../experiment.ts";
import { ACCEPTANCE, ROUND_OFF } from "../quantities.ts";
import { atMost, type Source, within } from "./bounds.ts";

type Found = number | undefined;

/** Whatever else the row has: an excuse, a standard error, a revision. */
type More = Partial<Quantity>;

type Row = (id: string, title: string, value: Found, expected: Bound, more?: More) => Quantity;

/** A few thousand roundings of numbers of order 1. */
const MOST_ROUND_OFF = 1e-12;

function rowOf(kind: Measurement["kind"], usual: More = {}): Row {
  return (id, title, found, expected, more) => ({ id, kind, title, value: Number(found), expected, ...usual, ...more });
}

export const value: Row = rowOf("value");
export const error: Row = rowOf("error");
export const order: Row = rowOf("order");

/** A ratio or a slope of times. A miss is `differs`, and never fails. */
export const time: Row = rowOf("time");

/** From one seeded run, whose standard error is not known. Another seed moves it, so the gate holds only its status. */
export const sampled: Row = rowOf("value", { boundOnly: true });

/** The size of an error, against an acceptance bound. `why` says why that is no tighter. */
export function below(id: string, title: string, found: Found, bound: number, why?: string): Quantity {
  return error(id, title, Math.abs(Number(found)), atMost(bound, ACCEPTANCE, why));
}

/** `below` for round-off or sampling noise, which differs between machines. */
export function noise(id: string, title: string, found: Found, bound: number, why?: string): Quantity {
  const reason = why ?? (bound <= MOST_ROUND_OFF ? ROUND_OFF : undefined);
  return { ...below(id, title, found, bound, reason), boundOnly: true };
}

/** For residuals that a paper gives but whose exact setting it does not. Below `floor` they are round-off. */
export function residual(id: string, title: string, found: Found, expected: Expectation, floor = 1e-13): Quantity {
  const boundOnly = expected.value < floor;
  const held = boundOnly ? atMost(floor, `round-off; ${expected.source} have ${expected.value}`) : expected;
  return error(id, title, found, held, { boundOnly });
}

export function exactly(id: string, title: string, found: Found, known: number, source: Source): Quantity {
  return value(id, title, found, within(0, known, source));
}

/** A number that nothing independent can judge. It is kept for the gate. */
export function snapshot(id: string, title: string, found: Found, more?: Partial<Snapshot>): Snapshot {
  return { id, kind: "value", title, value: Number(found), isSnapshot: true, ...more };
}
