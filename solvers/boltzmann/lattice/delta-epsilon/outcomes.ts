/**
 * The outcomes of a collision that lie on the lattice, Appendix A. The pair (i, j) ends as (i + j + k) / 2 and
 * (i + j - k) / 2, for each k with |k| = |i - j| and the parities of i - j. So the table needs one entry for each squared
 * length and each set of parities.
 */

import { remember } from "../../../../core/lazy.ts";
import { range } from "../../../../core/numerics/arrays.ts";

/** Entries up to this squared length are kept in an array, which is faster than a map. */
const NEAR = 2 ** 14;

export class OutcomeTable {
  private readonly near: (Int32Array | undefined)[] = Array(8 * NEAR).fill(undefined);
  private readonly far = new Map<number, Int32Array>();
  private readonly solutions = new Map<number, number[][]>();

  /** The vectors k for the difference (x, y, z), three numbers each. It is built when it is first asked for. */
  of(x: number, y: number, z: number): Int32Array {
    return this.onSphere(x * x + y * y + z * z, 4 * (x & 1) + 2 * (y & 1) + (z & 1));
  }

  /** `parities` has a bit for each axis, the first highest. */
  onSphere(square: number, parities: number): Int32Array {
    const entry = 8 * square + parities;
    if (square >= NEAR) {
      return remember(this.far, entry, () => this.build(square, parities));
    }
    this.near[entry] ??= this.build(square, parities);
    return this.near[entry];
  }

  /** (A8), over all orders and all signs. */
  private build(square: number, parities: number): Int32Array {
    const sorted = remember(this.solutions, square, () => threeSquares(square));
    const signs = (n: number): number[] => (n === 0 ? [0] : [n, -n]);
    const vectors = sorted
      .flatMap(distinctOrders)
      .filter(([x, y, z]) => 4 * (x & 1) + 2 * (y & 1) + (z & 1) === parities)
      .flatMap(([x, y, z]) => signs(x).flatMap((a) => signs(y).flatMap((b) => signs(z).flatMap((c) => [a, b, c]))));
    return Int32Array.from(vectors);
  }
}

/** The number of vectors k for each squared length below `length`. It is the same for all parities that the length allows. */
export function outcomeCounts(length: number): Float64Array<ArrayBuffer> {
  const counts = new Float64Array(length);
  for (let a = 0; a * a < length; a++) {
    for (let b = 0; a * a + b * b < length; b++) {
      for (let c = 0; a * a + b * b + c * c < length; c++) {
        counts[a * a + b * b + c * c] += (a === 0 ? 1 : 2) * (b === 0 ? 1 : 2) * (c === 0 ? 1 : 2);
      }
    }
  }
  // With one or two odd components, there are three sets of parities.
  return counts.map((count, square) => (square % 4 === 1 || square % 4 === 2 ? count / 3 : count));
}

/** The first two components of all the vectors k for which the sum of their squares is `square`, two numbers each. */
export interface Ring {
  readonly square: number;
  readonly offsets: Int32Array;
}

export class RingTable {
  private readonly known = range(4).map(() => ({ most: -1, rings: [] as Ring[] }));

  /** The rings with these parities, by rising squares. The list may go on beyond `most`. */
  upTo(most: number, first: number, second: number): readonly Ring[] {
    const entry = 2 * first + second;
    if (this.known[entry].most < most) {
      this.known[entry] = { most: 2 * most, rings: ringsUpTo(2 * most, first, second) };
    }
    return this.known[entry].rings;
  }
}

function ringsUpTo(most: number, first: number, second: number): Ring[] {
  const reach = 2 * Math.ceil(Math.sqrt(most) / 2);
  const bySquare = new Map<number, number[]>();
  for (let a = -reach - first; a <= reach; a += 2) {
    for (let b = -reach - second; b <= reach; b += 2) {
      if (a * a + b * b <= most) {
        remember(bySquare, a * a + b * b, () => []).push(a, b);
      }
    }
  }
  return [...bySquare]
    .sort(([one], [other]) => one - other)
    .map(([square, offsets]) => ({ square, offsets: Int32Array.from(offsets) }));
}

/** (A7): all k_1 >= k_2 >= k_3 >= 0 whose squares add up to `square`. */
function threeSquares(square: number): number[][] {
  const found: number[][] = [];
  for (let a = Math.floor(Math.sqrt(square)); 3 * a * a >= square && a >= 0; a--) {
    for (let b = Math.min(a, Math.floor(Math.sqrt(square - a * a))); 2 * b * b >= square - a * a && b >= 0; b--) {
      const c = Math.sqrt(square - a * a - b * b);
      if (Number.isInteger(c)) {
        found.push([a, b, c]);
      }
    }
  }
  return found;
}

function distinctOrders([a, b, c]: readonly number[]): number[][] {
  const all = [
    [a, b, c],
    [a, c, b],
    [b, a, c],
    [b, c, a],
    [c, a, b],
    [c, b, a],
  ];
  return all.filter((order, i) => all.findIndex((other) => other.every((n, axis) => n === order[axis])) === i);
}

/** I_j of (A5), the i with i.i = i.j, from the table. */
export function outcomesOf(table: OutcomeTable, j: readonly number[]): number[][] {
  const vectors = table.of(j[0], j[1], j[2]);
  return range(vectors.length / 3).map((n) => j.map((component, axis) => (component + vectors[3 * n + axis]) / 2));
}

/** The same by trying every node near the sphere, which takes O(Nd^6) for a whole table. */
export function outcomesByTrial([x, y, z]: readonly number[]): number[][] {
  const radius = Math.hypot(x, y, z) / 2;
  const found: number[][] = [];
  for (let a = Math.floor(x / 2 - radius); a <= x / 2 + radius + 1; a++) {
    for (let b = Math.floor(y / 2 - radius); b <= y / 2 + radius + 1; b++) {
      for (let c = Math.floor(z / 2 - radius); c <= z / 2 + radius + 1; c++) {
        if (a * (a - x) + b * (b - y) + c * (c - z) === 0) {
          found.push([a, b, c]);
        }
      }
    }
  }
  return found;
}
