import { expect, it } from "vitest";
import { integrateFromPole } from "./singular.ts";

it.each([-1, -1.2])("has no value for the power %d", (power) => {
  expect(integrateFromPole((x) => x ** power, 1)).toBeNaN();
});
