/** The paper gives neither c nor C, which are 1 here. Its alpha is minus model.quantum. */
import { degeneracy, degeneracyThreshold } from "../../../core/physics/quantum/limit.ts";
import { MOUTON_REY, MOUTON_REY_INDEPENDENT } from "../../../references/published/mouton-rey-boltzmann-nordheim.ts";
import type { Case } from "../vocabulary.ts";

export const [PAPER, KNOWN] = [MOUTON_REY, MOUTON_REY_INDEPENDENT];
export const [FIXED, RESCALED] = ["nordheim-fixed", "nordheim-rescaled"];

/** S, and the R of section 4.1, over the half width. */
export const SUPPORT = 2 / (3 + Math.SQRT2);

export function gas(dimension: 2 | 3, quantum: number): Case["model"] {
  return { equation: "boltzmann", dimension, gamma: dimension - 2, constant: 1, quantum };
}

/** hbar*, at which a gas with this density and kinetic temperature stops having a regular limit. */
export function threshold(dimension: number, sign: number, density = 1, temperature = 1): number {
  const statistics = { dimension, quantum: sign };
  return (degeneracyThreshold(statistics) / degeneracy(statistics, density, temperature)) ** (1 / dimension);
}
