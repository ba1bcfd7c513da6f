/** The thesis's unit of speed is sqrt(2kT/m), so its temperatures are halved here. */
import type { Case } from "../vocabulary.ts";

export { MORRIS as PAPER, MORRIS_INDEPENDENT as KNOWN } from "../../../references/published/morris-dv-monte-carlo.ts";

export const [PAIRS, SAMPLED] = ["interpolated-pairs", "interpolated-monte-carlo"];

const PSEUDO_MAXWELL: Case["model"] = { equation: "boltzmann", dimension: 3, gamma: 0 };

/** A node at 0, and the faces on the nodes nearest to the half width. */
export function cube(spacing: number, halfWidth: number): Case["grid"] {
  const half = Math.round(halfWidth / spacing);
  return { points: 2 * half + 1, halfWidth: half * spacing, centring: "closed" };
}

export function maxwellian(velocity = 0, temperature = 1, density = 1): Case["initial"] {
  return { kind: "maxwellians", components: [{ density, velocity: [velocity, 0, 0], temperature: temperature / 2 }] };
}

export function sampled(depletingFraction: number | number[], outcomes: number): Case["method"] {
  return { id: SAMPLED, depletingFraction, outcomes };
}

export function caseOf(initial: Case["initial"], grid: Case["grid"], method: Case["method"]): Case {
  return { model: PSEUDO_MAXWELL, initial, grid, method };
}
