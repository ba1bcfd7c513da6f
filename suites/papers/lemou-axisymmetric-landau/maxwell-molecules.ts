/** Section 5.1 and Figures 1 to 6: the exact solution (5.55) for gamma = 0. */

import { type Operator, rateOf } from "../../../core/contract/operator.ts";
import type { Table } from "../../../core/contract/representation.ts";
import { maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import { maxwellianMixture } from "../../../core/physics/initial/maxwellians.ts";
import { buildModel } from "../../../core/physics/model.ts";
import { errorNorms, integrateTable, tableMap } from "../../../core/states/diagnostics.ts";
import { lookUp, prepare, type StudyOptions } from "../../../driver/setup.ts";
import { LEMOU_INDEPENDENT as KNOWN, LEMOU } from "../../../references/published/lemou-axisymmetric-landau.ts";
import { builtIn } from "../../../solvers/registry.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { atLeast, within } from "../../expectations.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { errorBelow, noiseBelow, trend, valueHeld, withinShare } from "../quantities.ts";
import {
  type Algorithm,
  distanceFromEquilibrium,
  equilibriumTable,
  gridName,
  history,
  MAXWELL,
  MULTIGRID,
  MULTIPOLE,
  ofOneRun,
  paperGrid,
  profile,
  QUADRATIC,
  sublattices,
} from "./settings.ts";

const [DENSITY, TEMPERATURE, DRIFT] = [5, 0.36, 3];
const DECAY = 8 * DENSITY;
const STEP = 1e-4;

/** By the last, the departure from equilibrium has fallen to exp(-8). */
const TIMES = [0, 0.005, 0.0125, 0.025, 0.0375, 0.05, 0.075, 0.1, 0.15, 0.2];
const CHECKED = TIMES.indexOf(0.025);

/** (5.55) and (5.56), with c2 = 11. It has the scales of its Maxwellian, which an expression would have to measure. */
function exactAt(time: number): Distribution {
  const temperature = Array(3).fill(TEMPERATURE);
  const maxwellian = maxwellianMixture([{ density: DENSITY, velocity: [0, 0, DRIFT], temperature }]);
  return {
    scales: maxwellian.scales,
    valueAt(v) {
      const x = (v[0] ** 2 + v[1] ** 2 + (v[2] - DRIFT) ** 2) / TEMPERATURE;
      return maxwellian.valueAt(v) * (1 + (11 / 120) * (x * x - 10 * x + 15) * Math.exp(-DECAY * time));
    },
  };
}

function start(algorithm: Algorithm, points: number, options: StudyOptions): { operator: Operator; state: unknown } {
  const problem = { model: buildModel(MAXWELL), initial: exactAt(0) };
  const { item: method, options: given } = lookUp("method", algorithm.method, builtIn.methods);
  const discretisation = method.discretise(problem, { grid: paperGrid(points), options: given });
  const operator = prepare({ problem, method, discretisation }, options);
  return { operator, state: operator.representation.project(problem.initial) };
}

function initialRate(algorithm: Algorithm, points: number, options: StudyOptions): Table {
  const { operator, state } = start(algorithm, points, options);
  return operator.representation.tabulate(rateOf(operator, state));
}

/** At each of the times, with the exact solution on the same nodes. */
interface Relaxation {
  readonly operator: Operator;
  readonly state: unknown;
  /** (5.54), which has neither a weight nor a square root. */
  readonly errors: number[];
  readonly computed: Observed[];
  readonly exact: Observed[];
}

type Observed = Record<keyof typeof MOMENTS, number>;

const MOMENTS = { entropy: "entropy", fourthMoment: "fourth moment" } as const;

/** The fourth moment is central. About the origin, as in (5.47), it takes in the heat flux that the one-sided difference makes. */
function observe(table: Table): Observed {
  return {
    entropy: integrateTable(table, (f) => f * Math.log(f)),
    fourthMoment: integrateTable(table, (f, v) => f * (v[0] ** 2 + v[1] ** 2 + (v[2] - DRIFT) ** 2) ** 2),
  };
}

function relax(algorithm: Algorithm, points: number, options: StudyOptions, times = TIMES): Relaxation {
  const { operator, state } = start(algorithm, points, options);
  const { representation } = operator;
  const run: Relaxation = { operator, state, errors: [], computed: [], exact: [] };
  for (const [i, time] of times.entries()) {
    for (const _ of range(Math.round((time - (times[i - 1] ?? 0)) / STEP))) {
      operator.step?.(state, STEP);
    }
    const table = representation.tabulate(state);
    const exact = tableMap(table, (_, v) => exactAt(time).valueAt(v));
    run.errors.push(sum(table.values.map((f, j) => (f - exact[j]) ** 2)) / sum(exact.map((f) => f * f)));
    run.computed.push(observe(table));
    run.exact.push(observe({ ...table, values: exact }));
  }
  return run;
}

function errorCurve(figure: string, label: string, { errors }: Relaxation): Curve {
  const curve = history(figure, label, TIMES.slice(1, errors.length), "EQ", errors.slice(1));
  return { ...curve, y: { ...curve.y, scale: "log" } };
}

const rateErrors: Experiment = {
  id: "maxwell-rate",
  title: "Q of the exact solution for gamma = 0",
  method: QUADRATIC.method.id,
  tier: "quick",
  seconds: 0.3,
  async run(options) {
    const [first, last] = [exactAt(0), exactAt(Number.POSITIVE_INFINITY)];
    const exact = (v: ArrayLike<number>): number => DECAY * (last.valueAt(v) - first.valueAt(v));
    return Object.entries(KNOWN.rateErrors).map(([points, known]) => ({
      id: `error-${points}`,
      kind: "error",
      title: `Relative L2 error on ${gridName(Number(points))}`,
      value: errorNorms(initialRate(QUADRATIC, Number(points), options), exact).relativeL2 ?? Number.NaN,
      expected: withinShare(0.1, known, KNOWN.source),
    }));
  },
};

const exactMultipole: Experiment = {
  id: "maxwell-multipole-is-exact",
  title: "The multipole sum against the quadratic one, gamma = 0",
  method: MULTIPOLE.method.id,
  tier: "quick",
  seconds: 0.2,
  run: async (options) =>
    [17, 33, 65].map((points) => {
      const [fast, plain] = [MULTIPOLE, QUADRATIC].map((algorithm) => initialRate(algorithm, points, options).values);
      return noiseBelow(`grid-${points}`, `Distance on ${gridName(points)}`, relativeDifference(fast, plain), 1e-12);
    }),
};

const quadraticErrors: Experiment = {
  id: "maxwell-quadratic",
  title: "The exact solution for gamma = 0 to t = 0.025",
  method: QUADRATIC.method.id,
  tier: "standard",
  seconds: 0.8,
  async run(options) {
    const [coarse, fine] = [17, 33].map((points) => relax(QUADRATIC, points, options, [0.025]).errors[0]);
    const twoDigits = (id: string, title: string, value: number, known: number): Quantity => ({
      ...valueHeld(id, title, value, within(0.05 * 10 ** Math.floor(Math.log10(known)), known, KNOWN.source)),
      kind: "error",
    });
    return [
      twoDigits("error-17", "EQ on 17 x 8", coarse, KNOWN.quadraticErrors[17]),
      twoDigits("error-33", "EQ on 33 x 16", fine, KNOWN.quadraticErrors[33]),
      errorBelow("bound", "EQ on 33 x 16", fine, 4e-4),
    ];
  },
};

/** What is left at t = 0.2 is a zigzag in r. The centred difference sees it only at the axis, so it decays ten times slower. */
const ZIGZAG = 5e-3;

/** Figures 1, 2, 3 and 6. */
function figures(algorithm: Algorithm): Experiment {
  return {
    id: `maxwell-relaxation-${algorithm.id}`,
    title: `The exact solution for gamma = 0 on 33 x 16, ${algorithm.label}`,
    method: algorithm.method.id,
    tier: "standard",
    seconds: 0.3 + 3000 * (algorithm === MULTIPOLE ? 1e-4 : algorithm.seconds),
    async run(options) {
      const run = relax(algorithm, 33, options);
      const { representation } = run.operator;
      const quantities = [
        errorBelow("equilibrium", "Distance from the Maxwellian", distanceFromEquilibrium(run), ZIGZAG),
      ];
      const cut = "gamma = 0, f beside the axis";
      const curves = [
        errorCurve("gamma = 0, error of each algorithm", algorithm.label, run),
        profile(cut, `${algorithm.label}, t = 0.2`, representation.tabulate(run.state)),
      ];
      for (const field of ["entropy", "fourthMoment"] as const) {
        const name = MOMENTS[field];
        const [computed, exact] = [run.computed, run.exact].map((samples) => samples.map((sample) => sample[field]));
        const share = maxAbs(computed.map((value, i) => value - exact[i])) / (Math.max(...exact) - Math.min(...exact));
        quantities.push(
          errorBelow(name.replace(" ", "-"), `Largest error of the ${name}, over its change`, share, 0.1),
        );
        curves.push(history(`gamma = 0, ${name}`, algorithm.label, TIMES, name, computed));
        if (algorithm === MULTIPOLE) {
          curves.push(history(`gamma = 0, ${name}`, "exact", TIMES, name, exact));
        }
      }
      if (algorithm === MULTIPOLE) {
        const initial = representation.tabulate(representation.project(exactAt(0)));
        curves.push(profile(cut, "t = 0", initial), profile(cut, "Maxwellian", equilibriumTable(run)));
      }
      return { quantities: ofOneRun(algorithm, quantities), curves };
    },
  };
}

/** Figures 4 and 5: each run against the next, whose error should be larger. */
function ranking(id: string, title: string, runs: readonly [Algorithm, number][], seconds: number): Experiment {
  return {
    id,
    title: `The exact solution for gamma = 0, ${title}`,
    method: runs[0][0].method.id,
    tier: "standard",
    seconds,
    async run(options) {
      const labels = runs.map(([{ label }, points]) => `${label}, ${gridName(points)}`);
      const times = TIMES.filter((time) => time <= 0.05);
      const results = runs.map(([algorithm, points]) => relax(algorithm, points, options, times));
      const quantities = runs.slice(1).map(([algorithm, points], i) => {
        const ratio = results[i + 1].errors[CHECKED] / results[i].errors[CHECKED];
        const name = `EQ(0.025) of ${labels[i + 1]} over that of ${labels[i]}`;
        return valueHeld(`${algorithm.id}-${points}`, name, ratio, trend(atLeast(1, LEMOU.source)));
      });
      const figure = "gamma = 0, error by grid and sub-lattice";
      return { quantities, curves: results.map((run, i) => errorCurve(figure, labels[i], run)) };
    },
  };
}

const monteCarloLast: Experiment = {
  id: "maxwell-monte-carlo-last",
  title: "The exact solution for gamma = 0, Monte Carlo against the other fast sums",
  method: MULTIGRID.method.id,
  tier: "standard",
  seconds: 0.7,
  async run(options) {
    const errorOf = (algorithm: Algorithm): number => relax(algorithm, 33, options, [0.025]).errors[0];
    const own = errorOf(MULTIGRID);
    const expected = atLeast(1.25, `${LEMOU.source} finds it visibly less accurate`);
    const mayDiffer = {
      reason: "New draws in each step of 1e-4 average out, and the grid's error is then the same for all three.",
      heldTo: within(0.1, 1, "the error of the grid, which the three share"),
    };
    const ratios = [sublattices(2, 3), MULTIPOLE].map((other) => ({
      ...valueHeld(other.id, `EQ(0.025) over that of ${other.label}`, own / errorOf(other), expected),
      mayDiffer,
    }));
    return ofOneRun(MULTIGRID, ratios);
  },
};

const on33 = (algorithm: Algorithm): [Algorithm, number] => [algorithm, 33];

export const maxwellExperiments: readonly Experiment[] = [
  rateErrors,
  exactMultipole,
  quadraticErrors,
  ...[sublattices(2, 3), MULTIGRID, MULTIPOLE].map(figures),
  monteCarloLast,
  ranking("maxwell-sizes", "by sub-lattice", [sublattices(2, 3), sublattices(3, 4), sublattices(5, 6)].map(on33), 0.8),
  ranking(
    "maxwell-grids",
    "by grid",
    [65, 33, 17].map((points) => [MULTIPOLE, points]),
    1,
  ),
];
