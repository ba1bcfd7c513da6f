/** Section 4: the Landau equation beyond the explicit limit, where the cut acts. All of it grows from noise. */
import { rateOf } from "../../../core/contract/operator.ts";
import type { Case, Experiment, Findings, Quantity, Run, Solved, Watched } from "../vocabulary.ts";
import { check, experiment, is, maxAbs, run } from "../vocabulary.ts";
import { bkwCase, PARAMETERS } from "./cases.ts";
import { actual, auxiliary, errorOf, mass } from "./readings.ts";

const STEP = 0.01;
const ON_THE_FLOOR = is.atLeast(PARAMETERS.floor, "the floor");

function unstable<Result>(
  id: string,
  runOf: (input: Case) => Run<Result>,
  checks: (found: Result) => Findings,
): Experiment {
  const title = `Landau, BKW to t = 1, at the unstable step ${STEP}`;
  const runs = runOf(bkwCase("landau", { id, step: STEP, end: 1, intervals: 50 }));
  return experiment(`unstable-${id}`, { title, method: id, runs, checks });
}

function leastValue({ history }: Solved, expected = ON_THE_FLOOR): Quantity {
  return check.sampled("minimum", "Least f", Math.min(...history("minimum").slice(1)), expected);
}

const plain = unstable("sav-1st", run.attempt, (found) => leastValue(found, is.atMost(-1e-3)));

const cutAlone = unstable("sav-1st-l", run.solve, (found) => {
  const gain = mass(found.last) - mass(found.first);
  const unexplained = gain - Number(found.last.diagnostics?.cutMass);
  return [
    leastValue(found),
    check.sampled("mass", "Gain of mass", gain, is.atLeast(1e-3)),
    check.noise("accounted", "Gain of mass that is not the cut's", unexplained, 1e-12),
  ];
});

const withStates = (input: Case): Run<Watched<Float64Array>> =>
  run.watch(run.solve(input), (_, { values }) => values.slice());

const cutAndShift = unstable("sav-1st-lm", withStates, (found) => {
  const { seen: states, samples, last, setup, warnings } = found;
  // f' less the predictor of (4.15), in each step, on the nodes that are not cut.
  const shifts = states.slice(1).map((next, n) => {
    const rate = setup.operator.representation.tabulate(rateOf(setup.operator, states[n])).values;
    const factor = (STEP * auxiliary(samples[n + 1])) / Math.sqrt(actual(samples[n]));
    return next.map((f, j) => f - states[n][j] - factor * rate[j]).filter((_, j) => next[j] > PARAMETERS.floor);
  });
  const spread = maxAbs(shifts.map((values) => Math.max(...values) - Math.min(...values)));
  const lowest = Math.min(...shifts.map(([shift]) => shift));
  const collapses = warnings.filter(({ code }) => code === "auxiliary-collapsed").length;
  return [
    leastValue(found),
    check.noise("mass", "Drift of the mass", found.drift(mass), 1e-12),
    check.noise("spread", "Largest spread of a step's shift over the nodes", spread, 1e-14),
    check.sampled("shift", "Lowest shift", lowest, is.atMost(-1e-8, "far above round-off")),
    check.sampled("ratio", "r / sqrt(H) at the end", last.diagnostics?.auxiliaryRatio, is.atMost(0.9, "a collapse")),
    check.sampled("warned", "Warnings of the collapse", collapses, is.atLeast(1, "a collapse")),
  ];
});

const beyondLimit = (id: string): Case => bkwCase("landau", { id, step: 0.0035, end: 2.6 });

const rescued = experiment("unstable-sav-2nd-lm", {
  title: "Landau, BKW to t = 2.6, at the step 0.0035, just beyond the limit of sav-2nd",
  method: "sav-2nd-lm",
  runs: [
    run.solve(beyondLimit("sav-2nd-lm")),
    run.attempt(beyondLimit("sav-2nd")).map((found) => (found.blowUp ? 1 : errorOf(found))),
  ],
  checks: ([corrected, uncut]) => [
    check.noise("error", "Error", errorOf(corrected), 1e-4),
    check.sampled("uncorrected", "Error of sav-2nd; 1 if it stops", uncut, is.atLeast(1e-2)),
  ],
});

export const cutExperiments = [plain, cutAlone, cutAndShift, rescued];
