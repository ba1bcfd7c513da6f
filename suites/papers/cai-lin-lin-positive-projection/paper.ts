/** Section 7.2: the direct collocation method for 3D Maxwell molecules, plain and with each projection. */
import { errorNorms } from "../../../core/states/diagnostics.ts";
import { closedForm } from "../../../references/closed-forms.ts";
import type { Case, Experiment, Quantity, Run, Sample, Tier } from "../vocabulary.ts";
import { check, experiment, is, paper, plot, problemOf, published, range, run, sum } from "../vocabulary.ts";
import { KNOWN, PAPER, projectionExperiments } from "./projection-errors.ts";

type Solver = keyof typeof PAPER.table3;

const SOLVERS = Object.keys(PAPER.table3) as Solver[];
const [PLAIN, , POSITIVE] = SOLVERS;

/** For the support radius 3: relative speeds up to 6, in the box (3 + sqrt 2) 3 / 2. */
function caseOf(correction: Solver, highest: number, id: string, time: NonNullable<Case["time"]>): Case {
  return {
    model: { equation: "boltzmann", dimension: 3 },
    initial: { kind: "bkw" },
    grid: { points: 2 * highest + 1, halfWidth: 1.5 * (3 + Math.SQRT2) },
    method: { id, cutoff: 6 },
    correction,
    time: { stepper: "ssp-rk3", ...time },
  };
}

/** The Euclidean error of the mass, the momentum and int |v|^2 f / 2, for data with rho = T = 1 at rest. */
function momentError({ density, velocity, secondMoment }: Sample): number {
  const energy = sum(secondMoment.map((row, i) => row[i])) / 2;
  return Math.hypot(density - 1, ...velocity.map((u) => density * u), energy - 1.5);
}

/** The histories of the L2 error, of the error of the moments, and of the minimum. */
function bkw(solver: Solver, highest: number, time: NonNullable<Case["time"]>): Run<number[][]> {
  const input = caseOf(solver, highest, "spectral-direct", time);
  const watched = run.watch(run.solve(input), (sample, table) => {
    const exact = closedForm(problemOf(input));
    return exact === undefined ? Number.NaN : errorNorms(table, exact.solution(sample.time)).l2;
  });
  return watched.map(({ seen, history }) => [seen, history(momentError), history("minimum")]);
}

function atTheEnd(histories: number[][], known: readonly number[], share: number, source: is.Source): Quantity[] {
  const [error, moments, minimum] = histories.map((history) => history.at(-1));
  return [
    check.error("error", "L2 error", error, is.toItsDigits(share, known[0], source)),
    known[1] === 0
      ? check.noise("moments", "Error of the moments", moments, 1e-12)
      : check.error("moments", "Error of the moments", moments, is.near(share, known[1], source)),
    check.value("minimum", "Least value", minimum, is.near(share, known[2], source)),
  ];
}

function table3(solver: Solver, highest: 4 | 8 | 16, tier?: Tier): Experiment {
  return experiment(`table-3-${solver}-${highest}`, {
    title: `Table 3: BKW at t = 0.1, N = ${highest}`,
    method: solver,
    tier,
    tables: [PAPER.tables.table3],
    runs: bkw(solver, highest, { step: 0.01, end: 0.1 }),
    checks(histories) {
      const [error, moments, minimum] = atTheEnd(histories, PAPER.table3[solver][highest], 0.005, PAPER);
      return [published(error), solver === PLAIN ? published(moments) : moments, published(minimum)];
    },
  });
}

const LONG_TIMES = range(11).map((i) => 3 * i);
const LONG_RUN = plot.figure("Cai, Lin and Lin: BKW in the long run, N = 8", "t", plot.log("L2 error"));

/** Figure 1 is at N = 16 with steps of 0.01, which would take 15 hours for each solver. */
const longRuns = SOLVERS.map((solver) =>
  experiment(`long-run-${solver}`, {
    title: "BKW to t = 30, N = 8",
    method: solver,
    tier: solver === POSITIVE ? "standard" : "full",
    runs: bkw(solver, 8, { step: 0.1, end: 30, samples: LONG_TIMES }),
    checks(histories) {
      const extra = ["Error of the moments", "Least value"].map((label, i) => ({ label, values: histories[i + 1] }));
      const curve = { ...LONG_RUN.line(solver, LONG_TIMES, histories[0]), extra };
      return [atTheEnd(histories, KNOWN.longRun[solver], 0.05, KNOWN), curve];
    },
  }),
);

const HALF_MAXWELLIANS = "vx > 0 ? 1.2 (4 pi / 3)^-1.5 exp(-0.75 v^2) : 0.8 (3 pi)^-1.5 exp(-v^2 / 3)";
const GIBBS = is.atMost(-1e-5, "Gibbs oscillations");
const TEMPERATURE = is.within(2e-6, 1, "the closed form, less the tail outside the box");

/** int v_x |v|^2 f = 4 (2 pi)^(-1/2) (rho_1 T_1^(3/2) - rho_2 T_2^(3/2)), and it decays like exp(-t/3). */
const INITIAL_FLUX = (4 * (1.2 * (2 / 3) ** 1.5 - 0.8 * 1.5 ** 1.5)) / Math.sqrt(2 * Math.PI);

const variation = ({ values }: Sample): number => sum(values.slice(1).map((value, j) => Math.abs(value - values[j])));

/** Figure 2, on the fast method and with longer steps, since the direct sum would take a quarter of an hour. */
function discontinuous(highest: number, tier?: Tier): Experiment {
  const line = range(2 * highest + 1).map((j) => (3 * (3 + Math.SQRT2) * (j - highest)) / (2 * highest + 1));
  const [initial, points] = [{ kind: "expression", f: HALF_MAXWELLIANS } as const, line.map((vx) => [vx, 0, 0])];
  const figure = plot.figure(`Cai, Lin and Lin: half Maxwellians at t = 0.5, N = ${highest}`, "vx", "f");
  // A jump and the weight both have coefficients like 1/k, so this moment of the projection is first-order.
  const flux = is.near(1 / highest, INITIAL_FLUX, "the closed form, to 1/N");
  // That error is in ripples out to the faces, which are beyond the cutoff and do not relax. The cutoff also drops
  // 0.8% of the exact data's own rate.
  const decay = is.near(1 / highest + 0.01, -Math.expm1(-0.5 / 3), "the heat-flux law, to 1/N");
  const inputs = SOLVERS.map((solver) => caseOf(solver, highest, "spectral-general", { step: 0.25, end: 0.5 }));
  return experiment(`half-maxwellians-${highest}`, {
    title: `Two half Maxwellians at t = 0.5, N = ${highest}`,
    method: POSITIVE,
    tier,
    runs: inputs.map((input) => run.solve({ ...input, initial, observe: { points } })),
    checks(runs) {
      const [{ last: plain }, , { last: positive, history }] = runs;
      const [before, after] = history(({ heatFlux }) => 2 * heatFlux[0]);
      const ratio = variation(positive) / variation(plain);
      return [
        check.value("plain-minimum", "Least value without the projection", plain.minimum, GIBBS),
        check.value("minimum", "Least value with it", positive.minimum, is.atLeast(0)),
        check.value("oscillation", "Total variation along vx, over the plain solver's", ratio, is.atMost(1, PAPER)),
        check.value("temperature", "T", positive.temperature, TEMPERATURE),
        check.value("flux", "int vx |v|^2 f at t = 0", before, flux),
        check.value("decay", "Its share that is lost", 1 - after / before, decay),
        runs.map(({ last }, i) => figure.line(SOLVERS[i], line, last.values)),
      ];
    },
  });
}

export const positiveProjection = paper("cai-lin-lin-positive-projection", PAPER, [
  projectionExperiments,
  SOLVERS.map((solver) => [table3(solver, 4, "quick"), table3(solver, 8), table3(solver, 16, "full")]),
  longRuns,
  [discontinuous(8), discontinuous(16, "full")],
]);
