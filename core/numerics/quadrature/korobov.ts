/** Korobov's rank-1 lattices in eight dimensions: point k is the fraction of k (1, a, ..., a^7) / N, for a prime N. */
import { range } from "../arrays.ts";
import type { RandomStream } from "../random.ts";
import { KOROBOV_GENERATORS } from "./korobov.generated.ts";

export const KOROBOV_DIMENSION = 8;

/** The recorded lattice with the nearest number of points. */
export function korobovRule(points: number): { points: number; generator: number } {
  const distance = ([count]: readonly number[]): number => Math.abs(Math.log(count / points));
  const [count, generator] = KOROBOV_GENERATORS.reduce((best, rule) => (distance(rule) < distance(best) ? rule : best));
  return { points: count, generator };
}

export function korobovVector(points: number, generator: number): number[] {
  return range(KOROBOV_DIMENSION).map((k) => Number(BigInt(generator) ** BigInt(k) % BigInt(points)));
}

/** The worst error on functions with square-integrable mixed derivatives, each axis weighted by 1/2 pi^2. Lower is better. */
export function korobovMerit(points: number, generator: number): number {
  const vector = korobovVector(points, generator);
  const residues = new Int32Array(KOROBOV_DIMENSION);
  let total = 0;
  for (let k = 0; k < points; k++) {
    let term = 1;
    for (let axis = 0; axis < KOROBOV_DIMENSION; axis++) {
      const x = residues[axis] / points;
      term *= 1 + (x * x - x + 1 / 6);
      residues[axis] = (residues[axis] + vector[axis]) % points;
    }
    total += term;
  }
  return total / points - 1;
}

/** Visits the points of a lattice that is shifted at random. */
export class ShiftedLattice {
  /** The current point, in [0, 1)^8. */
  readonly point = new Float64Array(KOROBOV_DIMENSION);
  private readonly steps: Float64Array;

  constructor(points: number, generator: number) {
    this.steps = Float64Array.from(korobovVector(points, generator), (entry) => entry / points);
  }

  shift(random: RandomStream): void {
    for (let axis = 0; axis < KOROBOV_DIMENSION; axis++) {
      this.point[axis] = random.uniform();
    }
  }

  /** N calls visit each point once. */
  next(): void {
    const { point, steps } = this;
    for (let axis = 0; axis < KOROBOV_DIMENSION; axis++) {
      const x = point[axis] + steps[axis];
      point[axis] = x - Math.floor(x);
    }
  }
}
