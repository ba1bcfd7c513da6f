/** Section 4.1 and Table 1: how far a Maxwellian has moved at t = 1. */
import type { Experiment, Run, Solved, Tier } from "../vocabulary.ts";
import { check, experiment, is, published, run } from "../vocabulary.ts";
import { COLLOCATION, gaussian, KNOWN, PAPER } from "./cases.ts";

const NORMS = ["l2", "max"] as const;
const NYQUIST =
  "On 8 points the Nyquist mode decides the error. With no weight on it, an independent implementation has our smaller error. With it kept, both norms are within a factor of 1.4 of the printed ones.";

/** The paper's step is 0.005. The error does not depend on it. */
const STEP = 0.025;

function errorAt(points: number, variant: object = {}, step = STEP): Run<Solved["error"]> {
  const input = gaussian({ id: COLLOCATION, ...variant }, { points, halfWidth: 7 });
  return run.attempt(input, { stepper: "ssp-rk3", step, end: 1 }).map(({ error }) => error);
}

function row(points: 8 | 16 | 32, tier?: Tier, step = STEP): Experiment {
  return experiment(`table-1-${points}${step === STEP ? "" : "-short-steps"}`, {
    title: `Table 1: a Maxwellian at t = 1, N = ${points}, step ${step}`,
    tier,
    tables: points === 32 && step === STEP ? [] : [PAPER.tables.table1],
    runs: errorAt(points, { kernel: "sampled" }, step),
    checks: (error) =>
      NORMS.map((norm, i) => {
        const printed = PAPER.maxwellianErrors[points][i];
        const known = is.near(0.01, KNOWN.maxwellianErrors[points][i], KNOWN);
        const expected = points === 16 ? is.withinFactor(2.5, printed, PAPER) : is.near(0.05, printed, PAPER);
        const excuse = points === 8 ? is.excused("more-accurate", NYQUIST, known) : {};
        return [
          published(check.error(norm, `${norm} error`, error?.[norm], expected, excuse)),
          check.error(`${norm}-independent`, `${norm} error`, error?.[norm], known),
        ];
      }),
  });
}

export const maxwellianExperiments = [
  [row(8, "quick"), row(16, "quick"), row(32), row(32, "full", 0.005)],
  experiment("table-1-exact-kernel", {
    title: "A Maxwellian at t = 1 with the exact kernel, N = 32",
    runs: errorAt(32),
    checks: (error) => NORMS.map((norm) => check.noise(norm, `${norm} error`, error?.[norm], 1e-11)),
  }),
  experiment("steady-state", {
    title: "A Maxwellian at t = 1 with and without the steady-state term, N = 16",
    runs: [errorAt(16, { steadyState: true }), errorAt(16)],
    checks: ([kept, plain]) => [
      check.noise("kept", "Largest change with it", kept?.max, 1e-14),
      check.value("plain", "Largest change without it", plain?.max, is.atLeast(5e-6)),
    ],
  }),
];
