/** Section 4.1 and Table 1: how far a Maxwellian has moved at t = 1. */
import type { Case, ErrorNorms, Tier } from "../../../core/formats/types.generated.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { FILBET, FILBET_INDEPENDENT as KNOWN } from "../../../references/published/filbet-landau-collocation.ts";
import { solve } from "../../../studies/solve.ts";
import { atLeast, withinFactor } from "../../expectations.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Bound, Excuse, Experiment } from "../experiment.ts";
import { ACCEPTANCE, noiseBelow, valueHeld, withinShare } from "../quantities.ts";

const NORMS = ["l2", "max"] as const;

/** The paper's step is 0.005. The error does not depend on it. */
const STEP = 0.025;

async function errorAt(points: number, variant: object, options: StudyOptions, step = STEP): Promise<ErrorNorms> {
  const input: Case = {
    model: COULOMB,
    initial: { kind: "maxwellians", components: [{}] },
    grid: { points, halfWidth: 7 },
    method: { id: "landau-collocation", ...variant },
    time: { stepper: "ssp-rk3", step, end: 1 },
  };
  return (await solve(input, options)).error ?? { max: Number.NaN, l1: Number.NaN, l2: Number.NaN };
}

const AS_PUBLISHED: Record<8 | 16 | 32, (value: number, heldTo: Bound) => { expected: Bound; mayDiffer?: Excuse }> = {
  8: (value, heldTo) => ({
    expected: withinShare(0.05, value, FILBET.source),
    mayDiffer: {
      reason: "On 8 points the error depends on the Nyquist mode, whose treatment the paper does not state.",
      heldTo,
    },
  }),
  16: (value) => ({ expected: withinFactor(2.5, value, FILBET.source) }),
  32: (value) => ({ expected: withinShare(0.05, value, FILBET.source) }),
};

function row(points: 8 | 16 | 32, tier: Tier, step = STEP): Experiment {
  return {
    id: `table-1-${points}${step === STEP ? "" : "-short-steps"}`,
    title: `Table 1: a Maxwellian at t = 1, N = ${points}, step ${step}`,
    method: "landau-collocation",
    tier,
    seconds: 0.2 + (0.06 * (points / 32) ** 3) / step,
    async run(options) {
      const error = await errorAt(points, { kernel: "sampled" }, options, step);
      return NORMS.flatMap((norm, i) => {
        const quantity = { kind: "error", title: `${norm} error`, value: error[norm] } as const;
        const known = withinShare(0.01, KNOWN.maxwellianErrors[points][i], KNOWN.source);
        return [
          { ...quantity, id: norm, ...AS_PUBLISHED[points](FILBET.maxwellianErrors[points][i], known) },
          { ...quantity, id: `${norm}-independent`, expected: known },
        ];
      });
    },
  };
}

const exactKernel: Experiment = {
  id: "table-1-exact-kernel",
  title: "A Maxwellian at t = 1 with the exact kernel, N = 32",
  method: "landau-collocation",
  tier: "standard",
  seconds: 2.5,
  async run(options) {
    const error = await errorAt(32, {}, options);
    return NORMS.map((norm) => noiseBelow(norm, `${norm} error`, error[norm], 1e-11));
  },
};

const steadyState: Experiment = {
  id: "steady-state",
  title: "A Maxwellian at t = 1 with and without the steady-state term, N = 16",
  method: "landau-collocation",
  tier: "standard",
  seconds: 0.8,
  run: async (options) => [
    noiseBelow("kept", "Largest change with it", (await errorAt(16, { steadyState: true }, options)).max, 1e-14),
    valueHeld("plain", "Largest change without it", (await errorAt(16, {}, options)).max, atLeast(5e-6, ACCEPTANCE)),
  ],
};

export const maxwellianExperiments: readonly Experiment[] = [
  row(8, "quick"),
  row(16, "quick"),
  row(32, "standard"),
  row(32, "full", 0.005),
  exactKernel,
  steadyState,
];
