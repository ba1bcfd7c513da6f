/** Tucker tensors, equation (2.6), and their arithmetic. Only `compress` and `expand` touch a full array. */
import { addMultiple, product, sum, typedDot } from "../../../../core/numerics/arrays.ts";
import {
  AXES,
  fibresOf,
  lengthOf,
  modeProduct,
  multilinear,
  slicesOf,
  type ThreeWayArray,
  transposed,
  type Vectors,
} from "./array.ts";
import { basisOf } from "./singular.ts";

/** F[i, j, k] = sum of core[a, b, c] factors[0][a][i] factors[1][b][j] factors[2][c][k]. Each factor is orthonormal. */
export interface Tucker {
  readonly core: ThreeWayArray;
  readonly factors: readonly Vectors[];
}

export function normOf({ core }: Tucker): number {
  return lengthOf(core.values);
}

export function storedNumbers({ core, factors }: Tucker): number {
  return core.values.length + sum(factors.map((factor) => factor.length * factor[0].length));
}

/**
 * The truncated higher-order SVD of section 3.1. Each axis may lose a third of the squared error, so the relative error
 * in the Frobenius norm is at most the tolerance, as (2.5) asks.
 */
export function compress(array: ThreeWayArray, tolerance: number): Tucker {
  const allowed = (tolerance * lengthOf(array.values)) / Math.sqrt(3);
  const factors = AXES.map((axis) => basisOf(fibresOf(array, axis), allowed));
  return { core: multilinear(array, factors), factors };
}

export function expand({ core, factors }: Tucker): ThreeWayArray {
  return multilinear(core, factors.map(transposed));
}

/** The same for a tensor, through its core. */
export function recompress(tensor: Tucker, tolerance: number): Tucker {
  const { core, factors } = compress(tensor.core, tolerance);
  return { core, factors: factors.map((factor, axis) => factor.map((mix) => mixed(tensor.factors[axis], mix))) };
}

/** The sum of weights[a] vectors[a]. */
export function mixed(vectors: Vectors, weights: ArrayLike<number>): Float64Array {
  const out = new Float64Array(vectors[0].length);
  for (const [a, vector] of vectors.entries()) {
    addMultiple(out, weights[a], vector);
  }
  return out;
}

/** Row i holds the products of tests[i] with each of the vectors. */
export function overlaps(tests: Vectors, vectors: Vectors): Float64Array[] {
  return tests.map((test) => Float64Array.from(vectors.map((vector) => typedDot(test, vector))));
}

/** The sums of the tensor against every product of one test vector for each axis. */
export function tested({ core, factors }: Tucker, tests: readonly Vectors[]): ThreeWayArray {
  return AXES.reduce((partial, axis) => modeProduct(partial, axis, overlaps(tests[axis], factors[axis])), core);
}

/** The tensor with this core and any factors, which need not be orthonormal. */
export function tuckerOf(core: ThreeWayArray, factors: readonly Vectors[]): Tucker {
  const bases = factors.map((factor) => basisOf(factor));
  return { core: tested({ core, factors }, bases), factors: bases };
}

/** scale x y z, of one vector for each axis. */
export function rankOne(scale: number, vectors: Vectors): Tucker {
  return tuckerOf(
    { shape: [1, 1, 1], values: Float64Array.of(scale) },
    vectors.map((vector) => [vector]),
  );
}

/**
 * The sum of coefficients[i] terms[i], to about `tolerance` times the largest of them. The factors are merged by their
 * weights first, so the core has the rank of the terms together, and not the sum of their ranks.
 */
export function sumOf(coefficients: ArrayLike<number>, terms: readonly Tucker[], tolerance: number): Tucker {
  const allowed = tolerance * Math.max(...terms.map((term, i) => Math.abs(coefficients[i]) * normOf(term)));
  const factors = AXES.map((axis) => {
    const weighted = terms.flatMap((term, i) =>
      slicesOf(term.core, axis).map((slice, a) => mixed([term.factors[axis][a]], [coefficients[i] * lengthOf(slice)])),
    );
    return basisOf(weighted, allowed);
  });
  const shape = factors.map((factor) => factor.length);
  const values = new Float64Array(product(shape));
  for (const [i, term] of terms.entries()) {
    addMultiple(values, coefficients[i], tested(term, factors).values);
  }
  return { core: { shape, values }, factors };
}
