/** Section 5.1 and Figures 1 to 6: the exact solution (5.55) for gamma = 0. */
import { errorNorms, integrateTable, tableMap } from "../../../core/states/diagnostics.ts";
import type { Case, Curve, Experiment, Run, Setup, Table } from "../vocabulary.ts";
import { check, experiment, is, maxDifference, plot, range, run, sum } from "../vocabulary.ts";
import { distanceFromEquilibrium, figure, limitProfiles, ofOneRun, profile } from "./measures.ts";
import type { Algorithm } from "./settings.ts";
import {
  gridName,
  KNOWN,
  MAXWELL,
  MULTIGRID,
  MULTIPOLE,
  PAPER,
  paperGrid,
  QUADRATIC,
  sublattices,
} from "./settings.ts";

const [DENSITY, TEMPERATURE, DRIFT] = [5, 0.36, 3];
const DECAY = 8 * DENSITY;
const STEP = 1e-4;

/** By the last, the departure from equilibrium has fallen to exp(-8). */
const TIMES = [0, 0.005, 0.0125, 0.025, 0.0375, 0.05, 0.075, 0.1, 0.15, 0.2];
const CHECKED = TIMES.indexOf(0.025);

const PEAK = DENSITY / (2 * Math.PI * TEMPERATURE) ** 1.5;

const squareSpeed = (v: ArrayLike<number>): number => v[0] ** 2 + v[1] ** 2 + (v[2] - DRIFT) ** 2;

/** (5.55) and (5.56), with c2 = 11. */
function exactAt(time: number, v: ArrayLike<number>): number {
  const x = squareSpeed(v) / TEMPERATURE;
  return PEAK * Math.exp(-x / 2) * (1 + (11 / 120) * (x * x - 10 * x + 15) * Math.exp(-DECAY * time));
}

function maxwellCase({ method }: Algorithm, points: number): Case {
  const x = `((vx^2 + vy^2 + (vz - ${DRIFT})^2) / ${TEMPERATURE})`;
  const f = `${PEAK} exp(-${x} / 2) (1 + (11 / 120) (${x}^2 - 10 ${x} + 15))`;
  return { model: MAXWELL, initial: { kind: "expression", f }, grid: paperGrid(points), method };
}

/** The fourth moment is central. About the origin, as in (5.47), it takes in the heat flux that the one-sided difference makes. */
const MOMENTS: Record<string, (f: number, v: Float64Array) => number> = {
  entropy: (f) => f * Math.log(f),
  "fourth moment": (f, v) => f * squareSpeed(v) ** 2,
};

/** At each of the times, with the exact solution on the same nodes. */
interface Relaxation {
  readonly setup: Setup;
  readonly tables: (readonly [computed: Table, exact: Table])[];
  /** (5.54), which has neither a weight nor a square root. */
  readonly errors: number[];
}

function relax(algorithm: Algorithm, points: number, times = TIMES): Run<Relaxation> {
  return run.operator(maxwellCase(algorithm, points), Math.max(...times) / STEP).map((setup) => {
    const tables = times.map((time, i) => {
      for (const _ of range(Math.round((time - (times[i - 1] ?? 0)) / STEP))) {
        setup.operator.step?.(setup.state, STEP);
      }
      const table = setup.operator.representation.tabulate(setup.state);
      const exact = tableMap(table, (_, v) => exactAt(time, v));
      return [
        { ...table, values: table.values.slice() },
        { ...table, values: exact },
      ] as const;
    });
    const errors = tables.map(
      ([{ values }, { values: exact }]) =>
        sum(values.map((f, j) => (f - exact[j]) ** 2)) / sum(exact.map((f) => f * f)),
    );
    return { setup, tables, errors };
  });
}

function errorCurve(subject: string, label: string, { errors }: Relaxation): Curve {
  return figure(`gamma = 0, error ${subject}`, plot.log("EQ")).line(
    label,
    TIMES.slice(1, errors.length),
    errors.slice(1),
  );
}

const rateErrors = experiment("maxwell-rate", {
  title: "Q of the exact solution for gamma = 0",
  tier: "quick",
  runs: run.overKnown(KNOWN.rateErrors, (points) => run.evaluate(maxwellCase(QUADRATIC, points))),
  checks: (grids) =>
    grids.map(([n, { q }, known]) => {
      const { relativeL2 } = errorNorms(q, (v) => DECAY * (exactAt(Number.POSITIVE_INFINITY, v) - exactAt(0, v)));
      return check.error(`error-${n}`, `Relative L2 error on ${gridName(n)}`, relativeL2, is.near(0.1, known, KNOWN));
    }),
});

const exactMultipole = experiment("maxwell-multipole-is-exact", {
  title: "The multipole sum against the quadratic one, gamma = 0",
  tier: "quick",
  runs: run.each([17, 33, 65], (n) => run.agreement(maxwellCase(MULTIPOLE, n), maxwellCase(QUADRATIC, n))),
  checks: (grids) => grids.map(([n, gap]) => check.noise(`grid-${n}`, `Distance on ${gridName(n)}`, gap, 1e-12)),
});

/** EQ at t = 0.025. */
function earlyError(algorithm: Algorithm, points = 33): Run<number> {
  return relax(algorithm, points, [0.025]).map(({ errors }) => errors[0]);
}

const quadraticErrors = experiment("maxwell-quadratic", {
  title: "The exact solution for gamma = 0 to t = 0.025",
  runs: run.overKnown(KNOWN.quadraticErrors, (points) => earlyError(QUADRATIC, points)),
  checks: (grids) =>
    grids.map(([n, error, known]) => {
      const [title, twoDigits] = [`EQ on ${gridName(n)}`, 0.05 * 10 ** Math.floor(Math.log10(known))];
      const bound = n === 33 && check.below("bound", title, error, 4e-4);
      return [check.error(`error-${n}`, title, error, is.within(twoDigits, known, KNOWN)), bound];
    }),
});

/** What is left at t = 0.2 is a zigzag in r. The centred difference sees it only at the axis, so it decays ten times slower. */
const ZIGZAG = 5e-3;

/** Figures 1, 2, 3 and 6. */
function figures(algorithm: Algorithm): Experiment {
  const { id, label } = algorithm;
  return experiment(`maxwell-relaxation-${id}`, {
    title: `The exact solution for gamma = 0 on 33 x 16, ${label}`,
    runs: relax(algorithm, 33),
    checks(relaxation) {
      const { setup, tables } = relaxation;
      const left = distanceFromEquilibrium(setup);
      return [
        ofOneRun(algorithm, [check.below("equilibrium", "Distance from the Maxwellian", left, ZIGZAG)]),
        errorCurve("of each algorithm", label, relaxation),
        profile("gamma = 0", `${label}, t = 0.2`, tables[tables.length - 1][0]),
        Object.entries(MOMENTS).map(([name, moment]) => {
          const [computed, exact] = [0, 1].map((kind) => tables.map((pair) => integrateTable(pair[kind], moment)));
          const share = maxDifference(computed, exact) / (Math.max(...exact) - Math.min(...exact));
          const row = check.below(name.replace(" ", "-"), `Largest error of the ${name}, over its change`, share, 0.1);
          const lines = { [label]: computed, ...(algorithm === MULTIPOLE && { exact }) };
          return [ofOneRun(algorithm, [row]), figure(`gamma = 0, ${name}`, name).lines(TIMES, lines)];
        }),
        algorithm === MULTIPOLE && limitProfiles("gamma = 0", setup),
      ];
    },
  });
}

/** Figures 4 and 5: each run against the next, whose error should be larger. */
function ranking(id: string, title: string, algorithms: readonly Algorithm[], sizes: readonly number[]): Experiment {
  const settings = algorithms.flatMap((algorithm) => sizes.map((points) => ({ algorithm, points })));
  const labels = settings.map(({ algorithm, points }) => `${algorithm.label}, ${gridName(points)}`);
  const times = TIMES.filter((time) => time <= 0.05);
  return experiment(id, {
    title: `The exact solution for gamma = 0, ${title}`,
    runs: settings.map(({ algorithm, points }) => relax(algorithm, points, times)),
    checks: (results) => [
      settings.slice(1).map(({ algorithm, points }, i) => {
        const ratio = results[i + 1].errors[CHECKED] / results[i].errors[CHECKED];
        const name = `EQ(0.025) of ${labels[i + 1]} over that of ${labels[i]}`;
        return check.value(`${algorithm.id}-${points}`, name, ratio, is.trend(is.atLeast(1, PAPER)));
      }),
      results.map((result, i) => errorCurve("by grid and sub-lattice", labels[i], result)),
    ],
  });
}

const AVERAGED_OUT = is.excused(
  "more-accurate",
  "New draws in each step of 1e-4 average out, and the grid's error is then the same for all three.",
  is.within(0.1, 1, "the error of the grid, which the three share"),
);

const monteCarloLast = experiment("maxwell-monte-carlo-last", {
  title: "The exact solution for gamma = 0, Monte Carlo against the other fast sums",
  tables: [PAPER.tables.monteCarlo],
  runs: [earlyError(MULTIGRID), run.each([sublattices(2, 3), MULTIPOLE], earlyError)],
  checks: ([own, others]) =>
    others.map(([{ id, label }, error]) => {
      const claim = is.atLeast(1.25, `${PAPER.source} finds it visibly less accurate`);
      return check.sampled(id, `EQ(0.025) over that of ${label}`, own / error, claim, AVERAGED_OUT);
    }),
});

export const maxwellExperiments = [
  rateErrors,
  exactMultipole,
  quadraticErrors,
  [sublattices(2, 3), MULTIGRID, MULTIPOLE].map(figures),
  monteCarloLast,
  ranking("maxwell-sizes", "by sub-lattice", [sublattices(2, 3), sublattices(3, 4), sublattices(5, 6)], [33]),
  ranking("maxwell-grids", "by grid", [MULTIPOLE], [65, 33, 17]),
];
