/** What a relation is, and how its two sides are compared. */

import type { Expectation, Measurement } from "../../core/formats/types.generated.ts";
import { maxAbs, maxDifference } from "../../core/numerics/arrays.ts";
import { atMost, judge, within } from "../expectations.ts";
import type { Scope } from "../suite.ts";

/** One job of the suite. */
export interface Relation {
  /** The job's id, after "relations/". */
  readonly id: string;
  /** The id of the method or stepper that it checks, or the name of a part of the shared code. */
  readonly subject: string;
  readonly setting: string;
  /** An estimate. Default: a tenth. */
  readonly seconds?: number;
  check(scope: Scope): Measurement[] | Promise<Measurement[]>;
}

/** Makes the relations of one subject, whose ids start with `group`. */
export function relationsOf(
  group: string,
  subject: string,
): (id: string, setting: string, check: Relation["check"], seconds?: number) => Relation {
  return (id, setting, check, seconds) => ({ id: `${group}/${id}`, subject, setting, check, seconds });
}

/** A number, or arrays of them to any depth. */
export type Numbers = number | undefined | Float64Array | readonly Numbers[];

/** 16 eps sqrt(terms), for sums of up to 1e5 terms. */
export const ROUND_OFF = atMost(1e-12, "round-off; it differs between engines and machines");

/** Where digits cancel: in a difference of large terms, or over many operations. */
export const AMPLIFIED_ROUND_OFF = atMost(1e-9, "round-off; cancellation may cost three more digits");

/** A sampled value is further than this from its mean once in two million draws. */
const STANDARD_ERRORS = 5;

/** A number that is missing becomes NaN, which fails every comparison. */
export function flatten(numbers: Numbers): number[] {
  if (numbers instanceof Float64Array) {
    return Array.from(numbers);
  }
  return typeof numbers === "object" ? numbers.flatMap(flatten) : [numbers ?? Number.NaN];
}

/** The largest difference, over the largest wanted value. */
export function distance(found: Numbers, wanted: Numbers): number {
  const [left, right] = [flatten(found), flatten(wanted)];
  const isComparable = left.length === right.length && left.length > 0;
  return isComparable ? maxDifference(left, right) / (maxAbs(right) || 1) : Number.POSITIVE_INFINITY;
}

/** A relative error that has no meaning below its bound. The source of the bound names what limits the agreement. */
export function small(id: string, title: string, value: number, expected: Expectation = ROUND_OFF): Measurement {
  const source = expected.source.includes("; ")
    ? expected.source
    : `${expected.source}; that is the most it can cost, and it often costs far less`;
  return judge({ id, kind: "error", title, value, expected: { ...expected, source }, boundOnly: true });
}

/** The title names both sides, as in "The density against its closed form". */
export function agree(id: string, title: string, found: Numbers, wanted: Numbers, bound = ROUND_OFF): Measurement {
  return small(id, title, distance(found, wanted), bound);
}

/** A row for each field of `wanted`. `describe` gives its title from its name. */
export function agreeByField(
  describe: (field: string) => string,
  found: object | undefined,
  wanted: Readonly<Record<string, Numbers>>,
  bound = ROUND_OFF,
): Measurement[] {
  const fields: Record<string, Numbers> = { ...found };
  return Object.entries(wanted).map(([field, value]) => agree(field, describe(field), fields[field], value, bound));
}

/** Puts a word before the id of each row, for a job that has several rows of one name. */
export function under(word: string, rows: readonly Measurement[]): Measurement[] {
  return rows.map((row) => ({ ...row, id: `${word}/${row.id}` }));
}

/** Sampled values, whose standard errors are at most `standardError`. */
export function withinNoise(
  id: string,
  title: string,
  found: Numbers,
  wanted: Numbers,
  standardError: number,
): Measurement {
  const bound = (STANDARD_ERRORS * standardError) / (maxAbs(flatten(wanted)) || 1);
  return agree(id, title, found, wanted, atMost(Number(bound.toPrecision(2)), "five standard errors"));
}

/** The errors are those of a run, and of one that is twice as fine. */
export function hasOrder(id: string, title: string, [coarse, fine]: readonly number[], order: number): Measurement {
  const expected = within(0.3, order, "the order of the scheme");
  return judge({ id, kind: "order", title, value: Math.log2(coarse / fine), expected });
}

const DIFFERENCE_STEP = 1e-4;

/** Of `slopeOf`. */
export const DIFFERENCE = atMost(1e-7, "a central difference over a step of 1e-4");

export function slopeOf(valuesAt: (x: number) => Numbers, x: number): number[] {
  const [below, above] = [-1, 1].map((sign) => flatten(valuesAt(x + sign * DIFFERENCE_STEP)));
  return above.map((value, i) => (value - below[i]) / (2 * DIFFERENCE_STEP));
}
