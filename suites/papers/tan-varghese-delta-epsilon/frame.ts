/** The frame, its table and its transport: section 6 and Appendix A. */

import type { Case } from "../../../core/formats/types.generated.ts";
import { forEachIndex, maxDifference, range } from "../../../core/numerics/arrays.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import {
  TAN_VARGHESE_INDEPENDENT as KNOWN,
  TAN_VARGHESE as PAPER,
} from "../../../references/published/tan-varghese-delta-epsilon.ts";
import {
  expectedNodes,
  spacingError,
  thresholdLoss,
} from "../../../solvers/boltzmann/lattice/delta-epsilon/estimates.ts";
import {
  OutcomeTable,
  outcomesByTrial,
  outcomesOf,
} from "../../../solvers/boltzmann/lattice/delta-epsilon/outcomes.ts";
import { FLUX_SCHEMES } from "../../../solvers/transport/fluxes.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { atLeast, atMost, because, within } from "../../expectations.ts";
import { advected } from "../advection.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { exactly, linear, valueHeld, withinShare } from "../quantities.ts";
import { AT_REST, AUTHORS, lattice, SAMPLED, UNIT_MAXWELL } from "./cases.ts";

const GAS = { density: 1, temperature: 0.5 };

/** Density, the paper's T, and nodes. */
async function momentsOf(
  initial: Case["initial"],
  spacing: number,
  threshold: number,
  options: StudyOptions,
): Promise<number[]> {
  const input = {
    model: UNIT_MAXWELL,
    initial,
    grid: lattice(spacing),
    method: { id: SAMPLED, threshold },
    time: { end: 0 },
  };
  const [{ density, temperature, diagnostics }] = (await solveToEnd(input, options)).samples;
  return [density, 2 * temperature, Number(diagnostics?.nodes)];
}

function eachDifference(longest: number, visit: (difference: readonly number[]) => void): void {
  forEachIndex([longest + 1, longest + 1, longest + 1], visit);
}

const table: Experiment = {
  id: "outcomes",
  title: "The table of outcomes",
  method: SAMPLED,
  tier: "quick",
  seconds: 0.2,
  async run() {
    const outcomes = new OutcomeTable();
    let disagreements = 0;
    eachDifference(8, (j) => {
      const [built, tried] = [outcomesOf(outcomes, j), outcomesByTrial(j)].map((all) =>
        all.map(String).sort().join(" "),
      );
      disagreements += Number(built !== tried);
    });
    const counts = Object.entries(KNOWN.outcomeCounts).map(([j, count]) =>
      exactly(
        `count-${j}`,
        `Outcomes of (${j})`,
        outcomesOf(outcomes, j.split(",").map(Number)).length,
        count,
        KNOWN.source,
      ),
    );
    return [
      ...counts,
      exactly("by-trial", "Entries up to Nd = 8 that differ from trial", disagreements, 0, "definition (A5)"),
    ];
  },
};

const tableTimes: Experiment = {
  id: "table-time",
  title: "Figure A1: the time of the table, up to Nd = 20",
  method: SAMPLED,
  tier: "standard",
  seconds: 1,
  isTimed: true,
  async run() {
    const sizes = [5, 10, 15, 20];
    const secondsOf = (longest: number, visit: (j: readonly number[]) => void): number => {
      const start = performance.now();
      eachDifference(longest, visit);
      return (performance.now() - start) / 1000;
    };
    const bySquares = sizes.map((longest) => {
      const outcomes = new OutcomeTable();
      return secondsOf(longest, ([x, y, z]) => outcomes.of(x, y, z));
    });
    const byTrial = sizes.map((longest) => secondsOf(longest, outcomesByTrial));
    const expected = atLeast(PAPER.seconds.tableByTrial / PAPER.seconds.table, PAPER.source);
    const timeRemark =
      "The trial here visits only the cube round each sphere, and at Nd = 20 allocating the table takes as long.";
    return {
      quantities: [
        {
          id: "gain",
          kind: "time",
          title: "By trial over by squares",
          value: byTrial[3] / bySquares[3],
          expected,
          timeRemark,
        },
      ],
      curves: Object.entries({ "sums of three squares": bySquares, trial: byTrial }).map(([label, values], i) => ({
        id: `time-${i}`,
        figure: `${AUTHORS}: time of the table (Figure A1)`,
        label,
        x: { label: "Nd", values: sizes },
        y: { label: "Seconds", values },
      })),
    };
  },
};

const errors: Experiment = {
  id: "errors",
  title: "Figures 3 to 5: a Maxwellian on the lattice",
  method: SAMPLED,
  tier: "standard",
  seconds: 1,
  async run(options) {
    const spacings = [0.6, 0.7, 0.8, 0.95, 1.2, 1.5];
    const found = await Promise.all(spacings.map((s) => momentsOf(AT_REST, s, 1e-25, options)));
    const errorsAt = (s: number): number[] => found[spacings.indexOf(s)].slice(0, 2).map((value) => value - 1);
    const ofSpacing = KNOWN.spacingErrors.flatMap(([s, ...known], row): Quantity[] => [
      ...(["density", "temperature"] as const).flatMap((name, i) => [
        valueHeld(
          `${name}-${s}`,
          `Error of the ${name} at s = ${s}`,
          errorsAt(s)[i],
          withinShare(0.01, known[i], KNOWN.source),
        ),
        valueHeld(
          `${name}-estimate-${s}`,
          "Its estimate",
          spacingError(GAS, s)[name],
          withinShare(0.01, known[i], KNOWN.source),
        ),
      ]),
      {
        ...valueHeld(
          `bound-${s}`,
          `Largest error at s = ${s}`,
          Math.abs(errorsAt(s)[1]),
          atMost(PAPER.spacingErrors[row][1], PAPER.source),
        ),
        mayDiffer:
          s > 0.7
            ? undefined
            : {
                reason: "Poisson's formula gives 1.4e-7 there; 1e-15 takes s = 0.5.",
                heldTo: withinShare(0.01, Math.abs(known[1]), KNOWN.source),
              },
      },
    ]);
    const { threshold, error } = PAPER.thresholdError;
    const [[, , nodes], [density, temperature]] = await Promise.all(
      [0.5, 0.25].map((spacing) => momentsOf(AT_REST, spacing, threshold, options)),
    );
    const lost = thresholdLoss(GAS, threshold);
    return {
      quantities: [
        ...ofSpacing,
        exactly("nodes", "Nodes above 1e-5 at a spacing of 0.5", nodes, KNOWN.keptNodes.found, KNOWN.source),
        valueHeld(
          "nodes-estimate",
          "Their estimate",
          expectedNodes(GAS, 0.5, threshold),
          within(0.5, KNOWN.keptNodes.estimated, KNOWN.source),
        ),
        valueHeld("lost-mass", "Mass below 1e-5", 1 - density, withinShare(0.1, lost.mass, "its estimate")),
        valueHeld(
          "lost-energy-found",
          "Energy below it",
          1 - density * temperature,
          withinShare(0.1, lost.energy, "its estimate"),
        ),
        valueHeld(
          "lost-energy",
          "Estimate of the energy below it",
          lost.energy,
          withinShare(0.6, error, `${PAPER.source}: about 0.1%`),
        ),
      ],
      curves: ["density", "temperature"].map((label, i) => ({
        id: label,
        figure: `${AUTHORS}: errors of a lattice Maxwellian (Figure 3)`,
        label,
        x: linear("s", spacings),
        y: { label: "Relative error", values: spacings.map((s) => Math.abs(errorsAt(s)[i])) },
      })),
    };
  },
};

const coarse: Experiment = {
  id: "coarse-moments",
  title: "The BKW data at a spacing of 4/3",
  method: SAMPLED,
  tier: "quick",
  seconds: 0.1,
  async run(options) {
    const [density, temperature, nodes] = await momentsOf({ kind: "bkw" }, 4 / 3, 1e-6, options);
    return [
      exactly("nodes", "Nodes", nodes, KNOWN.keptNodes.coarseBkw, KNOWN.source),
      valueHeld("density", "Density", density, within(5e-5, PAPER.coarseBkw.density, PAPER.source)),
      valueHeld("temperature", "The paper's T", temperature, within(5e-5, PAPER.coarseBkw.temperature, PAPER.source)),
    ];
  },
};

const transport: Experiment = {
  id: "transport",
  title: "A sine once round its period, by (6) at c = 0.4",
  method: SAMPLED,
  tier: "quick",
  seconds: 0.1,
  run: async () =>
    KNOWN.sineErrors.map(([cells, error]) => {
      const sine = range(cells).map((j) => Math.sin((2 * Math.PI * j) / cells));
      const value = maxDifference(advected(FLUX_SCHEMES["fourth-order"].flux, sine, 0.4, cells / 0.4), sine);
      return valueHeld(
        `error-${cells}`,
        `Largest error on ${cells} points`,
        value,
        because(withinShare(0.005, error, KNOWN.source), "to the three digits that are given"),
      );
    }),
};

export const frameExperiments: readonly Experiment[] = [table, tableTimes, errors, coarse, transport];
