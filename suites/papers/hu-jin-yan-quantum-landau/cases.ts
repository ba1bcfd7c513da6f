/** Every test has two velocity components, Coulomb's power, and the box [-8, 8]^2. */
import { HU_JIN_YAN, HU_JIN_YAN_INDEPENDENT } from "../../../references/published/hu-jin-yan-quantum-landau.ts";
import type { Case, Sample } from "../vocabulary.ts";

export const [PAPER, KNOWN] = [HU_JIN_YAN, HU_JIN_YAN_INDEPENDENT];
export const METHOD = "quantum-landau";
export const [FIRST, SECOND] = ["penalised-1st", "penalised-2nd"];
export const AUTHORS = "Hu, Jin and Yan";

export function gas(quantum: number, knudsen = 1): Case["model"] {
  return { equation: "landau", dimension: 2, gamma: -3, constant: 1 / knudsen, quantum };
}

export function caseOf(model: Case["model"], initial: Case["initial"], space?: Case["space"], points = 64): Case {
  return { model, initial, grid: { points, halfWidth: 8, centring: "cell" }, space, method: METHOD };
}

/** L1(f - Mq) */
export const distanceOf = ({ quantum }: Pick<Sample, "quantum">): number => Number(quantum?.distance);

/** L1(f - Mc) */
export const classicalDistanceOf = ({ quantum }: Pick<Sample, "quantum">): number =>
  Number(quantum?.maxwellianDistance);

export const WAVE = { density: "(2 + sin(2 pi x)) / 3", temperature: "(3 + cos(2 pi x)) / 4" };

/** Data (I) of section 4.2.1. */
export const AT_EQUILIBRIUM: Case["initial"] = { kind: "equilibrium", ...WAVE };
