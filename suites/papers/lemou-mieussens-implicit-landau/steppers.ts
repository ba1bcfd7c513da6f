/** Figures 3, 6 and 7: the steppers on the Rosenbluth shell, on the regular grid of 100 nodes. */

import type { Choice } from "../../../core/formats/types.generated.ts";
import { maxDifference } from "../../../core/numerics/arrays.ts";
import { COMPUTED, QUOTED } from "../../../references/published/lemou-mieussens-implicit-landau.ts";
import { completed, solve, solveToState } from "../../../studies/solve.ts";
import { atLeast, atMost, because, within } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, errorBelow, noiseBelow, valueHeld } from "../quantities.ts";
import {
  byDifferences,
  CONTRACTED,
  curveOf,
  DIFFERENCE,
  drift,
  EXPLICIT_STEP,
  entropyCurves,
  entropyGap,
  fourth,
  history,
  LONG_STEP,
} from "./cases.ts";

const GRID = byDifferences(100);

type LinearScheme = keyof typeof COMPUTED.oneStep;
const LINEAR_SCHEMES = Object.keys(COMPUTED.oneStep) as LinearScheme[];

const firstOrder = (id: string): { id: string } => ({ id, ...(id.endsWith("theta") && { theta: 1 }) });

/** Eight long steps, or 400 explicit ones. */
const [PARTS, END] = [8, 8 * LONG_STEP];

function fourthNear(id: string, title: string, value: number, known: number): Quantity {
  return valueHeld(
    id,
    title,
    value,
    because(within(2e-5, known, COMPUTED.source), "to about the digits that are given"),
  );
}

/** Proposition 4.2. */
function stoppedEarly(id: LinearScheme): Experiment {
  return {
    id: `stopped-early-${id}`,
    title: "A step of 0.3 on the shell, stopped after 3 iterations",
    method: id,
    tier: "quick",
    seconds: 0.5,
    async run(options) {
      const samples = await history(GRID, { stepper: { id, iterations: 3 }, step: 0.3, end: 0.3 }, options);
      return [noiseBelow("drift", "Drift of mass and energy", drift(samples), 1e-13)];
    },
  };
}

function oneStep(id: LinearScheme): Experiment {
  return {
    id: `one-step-${id}`,
    title: `A step of ${LONG_STEP} on the shell`,
    method: id,
    tier: "quick",
    seconds: 0.5,
    async run(options) {
      const [, last] = await history(GRID, { stepper: firstOrder(id), step: LONG_STEP, end: LONG_STEP }, options);
      return [fourthNear("fourth", "<e^2>", fourth(last), COMPUTED.oneStep[id])];
    },
  };
}

const nonlinearLog: Experiment = {
  id: "long-steps-implicit-log",
  title: `Steps of ${LONG_STEP} on the shell`,
  method: "implicit-log",
  tier: "quick",
  seconds: 0.5,
  async run(options) {
    const samples = await history(GRID, { stepper: "implicit-log", step: LONG_STEP, end: END }, options, PARTS);
    const least = Math.log10(Math.min(...samples.slice(1).map(({ minimum }) => minimum)));
    const fall = Math.min(...samples.slice(1).map(({ entropy }, i) => samples[i].entropy - entropy));
    return [
      valueHeld("positivity", "log10 of the least f", least, atLeast(-300, "f is positive")),
      valueHeld(
        "entropy",
        "The least fall of the entropy in a step",
        fall,
        atLeast(1e-12, "Proposition 2.3, above round-off"),
      ),
      noiseBelow("drift", "Drift of mass and energy", drift(samples), 1e-13),
    ];
  },
};

function timeOrder(name: string, stepper: Exclude<Choice, string>, order: number, tolerance: number): Experiment {
  return {
    id: `time-order-${name}`,
    title: `The shell to t = 6 in 40, 80 and 160 steps${"theta" in stepper ? `, theta = ${stepper.theta}` : ""}`,
    method: stepper.id,
    tier: "standard",
    seconds: 1.2,
    async run(options) {
      const [coarse, middle, fine] = [40, 80, 160].map((steps) => {
        const { document, setup } = solveToState({ ...GRID, time: { stepper, step: 6 / steps, end: 6 } }, options);
        completed(document);
        return setup.operator.representation.tabulate(setup.state).values;
      });
      const value = Math.log2(maxDifference(coarse, middle) / maxDifference(middle, fine));
      return [
        { id: "order", kind: "order", title: "Order in time", value, expected: within(tolerance, order, ACCEPTANCE) },
      ];
    },
  };
}

const eulerLimit: Experiment = {
  id: "euler-limit",
  title: "400 Euler steps on the shell",
  method: DIFFERENCE,
  tier: "standard",
  seconds: 0.6,
  async run(options) {
    const stepsTaken = async (step: number): Promise<number> => {
      const { blowUp } = await solve({ ...GRID, time: { stepper: "euler", step, end: 400 * step } }, options);
      return blowUp === undefined ? 400 : Math.round(blowUp.time / step) - 1;
    };
    return [
      valueHeld("stable", "Steps of 0.15 without a blow-up", await stepsTaken(EXPLICIT_STEP), atLeast(400, ACCEPTANCE)),
      valueHeld(
        "unstable",
        "Steps of 0.3 without a blow-up",
        await stepsTaken(2 * EXPLICIT_STEP),
        atMost(399, ACCEPTANCE),
      ),
    ];
  },
};

const contractedEntropy: Experiment = {
  id: "contracted-entropy",
  title: `The shell at ${QUOTED.coulomb.stepRatio} explicit steps, against Euler's method`,
  method: CONTRACTED.id,
  tier: "standard",
  seconds: 0.6,
  async run(options) {
    const implicit = await history(GRID, { stepper: CONTRACTED, step: LONG_STEP, end: END }, options, PARTS);
    const explicit = await history(GRID, { stepper: "euler", step: EXPLICIT_STEP, end: END }, options, 5 * PARTS);
    const gap = entropyGap(
      implicit,
      explicit.filter((_, i) => i % 5 === 0),
    );
    const noise = noiseBelow("drift", "Drift of the mass and the energy", drift(implicit) * implicit[0].density, 0);
    return {
      quantities: [
        errorBelow("entropy", "Gap between the entropies, over their fall", gap, 0.15),
        { ...noise, expected: atMost(QUOTED.coulomb.drift, QUOTED.source) },
      ],
      curves: entropyCurves("Coulomb entropy, regular grid (Figure 3)", { contracted: implicit, Euler: explicit }),
    };
  },
};

const FOURTH_MOMENT = `fourth moment at steps of ${LONG_STEP} (Figures 6 and 7)`;

const ranking: Experiment = {
  id: "first-order-ranking",
  title: `The five linear schemes at steps of ${LONG_STEP}, theta = 1`,
  method: DIFFERENCE,
  tier: "standard",
  seconds: 2,
  async run(options) {
    const exact = await history(GRID, { stepper: "rk4", step: 0.05, end: END }, options, PARTS);
    const runs = await Promise.all(
      LINEAR_SCHEMES.map(async (id) => {
        const samples = await history(GRID, { stepper: firstOrder(id), step: LONG_STEP, end: END }, options, PARTS);
        return { id, samples, error: maxDifference(samples.map(fourth), exact.map(fourth)) };
      }),
    );
    const ranked = runs.toSorted((a, b) => a.error - b.error).map(({ id }) => id);
    const place = (id: LinearScheme, quoted: number): Quantity =>
      valueHeld(id, `Place of ${id} by accuracy`, ranked.indexOf(id) + 1, within(0, quoted, QUOTED.source));
    return {
      quantities: [
        place(QUOTED.coulomb.best, 1),
        place(QUOTED.coulomb.worst, ranked.length),
        fourthNear("converged", `<e^2>(${LONG_STEP}) with short steps`, fourth(exact[1]), COMPUTED.converged[0]),
      ],
      curves: runs.map(({ id, samples }) =>
        curveOf(FOURTH_MOMENT, id.replace("implicit-", ""), samples, "fourth moment"),
      ),
    };
  },
};

const secondOrder: Experiment = {
  id: "second-order",
  title: `Theta = 1/2 at steps of ${LONG_STEP}, against Heun's method`,
  method: "implicit-theta",
  tier: "standard",
  seconds: 0.6,
  async run(options) {
    const implicit = await history(GRID, { stepper: "implicit-theta", step: LONG_STEP, end: END }, options, PARTS);
    const explicit = await history(GRID, { stepper: "heun", step: EXPLICIT_STEP, end: END }, options, PARTS);
    return {
      quantities: [
        ...COMPUTED.secondOrder.map((known, i) =>
          fourthNear(`step-${i + 1}`, `<e^2> after step ${i + 1}`, fourth(implicit[i + 1]), known),
        ),
        fourthNear("explicit", `<e^2>(${2 * LONG_STEP}) by Heun's method`, fourth(explicit[2]), COMPUTED.converged[1]),
      ],
      curves: [
        curveOf(FOURTH_MOMENT, "theta = 1/2", implicit, "fourth moment"),
        curveOf(FOURTH_MOMENT, "Heun, short steps", explicit, "fourth moment"),
      ],
    };
  },
};

export const stepperExperiments: readonly Experiment[] = [
  ...LINEAR_SCHEMES.map(stoppedEarly),
  ...LINEAR_SCHEMES.map(oneStep),
  nonlinearLog,
  timeOrder("second", { id: "implicit-theta", theta: 0.5 }, 2, 0.1),
  ...LINEAR_SCHEMES.map((id) => timeOrder(id, firstOrder(id), 1.1, 0.2)),
  eulerLimit,
  contractedEntropy,
  ranking,
  secondOrder,
];
