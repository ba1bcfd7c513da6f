/** The paper's unit of speed is sqrt(2RT), so its temperatures are halved here. */
import { ROGOZIN_INDEPENDENT as KNOWN, ROGOZIN as PAPER } from "../../../references/published/rogozin-slow-flows.ts";
import type { Case } from "../vocabulary.ts";

export { KNOWN, PAPER };

export const [KINETIC, KGF, CONDUCTION] = ["projection-interpolation", "kgf", "heat-conduction"];

/** Q is then the paper's J. */
const CONSTANT = 1 / (8 * Math.sqrt(2 * Math.PI));

export const HARD_SPHERES: Case["model"] = { equation: "boltzmann", dimension: 3, gamma: 1, constant: CONSTANT };

/** k */
export function rarefactionOf(knudsen: number): number {
  return (Math.sqrt(Math.PI) * knudsen) / 2;
}

export function atRest(temperature: number): Case["initial"] {
  return { kind: "maxwellians", components: [{ temperature: temperature / 2 }] };
}

export interface VelocityGrid {
  readonly radius: number;
  readonly points: number | readonly number[];
  readonly leastWidth?: number | readonly number[];
}

export function kinetic(input: Case, { radius, points, leastWidth }: VelocityGrid, options: object = {}): Case {
  const grid = { points: typeof points === "number" ? points : [...points], halfWidth: radius, centre: 0 };
  return { ...input, grid, method: { id: KINETIC, leastWidth, ...options } };
}

/** The same case for a fluid solver, whose first step reaches the steady state. */
export function asFluid(input: Case, method: Case["method"]): Case {
  return { ...input, method, grid: undefined, time: { end: 1 } };
}

/** Section 5.1: a quarter of a period between the plates. */
export function plates(knudsen: number, cells: readonly number[], grading = 1): Case {
  const lower = { kind: "wall", temperature: "(1 - cos(2 pi x) / 2) / 2" };
  const boundaries = { lower, upper: "specular", left: "specular", right: "specular" };
  const domain = [0, 1].map(() => [0, 0.5]);
  const space = { kind: "mesh", domain, cells, grading: [1, grading], knudsen: rarefactionOf(knudsen), boundaries };
  return { model: HARD_SPHERES, initial: atRest(1), space };
}

/** Of the inner cylinder and of the outer one. */
export function walls(inner: number, outer: number): object {
  const [lower, upper] = [inner, outer].map((temperature) => ({ kind: "wall", temperature: temperature / 2 }));
  return { lower, upper, left: "specular", right: "specular" };
}

/**
 * Section 5.2: a quadrant between two cylinders with these semi-axes, at T = 1 and 5, by transfinite interpolation.
 * The cells at both walls have the share `thinning` of the mean width. The mean density is 1; the paper states none.
 */
export function cylinders(knudsen: number, cells: number, thinning = 1, inner = [0.3, 0.7], outer = [1.5, 1]): Case {
  const across = `(t - ${1 - thinning} sin(2 pi t) / (2 pi))`;
  const [x, y] = ["cos", "sin"].map(
    (wave, i) => `(${inner[i]} + ${outer[i] - inner[i]} ${across}) * ${wave}(pi s / 2)`,
  );
  const space = { kind: "mesh", cells: [cells, cells], x, y, knudsen: rarefactionOf(knudsen), boundaries: walls(1, 5) };
  return { model: HARD_SPHERES, initial: atRest(3), space };
}

/** The paper's 49 x 49 cells. The narrowest gap is 0.3. */
export const FINE_ELLIPSES = cylinders(0.02, 49, (PAPER.wallCell.ellipses * 0.02 * 49) / 0.3);
