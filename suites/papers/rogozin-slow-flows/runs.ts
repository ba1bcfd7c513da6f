/** Runs on a mesh, and what is read from them. */
import type { MeshCase } from "../../../core/formats/types.generated.ts";
import { buildMesh, type Mesh } from "../../../core/physics/flow/mesh.ts";
import { streamFunction } from "../../../core/physics/flow/stream-function.ts";
import type { Case, Quantity, Run, Sample, Solved } from "../vocabulary.ts";
import { check, maxAbs, plot, run } from "../vocabulary.ts";

/** The last of the runs, each of which starts from the one before. */
export function inStages(...inputs: Case[]): Run<Solved> {
  return run.stages(inputs).map((all) => all[all.length - 1]);
}

export function meshOf({ space }: Case): Mesh {
  return buildMesh(space as unknown as MeshCase);
}

/** The mean in time if there is one, and else the last sample. */
export function finalCells({ last, average = last }: Solved): NonNullable<Sample["profile"]> {
  return average.profile ?? [];
}

export function massDrift(...runs: readonly Solved[]): Quantity {
  return check.noise("mass", "Drift of the mass", maxAbs(runs.map((each) => each.relativeDrift("density"))), 1e-12);
}

export const FIGURE_7 = plot.figure(
  "Rogozin: the flow in the mid-plane of the plates (Figure 7)",
  plot.log("Knudsen number"),
  "Integral of v_x / k over half a period",
);

/** The mass flux of the strongest vortex each way, over the larger of the two. */
export function vortices(solved: Solved): { clockwise: number; anticlockwise: number } {
  const flux = finalCells(solved).map(({ density, velocity }) => velocity.map((u) => density * u));
  const psi = streamFunction(meshOf(solved.case), flux, Array(4).fill(true));
  return { clockwise: -Math.min(...psi) / maxAbs(psi), anticlockwise: Math.max(...psi) / maxAbs(psi) };
}
