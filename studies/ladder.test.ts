import { expect, it } from "vitest";
import { judgeLadder, readLadder } from "./ladder.ts";

const [second, fine, coarse] = [{ order: 2 }, [16, 24, 32, 48, 64], [16, 24, 32]];

it.each([
  ["exponential decay", "spectral", (n) => Math.exp(-n / 3), "pass"],
  ["a fall to the floor", "spectral", (n) => (n === 16 ? 1e-3 : 1e-15), "pass"],
  ["a plateau after a steep start", "spectral", (n) => Math.exp(-n / 2) + 1e-7, "fail"],
  ["fourth order", "spectral", (n) => n ** -4, "fail"],
  ["an order that is rising past 5", "spectral", (n) => Math.exp(-n / 11), "inconclusive"],
  ["NaN", "spectral", () => Number.NaN, "fail"],
  ["second order", second, (n) => n ** -2, "pass"],
  ["second order, reached from below", second, (n) => 100 / (n * n + 1500), "pass"],
  ["an order that lingers at 1.6", second, (n) => n ** -1.6, "inconclusive"],
  ["second order above a fault", second, (n) => n ** -2 + 1e-3, "fail"],
  ["first order", second, (n) => 1 / n, "fail"],
  ["first order, reached from below", second, (n) => 1 / (n + 10), "fail"],
  ["first order, at an error of 126%", { order: 1 }, (n) => 80.6 / n, "inconclusive"],
  ["an error that does not fall", { order: 0.25 }, () => 0.002, "fail"],
  ["a low order", { order: 0.25 }, (n) => 0.01 * n ** -0.25, "pass"],
  ["a small error", "round-off", (n) => n ** -6, "fail"],
])("judges %s against the promise %j", (_, level, error, status) => {
  expect(judgeLadder({ sizes: fine, errors: fine.map(error), floor: 1e-12 }, level).status).toBe(status);
});

it.each([
  [[0.069, 0.011, 0.011], second, "The error stalls at 1.1% from N = 24."],
  [[0.11, 0.68, 0.079], "spectral", "The error grows from 11% at N = 16 to 68% at N = 24."],
  [[0.11, 0.0016, 0.00051], "spectral", "The error falls at order 4, from 1.6e-3 at N = 24 to 5.1e-4 at N = 32."],
  [[0.3, 0.16, 0.15], "spectral", "The error falls at order 0.22"],
])("lets the finest levels of %j decide", (errors, level, reason) => {
  expect(judgeLadder({ sizes: coarse, errors, floor: 1e-4 }, level)).toMatchObject({
    status: "fail",
    reason: expect.stringContaining(reason),
  });
});

it("takes no order from a size that does not resolve the data, and says which would", () => {
  const ladder = { sizes: coarse, errors: [0.9, 0.5, 0.01], floor: 1e-4 };
  expect(judgeLadder(ladder, "spectral").status).toBe("pass");
  expect(judgeLadder({ ...ladder, resolvedFrom: 30 }, "spectral").reason).toContain("Add N = 44 to");
  expect(judgeLadder({ ...ladder, resolvedFrom: 47 }, "spectral").reason).toContain("Add N = 48 and 64 to");
});

it.each([[[50, 60, 80, 100, 150]], [[60, 62, 64, 70]], [[7, 1000]]])("reads the order on the sizes %j", (sizes) => {
  expect(readLadder({ sizes, errors: sizes.map((n) => n ** -2), floor: 0 }).order).toBeCloseTo(2, 10);
});

it.each([
  ["slow exponential decay", (n) => Math.exp(-n / 4), true],
  ["third order", (n) => n ** -3, false],
  ["a plateau", (n) => Math.exp(-n / 4) + 0.1, false],
  ["no convergence", () => 0.4, false],
])("judges %s at low degrees against a geometric promise", (_, error, isPass) => {
  const sizes = [6, 8, 10, 12];
  const { status } = judgeLadder({ sizes, errors: sizes.map(error), floor: 1e-12 }, "spectral", true);
  expect(status).toBe(isPass ? "pass" : "fail");
});
