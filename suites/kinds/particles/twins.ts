/**
 * Whether the entries of a batch share their random numbers. The replicas cannot show it: noise that they share looks like a
 * bias. So one gas is sent three times. If its twin ends as it does, the solver is deterministic or starts its random
 * numbers anew. Only a deterministic one also ends so with the particles in reverse order.
 */
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { maxDifference } from "../../../core/numerics/arrays.ts";
import { type Setting, snapshotOf } from "./runs.ts";

/** The twin differs by this share, so that a solver may take its seed from the data. */
const NUDGE = 1e-12;

/** Of the noise of a mean, 1 / sqrt(count). Round-off stays below it, even in single precision. */
const RANDOM = 0.01;

/** Independent runs agree in all their means to this share of their noise far less than once in a million. */
const SAME = 1e-4;

export const SHARED_NOISE =
  "The entries of a batch share their random numbers, so the standard errors are too small and no cause can be read. Start the random numbers from seed once for each request, and not for each entry.";

/** The entry, its twin, and the entry in reverse order. */
export function twinsOf(entry: Float64Array, dimension: number): Float64Array[] {
  const reversed = entry.map((_, j) => entry[entry.length - dimension - j + 2 * (j % dimension)]);
  return [entry, entry.map((v) => v * (1 + NUDGE)), reversed];
}

export function sharesNoise({ gases: [gas], speed, times }: Setting, answers: readonly Float64Array[]): boolean {
  const length = answers[0].length / times.length;
  const [first, twin, reversed] = answers.map((all) => snapshotOf(gas, speed * gas.width, all.subarray(-length)).means);
  const noise = maxDifference(first, reversed);
  return noise > RANDOM / Math.sqrt(length / gas.shape.axis.length) && maxDifference(first, twin) < SAME * noise;
}

/** Such a solver may be right, but its runs cannot show that. */
export function independenceRow(isShared: boolean): Measurement {
  return {
    id: "independence",
    kind: "value",
    title: "Whether the entries of a batch are independent: 1 if so",
    value: isShared ? 0 : 1,
    ...(isShared ? { status: "inconclusive", reason: SHARED_NOISE } : { status: "pass" }),
  };
}
