/** Section 7.2: the direct collocation method for 3D Maxwell molecules, plain and with each projection. */

import type { Case, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { range, sum } from "../../../core/numerics/arrays.ts";
import { errorNorms } from "../../../core/states/diagnostics.ts";
import { problemOf, type StudyOptions } from "../../../driver/setup.ts";
import { closedForm } from "../../../references/closed-forms.ts";
import {
  CAI_LIN_LIN_INDEPENDENT as KNOWN,
  CAI_LIN_LIN as PAPER,
} from "../../../references/published/cai-lin-lin-positive-projection.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { atLeast, atMost, within } from "../../expectations.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, linear, noiseBelow, toItsDigits, valueHeld, withinShare } from "../quantities.ts";

type Solver = keyof typeof PAPER.table3;

const SOLVERS = Object.keys(PAPER.table3) as Solver[];

/** For the support radius 3: relative speeds up to 6, in the box (3 + sqrt 2) 3 / 2. */
function caseOf(
  correction: Solver,
  highest: number,
  initial: Case["initial"],
  time: Case["time"] & object,
  method = "spectral-direct",
): Case {
  return {
    model: { equation: "boltzmann", dimension: 3 },
    initial,
    grid: { points: 2 * highest + 1, halfWidth: 1.5 * (3 + Math.SQRT2) },
    method: { id: method, cutoff: 6 },
    correction,
    time: { stepper: "ssp-rk3", ...time },
  };
}

function directSeconds(highest: number, steps: number): number {
  return 0.3 + 3 * steps * 6 * ((2 * highest + 1) / 33) ** 6;
}

/** The Euclidean error of the mass, the momentum and int |v|^2 f / 2, for data with rho = T = 1 at rest. */
function momentError({ density, velocity, secondMoment }: Sample): number {
  const energy = sum(secondMoment.map((row, i) => row[i])) / 2;
  return Math.hypot(density - 1, ...velocity.map((u) => density * u), energy - 1.5);
}

/** For each sample: the L2 error, the error of the moments, and the minimum. */
async function bkwHistory(input: Case, options: StudyOptions): Promise<number[][]> {
  const exact = closedForm(problemOf(input));
  const history: number[][] = [];
  await solveToEnd(input, {
    ...options,
    onSample(sample, table) {
      const error = exact === undefined ? Number.NaN : errorNorms(table, exact.solution(sample.time)).l2;
      history.push([error, momentError(sample), sample.minimum]);
    },
  });
  return history;
}

function figures(
  [error, moments, minimum]: readonly number[],
  known: readonly number[],
  share: number,
  source: string,
): Quantity[] {
  const title = "Error of the moments";
  return [
    { id: "error", kind: "error", title: "L2 error", value: error, expected: toItsDigits(share, known[0], source) },
    known[1] === 0
      ? noiseBelow("moments", title, moments, 1e-12)
      : { id: "moments", kind: "error", title, value: moments, expected: withinShare(share, known[1], source) },
    valueHeld("minimum", "Least value", minimum, withinShare(share, known[2], source)),
  ];
}

function table3(solver: Solver, highest: 4 | 8 | 16, tier: Tier): Experiment {
  return {
    id: `table-3-${solver}-${highest}`,
    title: `Table 3: BKW at t = 0.1, N = ${highest}`,
    method: solver,
    tier,
    seconds: directSeconds(highest, 10),
    async run(options) {
      const [, last] = await bkwHistory(caseOf(solver, highest, { kind: "bkw" }, { step: 0.01, end: 0.1 }), options);
      return figures(last, PAPER.table3[solver][highest], 0.005, PAPER.source);
    },
  };
}

const LONG_TIMES = range(11).map((i) => 3 * i);

/** Figure 1 is at N = 16 with steps of 0.01, which would take 15 hours for each solver. */
function longRun(solver: Solver, tier: Tier): Experiment {
  return {
    id: `long-run-${solver}`,
    title: "BKW to t = 30, N = 8",
    method: solver,
    tier,
    seconds: directSeconds(8, 300),
    async run(options) {
      const history = await bkwHistory(
        caseOf(solver, 8, { kind: "bkw" }, { step: 0.1, end: 30, samples: LONG_TIMES }),
        options,
      );
      const curve: Curve = {
        id: "error",
        figure: "Cai, Lin and Lin: BKW in the long run, N = 8",
        label: solver,
        x: linear("t", LONG_TIMES),
        y: { label: "L2 error", values: history.map(([error]) => error) },
        extra: ["Error of the moments", "Least value"].map((label, i) => ({
          label,
          values: history.map((row) => row[i + 1]),
        })),
      };
      return {
        quantities: figures(history[history.length - 1], KNOWN.longRun[solver], 0.05, KNOWN.source),
        curves: [curve],
      };
    },
  };
}

const HALF_MAXWELLIANS = "vx > 0 ? 1.2 (4 pi / 3)^-1.5 exp(-0.75 v^2) : 0.8 (3 pi)^-1.5 exp(-v^2 / 3)";

/** int v_x |v|^2 f = 4 (2 pi)^(-1/2) (rho_1 T_1^(3/2) - rho_2 T_2^(3/2)), and it decays like exp(-t/3). */
const INITIAL_FLUX = (4 * (1.2 * (2 / 3) ** 1.5 - 0.8 * 1.5 ** 1.5)) / Math.sqrt(2 * Math.PI);

/** Figure 2, on the fast method and with longer steps, since the direct sum would take a quarter of an hour. */
function discontinuous(highest: number, tier: Tier): Experiment {
  const line = range(2 * highest + 1).map((j) => (3 * (3 + Math.SQRT2) * (j - highest)) / (2 * highest + 1));
  const samplesOf = async (solver: Solver, options: StudyOptions): Promise<Sample[]> => {
    const input = caseOf(
      solver,
      highest,
      { kind: "expression", f: HALF_MAXWELLIANS },
      { step: 0.25, end: 0.5 },
      "spectral-general",
    );
    return (await solveToEnd({ ...input, observe: { points: line.map((vx) => [vx, 0, 0]) } }, options)).samples;
  };
  const variation = ({ values }: Sample): number => sum(values.slice(1).map((value, j) => Math.abs(value - values[j])));
  return {
    id: `half-maxwellians-${highest}`,
    title: `Two half Maxwellians at t = 0.5, N = ${highest}`,
    method: SOLVERS[2],
    tier,
    seconds: 3 + 60 * (highest / 16) ** 5,
    async run(options) {
      const runs = await Promise.all(SOLVERS.map((solver) => samplesOf(solver, options)));
      const lasts = runs.map(([, last]) => last);
      const [before, after] = runs[2].map(({ heatFlux }) => 2 * heatFlux[0]);
      const [plain, , positive] = lasts;
      const figure = `Cai, Lin and Lin: half Maxwellians at t = 0.5, N = ${highest}`;
      return {
        quantities: [
          valueHeld(
            "plain-minimum",
            "Least value without the projection",
            plain.minimum,
            atMost(-1e-5, "Gibbs oscillations"),
          ),
          valueHeld("minimum", "Least value with it", positive.minimum, atLeast(0, ACCEPTANCE)),
          valueHeld(
            "oscillation",
            "Total variation along vx, over the plain solver's",
            variation(positive) / variation(plain),
            atMost(1, PAPER.source),
          ),
          valueHeld(
            "temperature",
            "T",
            positive.temperature,
            within(2e-6, 1, "the closed form, less the tail outside the box"),
          ),
          // A jump and the weight both have coefficients like 1/k, so this moment of the projection is first-order.
          valueHeld(
            "flux",
            "int vx |v|^2 f at t = 0",
            before,
            withinShare(1 / highest, INITIAL_FLUX, "the closed form, to 1/N"),
          ),
          // That error is in ripples out to the faces, which are beyond the cutoff and do not relax. The cutoff also drops
          // 0.8% of the exact data's own rate.
          valueHeld(
            "decay",
            "Its share that is lost",
            1 - after / before,
            withinShare(1 / highest + 0.01, -Math.expm1(-0.5 / 3), "the heat-flux law, to 1/N"),
          ),
        ],
        curves: lasts.map(({ values }, i) => ({
          id: SOLVERS[i],
          figure,
          label: SOLVERS[i],
          x: linear("vx", line),
          y: linear("f", values),
        })),
      };
    },
  };
}

export const boltzmannExperiments: readonly Experiment[] = [
  ...SOLVERS.flatMap((solver) => [
    table3(solver, 4, "quick"),
    table3(solver, 8, "standard"),
    table3(solver, 16, "full"),
  ]),
  ...SOLVERS.map((solver, i) => longRun(solver, i === 2 ? "standard" : "full")),
  discontinuous(8, "standard"),
  discontinuous(16, "full"),
];
