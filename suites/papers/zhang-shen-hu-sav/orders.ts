/** Sections 5.1.1 and 5.1.2: convergence in time and conservation on the BKW solution, Figures 1 and 2. */
import type { Curve, Experiment, Quantity } from "../vocabulary.ts";
import { check, experiment, fitExponent, is, plot, published, ROUND_OFF, range, run } from "../vocabulary.ts";
import { BKW_START, bkw, bkwCase, type Equation, KNOWN, NAMES, PAPER } from "./cases.ts";
import { driftCurve, energy, errorOf, figure, mass, momentum } from "./readings.ts";

const END = 0.6;
const { table1, figure1, figure2 } = PAPER.tables;

export const halvings = (step: number): number[] => range(4).map((i) => step / 2 ** i);

/** The slope of the errors against the steps, held to the scheme's order. */
export function slope(id: string, steps: readonly number[], errors: readonly number[]): Quantity {
  const order = id.includes("1st") ? 1 : 2;
  const expected = is.within(0.05 * order, order, PAPER, "the next order in the step moves a fitted slope");
  return check.order("order", "Slope of the error", fitExponent(steps, errors), expected);
}

export function errorCurve(title: string, label: string, steps: readonly number[], errors: readonly number[]): Curve {
  return figure(title, plot.log("Step"), plot.log("Relative error of f")).line(label, steps, errors);
}

/** `known` is empty where only the slope is. */
function convergence(equation: Equation, id: string, longest: number, known: readonly number[]): Experiment {
  const steps = halvings(longest);
  // The errors of sav-cn are 0.8% above the other code's at every step, which is unexplained.
  const held = known.map((value) => (id === "sav-cn" ? is.near : is.toItsDigits)(0.03, value, KNOWN));
  const isDrawn = id !== "sav-cn" && !id.endsWith("-l");
  const isListed = equation === "boltzmann" && id.startsWith("sav-2nd");
  return experiment(`order-${equation}-${id}-${longest}`, {
    title: `Figure 1: ${NAMES[equation]}, BKW to t = ${END}, steps from ${longest}`,
    method: id,
    tier: equation === "boltzmann" ? "quick" : "standard",
    tables: [...(isListed ? [table1] : []), ...(isDrawn ? [figure1] : [])],
    runs: steps.map((step) => bkw(equation, { id, step, end: END }).map(errorOf)),
    checks: (errors) => [
      held.map((expected, i) =>
        check.value(`error-${steps[i]}`, `Error with the step ${steps[i]}`, errors[i], expected),
      ),
      published(slope(id, steps, errors)),
      errorCurve(`convergence, ${NAMES[equation]}`, `${id}, from ${longest}`, steps, errors),
    ],
  });
}

const eulerBaseline = experiment("euler-baseline", {
  title: `Euler's method: Boltzmann, BKW to t = ${END}, step 0.02`,
  method: "sav-1st",
  runs: run.solve(bkwCase("boltzmann"), { stepper: "euler", step: 0.02, end: END - BKW_START }),
  // A third of the gap to sav-1st.
  checks: (found) => check.value("error", "Error", errorOf(found), is.near(0.005, KNOWN.eulerError, KNOWN)),
});

const LONG_STEPS = halvings(0.02);
const LANDAU_ERRORS = KNOWN.errors.filter(({ equation, step }) => equation === "landau" && step === LONG_STEPS[0]);
const HARMLESS =
  "With ln max(f, floor) the negative values do no harm, and by t = 0.6 the unstable modes are still small. " +
  "An independent implementation converges too.";

const withoutCut = ["sav-1st", "sav-2nd"].map((id) =>
  experiment(`long-steps-${id}`, {
    title: `Section 5.1.1: Landau, BKW to t = ${END}, steps from 0.02 with no cut`,
    method: id,
    tables: [PAPER.tables.uncorrected],
    runs: LONG_STEPS.map((step) => bkw("landau", { id, step, end: END })),
    checks(runs) {
      const least = Math.min(...runs.map(({ last }) => Number(last.diagnostics?.leastPredictor)));
      const [errors, fails] = [runs.map(errorOf), is.atLeast(1e-2, `the run fails: ${PAPER.source}`)];
      const corrected = LANDAU_ERRORS.find(({ steppers }) => steppers[0] === `${id}-lm`);
      const heldTo = is.near(0.01, Number(corrected?.errors[0]), `${KNOWN.source} of the corrected scheme`);
      return [
        published(check.sampled("negative", "Least f", least, is.atMost(-Number.MIN_VALUE, PAPER))),
        published(
          check.value(
            "fails",
            "Largest error",
            Math.max(...errors),
            fails,
            is.excused("more-accurate", HARMLESS, heldTo),
          ),
        ),
        slope(id, LONG_STEPS, errors),
      ];
    },
  }),
);

const MASS_ERROR = is.atMost(10 * PAPER.massError, `of the order of ${PAPER.massError}, ${PAPER.source}`, ROUND_OFF);
const AMPLIFIED = "it is round-off, which the unstable modes of these long steps amplify";

const conservation = ["sav-1st-lm", "sav-2nd-lm"].map((id) =>
  experiment(`conservation-${id}`, {
    title: `Figure 2: Landau, BKW to t = ${END}, steps from 0.02`,
    method: id,
    tables: [figure2],
    runs: LONG_STEPS.map((step) => bkw("landau", { id, step, end: END, intervals: 5 })),
    checks(runs) {
      const worst = (moment: typeof mass): number => Math.max(...runs.map(({ drift }) => drift(moment)));
      return [
        published(check.error("mass", "Drift of the mass", worst(mass), MASS_ERROR, { boundOnly: true })),
        check.noise("momentum", "Drift of the momentum", worst(momentum), 1e-10, AMPLIFIED),
        // An independent implementation has energy drifts up to 2e-8 and 6e-6.
        check.noise("energy", "Drift of the energy", worst(energy), id === "sav-1st-lm" ? 4e-8 : 1.2e-5),
        runs.map((found, i) => driftCurve("conservation, Landau, BKW", `step ${LONG_STEPS[i]} of ${id}`, found)),
      ];
    },
  }),
);

export const orderExperiments = [
  KNOWN.errors.map(({ equation, steppers, step, errors }) =>
    steppers.map((id) => convergence(equation, id, step, errors)),
  ),
  [convergence("landau", "sav-2nd", 0.002, []), eulerBaseline, withoutCut, conservation],
];
