/** The paper's grids, all on e in [0, 2]. */
import { COULOMB, SHELL } from "../../landau-problems.ts";
import type { Case } from "../vocabulary.ts";

export * from "../../../references/published/lemou-mieussens-implicit-landau.ts";

export const DIFFERENCE = "isotropic-difference";
export const MULTIWAVELET = "isotropic-multiwavelet";

/** With the tolerance of section 6. */
export const CONTRACTED = { id: "implicit-contracted", tolerance: 1e-6 };

/** Just inside the stability limit of Euler's method on the shell at N = 100, and 50 times that. */
export const EXPLICIT_STEP = 0.15;
export const LONG_STEP = 7.5;

/** The shell, by differences as they are printed, on a regular grid. */
export function byDifferences(points: number, options: object = {}): Case {
  const method = { id: DIFFERENCE, nodes: "energy", mean: "left", ...options };
  return { ...SHELL, grid: { points, halfWidth: Math.SQRT2 }, method };
}

/** The shell, by cubics on cells that are equal in energy. */
export function byMultiwavelets(points: number, options: object = {}): Case {
  const method = { id: MULTIWAVELET, nodes: "energy", degree: 3, ...options };
  return { ...SHELL, grid: { points, halfWidth: Math.SQRT2 }, method };
}

export function withGamma(gamma: number, input: Case): Case {
  return { ...input, model: { ...COULOMB, gamma } };
}
