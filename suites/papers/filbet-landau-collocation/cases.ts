import { COULOMB } from "../../landau-problems.ts";
import type { Case, Choice } from "../vocabulary.ts";

export {
  FILBET as PAPER,
  FILBET_INDEPENDENT as KNOWN,
} from "../../../references/published/filbet-landau-collocation.ts";

export const [COLLOCATION, GALERKIN] = ["landau-collocation", "landau-galerkin"];

/** A Gaussian at rest in a Coulomb gas. */
export function gaussian(method: Choice, grid: Case["grid"], temperature?: number[]): Case {
  return { model: COULOMB, initial: { kind: "maxwellians", components: [{ temperature }] }, grid, method };
}
