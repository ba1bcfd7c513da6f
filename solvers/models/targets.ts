/** The distribution G towards which each model relaxes, on tensor nodes. Each has the invariants of f to round-off. */
import { dot } from "../../core/numerics/arrays.ts";
import type { TensorNodes } from "../../core/states/tensor-nodes.ts";
import { conservation } from "./basis.ts";
import { discreteGaussian, discreteMaxwellian, type Gas } from "./equilibria.ts";

/** Writes G for the gas, whose table of sums is also given. False if the nodes cannot hold its moments. */
export type Target = (gas: Gas, sums: Float64Array, out: Float64Array) => boolean;

export function maxwellianTarget(nodes: TensorNodes): Target {
  const maxwellian = discreteMaxwellian(nodes);
  return (gas, _, out) => maxwellian(gas, out);
}

/**
 * The Gaussian of covariance T I / Pr + (1 - 1 / Pr) P / rho. Where no positive values on the nodes have that covariance,
 * the discrete Maxwellian stands in, which keeps f positive and conserves.
 */
export function ellipsoidalTarget(nodes: TensorNodes, prandtl: number): Target {
  const [gaussian, maxwellian] = [discreteGaussian(nodes), discreteMaxwellian(nodes)];
  return (gas, _, out) => {
    const covariance = gas.covariance.map((row, i) =>
      row.map((entry, j) => (i === j ? gas.variance / prandtl : 0) + (1 - 1 / prandtl) * entry),
    );
    return gaussian({ ...gas, covariance }, out) || maxwellian(gas, out);
  };
}

/** The terms of a polynomial: the place of a monomial in a table, and its coefficient. */
type Terms = readonly (readonly [place: number, coefficient: number])[];

const times = (left: Terms, right: Terms): Terms =>
  left.flatMap(([place, a]) => right.map(([other, b]) => [place + other, a * b] as const));

/** M [1 + (1 - Pr) (q.c) (|c|^2 / T - d - 2) / ((d + 2) p T)], with the second term made to carry no invariant. */
export function shakhovTarget(nodes: TensorNodes, prandtl: number): Target {
  const [maxwellian, conserve, d] = [discreteMaxwellian(nodes), conservation(nodes), nodes.axes.length];
  const [table, extra] = [nodes.table(), new Float64Array(nodes.length)];
  return (gas, sums, out) => {
    const { density, mean, variance } = gas;
    const peculiar = nodes.strides.map(
      (stride, axis): Terms => [
        [stride, 1],
        [0, -mean[axis]],
      ],
    );
    const square = peculiar.flatMap((c) => times(c, c));
    const flux = peculiar.map((c) => times(c, square).reduce((total, [place, a]) => total + (a * sums[place]) / 2, 0));
    const scale = (1 - prandtl) / ((d + 2) * density * variance ** 3);
    const along: Terms = [...nodes.strides.map((stride, axis) => [stride, flux[axis]] as const), [0, -dot(flux, mean)]];
    table.fill(0);
    for (const [place, coefficient] of times(along, [...square, [0, -(d + 2) * variance]])) {
      table[place] += scale * coefficient;
    }
    const isFound = maxwellian(gas, out);
    nodes.evaluate(table, extra);
    for (let j = 0; j < out.length; j++) {
      extra[j] *= out[j];
    }
    conserve(extra, out);
    for (let j = 0; j < out.length; j++) {
      out[j] += extra[j];
    }
    return isFound;
  };
}
