/** Every test has two velocity components, Coulomb's power, and the box [-8, 8]^2. */
import type { Case, GridCase, ModelCase } from "../../../core/formats/types.generated.ts";

export const METHOD = "quantum-landau";
export const [FIRST, SECOND] = ["penalised-1st", "penalised-2nd"];
export const AUTHORS = "Hu, Jin and Yan";

export function gas(quantum: number, knudsen = 1): ModelCase {
  return { equation: "landau", dimension: 2, gamma: -3, constant: 1 / knudsen, quantum };
}

/**
 * The second order needs a penalty of 3/4 of Q on every mode. On the highest, the penalty's differences have 4 / pi^2
 * of a spectral derivative's strength, so beta >= 3 pi^2 / 16 = 1.85 is enough.
 */
export const FIRM_SECOND = { id: SECOND, beta: 2 };

export function box(points = 64): GridCase {
  return { points, halfWidth: 8, centring: "cell" };
}

export const WAVE = { density: "(2 + sin(2 pi x)) / 3", temperature: "(3 + cos(2 pi x)) / 4" };

/** Data (I) of section 4.2.1. */
export const AT_EQUILIBRIUM: Case["initial"] = { kind: "equilibrium", ...WAVE };
