import { expect, it } from "vitest";
import { farFrom, largeError } from "./caveats.ts";
import { atLeast, atMost, between, judge, within, withinFactor } from "./expectations.ts";

it.each([
  [withinFactor(2, 4, "a source"), [2, 4, 8], [1.99, 8.01, 0, -4]],
  [withinFactor(2, -4, "a source"), [-2, -8], [-1.99, -8.01, 0, 4]],
  [within(0.5, 4, "a source"), [3.5, 4, 4.5], [3.49, 4.51, -4]],
  [between(5, 3, "a source"), [3, 5], [2.99, 5.01]],
  [atMost(4, "a source"), [-9, 4], [4.01]],
  [atLeast(4, "a source"), [4, 9], [3.99]],
])("holds a value to %j on each side that it has", (expected, inside, outside) => {
  const passes = (value) => judge({ id: "x", kind: "value", value, expected }).status === "pass";
  expect([...inside, ...outside, Number.NaN].filter(passes)).toEqual(inside);
});

it("says in plain words when a value is a tenth or more from the truth", () => {
  expect([1.14, 2.18, 2.5, -1].map((value) => farFrom("It", value, 2, "Why."))).toEqual([
    "It is 43% too low. Why.",
    undefined,
    "It is 25% too high. Why.",
    "It has the wrong sign. Why.",
  ]);
  expect([0.09, 1.26].map((error) => largeError(error, "Why."))).toEqual([
    undefined,
    "The error is 1.3, which is large. Why.",
  ]);
});
