/** The laws of dissipation as equalities, step by step. H and D are computed here, apart from the steppers. */

import { rateOf } from "../../../core/contract/operator.ts";
import { choose } from "../../../core/errors.ts";
import { dot, maxAbs, range } from "../../../core/numerics/arrays.ts";
import { setUp } from "../../../driver/setup.ts";
import { builtIn } from "../../../solvers/registry.ts";
import type { Experiment } from "../experiment.ts";
import { noiseBelow } from "../quantities.ts";
import { bkwCase, PARAMETERS, readings } from "./cases.ts";

const [STEP, STEPS, BETA] = [0.2, 10, 1.1];

interface Law {
  readonly source: string;
  /** Where Q is evaluated, from f^n and f^(n-1) at one node. */
  point(now: number, before: number): number;
  /** The change of the modified entropy, from r^(n+1), r^n, r^(n-1), and dt D / H at that point. */
  change(next: number, now: number, before: number, dissipation: number): number;
}

const FIRST: Law = {
  source: "Theorem 2.1",
  point: (now) => now,
  change: (next, now, _, dissipation) => next ** 2 * dissipation - (next - now) ** 2,
};

const SECOND: Law = {
  source: "Theorem 2.2",
  point: (now, before) => 2 * now - before,
  change: (next, now, before, dissipation) => next ** 2 * dissipation - (next - 2 * now + before) ** 2 / 2,
};

const SECOND_POSITIVE: Law = {
  ...SECOND,
  source: "Theorem 4.3",
  point: (now, before) => (now >= before ? 2 * now - before : 1 / (2 / now - 1 / before)),
};

const LAWS: Readonly<Record<string, Law>> = {
  "sav-1st": FIRST,
  "sav-2nd": SECOND,
  "sav-cn": {
    source: "Remark 2.3",
    point: (now, before) => (3 * now - before) / 2,
    change: (next, now, _, dissipation) => ((next + now) ** 2 * dissipation) / 4,
  },
  "sav-1st-pb": {
    ...FIRST,
    source: "Theorem 3.1",
    change: (next, now, before, dissipation) => FIRST.change(next, now, before, dissipation / (1 + BETA * STEP)),
  },
  "sav-1st-l": { ...FIRST, source: "Theorem 4.1" },
  "sav-2nd-l": SECOND_POSITIVE,
  "sav-1st-lm": { ...FIRST, source: "Theorem 4.1" },
  "sav-2nd-lm": SECOND_POSITIVE,
};

function identity([id, law]: [string, Law]): Experiment {
  return {
    id: `identity-${id}`,
    title: `${law.source}: Boltzmann, BKW, ${STEPS} steps of ${STEP}`,
    method: id,
    tier: "quick",
    seconds: 0.1,
    async run(options) {
      const { operator, state } = setUp(bkwCase("boltzmann", { id, step: STEP, end: 2.5 }), options);
      const { values, weights } = operator.representation.tabulate(state);
      // From data on the floor, the schemes that cut have nothing to do before their first step.
      values.set(values.map((f) => Math.max(f, PARAMETERS.floor)));
      const stepper = choose("stepper", id, (options.registry ?? builtIn).steppers);
      const advance = stepper.prepare(operator, { ...PARAMETERS, ...(id === "sav-1st-pb" && { beta: BETA }) });
      const samples = range(STEPS + 1).map((n) => {
        if (n > 0) {
          advance(state, STEP);
        }
        return { values: values.slice(), diagnostics: advance.diagnostics?.(state) };
      });
      const states = samples.map((sample) => sample.values);
      const dissipationAt = (point: Float64Array): number => {
        const rate = operator.representation.tabulate(rateOf(operator, point)).values;
        const logarithms = point.map((f, j) => weights[j] * Math.log(Math.max(f, PARAMETERS.floor)));
        return (STEP * dot(rate, logarithms)) / (dot(point, logarithms) + PARAMETERS.entropyConstant);
      };
      const [r, modified] = ["auxiliary", "modifiedEntropy"].map((name) => readings(samples, name));
      const defects = range(STEPS).map((n) => {
        const before = Math.max(n - 1, 0);
        const dissipation = dissipationAt(states[n].map((f, j) => law.point(f, states[before][j])));
        // The BDF2 schemes start with a first-order step.
        return n === 0 && id.includes("2nd")
          ? r[1] ** 2 - r[0] ** 2 - FIRST.change(r[1], r[0], r[0], dissipation)
          : modified[n + 1] - modified[n] - law.change(r[n + 1], r[n], r[before], dissipation);
      });
      const mass = noiseBelow("mass", "Drift of the mass", dot(weights, values) - dot(weights, states[0]), 1e-12);
      return [
        noiseBelow("defect", "Largest defect of the identity", maxAbs(defects), 1e-12),
        ...(id.endsWith("-l") ? [] : [mass]),
      ];
    },
  };
}

export const identityExperiments: readonly Experiment[] = Object.entries(LAWS).map(identity);
