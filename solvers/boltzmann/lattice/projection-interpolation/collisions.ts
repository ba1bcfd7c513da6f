/** The sum (51) over the collisions of a cubature: as a rate, and as the steps (59). */
import { maxAbs } from "../../../../core/numerics/arrays.ts";
import type { Cubature } from "./cubature.ts";
import { loops } from "./loops.generated.ts";

/** No true product f' f'* exceeds the square of the peak. A rate leaves out interpolants that are this far above it. */
const WILD = 16;

export class Collisions {
  constructor(
    private readonly cubature: Cubature,
    weights: Float64Array,
  ) {
    cubature.room.inverseWeights.set(weights.map((weight) => 1 / weight));
  }

  rate(f: Float64Array, out: Float64Array): void {
    const { rates } = this.cubature.room;
    loops.addRate(...this.loaded(f), WILD * maxAbs(f) ** 2, rates.fill(0));
    out.set(rates);
  }

  /** One collision after another, in place, but for those that would make a value negative (70). Returns rho eps_J, (71). */
  step(f: Float64Array, timeStep: number): number {
    const { order, room } = this.cubature;
    const skipped = loops.step(...this.loaded(f), order, timeStep, room.replaced);
    f.set(room.values);
    return skipped;
  }

  /** The arguments with which both loops begin. */
  private loaded(f: Float64Array) {
    const { count, stride, entries, shares, kernels, scale, room } = this.cubature;
    room.values.set(f);
    loops.takeLogarithms(f.length, room.values, room.logarithms);
    return [count, stride, entries, shares, kernels, scale, room.inverseWeights, room.values, room.logarithms] as const;
  }
}
