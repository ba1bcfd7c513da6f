/** The plates of Section 5.1 at Kn = 0.1, by the Boltzmann equation, against a particle simulation. */

import type { Case, SolveDocument, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import { DEFAULT_SEED } from "../../../driver/setup.ts";
import { ROGOZIN as PAPER, ROGOZIN_INDEPENDENT } from "../../../references/published/rogozin-slow-flows.ts";
import { meanOf } from "../../../studies/ensemble.ts";
import { atMost, within } from "../../expectations.ts";
import type { Excuse, Experiment, Quantity } from "../experiment.ts";
import { sampledValue, withinShare } from "../quantities.ts";
import {
  type CellFigures,
  finalCells,
  finePlates,
  flowCurve,
  KINETIC,
  meshOf,
  midPlaneFlow,
  plates,
  SETTLED,
  STRETCHED,
} from "./cases.ts";
import { massDrift, solveInStages, stage, stageSeconds } from "./stages.ts";

const { particles: PARTICLES } = ROGOZIN_INDEPENDENT;
const { M1, M3 } = PAPER.grids;

type Interval = readonly [number, number];

const ALL: Interval = [0, 0.5];
const LOW: Interval = [0, 0.1];
const HIGH: Interval = [0.4, 0.5];

const speed = ({ velocity }: CellFigures): number => velocity[0];
const temperature = (cell: CellFigures): number => 2 * cell.temperature;
const pressure = (cell: CellFigures): number => cell.density * temperature(cell);

/** Each is a mean over a box of x and y. */
const FIGURES = [
  { id: "creep", title: "Mean v_x for y < 0.1", box: [ALL, LOW], read: speed },
  { id: "backflow", title: "Mean v_x for y > 0.3", box: [ALL, [0.3, 0.5]], read: speed },
  { id: "middle", title: "Mean T for y > 0.4", box: [ALL, HIGH], read: temperature },
  { id: "cold", title: "Mean T in the cold corner", box: [LOW, LOW], read: temperature },
  { id: "hot", title: "Mean T in the hot corner", box: [HIGH, LOW], read: temperature },
  { id: "pressure", title: "Mean pressure", box: [ALL, ALL], read: pressure },
] as const;

/** A cell counts by its overlap with the box. */
function meanOver(document: SolveDocument, box: readonly Interval[], read: (cell: CellFigures) => number): number {
  const { shape, vertices } = meshOf(document.case);
  const overlaps = range(shape[0] * shape[1]).map((c) => {
    const first = c + Math.floor(c / shape[0]);
    const [low, high] = [vertices[first], vertices[first + shape[0] + 2]];
    const [width, height] = box.map(([from, to], i) => Math.max(0, Math.min(to, high[i]) - Math.max(from, low[i])));
    return width * height;
  });
  return sum(finalCells(document).map((cell, c) => overlaps[c] * read(cell))) / sum(overlaps);
}

interface Run {
  readonly id: string;
  readonly name: string;
  readonly tier: Tier;
  readonly stages: readonly Case[];
  /** The figures are means over so many seeds. Default: 1. */
  readonly seeds?: number;
  /** The tolerances: of velocities as a share, and of the rest. */
  readonly share: number;
  readonly tolerance: number;
  /** The grid's relative error in a Maxwellian's temperature, which is divided out as in the paper. */
  readonly excess?: number;
  /** That of T in the cold corner, if it is wider. A uniform grid is coarse about v_y = 0, where f jumps at the wall. */
  readonly coldTolerance?: number;
}

function quantitiesOf(
  documents: readonly SolveDocument[],
  { share, tolerance, coldTolerance, excess = 0 }: Run,
): Quantity[] {
  return FIGURES.map(({ id, title, box, read }) => {
    const isWider = id === "cold" && coldTolerance !== undefined;
    const [expected, scale] =
      read === speed
        ? [withinShare(share, PARTICLES[id], PARTICLES.source), 1]
        : [within(isWider ? coldTolerance : tolerance, PARTICLES[id], PARTICLES.source), 1 + excess];
    const { value, standardError } = meanOf(documents.map((document) => meanOver(document, box, read) / scale));
    return {
      ...sampledValue(id, title, value, expected),
      ...(documents.length > 1 ? { standardError } : {}),
      ...(isWider && { revision: 2 }),
    };
  });
}

const SKIPPING: Excuse = {
  reason: "It grows with the step, which the paper does not give.",
  heldTo: atMost(
    1e-3,
    "a share of the collisions that is far below the other errors; one-sided, as none need be skipped",
  ),
};

function againstParticles(run: Run): Experiment {
  const { id, name, tier, stages, seeds = 1 } = run;

  return {
    id,
    title: `Figure 6: the plates at Kn = 0.1, ${name}`,
    method: KINETIC,
    tier,
    get seconds() {
      return seeds * sum(stages.map(stageSeconds));
    },
    async run(options) {
      const documents: SolveDocument[] = [];
      for (const offset of range(seeds)) {
        documents.push(await solveInStages(stages, { ...options, seed: (options.seed ?? DEFAULT_SEED) + offset }));
      }
      const skipped = maxAbs(documents.map(({ average }) => Number(average?.diagnostics?.skipped)));
      const flow = meanOf(documents.map((document) => midPlaneFlow(document, 0.1))).value;
      return {
        quantities: [
          ...quantitiesOf(documents, run),
          massDrift(...documents),
          ...(tier === "full"
            ? [
                {
                  ...sampledValue("skipped", "eps_J", skipped, atMost(PAPER.skipped, PAPER.source)),
                  mayDiffer: SKIPPING,
                },
              ]
            : []),
        ],
        curves: [flowCurve("flow", `Boltzmann, ${name}`, [0.1], [flow])],
      };
    },
  };
}

function onUniformGrid(points: number): Case[] {
  return [stage(plates(0.1, [10, 10]), { radius: 4, points }, 5000, { step: 0.005, end: 5 })];
}

/** As in the paper, a fine run starts from coarser ones. */
const START = stage(plates(0.1, [15, 20], 8), M1, 5000, { step: 0.005, end: 4 });

export const plateExperiments: readonly Experiment[] = [
  againstParticles({
    id: "plates-0.1-stretched",
    name: "on 10 x 10 cells and a stretched grid",
    tier: "standard",
    stages: [stage(plates(0.1, [10, 10]), STRETCHED, 5000, { step: 0.008, end: 5, averageFrom: SETTLED })],
    share: 0.15,
    tolerance: 0.005,
  }),
  // The cubature's noise moves the backflow of one run by 8%, which would decide this check.
  againstParticles({
    id: "plates-0.1-uniform",
    name: "on 10 x 10 cells and a uniform 12^3 grid",
    tier: "full",
    stages: onUniformGrid(12),
    seeds: 12,
    share: 0.3,
    tolerance: 0.02,
  }),
  // The particles' own error is 6% of the backflow.
  againstParticles({
    id: "plates-0.1-refined",
    name: "on 10 x 10 cells and a uniform 16^3 grid",
    tier: "full",
    stages: onUniformGrid(16),
    seeds: 12,
    share: 0.1,
    tolerance: 0.02,
  }),
  againstParticles({
    id: "plates-0.1",
    name: "on the paper's mesh and M1",
    tier: "full",
    stages: [START, stage(finePlates(0.1), M1, 5000, { step: 0.005, end: 10, averageFrom: SETTLED })],
    share: 0.15,
    tolerance: 0.005,
    coldTolerance: 0.02,
  }),
  againstParticles({
    id: "plates-0.1-M3",
    name: "on the paper's mesh and M3",
    tier: "full",
    stages: [START, stage(finePlates(0.1), M3, 50_000, { step: 0.005, end: 3, averageFrom: SETTLED })],
    share: 0.15,
    tolerance: 0.005,
    excess: meanOf(PAPER.temperatureErrors.M3.range).value,
  }),
];
