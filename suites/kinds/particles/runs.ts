/** The particles that a solver is given, and what is kept of those that it returns. */
import { range } from "../../../core/numerics/arrays.ts";
import { RandomStream } from "../../../core/numerics/random.ts";
import type { OutsideSolver } from "../../../solvers/external/declaration.ts";
import type { Gas } from "../gases.ts";
import { meansOf } from "../observables.ts";

/** The places of the gases. The cold and the hot one share a pace. The thin one is the cold one at a lower density. */
export const [COLD, HOT, THIN] = [0, 1, 2];
export const PAIR = [COLD, HOT];

export interface Setting {
  readonly solver: OutsideSolver;
  /** They share one shape. The batch holds all replicas of the first, and then those of the next. */
  readonly gases: readonly Gas[];
  readonly replicas: number;
  /** The solver's speeds over the suites'. */
  readonly speed: number;
  /** The time of the shape over the solver's, in the pair. */
  readonly ownPace: number;
  /** The solver's. */
  readonly times: readonly number[];
  readonly seed: number;
}

/** One entry at one time, in the units of the shape. */
export interface Snapshot {
  /** In the frame where the shape is at rest. */
  readonly means: Float64Array;
  /** For each particle, on average, in the solver's frame. */
  readonly momentum: readonly number[];
  readonly energy: number;
}

export interface Run {
  readonly count: number;
  readonly step: number;
  /** By gas, replica and time. The first time is 0. */
  readonly snapshots: readonly (readonly (readonly Snapshot[])[])[];
}

/** Independent draws from each gas, in the solver's units. Runs with one count start from the same particles. */
export function drawEntries({ solver, gases, replicas, speed, seed }: Setting, count: number): Float64Array[] {
  const random = new RandomStream(seed);
  const d = solver.model.dimension;
  return gases.flatMap(({ shape, width }, gas) =>
    range(replicas).map((replica) => {
      const [first, second] = shape.problem.initial.maxwellians ?? [];
      const velocities = new Float64Array(count * d);
      random.select(count, gas * replicas + replica);
      for (let j = 0; j < count; j++) {
        const { velocity, temperature } = random.uniform() < first.density ? first : second;
        for (let axis = 0; axis < d; axis++) {
          const mean = shape.drift[axis] + velocity[axis];
          velocities[j * d + axis] = speed * width * (mean + Math.sqrt(temperature[axis]) * random.normal());
        }
      }
      return velocities;
    }),
  );
}

export function summarise(
  setting: Setting,
  { count, step }: Omit<Run, "snapshots">,
  inputs: readonly Float64Array[],
  answers: readonly Float64Array[],
): Run {
  const { gases, replicas, speed, times } = setting;
  const { length } = inputs[0];
  const snapshots = gases.map((gas, g) =>
    range(replicas).map((replica) => {
      const entry = g * replicas + replica;
      const later = times.map((_, i) => answers[entry].subarray(i * length, (i + 1) * length));
      return [inputs[entry], ...later].map((velocities) => snapshotOf(gas, speed * gas.width, velocities));
    }),
  );
  return { count, step, snapshots };
}

export function snapshotOf({ shape }: Gas, unit: number, own: Float64Array): Snapshot {
  const d = shape.axis.length;
  const count = own.length / d;
  const velocities = new Float64Array(own.length);
  const totals = new Float64Array(d + 1);
  // Sums by blocks keep the round-off of the totals below that of the solver.
  const block = new Float64Array(d + 1);
  for (let j = 0; j < count; j++) {
    for (let axis = 0; axis < d; axis++) {
      const v = own[j * d + axis] / unit;
      velocities[j * d + axis] = v - shape.drift[axis];
      block[axis] += v;
      block[d] += (v * v) / 2;
    }
    if (j % 256 === 255 || j === count - 1) {
      totals.set(totals.map((total, i) => total + block[i]));
      block.fill(0);
    }
  }
  const means = [...totals].map((total) => total / count);
  return { means: meansOf(shape, velocities), momentum: means.slice(0, d), energy: means[d] };
}
