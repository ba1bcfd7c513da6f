/** The paper's unit of speed is sqrt(2RT), so its temperatures are halved here. */
import gamma from "@stdlib/math-base-special-gamma";
import type { Case, GridCase, ModelCase } from "../../../core/formats/types.generated.ts";

export const [SAMPLED, EXACT] = ["delta-epsilon", "delta-epsilon-exact"];
export const AUTHORS = "Tan and Varghese";

/** The printed constant would give hard spheres a quarter of the stated cross-section. This one matches the viscosity. */
export function variableHardSpheres(kappa: number, knudsen = 1): ModelCase {
  const constant = (3 * Math.SQRT2 * 2 ** (2 / kappa)) / gamma(4 - 2 / kappa) / (4 * Math.PI * knudsen);
  return { equation: "boltzmann", dimension: 3, gamma: 1 - 4 / kappa, constant };
}

export const UNIT_MAXWELL: ModelCase = { equation: "boltzmann", dimension: 3, gamma: 0 };

/** `node` is the paper's even lattice, and `cell` its odd one. */
export function lattice(spacing: number, centring: "node" | "cell" = "node"): GridCase {
  return { points: 16, halfWidth: 8 * spacing, centring };
}

export const AT_REST: Case["initial"] = { kind: "maxwellians", components: [{ temperature: 0.5 }] };
