/** Random mixtures of Maxwellians. Their numbers are whole hundredths, so that a shrunk case is easy to read. */
import fc from "fast-check";
import type { Maxwellian } from "../../core/physics/initial/distribution.ts";
import type { Symmetry } from "../../core/physics/initial/symmetry.ts";
import { maxwelliansCase, type StandardData, symmetrised } from "../standard-problems.ts";

export type Mixture = readonly Maxwellian[];

const DRIFT = 0.4;
const [COLDEST, HOTTEST] = [0.8, 1.05];

function between(least: number, most: number): fc.Arbitrary<number> {
  return fc
    .integer({ min: Math.round(100 * least), max: Math.round(100 * most) })
    .map((hundredths) => hundredths / 100);
}

function mixtures(
  dimension: number,
  drift: number,
  temperature: fc.Arbitrary<number>,
  symmetry?: Symmetry,
): fc.Arbitrary<Mixture> {
  const perAxis = { minLength: dimension, maxLength: dimension };
  const component = fc.record({
    density: between(0.3, 0.7),
    velocity: fc.array(between(-drift, drift), perAxis),
    temperature: fc.array(temperature, perAxis),
  });
  return fc.array(component, { minLength: 2, maxLength: 3 }).map((components) => symmetrised(components, symmetry));
}

/** Anisotropic and drifting, and resolved by any discretisation that resolves `ENVELOPE`. */
export function smoothStates(dimension: number, symmetry?: Symmetry): fc.Arbitrary<Mixture> {
  return mixtures(dimension, DRIFT, between(COLDEST, HOTTEST), symmetry);
}

/** Peaks down to a fraction of a cell wide. A promise to round-off must hold on these too. */
export function roughStates(dimension: number, symmetry?: Symmetry): fc.Arbitrary<Mixture> {
  return mixtures(dimension, 2, between(0.03, 0.6), symmetry);
}

const EXTREMES: Mixture = [
  { density: 0.5, velocity: Array(3).fill(DRIFT), temperature: Array(3).fill(HOTTEST) },
  { density: 0.5, velocity: Array(3).fill(-DRIFT), temperature: Array(3).fill(COLDEST) },
];

/** The widest and the narrowest that the smooth states get, so that one operator serves them all. */
export const ENVELOPE: StandardData = {
  id: "random",
  title: "random states",
  initial: (dimension, symmetry) => maxwelliansCase(symmetrised(EXTREMES, symmetry), dimension),
};
