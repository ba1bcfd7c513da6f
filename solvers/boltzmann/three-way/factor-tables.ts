/**
 * Steps 1 and 2 of Algorithm 3.1 on one factor, by a dense transform matrix, as section 3.2 advises.
 *
 * The transform is Hartley's, with cas = cos + sin on each axis in place of exp(-i y z). Its entries are fixed sums of
 * the paper's at (+-y1, +-y2, +-y3). That changes no rank and no norm, and keeps every number real.
 */
import { forEachIndex, sum } from "../../../core/numerics/arrays.ts";
import type { Kernel } from "./kernel.ts";
import {
  fibresOf,
  lengthOf,
  multilinear,
  multiplyRows,
  pieces,
  type ThreeWayArray,
  type Vectors,
} from "./tensor/array.ts";
import { basisOf } from "./tensor/singular.ts";

/** For each y, one matrix for each value of an index m: entry [m, a, a'], row-major. */
export type FactorTable = Vectors;

/** weight(|k|^2) = sum of core[p, q, s] basis[p][|k1|] basis[q][|k2|] basis[s][|k3|]. Maxwell molecules have one term. */
export interface SeparatedWeights {
  readonly core: ThreeWayArray;
  readonly basis: Vectors;
}

/** Of the separated weights: round-off. */
const WEIGHT_TOLERANCE = 1e-14;

/** Row-major, orthogonal and its own inverse. Nodes and modes both count from the middle. */
export function hartleyMatrix(size: number): Float64Array {
  const middle = Math.floor(size / 2);
  return new Float64Array(size * size).map((_, flat) => {
    const turns = ((Math.floor(flat / size) - middle) * ((flat % size) - middle)) % size;
    const angle = (2 * Math.PI * turns) / size;
    return (Math.cos(angle) + Math.sin(angle)) / Math.sqrt(size);
  });
}

export function separatedWeights({ reach, weights }: Kernel): SeparatedWeights {
  const octant = { shape: [reach + 1, reach + 1, reach + 1], values: new Float64Array((reach + 1) ** 3) };
  forEachIndex(octant.shape, (k, flat) => {
    octant.values[flat] = weights[sum(k.map((component) => component ** 2))];
  });
  const basis = basisOf(fibresOf(octant, 0), WEIGHT_TOLERANCE * lengthOf(octant.values));
  return { core: multilinear(octant, [basis, basis, basis]), basis };
}

/** The transform of U_a(z - k) U_a'(z + k), summed over k = +-m. That makes it symmetric in a and a'. */
export function gainTable(factor: Vectors, reach: number, hartley: Float64Array): FactorTable {
  return transformed(factor, reach + 1, hartley, (m, a, b, out) => {
    const [first, second] = [factor[a], factor[b]];
    for (let z = m; z < out.length - m; z++) {
      out[z] = first[z - m] * second[z + m] + (m === 0 ? 0 : first[z + m] * second[z - m]);
    }
  });
}

/** The transform of U_a(v) times the convolution of U_a' with term m of the weights. exp(-i y u) has moved z to v. */
export function lossTable(factor: Vectors, { basis }: SeparatedWeights, hartley: Float64Array): FactorTable {
  const partners = basis.map((weights) => factor.map((vector) => convolved(vector, weights)));
  return transformed(factor, basis.length, hartley, (m, a, b, out) => {
    for (let v = 0; v < out.length; v++) {
      out[v] = factor[a][v] * partners[m][b][v];
    }
  });
}

/** The sum of weights[|k|] vector(v - 2k), with 0 outside the box. */
export function convolved(vector: Float64Array, weights: Float64Array): Float64Array {
  return vector.map((_, v) => {
    let total = 0;
    for (let partner = v % 2; partner < vector.length; partner += 2) {
      total += weights[Math.abs(v - partner) / 2] * vector[partner];
    }
    return total;
  });
}

function transformed(
  factor: Vectors,
  count: number,
  hartley: Float64Array,
  fill: (m: number, a: number, b: number, out: Float64Array) => void,
): FactorTable {
  const [rank, size] = [factor.length, factor[0].length];
  const products = new Float64Array(count * rank * rank * size);
  const rows = pieces(products, size);
  forEachIndex([count, rank, rank], ([m, a, b], flat) => fill(m, a, b, rows[flat]));
  const table = new Float64Array(products.length);
  multiplyRows(hartley, products, size, table);
  return pieces(table, rows.length);
}
