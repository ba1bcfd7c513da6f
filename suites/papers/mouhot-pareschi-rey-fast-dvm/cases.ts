/** The runs of section 4: 2D BKW by Heun's method. */
import * as numbers from "../../../references/published/mouhot-pareschi-rey-fast-dvm.ts";
import type { Case, Choice } from "../vocabulary.ts";

export const { MOUHOT_PARESCHI_REY: PAPER, MOUHOT_PARESCHI_REY_INDEPENDENT: KNOWN } = numbers;
export const [DIRECT, PSEUDOSPECTRAL, FAST] = ["dvm-carleman", "dvm-pseudospectral", "dvm-fast"];
export const AUTHORS = "Mouhot, Pareschi and Rey";
export const STEP = 0.01;

export function bkwCase(points: number, method: Choice): Case {
  const grid = { points, halfWidth: PAPER.halfWidth[points] ?? 7 };
  return { model: { equation: "boltzmann", dimension: 2 }, initial: { kind: "bkw", k0: 0.5 }, grid, method };
}

export function hardSphereCase(points: number, halfWidth: number, method: Choice): Case {
  const grid = { points, halfWidth };
  return { model: { equation: "boltzmann", dimension: 3, gamma: 1 }, initial: { kind: "bkw", k0: 0.6 }, grid, method };
}

/** The sizes or orders that a row of a table has. */
export const keysOf = (row: object): number[] => Object.keys(row).map(Number);
