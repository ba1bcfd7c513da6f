import { expect, it } from "vitest";
import { gate } from "./gate.ts";

const ACCURACY = { property: "accuracy", level: "2" };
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

it.each([
  ["a grown error", "pass", "pass"],
  ["a skip", "skip", "pass"],
  ["an inconclusive accuracy", "inconclusive", "pass"],
  ["a failure", "fail", "fail"],
  ["a crash", "crash", "incomplete"],
])("does not compare a redefined check that is now %s", (_, status, verdict) => {
  const now = row("error", 1, { status, revision: 2, promise: ACCURACY });
  expect(gate(results(row("error", 1e-8)), results(now))).toMatchObject({ verdict, redefined: ["x"], compared: 1 });
});

it("passes a baseline whose every check was redefined, and warns", () => {
  const [before, after] = [1, 2].map((revision) => ({ format: 1, measurements: [row("error", 1, { revision })] }));
  expect(gate(before, after)).toMatchObject({
    verdict: "pass",
    headline: "All checks passed",
    warnings: [{ code: "outdated-baseline" }],
  });
});

it("warns of a new inconclusive check, fails one that had passed, and stays undecided on an old one", () => {
  const open = results(row("order", null, { status: "inconclusive", promise: ACCURACY, subject: "mine" }));
  expect(gate(results(), open)).toMatchObject({
    verdict: "pass",
    headline: "No check failed; the accuracy of mine is inconclusive; nothing is worse than the baseline",
    warnings: [{ code: "inconclusive" }],
  });
  expect(gate(results(row("order", 2)), open).verdict).toBe("fail");
  expect(gate(open, open).verdict).toBe("incomplete");
});

it("calls a check retired only where its successor was made", () => {
  const [rate, order] = ["rate", "order"].map((name) => row("value", 1, { id: `convergence/a/b/bkw/${name}` }));
  expect(gate(results(rate), results(order))).toMatchObject({ verdict: "pass", retired: [rate.id] });
  expect(gate(results(rate), results())).toMatchObject({ verdict: "fail", retired: [] });
});

it("gates snapshots, but not peers", () => {
  const snapshot = (value) => ({ format: 1, measurements: [row("value", value, { isSnapshot: true })] });
  expect([1, 2].map((value) => gate(snapshot(1), snapshot(value)).verdict)).toEqual(["pass", "fail"]);
  const selection = { methods: ["mine"], peers: ["peer"] };
  expect(gate({ ...results(row("error", 1, { subject: "peer" })), selection }, results()).verdict).toBe("pass");
});

it.each([
  { ...results(), partial: true },
  { ...results(), shard: { index: 1, count: 2, jobs: [] } },
  results(row("value", null, { status: "crash" })),
])("warns of partial baseline %#", (baseline) => {
  expect(gate(baseline, results())).toMatchObject({
    verdict: "pass",
    headline: expect.stringContaining("the baseline is partial"),
    warnings: [{ code: "partial-baseline" }],
  });
});

it("takes a tolerance and a floor", () => {
  const pair = [results(row("error", 1e-8)), results(row("error", 2e-8))];
  expect([{ tolerance: 1.5 }, { floor: 1e-7 }].map((options) => gate(...pair, options).verdict)).toEqual([
    "pass",
    "pass",
  ]);
});
