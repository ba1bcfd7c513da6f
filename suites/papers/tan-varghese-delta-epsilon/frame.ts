/** The frame, its table and its transport: section 6 and Appendix A. */
import { forEachIndex } from "../../../core/numerics/arrays.ts";
import * as estimates from "../../../solvers/boltzmann/lattice/delta-epsilon/estimates.ts";
import {
  OutcomeTable,
  outcomesByTrial,
  outcomesOf,
} from "../../../solvers/boltzmann/lattice/delta-epsilon/outcomes.ts";
import { FLUX_SCHEMES } from "../../../solvers/transport/fluxes.ts";
import { advected } from "../advection.ts";
import type { Case, Findings, Run } from "../vocabulary.ts";
import { check, experiment, is, maxDifference, plot, published, range, run } from "../vocabulary.ts";
import { AT_REST, AUTHORS, caseOf, KNOWN, PAPER, SAMPLED } from "./cases.ts";

const GAS = { density: 1, temperature: 0.5 };

/** The temperature is the paper's. */
type Sums = Record<"density" | "temperature" | "nodes", number>;

function sumsOf(initial: Case["initial"], spacing: number, threshold: number): Run<Sums> {
  return run.solve(caseOf(initial, spacing, { id: SAMPLED, threshold }), { end: 0 }).map(({ first }) => {
    return { density: first.density, temperature: 2 * first.temperature, nodes: Number(first.diagnostics?.nodes) };
  });
}

/** Visits every difference up to this length on each axis, and returns the seconds that it took. */
function eachDifference(longest: number, visit: (difference: readonly number[]) => void): number {
  const start = performance.now();
  forEachIndex([longest + 1, longest + 1, longest + 1], visit);
  return (performance.now() - start) / 1000;
}

const table = experiment("outcomes", {
  title: "The table of outcomes",
  method: SAMPLED,
  tier: "quick",
  checks() {
    const outcomes = new OutcomeTable();
    const written = (all: readonly unknown[]): string => all.map(String).sort().join(" ");
    let disagreements = 0;
    eachDifference(8, (j) => {
      disagreements += Number(written(outcomesOf(outcomes, j)) !== written(outcomesByTrial(j)));
    });
    const countOf = (j: string): number => outcomesOf(outcomes, j.split(",").map(Number)).length;
    const counts = Object.entries(KNOWN.outcomeCounts);
    return [
      counts.map(([j, count]) => check.exactly(`count-${j}`, `Outcomes of (${j})`, countOf(j), count, KNOWN)),
      check.exactly("by-trial", "Entries up to Nd = 8 that differ from trial", disagreements, 0, "definition (A5)"),
    ];
  },
});

const tableTimes = experiment("table-time", {
  title: "Figure A1: the time of the table, up to Nd = 20",
  method: SAMPLED,
  tables: [PAPER.tables.times],
  isTimed: true,
  checks() {
    const sizes = [5, 10, 15, 20];
    const bySquares = sizes.map((longest) => {
      const outcomes = new OutcomeTable();
      return eachDifference(longest, ([x, y, z]) => outcomes.of(x, y, z));
    });
    const byTrial = sizes.map((longest) => eachDifference(longest, outcomesByTrial));
    const expected = is.atLeast(PAPER.seconds.tableByTrial / PAPER.seconds.table, PAPER);
    const timeRemark =
      "The trial here visits only the cube round each sphere, and at Nd = 20 allocating the table takes as long.";
    const figure = plot.figure(`${AUTHORS}: time of the table (Figure A1)`, plot.log("Nd"), plot.log("Seconds"));
    return [
      check.time("gain", "By trial over by squares", byTrial[3] / bySquares[3], expected, { timeRemark }),
      figure.lines(sizes, { "sums of three squares": bySquares, trial: byTrial }),
    ];
  },
});

const SPACINGS = [0.6, 0.7, 0.8, 0.95, 1.2, 1.5];
const NAMES = ["density", "temperature"] as const;
const POISSON = "Poisson's formula gives 1.4e-7 there; 1e-15 takes s = 0.5.";

function spacingRows(found: readonly Sums[]): Findings {
  return KNOWN.spacingErrors.map(([s, ...known], row) => {
    const errors = NAMES.map((name) => found[SPACINGS.indexOf(s)][name] - 1);
    const excuse = s > 0.7 ? {} : is.excused("misprint", POISSON, is.near(0.01, Math.abs(known[1]), KNOWN));
    const printed = is.atMost(PAPER.spacingErrors[row][1], PAPER);
    const largest = check.value(`bound-${s}`, `Largest error at s = ${s}`, Math.abs(errors[1]), printed, excuse);
    const estimate = estimates.spacingError(GAS, s);
    const rows = NAMES.map((name, i) => [
      check.value(`${name}-${s}`, `Error of the ${name} at s = ${s}`, errors[i], is.near(0.01, known[i], KNOWN)),
      check.value(`${name}-estimate-${s}`, "Its estimate", estimate[name], is.near(0.01, known[i], KNOWN)),
    ]);
    return [rows, published(largest, PAPER.tables.spacingError)];
  });
}

function thresholdRows({ nodes }: Sums, { density, temperature }: Sums): Findings {
  const [{ threshold, error }, { found, estimated }] = [PAPER.thresholdError, KNOWN.keptNodes];
  const [lost, kept] = [estimates.thresholdLoss(GAS, threshold), estimates.expectedNodes(GAS, 0.5, threshold)];
  const [mass, energy] = [lost.mass, lost.energy].map((value) => is.near(0.1, value, "its estimate"));
  const printed = is.near(0.6, error, `${PAPER.source}: about 0.1%`);
  const estimate = check.value("lost-energy", "Estimate of the energy below it", lost.energy, printed);
  return [
    check.exactly("nodes", "Nodes above 1e-5 at a spacing of 0.5", nodes, found, KNOWN),
    check.value("nodes-estimate", "Their estimate", kept, is.within(0.5, estimated, KNOWN)),
    check.value("lost-mass", "Mass below 1e-5", 1 - density, mass),
    check.value("lost-energy-found", "Energy below it", 1 - density * temperature, energy),
    published(estimate, PAPER.tables.thresholdError),
  ];
}

const errors = experiment("errors", {
  title: "Figures 3 to 5: a Maxwellian on the lattice",
  tables: [PAPER.tables.spacingError, PAPER.tables.thresholdError],
  runs: {
    whole: SPACINGS.map((spacing) => sumsOf(AT_REST, spacing, 1e-25)),
    cut: [0.5, 0.25].map((spacing) => sumsOf(AT_REST, spacing, PAPER.thresholdError.threshold)),
  },
  checks({ whole, cut }) {
    const figure = plot.figure(
      `${AUTHORS}: errors of a lattice Maxwellian (Figure 3)`,
      "s",
      plot.log("Relative error"),
    );
    const [density, temperature] = NAMES.map((name) => whole.map((sums) => Math.abs(sums[name] - 1)));
    return [spacingRows(whole), thresholdRows(cut[0], cut[1]), figure.lines(SPACINGS, { density, temperature })];
  },
});

const coarse = experiment("coarse-moments", {
  title: "The BKW data at a spacing of 4/3",
  tier: "quick",
  tables: [PAPER.tables.coarseBkw],
  runs: sumsOf({ kind: "bkw" }, 4 / 3, 1e-6),
  checks: ({ density, temperature: T, nodes }) => [
    check.exactly("nodes", "Nodes", nodes, KNOWN.keptNodes.coarseBkw, KNOWN),
    published(check.value("density", "Density", density, is.within(5e-5, PAPER.coarseBkw.density, PAPER))),
    published(check.value("temperature", "The paper's T", T, is.within(5e-5, PAPER.coarseBkw.temperature, PAPER))),
  ],
});

const transport = experiment("transport", {
  title: "A sine once round its period, by (6) at c = 0.4",
  method: SAMPLED,
  tier: "quick",
  checks: () =>
    KNOWN.sineErrors.map(([cells, error]) => {
      const sine = range(cells).map((j) => Math.sin((2 * Math.PI * j) / cells));
      const value = maxDifference(advected(FLUX_SCHEMES["fourth-order"].flux, sine, 0.4, cells / 0.4), sine);
      const expected = is.near(0.005, error, KNOWN, "to the three digits that are given");
      return check.value(`error-${cells}`, `Largest error on ${cells} points`, value, expected);
    }),
});

export const frame = [table, tableTimes, errors, coarse, transport];
