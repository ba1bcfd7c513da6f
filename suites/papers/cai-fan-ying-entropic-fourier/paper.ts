/** Tables 1 to 3. Leaving f unchanged has the error 1.55e-3 in 2D, so each entry is held from both sides. */
import { transformShare } from "../transform-share.ts";
import { check, type Experiment, experiment, is, paper, type Run, run, type Tier } from "../vocabulary.ts";
import { DIRECT, FAST, maxwellCase, PAPER } from "./cases.ts";
import { structureExperiments } from "./coefficients.ts";
import { runExperiments } from "./runs.ts";

const NORMS = ["relativeL1", "relativeL2", "relativeMax"] as const;
const NORM_TITLES = ["l1", "l2", "maximum"].map((name) => `Relative ${name} error`);

function errorsOf(...setting: Parameters<typeof maxwellCase>): Run<number[]> {
  const oneStep = run.solve(maxwellCase(...setting), { stepper: "ssp-rk3", step: 0.01, end: 0.01 });
  return oneStep.map(({ error }) => NORMS.map((norm) => Number(error?.[norm])));
}

/** The paper does not say which fast method gave its last rows in 3D. N = 128 would need transforms of 256^3 points. */
const FAST_RULES = { 2: { angles: 4 }, 3: { directions: 32, radialPoints: 14 } };

function row(dimension: 2 | 3, method: string, points: number, tier?: Tier): Experiment {
  const table = dimension === 2 ? 1 : 3;
  const printed: Record<number, readonly number[]> = PAPER[`table${table}`];
  return experiment(`table-${table}-${method}-${points}`, {
    title: `Table ${table}: one step of ${dimension}D BKW, N = ${points}`,
    tier,
    tables: [PAPER.tables[`table${table}`]],
    runs: errorsOf(dimension, points, method, method === FAST ? FAST_RULES[dimension] : {}),
    checks: (errors) =>
      NORMS.map((norm, i) => check.error(norm, NORM_TITLES[i], errors[i], is.near(0.01, printed[points][i], PAPER))),
  });
}

const lastRate = experiment("table-1-rate", {
  title: "Table 1: the rate from N = 256 to 512",
  tables: [PAPER.tables.table1],
  runs: [256, 512].map((points) => errorsOf(2, points, FAST, { angles: 2 })),
  checks: ([[coarse], [fine]]) =>
    check.order("order", "Order of the l1 error", Math.log2(coarse / fine), is.within(0.02, PAPER.lastRate, PAPER)),
});

const table2 = Object.entries(PAPER.table2).map(([points, printed]) =>
  experiment(`table-2-${points}`, {
    title: `Table 2: the number of angles, N = ${points}`,
    tier: points === "16" ? "quick" : "standard",
    tables: [PAPER.tables.table2],
    runs: PAPER.angles.map((angles) => errorsOf(2, Number(points), FAST, { angles })),
    checks: (errors) =>
      PAPER.angles.map((angles, i) =>
        check.error(`${angles}`, `Relative l1 error, M = ${angles}`, errors[i][0], is.near(1e-4, printed[i], PAPER)),
      ),
  }),
);

export const entropicFourier = paper("cai-fan-ying-entropic-fourier", PAPER, [
  [16, 32].map((points) => [row(2, DIRECT, points, "quick"), row(2, FAST, points, "quick")]),
  [row(2, DIRECT, 64), row(2, FAST, 64, "quick")],
  [128, 256, 512].map((points) => row(2, FAST, points)),
  lastRate,
  table2,
  [row(3, DIRECT, 16), row(3, DIRECT, 32), row(3, FAST, 32), row(3, FAST, 64, "full")],
  structureExperiments,
  runExperiments,
  transformShare(FAST, maxwellCase(2, 128, FAST, { angles: 8 })),
]);
