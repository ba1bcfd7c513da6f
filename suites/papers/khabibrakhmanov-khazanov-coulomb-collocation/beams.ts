/** Two beams along the axis. Nothing that the paper runs depends on the pitch angle. */

import type { Case, Sample } from "../../../core/formats/types.generated.ts";
import { temperatureAlong } from "../../../core/states/diagnostics.ts";
import { setUp } from "../../../driver/setup.ts";
import {
  KHABIBRAKHMANOV_INDEPENDENT as KNOWN,
  KHABIBRAKHMANOV as PAPER,
} from "../../../references/published/khabibrakhmanov-khazanov-coulomb-collocation.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { solve } from "../../../studies/solve.ts";
import { timeAction } from "../../../studies/timing.ts";
import { atLeast, atMost, within, withinFactor } from "../../expectations.ts";
import { TWO_BEAMS } from "../../landau-problems.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { noiseBelow, ROUND_OFF, valueHeld, withinShare } from "../quantities.ts";
import { completeRun, METHOD, ORIGIN } from "./common.ts";

const DENSITY = 5;
const [, END] = KNOWN.beams.times;
const [, FINAL_TEMPERATURE] = KNOWN.beams.parallelTemperatures;

function beams(N: number, splitting: string, time?: Case["time"]): Case {
  const method = { id: METHOD, degree: N / 2, splitting };
  return { ...TWO_BEAMS, grid: { points: N + 1, halfWidth: 5 }, method, time, observe: ORIGIN };
}

const parallel = (sample: Sample): number => temperatureAlong(2, sample);

const rate: Experiment = {
  id: "beams-rate",
  title: "Two beams at t = 0, N = 48, X = 24",
  method: METHOD,
  tier: "quick",
  seconds: 0.2,
  async run(options) {
    const { secondMoment, energy } = (await evaluate(beams(48, "factored"), options)).rates;
    const expected = within(1e-7, KNOWN.beams.parallelRate, "the closed form");
    return [
      valueHeld("parallel", "dT_par/dt", secondMoment[2][2] / DENSITY, expected),
      noiseBelow(
        "energy",
        "d<v^2>/dt",
        (2 * energy) / DENSITY,
        1e-9,
        `${ROUND_OFF}, times the norm of a second derivative`,
      ),
    ];
  },
};

const byAdi: Experiment = {
  id: "beams-adi",
  title: `Two beams to t = ${END} by ADI, N = 32, X = 16`,
  method: METHOD,
  tier: "standard",
  seconds: 6,
  async run(options) {
    const { last } = await completeRun(beams(32, "adi", { step: 1e-4, end: END }), options);
    const { blowUp } = await solve(beams(32, "adi", { step: 5e-4, end: END }), options);
    const reached = blowUp?.time ?? END;
    return [
      valueHeld("parallel", "T_par with the step 1e-4", parallel(last), within(2e-4, FINAL_TEMPERATURE, KNOWN.source)),
      {
        ...valueHeld(
          "reached",
          "Time reached with the step 5e-4",
          reached,
          atLeast(END, `${PAPER.source}: any step will do`),
        ),
        boundOnly: true,
        mayDiffer: {
          reason:
            "On anisotropic data, ADI with explicit mixed terms blows up next to v = 0. The paper's tests are isotropic.",
          heldTo: withinFactor(2, 10 * 5e-4, `${KNOWN.source}, which blows up in about ten steps`),
        },
      },
    ];
  },
};

const STEP_COUNTS = [100, 200, 400] as const;

const factored: Experiment = {
  id: "beams-factored",
  title: `Two beams to t = ${END} by the factored form, N = 32, X = 16`,
  method: METHOD,
  tier: "standard",
  seconds: 2,
  async run(options) {
    const errors: number[] = [];
    for (const count of STEP_COUNTS) {
      const { last } = await completeRun(beams(32, "factored", { step: END / count, end: END }), options);
      errors.push(Math.abs(parallel(last) - FINAL_TEMPERATURE));
    }
    const levels = STEP_COUNTS.map((count, i): Quantity => {
      const expected = withinShare(0.03, KNOWN.beams.factoredErrors[count], KNOWN.source);
      return {
        id: `error-${count}`,
        kind: "error",
        title: `Error of T_par after ${count} steps`,
        value: errors[i],
        expected,
      };
    });
    const value = -fitExponent(STEP_COUNTS, errors);
    return [
      ...levels,
      { id: "order", kind: "order", title: "Order in time", value, expected: within(0.1, 1, "frozen coefficients") },
    ];
  },
};

/** What is left of the error in time after one extrapolation, and the last digit of the known values. */
const EXTRAPOLATED = 5e-5;

const converged: Experiment = {
  id: "beams-history",
  title: "Two beams to t = 0.5, extrapolated to the step 0",
  method: METHOD,
  tier: "standard",
  seconds: 5,
  async run(options) {
    const { times, parallelTemperatures, centre } = KNOWN.beams;
    const samplesWith = async (step: number): Promise<readonly Sample[]> =>
      (
        await completeRun(beams(32, "factored", { step, end: Math.max(...times), samples: [...times] }), options)
      ).samples.slice(1);
    const [coarse, fine] = [await samplesWith(1e-3), await samplesWith(5e-4)];
    const held = (id: string, title: string, i: number, read: (sample: Sample) => number, known: number): Quantity =>
      valueHeld(id, title, 2 * read(fine[i]) - read(coarse[i]), within(EXTRAPOLATED, known, KNOWN.source));
    return [
      ...times.map((time, i) => held(`parallel-${time}`, `T_par(${time})`, i, parallel, parallelTemperatures[i])),
      held("centre", `f(0) at t = ${END}`, times.indexOf(END), ({ values }) => values[0], centre),
    ];
  },
};

const timing: Experiment = {
  id: "step-time",
  title: "One ADI step, N = 32, X = 16",
  method: METHOD,
  tier: "standard",
  seconds: 0.5,
  isTimed: true,
  async run(options) {
    const { operator, state } = setUp(beams(32, "adi"), options);
    const { best } = timeAction(() => operator.step?.(state, 1e-6), 0.3);
    const expected = atMost(PAPER.stepSeconds, `${PAPER.source}: one fractional step on a Pentium at 200 MHz`);
    return [{ id: "seconds", kind: "time", title: "Time of both fractional steps", value: best, unit: "s", expected }];
  },
};

export const beamExperiments = [rate, byAdi, factored, converged, timing];
