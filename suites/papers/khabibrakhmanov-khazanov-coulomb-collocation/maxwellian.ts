/** A drifting Maxwellian, whose potentials are known and whose Q is 0. It fills every harmonic. */
import { lazyModule } from "../../../core/lazy.ts";
import { integrateTable, tableMap } from "../../../core/states/diagnostics.ts";
import { Potentials } from "../../../solvers/landau/rosenbluth/coefficients.ts";
import { LobattoGrid } from "../../../solvers/landau/rosenbluth/lobatto-grid.ts";
import type { PotentialRoute } from "../../../solvers/landau/rosenbluth/potentials.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Case, Experiment, Table } from "../vocabulary.ts";
import { check, experiment, fitExponent, is, maxDifference, plot, problemOf, run } from "../vocabulary.ts";
import { figure, KNOWN, METHOD } from "./common.ts";

const erf = lazyModule<(x: number) => number>("@stdlib/math-base-special-erf");

const DRIFT = 0.5;
export const MAXWELLIAN_RADIUS = 8;

export const MAXWELLIAN: Case = {
  model: COULOMB,
  initial: { kind: "maxwellians", components: [{ velocity: [0, 0, DRIFT] }] },
};

/** The larger of the errors of g and h at the nodes. */
function potentialError(route: PotentialRoute, N: number): number {
  const grid = new LobattoGrid([0, 0, 0], MAXWELLIAN_RADIUS, N + 1, N / 2);
  const state = grid.project(problemOf(MAXWELLIAN).initial);
  const { g, h } = new Potentials(grid, route, { operations: 0 }).valuesOf(state);
  const distances = tableMap(grid.tabulate(state), (_, [x, y, z]) => Math.hypot(x, y, z - DRIFT));
  const exactH = distances.map((r) => erf()(r / Math.SQRT2) / r);
  const exactG = distances.map((r, j) => (r * r + 1) * exactH[j] + Math.sqrt(2 / Math.PI) * Math.exp((-r * r) / 2));
  return Math.max(maxDifference(h, exactH), maxDifference(g, exactG));
}

const SIZES = [12, 16, 24, 32];

const potentials = experiment("potentials", {
  title: "Potentials of a drifting Maxwellian",
  method: METHOD,
  tier: "quick",
  checks() {
    const errorsBy = (route: PotentialRoute): number[] => SIZES.map((N) => potentialError(route, N));
    const [collocated, green] = [errorsBy("collocation"), errorsBy("green")];
    const order = -fitExponent(SIZES.slice(-2), green.slice(-2));
    const errors = figure("error of the potentials", plot.log("N"), plot.log("Largest error"));
    return [
      check.below("error-24", "Largest error of g and h, N = 24", collocated[SIZES.indexOf(24)], 1e-5),
      check.below("error-32", "Largest error of g and h, N = 32", collocated[SIZES.indexOf(32)], 1e-8),
      check.order("green-order", "Order with Green's functions", order, is.within(0.2, 2, "the trapezoid rule")),
      errors.lines(SIZES, { "boundary-value problems": collocated, "Green's functions": green }),
    ];
  },
});

export function l2Norm(table: Table): number {
  return Math.sqrt(integrateTable(table, (value) => value * value));
}

function steady(N: keyof typeof KNOWN.maxwellian.rateOverState, bound: number): Experiment {
  const [grid, title] = [{ points: N + 1, halfWidth: MAXWELLIAN_RADIUS }, "|Q| / |f| in L2"];
  return experiment(`maxwellian-${N}`, {
    title: `Q of a drifting Maxwellian, N = ${N}, X = ${N / 2}`,
    tier: "quick",
    runs: run.evaluate({ ...MAXWELLIAN, grid, method: { id: METHOD, degree: N / 2 } }),
    checks: ({ f, q }) => [
      check.below("bound", title, l2Norm(q) / l2Norm(f), bound),
      check.error("error", title, l2Norm(q) / l2Norm(f), is.near(0.05, KNOWN.maxwellian.rateOverState[N], KNOWN)),
    ],
  });
}

export const maxwellianExperiments = [potentials, steady(16, 1e-2), steady(24, 3e-5), steady(32, 1e-7)];
