/** The difference scheme of section 3.1, and Figures 1, 2 and 5. */
import { range } from "../../../core/arrays.ts";
import { errorNorms } from "../../../core/diagnostics.ts";
import type { Case } from "../../../core/formats/types.generated.ts";
import type { Table } from "../../../core/representation.ts";
import {
  LEMOU_MIEUSSENS_INDEPENDENT as KNOWN,
  LEMOU_MIEUSSENS as PAPER,
} from "../../../references/published/lemou-mieussens-implicit-landau.ts";
import { isotropicKernel } from "../../../solvers/landau/isotropic/kernel.ts";
import { atMost, within } from "../../expectations.ts";
import { evaluate, finiteRate } from "../../studies/evaluate.ts";
import { relativeDifference } from "../../studies/reference-rate.ts";
import { type StudyOptions, setUp } from "../../studies/setup.ts";
import { solveToEnd } from "../../studies/solve.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { errorBelow, linear, noiseBelow, valueHeld, withinShare } from "../quantities.ts";
import { DIFFERENCES, drift, history, LONG_STEP, lastMoment, relax, shellCase } from "./cases.ts";

const kernel: Experiment = {
  id: "kernel",
  title: "The kernel, and its O(N) products against the dense one",
  method: DIFFERENCES,
  tier: "quick",
  seconds: 0.6,
  async run(options) {
    const values = KNOWN.kernel.map(([gamma, known]) =>
      valueHeld(
        `gamma${gamma}`,
        `K(0.49, 1.21), gamma = ${gamma}`,
        isotropicKernel(gamma, 0.49, 1.21),
        within(1e-9, known, KNOWN.source),
      ),
    );
    const products = [-3, 0].map((gamma) => {
      const [fast, dense] = ["fast", "direct"].map((summation) => {
        const { operator, state } = setUp(shellCase(100, { id: DIFFERENCES, summation }, gamma), options);
        return operator.representation.tabulate(finiteRate(operator, state)).values;
      });
      return noiseBelow(
        `fast${gamma}`,
        `Relative difference of Q, gamma = ${gamma}`,
        relativeDifference(fast, dense),
        1e-11,
      );
    });
    return [...values, ...products];
  },
};

/** f = M (1 + (11/120) (x^2 - 10 x + 15) exp(-8 rho t)), with x = e / T, rho = 2 and T = 0.01. */
function maxwellCase(points: number, form = "plain"): Case {
  const f = "2 (0.02 pi)^-1.5 exp(-50 v^2) (1 + 11 / 120 (1e4 v^4 - 1e3 v^2 + 15))";
  return { ...shellCase(points, { id: DIFFERENCES, form }, 0), initial: { kind: "expression", f } };
}

/** `steady` times the Maxwellian, and `decaying` times the rest of the initial data. */
function maxwellSolution(steady: number, decaying: number): (velocity: ArrayLike<number>) => number {
  return (v) => {
    const x = (v[0] ** 2 + v[1] ** 2 + v[2] ** 2) / 0.01;
    return 2 * (0.02 * Math.PI) ** -1.5 * Math.exp(-x / 2) * (steady + ((decaying * 11) / 120) * (x * x - 10 * x + 15));
  };
}

const DECAY = 16;

const maxwellRates = Object.entries(KNOWN.rateErrors).map(
  ([form, errors]): Experiment => ({
    id: `maxwell-rate-${form}`,
    title: `Q of the exact solution for Maxwell molecules, ${form} form`,
    method: DIFFERENCES,
    tier: "standard",
    seconds: 1,
    run: (options) =>
      Promise.all(
        [250, 500, 1000].map(async (points, i): Promise<Quantity> => {
          let value = Number.NaN;
          const onArrays = (_: Table, rate: Table): void => {
            value = errorNorms(rate, maxwellSolution(0, -DECAY)).relativeL2 ?? value;
          };
          await evaluate(maxwellCase(points, form), { ...options, onArrays });
          return {
            id: String(points),
            kind: "error",
            title: `Relative L2 error, N = ${points}`,
            value,
            expected: withinShare(0.1, errors[i], KNOWN.source),
          };
        }),
      ),
  }),
);

const SPEEDS = range(26).map((j) => j / 50);

async function maxwellRun(
  step: number,
  times: number[],
  options: StudyOptions,
): Promise<{ errors: number[]; curves: Curve[] }> {
  const errors: number[] = [];
  const time = { stepper: "implicit-theta", step, end: times[times.length - 1], samples: times };
  const { samples } = await solveToEnd(
    { ...maxwellCase(500), time, observe: { points: SPEEDS.map((speed) => [speed, 0, 0]) } },
    {
      ...options,
      onSample: (sample, table) =>
        errors.push(errorNorms(table, maxwellSolution(1, Math.exp(-DECAY * sample.time))).relativeL2 ?? Number.NaN),
    },
  );
  const figure = "Lemou and Mieussens: Maxwell molecules, N = 500";
  const profiles = samples.map(({ time: t, values }) => ({
    id: `t-${t}`,
    figure,
    label: `t = ${t}`,
    x: linear("speed", SPEEDS),
    y: linear("f", values),
  }));
  return {
    errors,
    curves: [...profiles, history("entropy of Maxwell molecules", "implicit-theta", "Entropy", samples)],
  };
}

const maxwellInTime: Experiment = {
  id: "maxwell-in-time",
  title: "Figures 1 and 2: Maxwell molecules by the theta scheme, N = 500",
  method: DIFFERENCES,
  tier: "standard",
  seconds: 5,
  async run(options) {
    const { stepRatio, steps, end } = PAPER.maxwell;
    const { errors, curves } = await maxwellRun(0.01, [0.02, 0.05, 0.1, 0.2, 1], options);
    const long = await maxwellRun(end / steps, [end], options);
    const { operator, state } = setUp(maxwellCase(500), options);
    const ratio = ((end / steps) * (operator.stiffness?.(state) ?? Number.NaN)) / 2;
    const mayDiffer =
      "The paper's figures disagree: 300 explicit steps make 0.0075, and ten steps to t = 10 are 16 decay times each.";
    const quantities = [
      errorBelow("ten-steps", "Relative L2 error after ten steps of 0.01", errors[3], 0.03),
      errorBelow("equilibrium", "At t = 1, where it is the grid's", errors[5], 0.03),
      { ...errorBelow("published-step", "After ten steps of 1", long.errors[1], 0.03), mayDiffer },
      {
        ...valueHeld(
          "step-ratio",
          "A step of 1 over the explicit limit",
          ratio,
          withinShare(0.2, stepRatio, PAPER.source),
        ),
        mayDiffer,
      },
    ];
    return { quantities, curves };
  },
};

const refinement: Experiment = {
  id: "shell-refinement",
  title: "<e^2>(6) of the shell against the number of nodes",
  method: DIFFERENCES,
  tier: "standard",
  seconds: 1.5,
  run: (options) =>
    Promise.all(
      Object.entries(KNOWN.momentErrors).map(async ([points, known]): Promise<Quantity> => {
        const samples = await relax(
          shellCase(Number(points)),
          { stepper: "implicit-theta", step: 0.1, end: 6 },
          options,
        );
        const value = Math.abs(lastMoment(samples) / KNOWN.shell.coulomb - 1);
        return {
          id: points,
          kind: "error",
          title: `Relative error, N = ${points}`,
          value,
          expected: withinShare(0.2, known, KNOWN.source),
        };
      }),
    ),
};

const ENTROPY_TIMES = range(9).map((i) => LONG_STEP * i);

const entropy: Experiment = {
  id: "shell-entropy",
  title: "Figures 3 and 5: the contracted scheme at 50 explicit steps, N = 100",
  method: DIFFERENCES,
  tier: "standard",
  seconds: 1,
  async run(options) {
    const span = { end: ENTROPY_TIMES[8], samples: ENTROPY_TIMES };
    const contracted = { ...span, stepper: { id: "implicit-contracted", tolerance: 1e-6 }, step: LONG_STEP };
    const runs = {
      euler: await relax(shellCase(100), { ...span, stepper: "euler", step: 0.15 }, options),
      contracted: await relax(shellCase(100), contracted, options),
      "contracted on the irregular grid": await relax(
        shellCase(100, { id: DIFFERENCES, stretch: 3 }),
        contracted,
        options,
      ),
    };
    const fall = KNOWN.shell.entropy[5] - KNOWN.shell.entropy[0];
    const quantities = Object.entries(runs).flatMap(([label, samples], i) => [
      valueHeld(
        `fall-${i}`,
        `Change of the entropy by t = 30, ${label}`,
        samples[4].entropy - samples[0].entropy,
        withinShare(0.1, fall, KNOWN.source),
      ),
      {
        ...noiseBelow(
          `drift-${i}`,
          "Absolute drift of the density and the energy",
          drift(samples) * samples[0].density,
          0,
        ),
        expected: atMost(PAPER.drift, PAPER.source),
      },
    ]);
    return {
      quantities,
      curves: Object.entries(runs).map(([label, samples]) =>
        history("entropy of the shell", label, "Entropy", samples),
      ),
    };
  },
};

const irregular: Experiment = {
  id: "irregular-grid",
  title: "The shell on the nodes 2 (i/100)^3",
  method: DIFFERENCES,
  tier: "standard",
  seconds: 1,
  async run(options) {
    const input = shellCase(100, { id: DIFFERENCES, stretch: 3 });
    const error =
      lastMoment(await relax(input, { stepper: "implicit-theta", step: 0.1, end: 6 }, options)) / KNOWN.shell.coulomb -
      1;
    return [
      valueHeld("error", "Relative error of <e^2>(6)", error, withinShare(0.1, KNOWN.irregular.error, KNOWN.source)),
    ];
  },
};

export const differenceExperiments: readonly Experiment[] = [
  kernel,
  ...maxwellRates,
  maxwellInTime,
  refinement,
  entropy,
  irregular,
];
