/** The plates of Section 5.1 by the Boltzmann equation, against a particle simulation and the fluid limit. */
import { densityOf, type Reading, speedOf, temperatureOf } from "../shock-profile.ts";
import type { Case, Experiment, Findings, Solved, Tier } from "../vocabulary.ts";
import { check, experiment, is, maxAbs, meanOf, published, range, run, sum } from "../vocabulary.ts";
import { asFluid, KGF, KINETIC, KNOWN, kinetic, PAPER, plates, rarefactionOf, type VelocityGrid } from "./cases.ts";
import { FIGURE_7, finalCells, inStages, massDrift, meshOf } from "./runs.ts";

const { M1, M3 } = PAPER.grids;

/** Refined about v_y = 0, where f jumps at the wall. */
const STRETCHED: VelocityGrid = { radius: 4, points: [12, 18, 12], leastWidth: [2 / 3, 0.12, 2 / 3] };

/** By this time the sound waves of a start have died. */
const SETTLED = 1.5;

/** The paper's 30 x 40 cells, graded so that the one at the wall has the paper's height. */
function finePlates(knudsen: number): Case {
  const share = (PAPER.wallCell.plates * knudsen) / 0.5;
  const grading = range(100).reduce((guess) => 1 + (guess ** (1 / 40) - 1) / share, 10);
  return plates(knudsen, [30, 40], grading);
}

/** As in the paper, the stencil has 7 points only on a stretched grid. The mean in time is by default over the last third. */
function stage(input: Case, grid: VelocityGrid, cubature: number, step: number, end: number, from?: number): Case {
  const options = { cubaturePoints: cubature, stencil: grid.leastWidth === undefined ? 2 : 7 };
  return { ...kinetic(input, grid, options), time: { step, end, averageFrom: from ?? (2 * end) / 3 } };
}

/** The integral of v_x / k along the row of cells at the mid-plane. */
function midPlaneFlow(solved: Solved, knudsen: number): number {
  const [columns] = meshOf(solved.case).shape;
  return sum(finalCells(solved).slice(-columns).map(speedOf)) / (2 * columns * rarefactionOf(knudsen));
}

/** A cell counts by its overlap with the box, which is an interval of x and one of y. */
function meanOver(solved: Solved, box: readonly (readonly number[])[], read: Reading): number {
  const { shape, vertices } = meshOf(solved.case);
  const overlaps = range(shape[0] * shape[1]).map((c) => {
    const first = c + Math.floor(c / shape[0]);
    const [low, high] = [vertices[first], vertices[first + shape[0] + 2]];
    const [width, height] = box.map(([from, to], i) => Math.max(0, Math.min(to, high[i]) - Math.max(from, low[i])));
    return width * height;
  });
  return sum(finalCells(solved).map((cell, c) => overlaps[c] * read(cell))) / sum(overlaps);
}

const ALL = [0, 0.5];
const LOW = [0, 0.1];
const HIGH = [0.4, 0.5];
const pressureOf: Reading = (cell) => densityOf(cell) * temperatureOf(cell);

const MEANS = [
  { id: "creep", title: "Mean v_x for y < 0.1", box: [ALL, LOW], read: speedOf },
  { id: "backflow", title: "Mean v_x for y > 0.3", box: [ALL, [0.3, 0.5]], read: speedOf },
  { id: "middle", title: "Mean T for y > 0.4", box: [ALL, HIGH], read: temperatureOf },
  { id: "cold", title: "Mean T in the cold corner", box: [LOW, LOW], read: temperatureOf },
  { id: "hot", title: "Mean T in the hot corner", box: [HIGH, LOW], read: temperatureOf },
  { id: "pressure", title: "Mean pressure", box: [ALL, ALL], read: pressureOf },
] as const;

interface Comparison {
  /** Default: full. */
  readonly tier?: Tier;
  /** The figures are means over so many seeds. Default: 1. */
  readonly seeds?: number;
  /** The tolerance of velocities. Default: 0.15. */
  readonly share?: number;
  /** That of the rest. Default: 0.005. */
  readonly tolerance?: number;
  /** That of T in the cold corner, if it is wider. A uniform grid is coarse about v_y = 0, where f jumps at the wall. */
  readonly coldTolerance?: number;
  /** The grid's relative error in a Maxwellian's temperature, which is divided out as in the paper. */
  readonly excess?: number;
}

const SKIPPING = is.excused(
  "unstated",
  "The paper does not give its step, and adds cubature points until it meets this bound. On 4 x 20 cells and M1, ours is " +
    "5e-5 at our step of 0.005, 6e-6 at 0.002, and 2e-8 at 0.005 with ten times the points.",
  is.atMost(1e-3, "a share of the collisions that is far below the other errors; one-sided, as none need be skipped"),
);

function figure6(id: string, name: string, stages: readonly Case[], comparison: Comparison): Experiment {
  const { tier = "full", seeds = 1, share = 0.15, tolerance = 0.005, coldTolerance, excess = 0 } = comparison;
  return experiment(id, {
    title: `Figure 6: the plates at Kn = 0.1, ${name}`,
    tier,
    tables: tier === "full" ? [PAPER.tables.plates] : [],
    runs: run.seeds(seeds, inStages(...stages), (seed, i) => seed + i),
    checks(runs) {
      const means = MEANS.map(({ id, title, box, read }) => {
        const [known, wider] = [KNOWN.particles, id === "cold" ? coldTolerance : undefined];
        const [allowed, scale] = read === speedOf ? [share * Math.abs(known[id]), 1] : [wider ?? tolerance, 1 + excess];
        const { value, standardError } = meanOf(runs.map((solved) => meanOver(solved, box, read) / scale));
        const more = { ...(seeds > 1 && { standardError }), ...(wider && { revision: 2 }) };
        return check.sampled(id, title, value, is.within(allowed, known[id], known), more);
      });
      const skipped = maxAbs(runs.map(({ average }) => Number(average?.diagnostics?.skipped)));
      const skips = check.sampled("skipped", "eps_J", skipped, is.atMost(PAPER.skipped, PAPER), SKIPPING);
      const flow = meanOf(runs.map((solved) => midPlaneFlow(solved, 0.1))).value;
      const point = FIGURE_7.line(`Boltzmann, ${name}`, [0.1], [flow]);
      return [means, massDrift(...runs), tier === "full" && published(skips), point];
    },
  });
}

const COARSE = plates(0.1, [10, 10]);
const ON_STRETCHED = stage(COARSE, STRETCHED, 5000, 0.008, 5, SETTLED);

function uniform(id: string, points: number, share: number): Experiment {
  const stages = [stage(COARSE, { radius: 4, points }, 5000, 0.005, 5)];
  return figure6(id, `on 10 x 10 cells and a uniform ${points}^3 grid`, stages, { seeds: 12, share, tolerance: 0.02 });
}

/** As in the paper, a fine run starts from a coarser one. */
const START = stage(plates(0.1, [15, 20], 8), M1, 5000, 0.005, 4);
const ON_M1 = [START, stage(finePlates(0.1), M1, 5000, 0.005, 10, SETTLED)];
const ON_M3 = [START, stage(finePlates(0.1), M3, 50_000, 0.005, 3, SETTLED)];

/** A run that ends before the flow has settled shows only that it stays near its start, and is not drawn. */
function figure7Point(name: string, knudsen: number, stages: readonly Case[], flow: number): Findings {
  const isSettled = sum(stages.map(({ time }) => Number(time?.end))) > SETTLED;
  return isSettled && FIGURE_7.line(`Boltzmann, ${name}`, [knudsen], [flow]);
}

/** It starts from the fluid's field. A step is a tenth of the time between collisions, and at most 0.01. */
function againstParticles(knudsen: number, tier: Tier, cells: number[], grading: number, end: number): Experiment {
  const [name, step] = [`on ${cells.join(" x ")} cells`, Math.min(0.1 * rarefactionOf(knudsen), 0.01)];
  const input = stage(plates(knudsen, cells, grading), M1, 2900, step, end, SETTLED);
  const { knudsens, speeds, source } = KNOWN.midPlane;
  const flows = knudsens.map((each, i) => speeds[i] / (2 * rarefactionOf(each)));
  return experiment(`plates-${knudsen}`, {
    title: `Figure 7: the plates at Kn = ${knudsen}, ${name}`,
    method: KINETIC,
    tier,
    runs: inStages(asFluid(input, KGF), input).map((solved) => midPlaneFlow(solved, knudsen)),
    checks: (flow) => [
      // The particles and the cubature each have a standard error of about 4%.
      check.sampled("flow", "The flow in the mid-plane", flow, is.near(0.15, flows[knudsens.indexOf(knudsen)], source)),
      figure7Point(name, knudsen, [input], flow),
      // One run is enough to draw the particles' curve.
      tier === "standard" && FIGURE_7.line("Particles", knudsens, flows),
    ],
  });
}

/** The fluid, from whose field it starts, has first-order walls. */
function againstFluid(id: string, name: string, tier: Tier, share: number, stages: readonly Case[]): Experiment {
  const expected = is.within(share, 1, "the fluid limit");
  return experiment(id, {
    title: `Figure 7: the plates at Kn = 0.01, ${name}`,
    method: KINETIC,
    tier,
    runs: run.stages([asFluid(stages[0], KGF), ...stages]),
    checks(runs) {
      const [fluid, flow] = [runs[0], runs[stages.length]].map((solved) => midPlaneFlow(solved, 0.01));
      const row = check.sampled("flow", "The flow in the mid-plane, over the fluid's", flow / fluid, expected);
      return [row, figure7Point(name, 0.01, stages, flow)];
    },
  });
}

export const kineticPlates = [
  figure6("plates-0.1-stretched", "on 10 x 10 cells and a stretched grid", [ON_STRETCHED], { tier: "standard" }),
  // The cubature's noise moves the backflow of one run by 8%, which would decide this check.
  uniform("plates-0.1-uniform", 12, 0.3),
  // The particles' own error is 6% of the backflow.
  uniform("plates-0.1-refined", 16, 0.1),
  figure6("plates-0.1", "on the paper's mesh and M1", ON_M1, { coldTolerance: 0.02 }),
  figure6("plates-0.1-M3", "on the paper's mesh and M3", ON_M3, {
    excess: meanOf(PAPER.temperatureErrors.M3.range).value,
  }),
  againstParticles(0.2, "full", [10, 10], 1, 16),
  againstParticles(0.05, "standard", [8, 10], 2, 4),
  againstParticles(0.02, "full", [12, 16], 4, 6),
  againstFluid("plates-0.01-reduced", "on 8 x 10 cells", "standard", 0.3, [
    stage(plates(0.01, [8, 10], 10), STRETCHED, 2900, 0.1 * rarefactionOf(0.01), 0.25),
  ]),
  againstFluid("plates-0.01", "on the paper's mesh", "full", 0.1, [
    stage(finePlates(0.01), M1, 5000, 2e-4, 40),
    stage(finePlates(0.01), M3, 50_000, 2e-4, 2),
  ]),
];
