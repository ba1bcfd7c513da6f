/** Section 3.1: the explicit finite-difference scheme on the same relaxation. The paper does not say what it is. */
import type { Case } from "../../../core/formats/types.generated.ts";
import {
  KHABIBRAKHMANOV_INDEPENDENT as KNOWN,
  KHABIBRAKHMANOV as PAPER,
} from "../../../references/published/khabibrakhmanov-khazanov-coulomb-collocation.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { atLeast, within } from "../../expectations.ts";
import { SHELL } from "../../landau-problems.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { trend, valueHeld, withinShare } from "../quantities.ts";
import { completeRun, driftOf, energyOf, ORIGIN, type Run } from "./common.ts";
import { centreCurve, centreOf, noOvershoot, PAPER_RELAXATION } from "./relaxation.ts";

const BASELINE = "rosenbluth-difference";
const { end, largestSpeed } = PAPER.relaxation;

/** With the default step, which stability limits on fine grids. */
function explicit(points: number): Case {
  const time = { end, samples: PAPER_RELAXATION.time?.samples };
  return { ...PAPER_RELAXATION, grid: { points, halfWidth: largestSpeed }, method: BASELINE, time, observe: ORIGIN };
}

const densityDrift = (run: Run): number => driftOf(({ density }) => density, run);

function findings(run: Run): Quantity[] {
  // At equilibrium f(0) goes like n^(5/2) / E^(3/2).
  const lifted = (KNOWN.shell.equilibriumCentre * (1 + densityDrift(run)) ** 2.5) / (1 + driftOf(energyOf, run)) ** 1.5;
  return [
    valueHeld(
      "density",
      "Drift of the density",
      densityDrift(run),
      trend(atLeast(0, `${PAPER.source}: it accumulates`)),
    ),
    {
      ...noOvershoot(run),
      mayDiffer: {
        reason:
          "This scheme gains density and loses energy, which lifts f(0): the cause that the paper suggests for the overshoot of earlier work.",
        heldTo: withinShare(5e-3, lifted, "the equilibrium of the drifted density and energy"),
      },
    },
  ];
}

const early: Experiment = {
  id: "baseline-early",
  title: "The shell to t = 3 with C = 1, by finite differences on 129 points",
  method: BASELINE,
  tier: "quick",
  seconds: 0.3,
  async run(options) {
    const input = {
      ...SHELL,
      grid: { points: 129, halfWidth: 1 },
      method: BASELINE,
      time: { end: 3 },
      observe: ORIGIN,
    };
    const { last } = await completeRun(input, options);
    const known = KNOWN.shell.centres[KNOWN.shell.times.indexOf(3)];
    // The error is below (h / w)^2 / 4, for the shell's width w = 0.067.
    return [valueHeld("centre", "f(0)", centreOf(last), withinShare(3e-3, known, KNOWN.source))];
  },
};

const SIZES = [129, 257];

const coarse: Experiment = {
  id: "baseline",
  title: `The shell to t = ${end}, by finite differences on ${SIZES.join(" and ")} points`,
  method: BASELINE,
  tier: "standard",
  seconds: 2,
  async run(options) {
    const runs = [await completeRun(explicit(SIZES[0]), options), await completeRun(explicit(SIZES[1]), options)];
    const order = (id: string, drifts: number[]): Quantity => ({
      id: `${id}-order`,
      kind: "order",
      title: `Order of the drift of the ${id}`,
      value: -fitExponent(SIZES, drifts.map(Math.abs)),
      expected: within(0.2, 2, "central differences"),
    });
    const energyDrifts = runs.map((run) => driftOf(energyOf, run));
    return {
      quantities: [...findings(runs[1]), order("density", runs.map(densityDrift)), order("energy", energyDrifts)],
      curves: runs.map((run, i) => centreCurve(`differences, ${SIZES[i]} points`, run)),
    };
  },
};

const fine: Experiment = {
  id: "baseline-1025",
  title: `The shell to t = ${end}, by finite differences on 1025 points`,
  method: BASELINE,
  tier: "full",
  seconds: 30,
  async run(options) {
    const run = await completeRun(explicit(1025), options);
    const steps = within(0.5, Math.log10(PAPER.explicitSteps), PAPER.source);
    const centre = withinShare(2e-3, KNOWN.shell.centres[KNOWN.shell.times.indexOf(100)], KNOWN.source);
    return [
      ...findings(run),
      valueHeld("steps", "log10 of the number of stable steps", Math.log10(end / run.step), steps),
      valueHeld("centre", "Final f(0)", centreOf(run.last), centre),
    ];
  },
};

export const baselineExperiments = [early, coarse, fine];
