import fc from "fast-check";
import { expect, it } from "vitest";
import { describeCaveats, describeStatement, statementsOf } from "./statements.ts";

const ACCURACY = { property: "accuracy", level: "spectral" };
const row = (shown, more = {}) => ({
  id: "x",
  kind: "error",
  value: 0,
  status: "pass",
  suite: "convergence",
  subject: "mine",
  setting: "2D",
  promise: ACCURACY,
  shown,
  ...more,
});
const sentences = (measurements, selection) =>
  statementsOf({ format: 1, measurements, selection }).map(describeStatement);
const GOOD = row({ bound: 2e-3, size: 32, sensitivity: 1e-2 });

it("states the largest bound, with its size, and the smallest sensitivity", () => {
  expect(sentences([row({ bound: 1e-9, size: 64, sensitivity: 1e-3 }), GOOD, row({ bound: 0, size: 8 })])).toEqual([
    "mine, 2D: Q is right to 2e-3 at N = 32. A factor of 1.001 would have been caught.",
  ]);
});

it.each([
  [{ bound: 2.01e-3, sensitivity: 3e-7 }, "2.1e-3 at N = 16. A factor of 1.0000003 would"],
  [{ bound: 9.91e-5, sensitivity: 1.01e-16 }, "1e-4 at N = 16. A factor of 1.00000000000000011 would"],
  [{ bound: 0.1234, sensitivity: 0.5 }, "0.13 at N = 16. A factor of 1.5 would"],
  [{ bound: 1.26, sensitivity: 0.999 }, "1.3 at N = 16. A factor of 2 would"],
  [{ bound: 0.5 }, "0.5 at N = 16. No factor below 2 would have been caught."],
])("words %j", (shown, text) => {
  expect(sentences([row({ ...shown, size: 16 })])[0]).toContain(text);
});

it("never claims more than was shown, and at most a tenth less", () => {
  const property = fc.property(fc.double({ min: -15, max: 0, noNaN: true }), (exponent) => {
    const value = 0.9 * 10 ** exponent;
    const [text] = sentences([row({ bound: value, size: 8, sensitivity: value })]);
    for (const printed of /to (\S+) at .* of 1(\.\d+) /.exec(text).slice(1).map(Number)) {
      expect(printed).toBeGreaterThanOrEqual(value);
      expect(printed).toBeLessThanOrEqual(1.1 * value);
    }
  });
  fc.assert(property, { seed: 1 });
});

it("says nothing where the accuracy failed or crashed, or of a peer", () => {
  const crash = row(undefined, { status: "crash", promise: undefined });
  expect(sentences([GOOD, row(undefined, { status: "fail" })])).toEqual([]);
  expect(sentences([GOOD, crash])).toEqual([]);
  expect(sentences([GOOD], { methods: ["other"], peers: ["mine"] })).toEqual([]);
  expect(sentences([{ ...GOOD, status: "inconclusive" }])).toEqual([]);
  expect(sentences([GOOD, { ...crash, setting: "3D" }])).toHaveLength(1);
});

it("a caveat names the paper of its table", () => {
  const far = (id) => row(undefined, { id, suite: id.split("/")[0], setting: "Table 1", caveat: "Far." });
  expect(describeCaveats(["papers/hu-ma/x/error", "papers/filbet/x/error", "cost/mine/x"].map(far))).toEqual([
    "hu-ma, Table 1: Far.",
    "filbet, Table 1: Far.",
    "Table 1: Far.",
  ]);
});
