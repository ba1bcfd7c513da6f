/** Kinetic runs on a mesh, each of which starts from the one before. */

import type { Case, SolveDocument } from "../../../core/formats/types.generated.ts";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import type { Setup } from "../../../driver/configuration.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { completed, solveToState } from "../../../studies/solve.ts";
import type { Quantity } from "../experiment.ts";
import { noiseBelow } from "../quantities.ts";
import { kinetic, meshOf, type VelocityGrid } from "./cases.ts";

/** As in the paper, the stencil has 7 points only on a stretched grid. The mean in time is by default over the last third. */
export function stage(
  input: Case,
  grid: VelocityGrid,
  cubaturePoints: number,
  time: { step: number; end: number; averageFrom?: number },
): Case {
  const stencil = grid.leastWidth === undefined ? 2 : 7;
  return {
    ...input,
    ...kinetic(grid, { cubaturePoints, stencil }),
    time: { averageFrom: (2 * time.end) / 3, ...time },
  };
}

export async function solveInStages(stages: readonly Case[], options: StudyOptions): Promise<SolveDocument> {
  let last: { document: SolveDocument; setup: Setup } | undefined;
  for (const stage of stages) {
    last = solveToState(stage, { ...options, startFrom: last?.setup });
    completed(last.document);
  }
  return last?.document as SolveDocument;
}

/** Measured on one core, for a cell: a cubature point, a node in one sweep, and a node in all the samples. */
const SECONDS = { point: 7e-8, node: 7e-9, sampled: 5e-5 };

/** For a stage with a step, on a folded grid. It builds the mesh, so experiments call it only when they are asked. */
export function stageSeconds(input: Case): number {
  const { points, halfWidth } = input.grid as { points: number | number[]; halfWidth: number };
  const { cubaturePoints } = input.method as unknown as { cubaturePoints: number };
  const { step, end } = input.time as { step: number; end: number };
  const { cells, lines } = meshOf(input);
  const nodes = (Math.PI / 12) * (typeof points === "number" ? points ** 3 : points[0] * points[1] * points[2]);
  const thinnest = Math.min(...lines[1].flatMap(({ widths }) => widths));
  const sweeps = 2 * (2 + Math.ceil((halfWidth * step) / 2 / thinnest));
  const eachStep = SECONDS.point * cubaturePoints + SECONDS.node * nodes * sweeps;
  return cells.length * ((end / step) * eachStep + SECONDS.sampled * nodes);
}

export function massDrift(...documents: readonly SolveDocument[]): Quantity {
  const drifts = documents.map(({ samples }) => samples[samples.length - 1].density / samples[0].density - 1);
  return noiseBelow("mass", "Drift of the mass", maxAbs(drifts), 1e-12);
}
