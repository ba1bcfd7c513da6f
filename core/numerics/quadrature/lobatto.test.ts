import { expect, it } from "vitest";
import { dot, maxDifference } from "../arrays.ts";
import { LobattoPoints } from "./lobatto.ts";

const times = (matrix, values) => values.map((_, i) => dot(values, matrix.subarray(i * values.length)));

it("has the classical five-point rule", () => {
  const { nodes, weights } = new LobattoPoints(5, -1, 1);
  expect(maxDifference(nodes, [-1, -Math.sqrt(3 / 7), 0, Math.sqrt(3 / 7), 1])).toBeLessThan(1e-15);
  expect(maxDifference(weights, [1 / 10, 49 / 90, 32 / 45, 49 / 90, 1 / 10])).toBeLessThan(1e-15);
});

it("stands for a constant with one point", () => {
  const points = new LobattoPoints(1, -1, 1);
  expect([points.nodes, points.weights, points.interpolationWeights(0.3)]).toEqual([[0], [2], [1]]);
  expect([...points.legendreTransform()]).toEqual([1]);
});

it.each([2, 7, 32, 257])("integrates, differentiates and interpolates polynomials on %i points", (count) => {
  const points = new LobattoPoints(count, 0, 2);
  const N = count - 1;
  const power = (n) => points.nodes.map((x) => (x / 2) ** n);
  expect(dot(points.weights, power(2 * N - 1))).toBeCloseTo(1 / N, 13);
  const slopes = power(N - 1).map((value) => (N * value) / 2);
  expect(maxDifference(times(points.derivativeMatrix(), power(N)), slopes)).toBeLessThan(1e-14 * N ** 3);
  expect(dot(points.interpolationWeights(1.99), power(N))).toBeCloseTo(0.995 ** N, 12);
});
