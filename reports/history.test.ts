import { expect, it } from "vitest";
import { latest } from "./history.ts";

const run = (...rows) => ({ format: 1, measurements: rows.map(([id, status, value]) => ({ id, status, value })) });

it("keeps the last that was measured of each job, and what was never run", () => {
  const { measurements } = latest([
    run(["s/a/x", "pass", 1], ["s/b/crash", "crash"], ["s/c/x", "pass", 3], ["s/d/not-run", "not-run"]),
    run(["s/a/x", "fail", 2], ["s/b/x", "pass", 5], ["s/c/not-run", "not-run"], ["s/d/not-run", "not-run"]),
  ]);
  expect(Object.fromEntries(measurements.map(({ id, value }) => [id, value ?? null]))).toEqual({
    "s/a/x": 2,
    "s/b/x": 5,
    "s/c/x": 3,
    "s/d/not-run": null,
  });
});

it("drops a retired check once a later run has made its successor", () => {
  const runs = ["rate", "order"].map((name) => ({
    format: 1,
    measurements: [{ id: `convergence/a/bkw/${name}`, kind: "value", value: 1, status: "pass" }],
  }));
  expect(latest(runs).measurements).toEqual(runs[1].measurements);
});
