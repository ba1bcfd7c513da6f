/** Two beams along the axis. Nothing that the paper runs depends on the pitch angle. */
import { temperatureAlong } from "../../../core/states/diagnostics.ts";
import { TWO_BEAMS } from "../../landau-problems.ts";
import { type Case, check, experiment, is, type Quantity, ROUND_OFF, run, type Sample } from "../vocabulary.ts";
import { centreOf, KNOWN, METHOD, ORIGIN, PAPER } from "./common.ts";

const DENSITY = 5;
const { times, parallelTemperatures, parallelRate, factoredErrors, centre } = KNOWN.beams;
const [END, FINAL_TEMPERATURE] = [times[1], parallelTemperatures[1]];

function beams(N: number, splitting: string, time?: Case["time"]): Case {
  const method = { id: METHOD, degree: N / 2, splitting };
  return { ...TWO_BEAMS, grid: { points: N + 1, halfWidth: 5 }, method, time, observe: ORIGIN };
}

const parallel = (sample: Sample): number => temperatureAlong(2, sample);

const rate = experiment("beams-rate", {
  title: "Two beams at t = 0, N = 48, X = 24",
  tier: "quick",
  runs: run.evaluate(beams(48, "factored")),
  checks({ rates: { secondMoment, energy } }) {
    const why = `${ROUND_OFF}, times the norm of a second derivative`;
    return [
      check.value(
        "parallel",
        "dT_par/dt",
        secondMoment[2][2] / DENSITY,
        is.within(1e-7, parallelRate, "the closed form"),
      ),
      check.noise("energy", "d<v^2>/dt", (2 * energy) / DENSITY, 1e-9, why),
    ];
  },
});

/** The paper warns in section 2.3 that long steps can be unstable. */
const BLOWS_UP = is.withinFactor(2, 10 * 5e-4, `${KNOWN.source}, which blows up in about ten steps`);

const byAdi = experiment("beams-adi", {
  title: `Two beams to t = ${END} by ADI, N = 32, X = 16`,
  runs: [
    run.solve(beams(32, "adi", { step: 1e-4, end: END })),
    run.attempt(beams(32, "adi", { step: 5e-4, end: END })),
  ],
  checks([{ last }, { blowUp }]) {
    const reached = blowUp?.time ?? END;
    return [
      check.value("parallel", "T_par with the step 1e-4", parallel(last), is.within(2e-4, FINAL_TEMPERATURE, KNOWN)),
      check.value("reached", "Time reached with the step 5e-4", reached, BLOWS_UP, { boundOnly: true, revision: 2 }),
    ];
  },
});

const STEP_COUNTS = [100, 200, 400] as const;

const factored = experiment("beams-factored", {
  title: `Two beams to t = ${END} by the factored form, N = 32, X = 16`,
  runs: run.ladder(STEP_COUNTS, (count) => {
    const solved = run.solve(beams(32, "factored", { step: END / count, end: END }));
    return solved.map(({ last }) => Math.abs(parallel(last) - FINAL_TEMPERATURE));
  }),
  checks: ({ values, exponent }) => [
    STEP_COUNTS.map((n, i) =>
      check.error(`error-${n}`, `Error of T_par after ${n} steps`, values[i], is.near(0.03, factoredErrors[n], KNOWN)),
    ),
    check.order("order", "Order in time", -exponent, is.within(0.1, 1, "frozen coefficients")),
  ],
});

/** What is left of the error in time after one extrapolation, and the last digit of the known values. */
const EXTRAPOLATED = 5e-5;

const converged = experiment("beams-history", {
  title: "Two beams to t = 0.5, extrapolated to the step 0",
  runs: [1e-3, 5e-4].map((step) => run.solve(beams(32, "factored", { step, end: 0.5, samples: [...times] }))),
  checks(runs) {
    const held = (id: string, title: string, i: number, read: (sample: Sample) => number, known: number): Quantity => {
      const [coarse, fine] = runs.map(({ samples }) => read(samples[i + 1]));
      return check.value(id, title, 2 * fine - coarse, is.within(EXTRAPOLATED, known, KNOWN));
    };
    return [
      times.map((time, i) => held(`parallel-${time}`, `T_par(${time})`, i, parallel, parallelTemperatures[i])),
      held("centre", `f(0) at t = ${END}`, times.indexOf(END), centreOf, centre),
    ];
  },
});

const PENTIUM = is.atMost(PAPER.stepSeconds, `${PAPER.source}: one fractional step on a Pentium at 200 MHz`);

const timing = experiment("step-time", {
  title: "One ADI step, N = 32, X = 16",
  runs: run.timed(run.operator(beams(32, "adi")), (setup) => () => setup.operator.step?.(setup.state, 1e-6), 0.3),
  checks: (seconds) => check.time("seconds", "Time of both fractional steps", seconds, PENTIUM, { unit: "s" }),
});

export const beamExperiments = [rate, byAdi, factored, converged, timing];
