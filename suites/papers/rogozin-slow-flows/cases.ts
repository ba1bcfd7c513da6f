/** The paper's unit of speed is sqrt(2RT), so its temperatures are halved here. */

import type { Case, MeshCase, ModelCase, Sample, SolveDocument } from "../../../core/formats/types.generated.ts";
import { maxAbs, sum } from "../../../core/numerics/arrays.ts";
import { buildMesh, type Mesh } from "../../../core/physics/flow/mesh.ts";
import { streamFunction } from "../../../core/physics/flow/stream-function.ts";
import { ROGOZIN } from "../../../references/published/rogozin-slow-flows.ts";
import type { Curve } from "../experiment.ts";
import { linear } from "../quantities.ts";

export const [KINETIC, KGF, CONDUCTION] = ["projection-interpolation", "kgf", "heat-conduction"];

/** Q is then the paper's J. */
export const HARD_SPHERES: ModelCase = {
  equation: "boltzmann",
  dimension: 3,
  gamma: 1,
  constant: 1 / (8 * Math.sqrt(2 * Math.PI)),
};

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

/** Refined about v_y = 0, where f jumps at the wall of the plates. */
export const STRETCHED: VelocityGrid = { radius: 4, points: [12, 18, 12], leastWidth: [2 / 3, 0.12, 2 / 3] };

export function kinetic(
  { radius, points, leastWidth }: VelocityGrid,
  options: object = {},
): Pick<Case, "grid" | "method"> {
  return {
    grid: { points: typeof points === "number" ? points : [...points], halfWidth: radius, centre: 0 },
    method: { id: KINETIC, leastWidth, ...options },
  };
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
  return {
    model: HARD_SPHERES,
    initial: atRest(1),
    space: { kind: "mesh", domain, cells, grading: [1, grading], knudsen: rarefactionOf(knudsen), boundaries },
  };
}

/** By this time the sound waves of a start have died between the plates. */
export const SETTLED = 1.5;

/** The paper's 30 x 40 cells, graded so that the one at the wall has the paper's height. */
export function finePlates(knudsen: number): Case {
  const share = (ROGOZIN.wallCell.plates * knudsen) / 0.5;
  let grading = 10;
  for (let iteration = 0; iteration < 100; iteration++) {
    grading = 1 + (grading ** (1 / 40) - 1) / share;
  }
  return plates(knudsen, [30, 40], grading);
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
  const [lower, upper] = [0.5, 2.5].map((temperature) => ({ kind: "wall", temperature }));
  const boundaries = { lower, upper, left: "specular", right: "specular" };
  return {
    model: HARD_SPHERES,
    initial: atRest(3),
    space: { kind: "mesh", cells: [cells, cells], x, y, knudsen: rarefactionOf(knudsen), boundaries },
  };
}

/** The paper's 49 x 49 cells. The narrowest gap is 0.3. */
export function fineEllipses(): Case {
  return cylinders(0.02, 49, (ROGOZIN.wallCell.ellipses * 0.02 * 49) / 0.3);
}

export type CellFigures = NonNullable<Sample["profile"]>[number];

export function meshOf({ space }: Case): Mesh {
  return buildMesh(space as unknown as MeshCase);
}

/** The mean in time if there is one, and else the last sample. */
export function finalCells({ samples, average }: SolveDocument): CellFigures[] {
  return (average ?? samples[samples.length - 1]).profile ?? [];
}

/** The integral of v_x / k along the row of cells at the mid-plane of the plates. */
export function midPlaneFlow(document: SolveDocument, knudsen: number): number {
  const [columns] = meshOf(document.case).shape;
  const row = finalCells(document).slice(-columns);
  return sum(row.map(({ velocity }) => velocity[0])) / (2 * columns * rarefactionOf(knudsen));
}

export function flowCurve(id: string, label: string, knudsens: readonly number[], flows: readonly number[]): Curve {
  return {
    id,
    figure: "Rogozin: the flow in the mid-plane of the plates (Figure 7)",
    label,
    x: { label: "Knudsen number", values: [...knudsens] },
    y: linear("Integral of v_x / k over half a period", flows),
  };
}

/** The mass flux of the strongest vortex each way, over the larger of the two. */
export function vortices(document: SolveDocument): { clockwise: number; anticlockwise: number } {
  const flux = finalCells(document).map(({ density, velocity }) => velocity.map((u) => density * u));
  const psi = streamFunction(meshOf(document.case), flux, Array(4).fill(true));
  return { clockwise: -Math.min(...psi) / maxAbs(psi), anticlockwise: Math.max(...psi) / maxAbs(psi) };
}
