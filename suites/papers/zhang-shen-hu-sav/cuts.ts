/** Section 4: the Landau equation beyond the explicit limit, where the cut acts. All of it grows from noise. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Expectation, Sample } from "../../../core/formats/types.generated.ts";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import { setUp } from "../../../driver/setup.ts";
import { solve, solveToEnd } from "../../../studies/solve.ts";
import { atLeast, atMost } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, noiseBelow, valueHeld } from "../quantities.ts";
import { bkwCase, drift, errorOf, lastReading, PARAMETERS, readings } from "./cases.ts";

const UNSTABLE = { step: 0.01, end: 1, intervals: 50 };

function bounded(id: string, title: string, value: number, expected: Expectation): Quantity {
  return { ...valueHeld(id, title, value, expected), boundOnly: true };
}

function leastValue(samples: readonly Sample[]): number {
  return Math.min(...samples.slice(1).map(({ minimum }) => minimum));
}

function aboveFloor(samples: readonly Sample[]): Quantity {
  return bounded("minimum", "Least f", leastValue(samples), atLeast(PARAMETERS.floor, "the floor"));
}

function unstable(id: string, run: Experiment["run"]): Experiment {
  const title = "Landau, BKW to t = 1, at the unstable step 0.01";
  return { id: `unstable-${id}`, title, method: id, tier: "standard", seconds: 0.2, run };
}

const plain = unstable("sav-1st", async (options) => {
  const { samples } = await solve(bkwCase("landau", { id: "sav-1st", ...UNSTABLE }), options);
  return [bounded("minimum", "Least f", leastValue(samples), atMost(-1e-3, ACCEPTANCE))];
});

const cutAlone = unstable("sav-1st-l", async (options) => {
  const { samples } = await solveToEnd(bkwCase("landau", { id: "sav-1st-l", ...UNSTABLE }), options);
  const gain = samples[samples.length - 1].density - samples[0].density;
  return [
    aboveFloor(samples),
    bounded("mass", "Gain of mass", gain, atLeast(1e-3, ACCEPTANCE)),
    noiseBelow("accounted", "Gain of mass that is not the cut's", gain - lastReading(samples, "cutMass"), 1e-12),
  ];
});

const cutAndShift = unstable("sav-1st-lm", async (options) => {
  const input = bkwCase("landau", { id: "sav-1st-lm", ...UNSTABLE });
  const states: Float64Array[] = [];
  const { samples, warnings } = await solveToEnd(input, {
    ...options,
    onSample: (_, { values }) => states.push(values.slice()),
  });
  const { operator } = setUp(input, options);
  const [r, entropy] = ["auxiliary", "actualEntropy"].map((name) => readings(samples, name));
  // f' less the predictor of (4.15), in each step, on the nodes that are not cut.
  const shifts = states.slice(1).map((next, n) => {
    const rate = operator.representation.tabulate(rateOf(operator, states[n])).values;
    const factor = (UNSTABLE.step * r[n + 1]) / Math.sqrt(entropy[n]);
    return next.map((f, j) => f - states[n][j] - factor * rate[j]).filter((_, j) => next[j] > PARAMETERS.floor);
  });
  const spread = maxAbs(shifts.map((values) => Math.max(...values) - Math.min(...values)));
  const collapses = warnings.filter(({ code }) => code === "auxiliary-collapsed").length;
  return [
    aboveFloor(samples),
    noiseBelow("mass", "Drift of the mass", drift(samples, "mass"), 1e-12),
    noiseBelow("spread", "Largest spread of a step's shift over the nodes", spread, 1e-14),
    bounded("shift", "Lowest shift", Math.min(...shifts.map(([shift]) => shift)), atMost(-1e-8, "far above round-off")),
    bounded("ratio", "r / sqrt(H) at the end", lastReading(samples, "auxiliaryRatio"), atMost(0.9, "a collapse")),
    bounded("warned", "Warnings of the collapse", collapses, atLeast(1, "a collapse")),
  ];
});

const rescued: Experiment = {
  id: "unstable-sav-2nd-lm",
  title: "Landau, BKW to t = 2.6, at the step 0.0035, just beyond the limit of sav-2nd",
  method: "sav-2nd-lm",
  tier: "standard",
  seconds: 1.8,
  async run(options) {
    const caseOf = (id: string): ReturnType<typeof bkwCase> => bkwCase("landau", { id, step: 0.0035, end: 2.6 });
    const corrected = await solveToEnd(caseOf("sav-2nd-lm"), options);
    const uncorrected = await solve(caseOf("sav-2nd"), options);
    const error = uncorrected.blowUp === undefined ? errorOf(uncorrected) : 1;
    return [
      noiseBelow("error", "Error", errorOf(corrected), 1e-4),
      bounded("uncorrected", "Error of sav-2nd; 1 if it stops", error, atLeast(1e-2, ACCEPTANCE)),
    ];
  },
};

export const cutExperiments: readonly Experiment[] = [plain, cutAlone, cutAndShift, rescued];
