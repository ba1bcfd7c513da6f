/** Section 5.1.4: the stabilised scheme for the Boltzmann equation, Figure 5. */
import { frequencies } from "../../../driver/time-step.ts";
import { ofAnError } from "../quantities.ts";
import { check, experiment, fitExponent, is, published } from "../vocabulary.ts";
import { bkw, KNOWN, PAPER } from "./cases.ts";
import { errorCurve, halvings, slope } from "./orders.ts";
import { auxiliary, entropyCurves, errorOf, exactEntropyCurve, modified } from "./readings.ts";

const id = "sav-1st-pb";
const { figure5, firstValues, leastEntropy } = PAPER.tables;
const STEPS = halvings(0.2);
const SLOWED =
  "The stabiliser slows time by 1 / (1 + beta step), so order 1 shows only once beta step << 1. The exact solution at that slowed time gives our errors within 6%. The paper prints no slope.";

const convergence = KNOWN.stabilised.map(({ beta, errors: known }, index) =>
  experiment(`stabiliser-${beta}`, {
    title: `Figure 5: Boltzmann, BKW to t = 2.5, beta = ${beta}`,
    method: id,
    tables: [figure5],
    runs: STEPS.map((step) => bkw("boltzmann", { id, beta, step, end: 2.5, intervals: 10 })),
    checks(runs) {
      const errors = runs.map(errorOf);
      const rows = STEPS.map((step, i) =>
        check.value(`error-${step}`, `Error with the step ${step}`, errors[i], is.toItsDigits(0.01, known[i], KNOWN)),
      );
      const excuse = index > 0 && is.excused("unexplained", SLOWED, is.within(0.01, fitExponent(STEPS, known), KNOWN));
      return [
        rows.map(ofAnError),
        published({ ...slope(id, STEPS, errors), ...excuse }),
        errorCurve("convergence with the stabiliser", `beta = ${beta}`, STEPS, errors),
        entropyCurves("entropy with the stabiliser", `beta = ${beta}`, runs[3]),
        index === 0 && exactEntropyCurve("entropy with the stabiliser", runs[3]),
      ];
    },
  }),
);

const FREQUENCY = is.within(1e-4, PAPER.lossFrequency, PAPER, "to the four decimals of the numbers beside it");
const PRINTED_ROOT = is.within(5e-5, PAPER.rootOfLeastEntropy, PAPER);
const ROOT = is.within(1e-12, Math.sqrt(9 - Math.log(2 * Math.PI)), "closed form");
const WRONG_ROOT = is.excused("misprint", "The Maxwellian has H = 9 - ln 2 pi, whose root is 2.676214.", ROOT);

const bound = experiment("stabiliser-bound", {
  title: "Section 5.1.4: the bound on beta for BKW",
  method: id,
  tier: "quick",
  tables: [firstValues, leastEntropy],
  runs: bkw("boltzmann", { id, step: 0.1, end: 0.6 }),
  checks({ first, setup }) {
    const [beta, { fastest }] = [Number(first.diagnostics?.beta), frequencies(setup.operator, setup.problem)];
    const root = (auxiliary(first) * fastest) / beta;
    return [
      check.value("beta", "The default beta", beta, is.within(5e-5, KNOWN.betaBound, KNOWN)),
      published(check.value("frequency", "Largest loss frequency", fastest, FREQUENCY), firstValues),
      check.value("root", "sqrt(Hmin)", root, ROOT),
      published(check.value("root-printed", "sqrt(Hmin)", root, PRINTED_ROOT, WRONG_ROOT), leastEntropy),
    ];
  },
});

const UNDERSHOOT = is.within(1e-5, KNOWN.longStep.plainMinimum, KNOWN);

const longStep = experiment("stabiliser-long-step", {
  title: "Theorem 3.1: Boltzmann, BKW, one step of 10",
  method: id,
  tier: "quick",
  runs: [{ id, beta: 1.1 }, { id: "sav-1st" }].map((stepper) => bkw("boltzmann", { ...stepper, step: 10, end: 10.5 })),
  checks: ([{ last: stabilised }, { last: plain }]) => [
    check.value("minimum", "Least f", stabilised.minimum, is.atLeast(-1e-15), { boundOnly: true }),
    check.value("modified", "r^2", modified(stabilised), is.within(1e-5, KNOWN.longStep.stabilised, KNOWN)),
    check.value("plain-minimum", "Least f of sav-1st", plain.minimum, UNDERSHOOT),
    check.value("plain-modified", "r^2 of sav-1st", modified(plain), is.within(1e-5, KNOWN.longStep.plain, KNOWN)),
  ],
});

export const stabiliserExperiments = [bound, longStep, convergence];
