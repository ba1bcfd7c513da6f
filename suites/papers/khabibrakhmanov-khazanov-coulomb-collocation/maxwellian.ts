/** A drifting Maxwellian, whose potentials are known and whose Q is 0. It fills every harmonic. */

import type { Table } from "../../../core/contract/representation.ts";
import type { Case } from "../../../core/formats/types.generated.ts";
import { lazyModule } from "../../../core/lazy.ts";
import { maxDifference } from "../../../core/numerics/arrays.ts";
import { integrateTable, tableMap } from "../../../core/states/diagnostics.ts";
import { problemOf } from "../../../driver/setup.ts";
import { KHABIBRAKHMANOV_INDEPENDENT as KNOWN } from "../../../references/published/khabibrakhmanov-khazanov-coulomb-collocation.ts";
import { Potentials } from "../../../solvers/landau/rosenbluth/coefficients.ts";
import { LobattoGrid } from "../../../solvers/landau/rosenbluth/lobatto-grid.ts";
import type { PotentialRoute } from "../../../solvers/landau/rosenbluth/potentials.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { within } from "../../expectations.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { errorBelow, withinShare } from "../quantities.ts";
import { curve, METHOD } from "./common.ts";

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

const potentials: Experiment = {
  id: "potentials",
  title: "Potentials of a drifting Maxwellian",
  method: METHOD,
  tier: "quick",
  seconds: 0.3,
  async run() {
    const [collocated, green] = (["collocation", "green"] as const).map((route) =>
      SIZES.map((N) => potentialError(route, N)),
    );
    const bounded = (N: number, bound: number): Quantity =>
      errorBelow(`error-${N}`, `Largest error of g and h, N = ${N}`, collocated[SIZES.indexOf(N)], bound);
    const order: Quantity = {
      id: "green-order",
      kind: "order",
      title: "Order with Green's functions",
      value: -fitExponent(SIZES.slice(-2), green.slice(-2)),
      expected: within(0.2, 2, "the trapezoid rule"),
    };
    const line = (label: string, values: number[]): Curve =>
      curve("error of the potentials", label, { label: "N", values: SIZES }, { label: "Largest error", values });
    return {
      quantities: [bounded(24, 1e-5), bounded(32, 1e-8), order],
      curves: [line("boundary-value problems", collocated), line("Green's functions", green)],
    };
  },
};

export function l2Norm(table: Table): number {
  return Math.sqrt(integrateTable(table, (value) => value * value));
}

function steady(N: keyof typeof KNOWN.maxwellian.rateOverState, bound: number): Experiment {
  const input: Case = {
    ...MAXWELLIAN,
    grid: { points: N + 1, halfWidth: MAXWELLIAN_RADIUS },
    method: { id: METHOD, degree: N / 2 },
  };
  return {
    id: `maxwellian-${N}`,
    title: `Q of a drifting Maxwellian, N = ${N}, X = ${N / 2}`,
    method: METHOD,
    tier: "quick",
    seconds: 0.1,
    async run(options) {
      const norms: number[] = [];
      await evaluate(input, { ...options, onArrays: (...tables) => norms.push(...tables.map(l2Norm)) });
      const [title, value] = ["|Q| / |f| in L2", norms[1] / norms[0]];
      const expected = withinShare(0.05, KNOWN.maxwellian.rateOverState[N], KNOWN.source);
      return [errorBelow("bound", title, value, bound), { id: "error", kind: "error", title, value, expected }];
    },
  };
}

export const maxwellianExperiments = [potentials, steady(16, 1e-2), steady(24, 3e-5), steady(32, 1e-7)];
