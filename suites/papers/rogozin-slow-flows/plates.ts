/** Section 5.1 by the Boltzmann equation. */
import { range, sum } from "../../../core/arrays.ts";
import type { Case, Expectation, SolveDocument, Tier } from "../../../core/formats/types.generated.ts";
import { ROGOZIN as PAPER, ROGOZIN_INDEPENDENT } from "../../../references/published/rogozin-slow-flows.ts";
import { freeTemperature } from "../../../references/slow-flows.ts";
import { atMost, within } from "../../expectations.ts";
import { solveToEnd } from "../../studies/solve.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { sampledValue, valueHeld, withinShare } from "../quantities.ts";
import {
  asFluid,
  type CellFigures,
  finalCells,
  finePlates,
  flowCurve,
  HARD_SPHERES,
  KGF,
  KINETIC,
  kinetic,
  meshOf,
  midPlaneFlow,
  plates,
  rarefactionOf,
  type VelocityGrid,
} from "./cases.ts";
import { massDrift, solveInStages, stageSeconds } from "./stages.ts";

const { particles: PARTICLES } = ROGOZIN_INDEPENDENT;
const { M1, M3 } = PAPER.grids;
const COARSE: VelocityGrid = { radius: 4, points: 12 };

/** Refined about v_y = 0, where f jumps at the wall. */
const STRETCHED: VelocityGrid = { radius: 4, points: [12, 18, 12], leastWidth: [2 / 3, 0.12, 2 / 3] };

const UNIFORM =
  "A uniform grid is too coarse about v_y = 0; the paper notes a like offset on M1. A stretched one agrees with particles.";

function stage(input: Case, grid: VelocityGrid, cubaturePoints: number, step: number, end: number): Case {
  return { ...input, ...kinetic(grid, { cubaturePoints }), time: { step, end, averageFrom: (2 * end) / 3 } };
}

/** The mean over a rectangle, in which a cell counts by its overlap. */
function meanOver(document: SolveDocument, box: readonly number[][], read: (cell: CellFigures) => number): number {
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
  /** The tolerances: of velocities as a share, and of temperatures. */
  readonly share: number;
  readonly tolerance: number;
  /** The quantities that a uniform velocity grid is known to miss. */
  readonly missed?: readonly string[];
}

/** The paper's plates at Kn = 0.1, against particles. */
function atOneTenth({ id, name, tier, stages, share, tolerance, missed = [] }: Run): Experiment {
  return {
    id,
    title: `Figure 6: the plates at Kn = 0.1, ${name}`,
    method: KINETIC,
    tier,
    get seconds() {
      return sum(stages.map(stageSeconds));
    },
    async run(options) {
      const document = await solveInStages(stages, options);
      const [all, low, far] = [
        [0, 0.5],
        [0, 0.1],
        [0.4, 0.5],
      ];
      const speed = (id: "creep" | "backflow", title: string, heights: number[]): Quantity =>
        sampledValue(
          id,
          title,
          meanOver(document, [all, heights], ({ velocity }) => velocity[0]),
          withinShare(share, PARTICLES[id], PARTICLES.source),
        );
      const temperature = (id: "middle" | "cold" | "hot", title: string, box: number[][]): Quantity =>
        sampledValue(
          id,
          title,
          meanOver(document, box, (cell) => 2 * cell.temperature),
          within(tolerance, PARTICLES[id], PARTICLES.source),
        );
      const pressure = meanOver(document, [all, all], (cell) => 2 * cell.density * cell.temperature);
      const skipped: Quantity = {
        ...sampledValue(
          "skipped",
          "eps_J",
          Number(document.average?.diagnostics?.skipped),
          atMost(PAPER.skipped, PAPER.source),
        ),
        mayDiffer: "It grows with the step, which the paper does not give.",
      };
      return {
        quantities: [
          speed("creep", "Mean v_x for y < 0.1", low),
          speed("backflow", "Mean v_x for y > 0.3", [0.3, 0.5]),
          temperature("middle", "Mean T for y > 0.4", [all, far]),
          temperature("cold", "Mean T in the cold corner", [low, low]),
          temperature("hot", "Mean T in the hot corner", [far, low]),
          sampledValue("pressure", "Mean pressure", pressure, within(tolerance, PARTICLES.pressure, PARTICLES.source)),
          massDrift(document),
          ...(tier === "full" ? [skipped] : []),
        ].map((quantity) => (missed.includes(quantity.id) ? { ...quantity, mayDiffer: UNIFORM } : quantity)),
        curves: [flowCurve("flow", `Boltzmann, ${name}`, [0.1], [midPlaneFlow(document, 0.1)])],
      };
    },
  };
}

/** The flow in the mid-plane over that of the fluid equations with first-order walls, from which the run starts. */
function againstFluid(
  id: string,
  label: string,
  tier: Tier,
  expected: Expectation,
  [knudsen, stages]: readonly [number, readonly Case[]],
): Experiment {
  return {
    id,
    title: `Figure 7: the plates at Kn = ${knudsen}, ${label}`,
    method: KINETIC,
    tier,
    get seconds() {
      return sum(stages.map(stageSeconds));
    },
    async run(options) {
      const fluid = asFluid(stages[0], KGF);
      const limit = midPlaneFlow(await solveToEnd(fluid, options), knudsen);
      const flow = midPlaneFlow(await solveInStages([fluid, ...stages], options), knudsen);
      return {
        quantities: [sampledValue("flow", "The flow in the mid-plane, over the fluid's", flow / limit, expected)],
        curves: [flowCurve("flow", `Boltzmann, ${label}`, [knudsen], [flow])],
      };
    },
  };
}

/** The two differ by O(Kn), and at Kn = 0.1 particles give 0.4 of the fluid's flow. */
const WEAKER = within(0.3, 0.7, "between the fluid limit and particles at Kn = 0.1");

const near = (share: number): Expectation => within(share, 1, "the fluid limit");

const RAYS = "M1 has few directions, and its diagonals lead from the mid-plane straight to the far end of the wall.";

const free: Experiment = {
  id: "plates-free",
  title: "The plates without collisions",
  method: KINETIC,
  tier: "standard",
  seconds: 7,
  async run(options) {
    const input = { ...plates(1, [16, 16]), ...kinetic(M1), model: { ...HARD_SPHERES, constant: 0 }, time: { end: 6 } };
    const document = await solveToEnd(input, options);
    const row = finalCells(document).slice(-16);
    const wall = (x: number): number => 1 - Math.cos(2 * Math.PI * x) / 2;
    const corners = (["cold", "hot"] as const).flatMap((id, i): Quantity[] => {
      const [title, value] = [`T(${i / 2}, 1/2)`, 2 * row[15 * i].temperature];
      const [exact, traced] = [freeTemperature(wall, i / 2), ROGOZIN_INDEPENDENT.tracedRays[id]];
      const source = "rays traced on the nodes of M1, of which the cells smear out up to half";
      return [
        { ...valueHeld(id, title, value, within(0.015, exact, "the closed form")), mayDiffer: RAYS },
        valueHeld(
          `${id}-rays`,
          `${title} less the closed form, over what the rays add`,
          (value - exact) / (traced - exact),
          within(0.25, 0.75, source),
        ),
      ];
    });
    return [...corners, massDrift(document)];
  },
};

/** A step is the same share of the time between collisions at every Knudsen number. */
function small(knudsen: number, cells: number[], grading: number, end: number): [number, Case[]] {
  return [knudsen, [stage(plates(knudsen, cells, grading), STRETCHED, 2900, 0.1 * rarefactionOf(knudsen), end)]];
}

export const plateExperiments: readonly Experiment[] = [
  free,
  atOneTenth({
    id: "plates-0.1-stretched",
    name: "on 10 x 10 cells and a stretched grid",
    tier: "standard",
    stages: [stage(plates(0.1, [10, 10]), STRETCHED, 5000, 0.008, 5)],
    share: 0.15,
    tolerance: 0.005,
  }),
  atOneTenth({
    id: "plates-0.1-uniform",
    name: "on 10 x 10 cells and a uniform grid",
    tier: "full",
    stages: [stage(plates(0.1, [10, 10]), COARSE, 5000, 0.005, 5)],
    share: 0.3,
    tolerance: 0.02,
    missed: ["backflow"],
  }),
  atOneTenth({
    id: "plates-0.1",
    name: "on the paper's mesh and M1",
    tier: "full",
    // As in the paper, each run starts from a coarser one.
    stages: [
      stage(plates(0.1, [10, 10], 4), M1, 5000, 0.005, 4),
      stage(plates(0.1, [15, 20], 8), M1, 5000, 0.005, 1),
      stage(finePlates(0.1), M1, 5000, 0.005, 0.5),
    ],
    share: 0.15,
    tolerance: 0.005,
    missed: ["backflow", "cold"],
  }),
  againstFluid("plates-0.05", "on 6 x 8 cells", "standard", WEAKER, small(0.05, [6, 8], 3, 1.5)),
  againstFluid("plates-0.01-reduced", "on 8 x 10 cells", "standard", near(0.3), small(0.01, [8, 10], 10, 0.25)),
  againstFluid("plates-0.01", "on the paper's mesh", "full", near(0.1), [
    0.01,
    [stage(finePlates(0.01), M1, 5000, 2e-4, 40), stage(finePlates(0.01), M3, 50_000, 2e-4, 2)],
  ]),
];
