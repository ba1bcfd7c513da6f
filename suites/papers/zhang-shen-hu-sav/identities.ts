/** The laws of dissipation as equalities, step by step. H and D are computed here, apart from the steppers. */
import { rateOf } from "../../../core/contract/operator.ts";
import { choose } from "../../../core/errors.ts";
import { builtIn } from "../../../solvers/registry.ts";
import { check, dot, experiment, maxAbs, range, run } from "../vocabulary.ts";
import { bkwCase, PARAMETERS } from "./cases.ts";
import { auxiliary, modified } from "./readings.ts";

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

export const identityExperiments = Object.entries(LAWS).map(([id, law]) =>
  experiment(`identity-${id}`, {
    title: `${law.source}: Boltzmann, BKW, ${STEPS} steps of ${STEP}`,
    method: id,
    tier: "quick",
    runs: run.operator(bkwCase("boltzmann", { id, step: STEP, end: 2.5 }), 2 * STEPS),
    checks({ operator, state }, { registry = builtIn }) {
      const { values, weights } = operator.representation.tabulate(state);
      // From data on the floor, the schemes that cut have nothing to do before their first step.
      values.set(values.map((f) => Math.max(f, PARAMETERS.floor)));
      const stepper = choose("stepper", id, registry.steppers);
      const advance = stepper.prepare(operator, { ...PARAMETERS, ...(id === "sav-1st-pb" && { beta: BETA }) });
      const samples = range(STEPS + 1).map((n) => {
        if (n > 0) {
          advance(state, STEP);
        }
        return { f: values.slice(), diagnostics: advance.diagnostics?.(state) };
      });
      const r = samples.map(auxiliary);
      const defects = range(STEPS).map((n) => {
        const before = Math.max(n - 1, 0);
        const point = samples[n].f.map((f, j) => law.point(f, samples[before].f[j]));
        const rate = operator.representation.tabulate(rateOf(operator, point)).values;
        const logarithms = point.map((f, j) => weights[j] * Math.log(Math.max(f, PARAMETERS.floor)));
        const dissipation = (STEP * dot(rate, logarithms)) / (dot(point, logarithms) + PARAMETERS.entropyConstant);
        // The BDF2 schemes start with a first-order step.
        return n === 0 && id.includes("2nd")
          ? r[1] ** 2 - r[0] ** 2 - FIRST.change(r[1], r[0], r[0], dissipation)
          : modified(samples[n + 1]) - modified(samples[n]) - law.change(r[n + 1], r[n], r[before], dissipation);
      });
      const mass = check.noise("mass", "Drift of the mass", dot(weights, values) - dot(weights, samples[0].f), 1e-12);
      return [
        check.noise("defect", "Largest defect of the identity", maxAbs(defects), 1e-12),
        !id.endsWith("-l") && mass,
      ];
    },
  }),
);
