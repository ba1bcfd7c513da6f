/** Section 5.1.4: the stabilised scheme for the Boltzmann equation, Figure 5. */

import { setUp } from "../../../driver/setup.ts";
import { frequencies } from "../../../driver/time-step.ts";
import {
  ZHANG_SHEN_HU_INDEPENDENT as KNOWN,
  ZHANG_SHEN_HU as PAPER,
} from "../../../references/published/zhang-shen-hu-sav.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { atLeast, because, within } from "../../expectations.ts";
import type { Experiment } from "../experiment.ts";
import { ACCEPTANCE, ofAnError, toItsDigits, valueHeld } from "../quantities.ts";
import { bkwCase, curve, entropyCurve, errorOf, exactEntropyCurve, lastReading, readings } from "./cases.ts";
import { halvings, slope } from "./orders.ts";

const id = "sav-1st-pb";

function convergence({ beta, errors: known }: (typeof KNOWN.stabilised)[number], index: number): Experiment {
  return {
    id: `stabiliser-${beta}`,
    title: `Figure 5: Boltzmann, BKW to t = 2.5, beta = ${beta}`,
    method: id,
    tier: "standard",
    seconds: 0.3,
    async run(options) {
      const steps = halvings(0.2);
      const runs = await Promise.all(
        steps.map((step) => solveToEnd(bkwCase("boltzmann", { id, beta, step, end: 2.5, intervals: 10 }), options)),
      );
      const errors = runs.map(errorOf);
      const held = steps.map((step, i) =>
        ofAnError(
          valueHeld(
            `error-${step}`,
            `Error with the step ${step}`,
            errors[i],
            toItsDigits(0.01, known[i], KNOWN.source),
          ),
        ),
      );
      const mayDiffer = {
        reason: "The stabiliser slows time by 1 / (1 + beta step), so order 1 shows only once beta step << 1.",
        heldTo: within(0.01, fitExponent(steps, known), KNOWN.source),
      };
      const [label, figure, { samples }] = [`beta = ${beta}`, "entropy with the stabiliser", runs[3]];
      const y = { label: "Relative error of f", values: errors };
      return {
        quantities: [...held, { ...slope(id, steps, errors), ...(index > 0 && { mayDiffer }) }],
        curves: [
          curve("convergence with the stabiliser", label, { label: "Step", values: steps }, y),
          entropyCurve(figure, label, "modified", samples),
          entropyCurve(figure, label, "actual", samples),
          ...(index === 0 ? [exactEntropyCurve(figure, samples)] : []),
        ],
      };
    },
  };
}

const bound: Experiment = {
  id: "stabiliser-bound",
  title: "Section 5.1.4: the bound on beta for BKW",
  method: id,
  tier: "quick",
  seconds: 0.05,
  async run(options) {
    const input = bkwCase("boltzmann", { id, step: 0.1, end: 0.6 });
    const { samples } = await solveToEnd(input, options);
    const [[beta], [first]] = ["beta", "auxiliary"].map((name) => readings(samples, name));
    const { operator, problem } = setUp(input, options);
    const { fastest } = frequencies(operator, problem);
    const root = (first * fastest) / beta;
    const exact = within(1e-12, Math.sqrt(9 - Math.log(2 * Math.PI)), "closed form");
    return [
      valueHeld("beta", "The default beta", beta, within(5e-5, KNOWN.betaBound, KNOWN.source)),
      valueHeld(
        "frequency",
        "Largest loss frequency",
        fastest,
        because(within(1e-4, PAPER.lossFrequency, PAPER.source), "to the four decimals of the numbers beside it"),
      ),
      valueHeld("root", "sqrt(Hmin)", root, exact),
      {
        ...valueHeld("root-printed", "sqrt(Hmin)", root, within(5e-5, PAPER.rootOfLeastEntropy, PAPER.source)),
        mayDiffer: { reason: "The Maxwellian has H = 9 - ln 2 pi, whose root is 2.676214.", heldTo: exact },
      },
    ];
  },
};

const longStep: Experiment = {
  id: "stabiliser-long-step",
  title: "Theorem 3.1: Boltzmann, BKW, one step of 10",
  method: id,
  tier: "quick",
  seconds: 0.05,
  async run(options) {
    const [stabilised, plain] = await Promise.all(
      [{ id, beta: 1.1 }, { id: "sav-1st" }].map(
        async (stepper) =>
          (await solveToEnd(bkwCase("boltzmann", { ...stepper, step: 10, end: 10.5 }), options)).samples,
      ),
    );
    const known = KNOWN.longStep;
    const [withBeta, without] = [stabilised, plain].map((samples) => lastReading(samples, "modifiedEntropy"));
    return [
      { ...valueHeld("minimum", "Least f", stabilised[1].minimum, atLeast(-1e-15, ACCEPTANCE)), boundOnly: true },
      valueHeld("modified", "r^2", withBeta, within(1e-5, known.stabilised, KNOWN.source)),
      valueHeld(
        "plain-minimum",
        "Least f of sav-1st",
        plain[1].minimum,
        within(1e-5, known.plainMinimum, KNOWN.source),
      ),
      valueHeld("plain-modified", "r^2 of sav-1st", without, within(1e-5, known.plain, KNOWN.source)),
    ];
  },
};

export const stabiliserExperiments: readonly Experiment[] = [bound, longStep, ...KNOWN.stabilised.map(convergence)];
