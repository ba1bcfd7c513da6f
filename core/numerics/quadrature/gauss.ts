import { range, sum } from "../arrays.ts";

/** The integral of g is approximated by the sum of weights[i] g(nodes[i]). Nodes rise. */
export interface Rule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** Exact for polynomials up to degree 2 count - 1. */
export function gaussLegendre(count: number, from: number, to: number): Rule {
  const { nodes, weights } = gaussJacobi(count, 0);
  return { nodes: nodes.map((x) => from + (to - from) * x), weights: weights.map((w) => (to - from) * w) };
}

/**
 * For int_0^length r^power g(r) dr with a smooth g, which must vanish like r^2 if power <= -1. Needs power > -3.
 * It is Gauss-Legendre for a whole power >= 0; otherwise a Jacobi weight takes up what is not smooth.
 */
export function radialRule(count: number, length: number, power: number): Rule {
  const smoothPower = power > -1 ? Math.max(0, Math.floor(power)) : -2;
  const { nodes, weights } = gaussJacobi(count, power - smoothPower);
  return {
    nodes: nodes.map((x) => length * x),
    weights: weights.map((w, i) => w * nodes[i] ** smoothPower * length ** (power + 1)),
  };
}

/** The orthonormal polynomials of a weight: x p_n = below[n + 1] p_(n+1) + diagonal[n] p_n + below[n] p_(n-1). */
export interface Recurrence {
  readonly diagonal: readonly number[];
  readonly below: readonly number[];
}

/**
 * The Gauss rule of a weight whose integral is 1 / inverseMass: the eigenvalues of its Jacobi matrix, which must lie
 * between `from` and `to`, and Christoffel numbers.
 */
export function gaussRule(recurrence: Recurrence, inverseMass: number, from: number, to: number): Rule {
  const nodes = recurrence.diagonal.map((_, index) => eigenvalue(recurrence, index, from, to));
  const weights = nodes.map((x) => 1 / (inverseMass * sum(polynomialsAt(recurrence, x).map((p) => p * p))));
  return { nodes, weights };
}

/** The Gauss rule of the weight x^beta on [0, 1]. */
function gaussJacobi(count: number, beta: number): Rule {
  const recurrence: Recurrence = {
    diagonal: range(count).map((n) => {
      const s = 2 * n + beta;
      return 0.5 + 0.5 * (n === 0 ? beta / (beta + 2) : beta ** 2 / (s * (s + 2)));
    }),
    below: range(count).map((n) => {
      const s = 2 * n + beta;
      return n === 0 ? 0 : (n * (n + beta)) / (s * Math.sqrt(s * s - 1));
    }),
  };
  return gaussRule(recurrence, beta + 1, 0, 1);
}

/** Bisection on Sturm's count: the negative pivots of J - x are as many as the eigenvalues below x. */
function eigenvalue({ diagonal, below }: Recurrence, index: number, from: number, to: number): number {
  let low = from;
  let high = to;
  for (let x = (low + high) / 2; low < x && x < high; x = (low + high) / 2) {
    let negatives = 0;
    let pivot = 1;
    for (let n = 0; n < diagonal.length; n++) {
      pivot = diagonal[n] - x - (below[n] * below[n]) / pivot;
      negatives += pivot < 0 ? 1 : 0;
    }
    [low, high] = negatives > index ? [low, x] : [x, high];
  }
  return low;
}

/** p_n(x) / p_0, for every n of the recurrence. */
function polynomialsAt({ diagonal, below }: Recurrence, x: number): number[] {
  const values = [1];
  for (let n = 0; n + 1 < diagonal.length; n++) {
    values.push(((x - diagonal[n]) * values[n] - below[n] * (values[n - 1] ?? 0)) / below[n + 1]);
  }
  return values;
}
