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
    const { count, room } = this.cubature;
    loops.addRate(count, ...this.loaded(f), WILD * maxAbs(f) ** 2);
    loops.readRates(f.length, room.table, room.values);
    out.set(room.values);
  }

  /** One collision after another, in place, but for those that would make a value negative (70). Returns rho eps_J, (71). */
  step(f: Float64Array, timeStep: number): number {
    const { waves, waveCount, room } = this.cubature;
    const skipped = loops.step(waveCount, ...this.loaded(f), waves, timeStep, room.masses, room.replaced);
    loops.readValues(f.length, room.table, room.values);
    f.set(room.values);
    return skipped;
  }

  /** The arguments that both loops share. */
  private loaded(f: Float64Array) {
    const { stride, entries, shares, kernels, scale, room } = this.cubature;
    room.values.set(f);
    loops.fillTable(f.length, room.values, room.inverseWeights, room.table);
    return [stride, entries, shares, kernels, scale, room.table] as const;
  }
}
