/** The shell with C = 1, against a finite-volume solver, as the step and the grid are refined. */

import type { Case, Sample } from "../../../core/formats/types.generated.ts";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import { KHABIBRAKHMANOV_INDEPENDENT as KNOWN } from "../../../references/published/khabibrakhmanov-khazanov-coulomb-collocation.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { within } from "../../expectations.ts";
import { SHELL } from "../../landau-problems.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { errorBelow, valueHeld, withinShare } from "../quantities.ts";
import { completeRun, driftOf, energyOf, METHOD, ORIGIN, type Run } from "./common.ts";
import { centreOf } from "./relaxation.ts";

const { times, meanFourthPowers, centres } = KNOWN.shell;
const END = 6;

function shell(points: number, time: Case["time"]): Case {
  return { ...SHELL, grid: { points, halfWidth: 2 }, method: { id: METHOD, splitting: "adi" }, time, observe: ORIGIN };
}

const meanFourthPower = ({ fourthMoment, density }: Sample): number => fourthMoment / density;

const STEP_COUNTS = [120, 240, 480] as const;

const inTime: Experiment = {
  id: "shell-steps",
  title: `The shell to t = ${END} by ADI, N = 64`,
  method: METHOD,
  tier: "standard",
  seconds: 1,
  async run(options) {
    const runs: Run[] = [];
    for (const count of STEP_COUNTS) {
      runs.push(await completeRun(shell(65, { step: END / count, end: END }), options));
    }
    const drifts = runs.map((run) => driftOf(energyOf, run));
    const { last } = runs[runs.length - 1];
    const row = times.indexOf(END);
    const levels = STEP_COUNTS.map((count, i): Quantity => {
      const expected = within(5e-6, KNOWN.shell.energyDrifts[count], KNOWN.source);
      return {
        id: `energy-${count}`,
        kind: "error",
        title: `Drift of the energy in ${count} steps`,
        value: drifts[i],
        expected,
      };
    });
    const value = -fitExponent(STEP_COUNTS, drifts);
    return [
      ...levels,
      {
        id: "order",
        kind: "order",
        title: "Order of that drift",
        value,
        expected: within(0.05, 1, "frozen coefficients"),
      },
      valueHeld("fourth", "<v^4>", meanFourthPower(last), withinShare(5e-4, meanFourthPowers[row], KNOWN.source)),
      valueHeld("centre", "f(0)", centreOf(last), withinShare(2e-3, centres[row], KNOWN.source)),
    ];
  },
};

function densityDrift(points: keyof typeof KNOWN.shell.densityDrifts): Experiment {
  const known = KNOWN.shell.densityDrifts[points];
  // To the one digit that is known.
  const expected = within(0.5 * 10 ** Math.floor(Math.log10(known)), known, KNOWN.source);
  return {
    id: `shell-density-${points}`,
    title: `The shell to t = ${END} without the constraint, ${points} points`,
    method: METHOD,
    tier: "standard",
    seconds: 0.3,
    async run(options) {
      const run = await completeRun(shell(points, { step: 0.05, end: END }), options);
      const value = Math.abs(driftOf(({ density }) => density, run));
      return [{ id: "drift", kind: "error", title: "Drift of the density", value, expected }];
    },
  };
}

const table: Experiment = {
  id: "shell-history",
  title: "The shell to t = 100, N = 64, extrapolated to the step 0",
  method: METHOD,
  tier: "standard",
  seconds: 4,
  async run(options) {
    const runWith = (step: number): Promise<Run> =>
      completeRun(shell(65, { step, end: Math.max(...times), samples: [...times] }), options);
    const [coarse, fine] = [await runWith(0.04), await runWith(0.02)];
    const errors = (read: (sample: Sample) => number, known: readonly number[]): number[] =>
      known.map((value, i) => 2 * read(fine.samples[i]) - read(coarse.samples[i]) - value);
    const { density, temperature } = KNOWN.shell;
    return [
      valueHeld("density", "Density", fine.first.density, within(5e-10, density, KNOWN.source)),
      valueHeld("temperature", "Temperature", fine.first.temperature, within(5e-8, temperature, KNOWN.source)),
      // The known values of f(0) are rounded to 1e-6; one extrapolation leaves about as much.
      errorBelow(
        "fourth",
        "Largest error of <v^4> at seven times",
        maxAbs(errors(meanFourthPower, meanFourthPowers)),
        2e-7,
      ),
      errorBelow("centre", "Largest error of f(0) at seven times", maxAbs(errors(centreOf, centres)), 2e-6),
    ];
  },
};

export const shellExperiments = [inTime, densityDrift(33), densityDrift(49), densityDrift(65), table];
