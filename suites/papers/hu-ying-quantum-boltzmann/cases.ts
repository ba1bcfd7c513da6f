/** The paper's kernel is 1 in Carleman's variables, and its box is [-8, 8]^d. */
import { HU_YING, HU_YING_INDEPENDENT } from "../../../references/published/hu-ying-quantum-boltzmann.ts";
import type { Case } from "../vocabulary.ts";

export const [PAPER, KNOWN] = [HU_YING, HU_YING_INDEPENDENT];
export const [FAST, DIRECT] = ["quantum-fast", "quantum-direct"];

/** R at the limit of (3 + sqrt 2) S = 2L, with R = sqrt(2) S. */
export const CUTOFF = 5.126;

export function gas(dimension: 2 | 3, quantum: number): Case["model"] {
  return { equation: "boltzmann", dimension, gamma: dimension - 2, constant: 2 ** (1 - dimension), quantum };
}

/** (3.3) */
export function beams(dimension: number, temperature = 3 / 8): Case["initial"] {
  const velocities = [1, -1].map((sign) => [sign, sign / 2, 0].slice(0, dimension));
  return { kind: "maxwellians", components: velocities.map((velocity) => ({ density: 0.5, velocity, temperature })) };
}

export function twoBeams(dimension: 2 | 3, quantum: number, points: number, method: Case["method"], T?: number): Case {
  return { model: gas(dimension, quantum), initial: beams(dimension, T), grid: { points, halfWidth: 8 }, method };
}

/** The paper's rule of M angles on a half turn, or of M by M directions on half the sphere. */
export function rule(dimension: number, count: number): object {
  return dimension === 2 ? { directions: 2 * count, halfRange: false } : { polarPoints: count, polarRule: "equal" };
}
