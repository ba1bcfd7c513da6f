/** The shell with C = 1, against a finite-volume solver, as the step and the grid are refined. */
import { SHELL } from "../../landau-problems.ts";
import type { Case, Experiment, Reading, Run, Sample, Solved } from "../vocabulary.ts";
import { check, experiment, fitExponent, is, maxAbs, run } from "../vocabulary.ts";
import { centreOf, densityGain, energyGain, KNOWN, METHOD, ORIGIN } from "./common.ts";

const { times, meanFourthPowers, centres, energyDrifts, densityDrifts, density, temperature } = KNOWN.shell;
const END = 6;

function shell(points: number, time: Case["time"]): Run<Solved> {
  const method = { id: METHOD, splitting: "adi" };
  return run.solve({ ...SHELL, grid: { points, halfWidth: 2 }, method, time, observe: ORIGIN });
}

const meanFourthPower = (sample: Sample): number => sample.fourthMoment / sample.density;

const STEP_COUNTS = [120, 240, 480] as const;

const inTime = experiment("shell-steps", {
  title: `The shell to t = ${END} by ADI, N = 64`,
  runs: STEP_COUNTS.map((count) => shell(65, { step: END / count, end: END })),
  checks(runs) {
    const [drifts, { last }, row] = [runs.map(energyGain), runs[2], times.indexOf(END)];
    const order = -fitExponent(STEP_COUNTS, drifts);
    return [
      STEP_COUNTS.map((count, i) => {
        const expected = is.within(5e-6, energyDrifts[count], KNOWN);
        return check.error(`energy-${count}`, `Drift of the energy in ${count} steps`, drifts[i], expected);
      }),
      check.order("order", "Order of that drift", order, is.within(0.05, 1, "frozen coefficients")),
      check.value("fourth", "<v^4>", meanFourthPower(last), is.near(5e-4, meanFourthPowers[row], KNOWN)),
      check.value("centre", "f(0)", centreOf(last), is.near(2e-3, centres[row], KNOWN)),
    ];
  },
});

function densityDrift(points: keyof typeof densityDrifts): Experiment {
  // To the one digit that is known.
  const expected = is.within(0.5 * 10 ** Math.floor(Math.log10(densityDrifts[points])), densityDrifts[points], KNOWN);
  return experiment(`shell-density-${points}`, {
    title: `The shell to t = ${END} without the constraint, ${points} points`,
    runs: shell(points, { step: 0.05, end: END }).map(densityGain),
    checks: (gain) => check.error("drift", "Drift of the density", Math.abs(gain), expected),
  });
}

const table = experiment("shell-history", {
  title: "The shell to t = 100, N = 64, extrapolated to the step 0",
  runs: [0.04, 0.02].map((step) => shell(65, { step, end: Math.max(...times), samples: [...times] })),
  checks([coarse, fine]) {
    const error = (reading: Reading, known: readonly number[]): number =>
      maxAbs(known.map((value, i) => 2 * fine.history(reading)[i] - coarse.history(reading)[i] - value));
    return [
      check.value("density", "Density", fine.first.density, is.within(5e-10, density, KNOWN)),
      check.value("temperature", "Temperature", fine.first.temperature, is.within(5e-8, temperature, KNOWN)),
      check.below("fourth", "Largest error of <v^4> at seven times", error(meanFourthPower, meanFourthPowers), 2e-7),
      // The known values of f(0) are rounded to 1e-6; one extrapolation leaves about as much.
      check.below("centre", "Largest error of f(0) at seven times", error(centreOf, centres), 2e-6),
    ];
  },
});

export const shellExperiments = [inTime, densityDrift(33), densityDrift(49), densityDrift(65), table];
