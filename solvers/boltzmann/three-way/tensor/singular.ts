/**
 * A truncated singular value decomposition, at a cost proportional to the rank: Gram-Schmidt with pivoting, then
 * Jacobi rotations. The eigenvalues of the Gram matrix, which section 3.1 uses, cannot resolve a tolerance of 1e-8.
 */
import { addMultiple, range, sum, typedDot } from "../../../../core/numerics/arrays.ts";
import { lengthOf, type Vectors } from "./array.ts";

/** The matrix is the sum over these of left weights^T. `left` has length 1, and `weights` has length `value`. */
export interface SingularTerm {
  readonly value: number;
  readonly left: Float64Array;
  readonly weights: Float64Array;
}

type Term = Omit<SingularTerm, "value">;

/** Relative to the matrix. What is smaller is round-off. */
const NOISE = 4 * Number.EPSILON;

/** Gram-Schmidt goes on to this share of the allowed error, so that the singular values decide the rank. */
const PIVOTING_SHARE = 0.01;

const MOST_SWEEPS = 30;

/**
 * The fewest terms, largest first, that leave an error of at most `allowed` in the Frobenius norm; at least one.
 */
export function singularTerms(columns: Vectors, allowed = 0): SingularTerm[] {
  const found = pivotedBasis(columns, PIVOTING_SHARE * allowed);
  for (let sweep = 0, isRotated = true; isRotated && sweep < MOST_SWEEPS; sweep++) {
    isRotated = found.flatMap((term, i) => found.slice(i + 1).map((other) => rotate(term, other))).includes(true);
  }
  const terms = found.map((term) => ({ ...term, value: lengthOf(term.weights) })).sort((a, b) => b.value - a.value);
  let rank = terms.length;
  for (let tail = 0; rank > 1; rank--) {
    tail += terms[rank - 1].value ** 2;
    if (!(tail <= allowed ** 2)) {
      break;
    }
  }
  return terms.slice(0, rank);
}

/** An orthonormal basis for the columns, to that error. */
export function basisOf(columns: Vectors, allowed = 0): Float64Array[] {
  return singularTerms(columns, allowed).map(({ left }) => left);
}

function pivotedBasis(columns: Vectors, allowed: number): Term[] {
  const rest = columns.map((column) => column.slice());
  const squares = Float64Array.from(rest.map((column) => typedDot(column, column)));
  const floor = Math.max(allowed ** 2, NOISE ** 2 * sum(squares));
  const terms: Term[] = [];
  do {
    const pivot = squares.reduce((best, square, j) => (square > squares[best] ? j : best), 0);
    const left = unitVector(rest[pivot], terms);
    const weights = new Float64Array(rest.length);
    for (const [j, column] of rest.entries()) {
      weights[j] = typedDot(left, column);
      addMultiple(column, -weights[j], left);
      squares[j] = typedDot(column, column);
    }
    terms.push({ left, weights });
  } while (terms.length < Math.min(rest.length, rest[0].length) && sum(squares) > floor);
  return terms;
}

/** Along `direction`, and orthogonal to the terms to round-off. A matrix of zeros gets the first axis. */
function unitVector(direction: Float64Array, terms: readonly Term[]): Float64Array {
  const vector = direction.slice();
  for (const { left } of [...terms, ...terms]) {
    addMultiple(vector, -typedDot(left, vector), left);
  }
  const length = lengthOf(vector);
  return length === 0 ? Float64Array.from(range(vector.length), (i) => Number(i === 0)) : vector.map((x) => x / length);
}

/** Makes the weights of two terms orthogonal, and keeps their sum. False if they already are. */
function rotate(first: Term, second: Term): boolean {
  const [a, b] = [typedDot(first.weights, first.weights), typedDot(second.weights, second.weights)];
  const overlap = typedDot(first.weights, second.weights);
  if (!(Math.abs(overlap) > 16 * NOISE * Math.sqrt(a * b))) {
    return false;
  }
  const angle = Math.atan((2 * overlap) / (a - b)) / 2;
  turn(first.weights, second.weights, angle);
  turn(first.left, second.left, angle);
  return true;
}

function turn(x: Float64Array, y: Float64Array, angle: number): void {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let i = 0; i < x.length; i++) {
    const turned = cos * x[i] + sin * y[i];
    y[i] = cos * y[i] - sin * x[i];
    x[i] = turned;
  }
}
