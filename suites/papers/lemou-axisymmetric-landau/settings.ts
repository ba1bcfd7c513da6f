/** The paper's algorithms, grids and data. */
import type { Case, GridCase, ModelCase } from "../../../core/formats/types.generated.ts";
import { COULOMB } from "../../landau-problems.ts";

export { LEMOU as PAPER, LEMOU_INDEPENDENT as KNOWN } from "../../../references/published/lemou-axisymmetric-landau.ts";

export interface Algorithm {
  /** As in the published tables. */
  readonly id: string;
  readonly label: string;
  readonly method: { readonly id: string; readonly [option: string]: unknown };
}

function algorithm(id: string, label: string): Algorithm {
  return { id, label, method: { id: `axisymmetric-${id}` } };
}

export const QUADRATIC = algorithm("quadratic", "quadratic");
export const MULTIGRID = algorithm("multigrid", "Monte Carlo");
export const MULTIPOLE = algorithm("multipole", "multipole");

export function sublattices(...sizes: number[]): Algorithm {
  return {
    id: ["sublattice", ...sizes].join("-"),
    label: `sub-lattices (${sizes.join(", ")})`,
    method: { id: "axisymmetric-sublattice", sublattices: sizes },
  };
}

export const MAXWELL: ModelCase = { ...COULOMB, gamma: 0 };

/** The domain of section 5, with vmax = 6. */
export function paperGrid(points: number): GridCase {
  return { points, halfWidth: 3, centre: [0, 0, 3] };
}

export function gridName(points: number): string {
  return `${points} x ${(points - 1) / 2}`;
}

/** The two beams of (5.57). */
export function beams({ method }: Algorithm, points = 33, model = COULOMB): Case {
  const components = [2, 4].map((speed) => ({ density: 2.5, velocity: [0, 0, speed], temperature: 0.45 ** 2 }));
  return { model, initial: { kind: "maxwellians", components }, grid: paperGrid(points), method };
}
