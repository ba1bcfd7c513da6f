/** Short ways to declare what an experiment gives. */
import type { Column, Expectation } from "../../core/formats/types.generated.ts";
import { atMost, within, withinFactor } from "../expectations.ts";
import type { Quantity } from "./experiment.ts";

export const ACCEPTANCE = "acceptance bound";

export function errorBelow(id: string, title: string, value: number | undefined, bound: number): Quantity {
  return { id, kind: "error", title, value: Math.abs(value ?? Number.NaN), expected: atMost(bound, ACCEPTANCE) };
}

/** An error that is round-off, and so differs between machines. */
export function noiseBelow(id: string, title: string, value: number | undefined, bound: number): Quantity {
  return { ...errorBelow(id, title, value, bound), boundOnly: true };
}

export function valueHeld(id: string, title: string, value: number, expected: Expectation): Quantity {
  return { id, kind: "value", title, value, expected };
}

/** From one seeded run, whose standard error is not known. Another seed moves it, so the gate holds only its status. */
export function sampledValue(id: string, title: string, value: number, expected: Expectation): Quantity {
  return { ...valueHeld(id, title, value, expected), boundOnly: true };
}

/** For residuals that a paper gives but whose exact setting it does not. Below `floor` they are round-off. */
export function errorNear(id: string, title: string, value: number, expected: Expectation, floor = 1e-13): Quantity {
  const isRoundOff = expected.value < floor;
  const held = isRoundOff ? atMost(floor, `round-off; ${expected.source} have ${expected.value}`) : expected;
  return { id, kind: "error", title, value, expected: held, boundOnly: isRoundOff };
}

export function exactly(id: string, title: string, value: number, known: number, source: string): Quantity {
  return valueHeld(id, title, value, within(0, known, source));
}

export function withinShare(share: number, value: number, source: string): Expectation {
  return within(share * Math.abs(value), value, source);
}

/** For a number that a paper gives only as a power of ten. */
export function ofTheOrder(value: number, source: string): Expectation {
  return withinFactor(Math.sqrt(10), value, source);
}

export function linear(label: string, values: readonly number[]): Column {
  return { label, values: [...values], scale: "linear" };
}
