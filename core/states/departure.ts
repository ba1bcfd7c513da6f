/** A flow's figures as pure numbers that vanish in a uniform gas at rest. */
import type { Quantities, Sample } from "../formats/types.generated.ts";
import { maxAbs, sum } from "../numerics/arrays.ts";
import { pressureOf } from "./diagnostics.ts";

/** A gas at rest is not measured against its round-off. */
const LEAST_DEPARTURE = 1e-7;

/** The pressure and the thermal speed of the mean gas, in any units. */
export function unitsOf(like: Quantities): { pressure: number; speed: number } {
  const pressure = Math.abs(sum(like.velocity.map((_, i) => pressureOf(like, i, i)))) / like.velocity.length;
  return { pressure, speed: Math.sqrt(pressure / (like.massDensity ?? like.density)) };
}

/** The density, the velocity, the pressure tensor and the heat flux, less those of `like` at rest and over their sizes. */
export function departuresOf(gas: Quantities, like: Quantities, frame: readonly number[] = []): number[] {
  const { pressure, speed } = unitsOf(like);
  const share = (gas.massDensity ?? gas.density) / (like.massDensity ?? like.density);
  return [
    gas.density / like.density - 1,
    ...gas.velocity.map((u, axis) => (share * (u - (frame[axis] ?? 0))) / speed),
    ...gas.velocity.flatMap((_, i) => gas.velocity.map((_, j) => pressureOf(gas, i, j) / pressure - Number(i === j))),
    ...gas.heatFlux.map((flux) => flux / ((1 + gas.velocity.length / 2) * pressure * speed)),
  ];
}

/** Those of every position, and of each species there. */
export function profileDepartures(
  { profile = [] }: Quantities,
  like: Quantities,
  frame: readonly number[] = [],
): number[] {
  return profile.flatMap((cell) => [
    ...departuresOf(cell, like, frame),
    ...(cell.species ?? []).flatMap((gas, a) => departuresOf(gas, like.species?.[a] ?? like, frame)),
  ]);
}

/** How strong a flow is, up to 1: its largest departure anywhere from a gas that moves with the velocity `frame`. */
export function strengthOf(sample: Sample, frame: readonly number[] = []): number {
  return Math.min(1, Math.max(LEAST_DEPARTURE, maxAbs(profileDepartures(sample, sample, frame))));
}
