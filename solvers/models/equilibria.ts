/**
 * Discrete equilibria: exponentials of quadratic polynomials whose sums on the nodes are given. They minimise the convex
 * function sum(w exp(a.psi)) - a.m of their coefficients a, which Newton's method does from the sampled Gaussian.
 */
import { addMultiple, dot, range, sum } from "../../core/numerics/arrays.ts";
import { DenseLu } from "../../core/numerics/linear/lu.ts";
import { outerProduct, POWERS, type TensorNodes } from "../../core/states/tensor-nodes.ts";
import { Basis } from "./basis.ts";

/** The density, and the mean and the covariance of xi. */
export interface Gas {
  readonly density: number;
  readonly mean: readonly number[];
  readonly covariance: readonly (readonly number[])[];
  /** The mean of the covariance's diagonal. */
  readonly variance: number;
}

const MOST_ITERATIONS = 60;

/** Newton's decrement is the relative error of the moments. One more step from `last` would end at round-off. */
const DECREMENT = { roundOff: 4e-16, last: 1e-8, undamped: 0.25 };

/** From a table of sums. */
export function gasIn({ strides }: TensorNodes, sums: Float64Array): Gas {
  const density = sums[0];
  const mean = strides.map((stride) => sums[stride] / density);
  const covariance = strides.map((own, i) =>
    strides.map((other, j) => sums[own + other] / density - mean[i] * mean[j]),
  );
  return { density, mean, covariance, variance: sum(covariance.map((row, i) => row[i])) / strides.length };
}

/** Whether it has an equilibrium at all. */
export function isGas({ density, variance }: Gas): boolean {
  return density > 0 && variance > 0 && Number.isFinite(density * variance);
}

/** `sumsAt` is last called with the coefficients that were found. False if the nodes cannot hold these moments. */
function fit(basis: Basis, target: number[], start: number[], sumsAt: (at: Float64Array) => Float64Array): boolean {
  const [coefficients, step] = [Float64Array.from(start), new Float64Array(start.length)];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const sums = sumsAt(coefficients);
    const misses = target.map((wanted, a) => wanted - basis.moment(sums, a));
    step.set(misses);
    const decrement = Math.sqrt(Math.abs(dot(basis.solve(sums, step), misses)) / target[0]);
    if (decrement <= DECREMENT.roundOff) {
      return true;
    }
    if (!Number.isFinite(decrement)) {
      break;
    }
    addMultiple(coefficients, decrement < DECREMENT.undamped ? 1 : 1 / (1 + decrement), step);
    if (decrement < DECREMENT.last) {
      sumsAt(coefficients);
      return true;
    }
  }
  sumsAt(Float64Array.from(start));
  return false;
}

/** Writes an equilibrium of the gas. Where it returns false, that is only the sampled one. */
export type Equilibrium = (gas: Gas, out: Float64Array) => boolean;

/** exp(a0 + a.xi + a4 |xi|^2), with the mass, the momentum and the energy of the gas. It is a product over the axes. */
export function discreteMaxwellian(nodes: TensorNodes): Equilibrium {
  const { scaled, weighted, unit } = nodes;
  const [basis, table, d] = [Basis.invariants(nodes), nodes.table(), scaled.length];
  const factors = scaled.map((xi) => new Float64Array(xi.length));
  const axisSums = scaled.map(() => new Float64Array(POWERS));
  return ({ density, mean, variance }, out) => {
    const sumsAt = (a: Float64Array): Float64Array => {
      for (const [axis, xi] of scaled.entries()) {
        // Each axis takes its own part of a0, so that no factor overflows.
        const constant = (a[0] + dot(mean, mean) / (2 * variance)) / d - mean[axis] ** 2 / (2 * variance);
        axisSums[axis].fill(0);
        for (let j = 0; j < xi.length; j++) {
          factors[axis][j] = Math.exp(constant + xi[j] * (a[1 + axis] + xi[j] * a[1 + d]));
          for (let k = 0; k < POWERS; k++) {
            axisSums[axis][k] += factors[axis][j] * weighted[axis][POWERS * j + k];
          }
        }
      }
      return outerProduct(axisSums, table);
    };
    const logPeak = Math.log(density) - (d / 2) * Math.log(2 * Math.PI * variance * unit * unit);
    const start = [logPeak - dot(mean, mean) / (2 * variance), ...mean.map((u) => u / variance), -0.5 / variance];
    const target = [1, ...mean, d * variance + dot(mean, mean)].map((moment) => density * moment);
    const isFound = fit(basis, target, start, sumsAt);
    outerProduct(factors, out);
    return isFound;
  };
}

/** The exponential of a general quadratic, with the whole covariance of the gas. */
export function discreteGaussian(nodes: TensorNodes): Equilibrium {
  const [basis, table, d] = [Basis.quadratics(nodes), nodes.table(), nodes.axes.length];
  const pairs = range(d).flatMap((i) => range(i + 1).map((j) => [i, j]));
  return ({ density, mean, covariance }, out) => {
    const { inverse, determinant } = inverted(covariance);
    const slopes = inverse.map((row) => dot(row, mean));
    const logPeak = Math.log(density) - Math.log((2 * Math.PI * nodes.unit ** 2) ** d * determinant) / 2;
    const curvatures = pairs.map(([i, j]) => -inverse[i][j] / (i === j ? 2 : 1));
    const target = [1, ...mean, ...pairs.map(([i, j]) => covariance[i][j] + mean[i] * mean[j])];
    const sumsAt = (a: Float64Array): Float64Array => {
      nodes.evaluate(basis.combination(a, table), out);
      for (let j = 0; j < out.length; j++) {
        out[j] = Math.exp(out[j]);
      }
      return nodes.sums(out, table);
    };
    const start = [logPeak - dot(slopes, mean) / 2, ...slopes, ...curvatures];
    return fit(
      basis,
      target.map((moment) => density * moment),
      start,
      sumsAt,
    );
  };
}

/** Of a positive definite matrix. */
function inverted(rows: Gas["covariance"]): { inverse: Float64Array[]; determinant: number } {
  const lu = new DenseLu(rows.length);
  lu.matrix.set(rows.flat());
  lu.factor();
  const inverse = rows.map((row, i) => {
    const column = Float64Array.from(row, (_, j) => Number(i === j));
    lu.solve(column);
    return column;
  });
  return { inverse, determinant: Math.abs(rows.reduce((total, _, i) => total * lu.matrix[i * (rows.length + 1)], 1)) };
}
