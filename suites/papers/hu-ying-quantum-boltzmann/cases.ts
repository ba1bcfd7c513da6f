/** The paper's kernel is 1 in Carleman's variables, and its box is [-8, 8]^d. */
import type { Case, ModelCase } from "../../../core/formats/types.generated.ts";

export const [FAST, DIRECT] = ["quantum-fast", "quantum-direct"];

/** R at the limit of (3 + sqrt 2) S = 2L, with R = sqrt(2) S. */
export const CUTOFF = 5.126;

export function gas(dimension: 2 | 3, quantum: number): ModelCase {
  return { equation: "boltzmann", dimension, gamma: dimension - 2, constant: 2 ** (1 - dimension), quantum };
}

/** (3.3) */
export function beams(dimension: number, temperature = 3 / 8): Case["initial"] {
  const components = [1, -1].map((sign) => ({
    density: 0.5,
    velocity: [sign, sign / 2, 0].slice(0, dimension),
    temperature,
  }));
  return { kind: "maxwellians", components };
}

/** The paper's rule of M angles on a half turn, or of M by M directions on half the sphere. */
export function rule(dimension: number, count: number): object {
  return dimension === 2 ? { directions: 2 * count, halfRange: false } : { polarPoints: count, polarRule: "equal" };
}
