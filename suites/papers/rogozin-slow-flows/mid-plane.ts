/** Figure 7 by the Boltzmann equation: the flow in the mid-plane of the plates, against the Knudsen number. */

import type { Case, Tier } from "../../../core/formats/types.generated.ts";
import { sum } from "../../../core/numerics/arrays.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { ROGOZIN as PAPER, ROGOZIN_INDEPENDENT } from "../../../references/published/rogozin-slow-flows.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { within } from "../../expectations.ts";
import type { Experiment, Outcome } from "../experiment.ts";
import { sampledValue, withinShare } from "../quantities.ts";
import {
  asFluid,
  finePlates,
  flowCurve,
  KGF,
  KINETIC,
  midPlaneFlow,
  plates,
  rarefactionOf,
  SETTLED,
  STRETCHED,
} from "./cases.ts";
import { solveInStages, stage, stageSeconds } from "./stages.ts";

const { M1, M3 } = PAPER.grids;
const { midPlane: PARTICLES } = ROGOZIN_INDEPENDENT;

interface Run {
  readonly id: string;
  readonly name: string;
  readonly tier: Tier;
  readonly knudsen: number;
  readonly stages: readonly Case[];
}

/**
 * The run starts from the fluid's field, with first-order walls. One that ends before the flow has settled shows only
 * that it stays near its start, and is not drawn.
 */
function experimentOf(
  { id, name, tier, knudsen, stages }: Run,
  judge: (flow: number, options: StudyOptions) => Promise<Outcome>,
): Experiment {
  return {
    id,
    title: `Figure 7: the plates at Kn = ${knudsen}, ${name}`,
    method: KINETIC,
    tier,
    get seconds() {
      return sum(stages.map(stageSeconds));
    },
    async run(options) {
      const document = await solveInStages([asFluid(stages[0], KGF), ...stages], options);
      const flow = midPlaneFlow(document, knudsen);
      const { quantities, curves = [] } = await judge(flow, options);
      const isSettled = sum(stages.map(({ time }) => Number(time?.end))) > SETTLED;
      const own = isSettled ? [flowCurve("flow", `Boltzmann, ${name}`, [knudsen], [flow])] : [];
      return { quantities, curves: [...own, ...curves] };
    },
  };
}

const PARTICLE_FLOWS = PARTICLES.knudsens.map((knudsen, i) => PARTICLES.speeds[i] / (2 * rarefactionOf(knudsen)));

/** The particles and the cubature each have a standard error of about 4%. */
const SHARE = 0.15;

/** A step is a tenth of the time between collisions, and at most 0.01. */
function againstParticles(knudsen: number, tier: Tier, cells: number[], grading: number, end: number): Experiment {
  const time = { step: Math.min(0.1 * rarefactionOf(knudsen), 0.01), end, averageFrom: SETTLED };
  const stages = [stage(plates(knudsen, cells, grading), M1, 2900, time)];
  const name = `on ${cells.join(" x ")} cells`;
  const known = PARTICLE_FLOWS[PARTICLES.knudsens.indexOf(knudsen)];
  // One run is enough to draw the particles' curve.
  const particles =
    tier === "standard" ? [flowCurve("particles", "Particles", PARTICLES.knudsens, PARTICLE_FLOWS)] : [];
  return experimentOf({ id: `plates-${knudsen}`, name, tier, knudsen, stages }, async (flow) => ({
    quantities: [sampledValue("flow", "The flow in the mid-plane", flow, withinShare(SHARE, known, PARTICLES.source))],
    curves: particles,
  }));
}

function againstFluid(run: Run, share: number): Experiment {
  const { knudsen, stages } = run;
  return experimentOf(run, async (flow, options) => {
    const ratio = flow / midPlaneFlow(await solveToEnd(asFluid(stages[0], KGF), options), knudsen);
    const expected = within(share, 1, "the fluid limit");
    return {
      quantities: [sampledValue("flow", "The flow in the mid-plane, over the fluid's", ratio, expected)],
    };
  });
}

export const midPlaneExperiments: readonly Experiment[] = [
  againstParticles(0.2, "full", [10, 10], 1, 16),
  againstParticles(0.05, "standard", [8, 10], 2, 4),
  againstParticles(0.02, "full", [12, 16], 4, 6),
  againstFluid(
    {
      id: "plates-0.01-reduced",
      name: "on 8 x 10 cells",
      tier: "standard",
      knudsen: 0.01,
      stages: [stage(plates(0.01, [8, 10], 10), STRETCHED, 2900, { step: 0.1 * rarefactionOf(0.01), end: 0.25 })],
    },
    0.3,
  ),
  againstFluid(
    {
      id: "plates-0.01",
      name: "on the paper's mesh",
      tier: "full",
      knudsen: 0.01,
      stages: [
        stage(finePlates(0.01), M1, 5000, { step: 2e-4, end: 40 }),
        stage(finePlates(0.01), M3, 50_000, { step: 2e-4, end: 2 }),
      ],
    },
    0.1,
  ),
];
