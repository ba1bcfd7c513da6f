import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { forEachIndex, maxDifference, range } from "../../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../../core/numerics/random.ts";
import { innerProduct, nearestConstrained } from "./constrained.ts";
import { crossApproximation } from "./cross.ts";
import { singularTerms } from "./singular.ts";
import { expand, normOf, rankOne, sumOf, tuckerOf } from "./tucker.ts";

const random = seededRandom(3);
const noise = (length) => new Float64Array(length).map(() => random() - 0.5);
const randomTensor = (size, shape) =>
  tuckerOf(
    { shape, values: noise(shape[0] * shape[1] * shape[2]) },
    shape.map((rank) => range(rank).map(() => noise(size))),
  );

function arrayOf(size, entry) {
  const array = { shape: [size, size, size], values: new Float64Array(size ** 3) };
  forEachIndex(array.shape, (index, flat) => {
    array.values[flat] = entry(index);
  });
  return array;
}

/** Smooth, of no exact rank, and large about the middle of 24 nodes. */
const bump = ([i, j, k]) => 1 / (1 + (i - 12) ** 2 / 30 + (j - 11 + i / 9) ** 2 / 50 + (k - 13) ** 2 / 40) ** 4;

describe("the singular value decomposition", () => {
  it("resolves the graded values of Hilbert's matrix, as ml-matrix does", () => {
    const columns = range(9).map((j) => Float64Array.from(range(14), (i) => 1 / (1 + i + j)));
    const known = new SingularValueDecomposition(new Matrix(columns).transpose()).diagonal;
    const values = singularTerms(columns).map(({ value }) => value);
    expect(maxDifference(known, values)).toBeLessThan(1e-14);
    expect(singularTerms(columns, 1.1 * known[6])).toHaveLength(6);
  });

  it("ends on zeros, and passes on what is not a number", () => {
    expect(singularTerms([new Float64Array(3), new Float64Array(3)]).map(({ value }) => value)).toEqual([0]);
    expect(normOf(sumOf([Number.NaN], [randomTensor(5, [2, 2, 2])], 1e-6))).toBeNaN();
  });
});

describe("cross approximation", () => {
  const sourceOf = (entry) => ({
    size: 24,
    cheapestAxis: 2,
    leastScale: 0,
    line: (axis, point) => (i) => entry(point.with(axis, i)),
  });

  it.each([1, 2, 3, 4])("meets its tolerance from a part of the entries, with seed %d", (seed) => {
    const { tensor, entries } = crossApproximation(sourceOf(bump), 1e-6, seed);
    expect(maxDifference(expand(tensor).values, arrayOf(24, bump).values)).toBeLessThan(5e-6);
    expect(entries).toBeLessThan(0.2 * 24 ** 3);
  });

  it.each([0, Number.NaN])("ends on an array of %d", (value) => {
    const source = sourceOf(() => value);
    expect(normOf(crossApproximation(source, 1e-6, 1).tensor)).toBe(value);
  });
});

describe("least squares under constraints", () => {
  const nodes = Float64Array.from(range(24), (i) => (i - 12) / 2);
  const rowOf = (powers) => {
    const vectors = powers.map((power) => nodes.map((v) => v ** power));
    return rankOne(1 / normOf(rankOne(1, vectors)), vectors);
  };
  const rows = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [2, 0, 0],
  ].map(rowOf);

  it("is the plain projection where the ranks allow it", () => {
    const target = sumOf([1, 1, 1, 1, 1, 1], [randomTensor(24, [2, 2, 2]), ...rows], 0);
    const constraints = rows.map((row, i) => ({ row, value: innerProduct(target, row) + (i === 2 ? 0.1 : 0) }));
    // Row 2 is nearly orthogonal to the others, so the least change is nearly along it.
    const found = nearestConstrained(target, target, constraints);
    expect(normOf(sumOf([1, -1], [found, target], 0))).toBeCloseTo(0.1, 2);
    expect(innerProduct(found, rows[2])).toBeCloseTo(constraints[2].value, 12);
  });
});
