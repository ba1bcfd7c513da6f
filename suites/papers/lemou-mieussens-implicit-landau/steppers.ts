/** The implicit schemes of section 2 on the shell with N = 100, and Figures 6 and 7. */
import { range } from "../../../core/arrays.ts";
import type { Choice } from "../../../core/formats/types.generated.ts";
import {
  LEMOU_MIEUSSENS_INDEPENDENT as KNOWN,
  LEMOU_MIEUSSENS as PAPER,
} from "../../../references/published/lemou-mieussens-implicit-landau.ts";
import { atLeast, atMost, within } from "../../expectations.ts";
import { solve } from "../../studies/solve.ts";
import type { Experiment } from "../experiment.ts";
import { ACCEPTANCE, noiseBelow, valueHeld } from "../quantities.ts";
import { DIFFERENCES, drift, history, LONG_STEP, lastMoment, relax, shellCase } from "./cases.ts";

const SHELL = shellCase(100);
const TIMES = range(7).map((i) => LONG_STEP * i);

type Linear = keyof typeof KNOWN.oneStep;
const LINEAR = Object.keys(KNOWN.oneStep) as Linear[];

function firstOrder(id: Linear): Exclude<Choice, string> {
  return id.endsWith("theta") ? { id, theta: 1 } : { id };
}

function unconverged(id: Linear): Experiment {
  return {
    id: `three-iterations-${id}`,
    title: "One step of 0.3, with the solver stopped after three iterations",
    method: id,
    tier: "standard",
    seconds: 0.4,
    async run(options) {
      const samples = await relax(SHELL, { stepper: { id, iterations: 3 }, step: 0.3, end: 0.3 }, options);
      return [
        noiseBelow("drift", "Relative drift of the density and the energy", drift(samples), 1e-13),
        valueHeld(
          "iterations",
          "Iterations",
          samples[1].diagnostics?.krylovIterations ?? Number.NaN,
          within(0, 3, "the option"),
        ),
        valueHeld(
          "change",
          "Growth of <e^2>",
          lastMoment(samples) / lastMoment(samples.slice(0, 1)),
          atLeast(1.005, "a fifth of the true growth"),
        ),
      ];
    },
  };
}

function order(stepper: Exclude<Choice, string>, least: number, most: number): Experiment {
  return {
    id: `order-${stepper.id}${stepper.theta === undefined ? "" : `-${stepper.theta}`}`,
    title: `To t = 6 in 40, 80 and 160 steps${stepper.theta === undefined ? "" : `, theta = ${stepper.theta}`}`,
    method: stepper.id,
    tier: "standard",
    seconds: 0.8,
    async run(options) {
      const runs = await Promise.all(
        [40, 80, 160].map((steps) => relax(SHELL, { stepper, step: 6 / steps, end: 6 }, options)),
      );
      const [coarse, middle, fine] = runs.map(lastMoment);
      const value = Math.log2((coarse - middle) / (middle - fine));
      return [
        {
          id: "order",
          kind: "order",
          title: "Order of <e^2>",
          value,
          expected: within((most - least) / 2, (most + least) / 2, ACCEPTANCE),
        },
      ];
    },
  };
}

const firstOrderSchemes: Experiment = {
  id: "first-order-schemes",
  title: "Figure 6: the five linear schemes at 50 explicit steps",
  tier: "standard",
  seconds: 1,
  async run(options) {
    const span = { end: TIMES[6], samples: TIMES };
    const reference = await relax(SHELL, { ...span, stepper: "rk4", step: 0.1 }, options);
    const runs = await Promise.all(
      LINEAR.map((id) => relax(SHELL, { ...span, stepper: firstOrder(id), step: LONG_STEP }, options)),
    );
    const [converged, ...values] = [reference, ...runs].map((samples) => 100 * lastMoment([samples[1]]));
    const errors = values.map((value) => Math.abs(value - converged));
    const rank = (id: Linear): number => errors.filter((error) => error <= errors[LINEAR.indexOf(id)]).length;
    const figure = "first-order schemes on the shell";
    return {
      quantities: [
        valueHeld(
          "converged",
          "100 <e^2>(7.5), converged in time",
          converged,
          within(0.002, KNOWN.oneStepConverged, KNOWN.source),
        ),
        ...LINEAR.map((id, i) =>
          valueHeld(id, `After one step of ${id}`, values[i], within(0.002, KNOWN.oneStep[id], KNOWN.source)),
        ),
        valueHeld(
          "best",
          "Rank of the equilibrium theta scheme",
          rank("implicit-equilibrium-theta"),
          within(0, 1, PAPER.source),
        ),
        valueHeld("worst", "Rank of the log-linear scheme", rank("implicit-log-linear"), within(0, 5, PAPER.source)),
      ],
      curves: [
        history(figure, "rk4", "<e^2>", reference),
        ...runs.map((samples, i) => history(figure, LINEAR[i], "<e^2>", samples)),
      ],
    };
  },
};

const secondOrderScheme: Experiment = {
  id: "second-order-scheme",
  title: "Figure 7: theta = 1/2 at 50 explicit steps, against Runge-Kutta",
  method: "implicit-theta",
  tier: "standard",
  seconds: 0.6,
  async run(options) {
    const span = { end: TIMES[6], samples: TIMES };
    const implicit = await relax(SHELL, { ...span, stepper: "implicit-theta", step: LONG_STEP }, options);
    const explicit = await relax(SHELL, { ...span, stepper: "heun", step: 0.15 }, options);
    const known = [
      [implicit[1], "first"],
      [implicit[2], "second"],
      [explicit[2], "converged"],
    ] as const;
    return {
      quantities: known.map(([sample, id]) =>
        valueHeld(
          id,
          `100 <e^2>(${sample.time}), ${id === "converged" ? "explicit" : "implicit"}`,
          100 * lastMoment([sample]),
          within(0.002, KNOWN.twoSteps[id], KNOWN.source),
        ),
      ),
      curves: Object.entries({ "implicit-theta": implicit, heun: explicit }).map(([label, samples]) =>
        history("second-order schemes on the shell", label, "<e^2>", samples),
      ),
    };
  },
};

const explicitLimit: Experiment = {
  id: "explicit-limit",
  title: "Euler's method for 400 steps",
  method: DIFFERENCES,
  tier: "standard",
  seconds: 0.5,
  async run(options) {
    const stepsTaken = async (step: number): Promise<number> => {
      const { blowUp } = await solve({ ...SHELL, time: { stepper: "euler", step, end: 400 * step } }, options);
      return blowUp === undefined ? 400 : Math.round(blowUp.time / step);
    };
    return [
      valueHeld("stable", "Steps of 0.15 taken", await stepsTaken(0.15), atLeast(400, KNOWN.source)),
      {
        ...valueHeld("unstable", "Steps of 0.3 before it blows up", await stepsTaken(0.3), atMost(399, KNOWN.source)),
        boundOnly: true,
      },
    ];
  },
};

const nonlinear: Experiment = {
  id: "nonlinear-scheme",
  title: "The nonlinear scheme (14) at 50 explicit steps",
  method: "implicit-log",
  tier: "standard",
  seconds: 0.8,
  async run(options) {
    const samples = await relax(
      SHELL,
      { stepper: "implicit-log", step: LONG_STEP, end: TIMES[6], samples: TIMES },
      options,
    );
    const rise = Math.max(...samples.slice(1).map(({ entropy }, i) => entropy - samples[i].entropy));
    const least = Math.min(...samples.map(({ minimum }) => minimum));
    return [
      {
        ...valueHeld("positive", "log10 of the least value", Math.log10(least), atLeast(-200, "positive")),
        boundOnly: true,
      },
      valueHeld("entropy", "Largest change of the entropy in a step", rise, atMost(0, "the H-theorem")),
      noiseBelow("drift", "Relative drift of the density and the energy", drift(samples), 1e-13),
    ];
  },
};

export const stepperExperiments: readonly Experiment[] = [
  ...LINEAR.map(unconverged),
  order({ id: "implicit-theta", theta: 0.5 }, 1.9, 2.1),
  ...LINEAR.map((id) => order(firstOrder(id), 0.9, 1.3)),
  firstOrderSchemes,
  secondOrderScheme,
  explicitLimit,
  nonlinear,
];
