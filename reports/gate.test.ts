import { expect, it } from "vitest";
import { gate } from "./gate.ts";

const STEADY = { id: "steady", kind: "value", value: 1, status: "pass" };
const results = (...measurements) => ({ format: 1, measurements: [STEADY, ...measurements] });
const row = (kind, value, more = {}) => ({ id: "x", kind, value, status: "pass", ...more });
const sampled = (value) => row("value", value, { standardError: 0.01 });

it.each([
  ["a doubled error", row("error", 1e-8), row("error", 2e-8), "fail"],
  ["an error that grew a little", row("error", 1e-8), row("error", 1.05e-8), "pass"],
  ["a smaller error", row("error", 1e-8), row("error", 1e-9), "pass"],
  ["round-off that doubled", row("error", 1e-14), row("error", 2e-14), "pass"],
  ["round-off that became an error", row("error", 1e-14), row("error", 1e-10), "fail"],
  ["noise under its bound", row("error", 1e-9, { boundOnly: true }), row("error", 5e-9, { boundOnly: true }), "pass"],
  ["a lost order", row("order", 4), row("order", 3), "fail"],
  ["a gained order", row("order", 4), row("order", 5), "pass"],
  ["a value that rose", row("value", 1), row("value", 1.001), "fail"],
  ["a value that fell", row("value", 1), row("value", 0.999), "fail"],
  ["a sample within four errors", sampled(1), sampled(1.05), "pass"],
  ["a sample beyond four errors", sampled(1), sampled(1.06), "fail"],
  ["a slower time", row("time", 1), row("time", 9), "pass"],
  ["a NaN", row("error", 1e-8), row("error", Number.NaN), "fail"],
  ["a null", row("order", 4), row("order", null), "fail"],
  ["a failed check", row("error", 1), row("error", 1, { status: "fail" }), "fail"],
  ["a check that is now skipped", row("error", 1), row("error", 1, { status: "skip" }), "fail"],
  ["a number that now differs", row("value", 1), row("value", 1, { status: "differs" }), "fail"],
  ["a vanished measurement", row("error", 1), row("error", 1, { id: "y" }), "fail"],
  ["a job that is now run", row("value", null, { status: "not-run" }), row("error", 1, { id: "y" }), "pass"],
  ["a crash", row("error", 1), row("value", null, { status: "crash" }), "incomplete"],
])("judges %s", (_, before, after, verdict) => {
  expect(gate(results(before), results(after)).verdict).toBe(verdict);
});

it("does not pass on nothing, or on a partial run", () => {
  const [empty, timed] = [[], [row("time", 1)]].map((measurements) => ({ format: 1, measurements }));
  const pairs = [
    [results(), empty],
    [empty, results()],
    [timed, timed],
    [results(), { ...results(), partial: true }],
  ];
  expect(pairs.map((pair) => gate(...pair).verdict)).toEqual(Array(4).fill("incomplete"));
});

it("takes a tolerance and a floor", () => {
  const pair = [results(row("error", 1e-8)), results(row("error", 2e-8))];
  expect([{ tolerance: 1.5 }, { floor: 1e-7 }].map((options) => gate(...pair, options).verdict)).toEqual([
    "pass",
    "pass",
  ]);
});
