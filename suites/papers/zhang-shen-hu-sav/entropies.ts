/** Section 5.1.3: the modified, the actual and the exact entropy of the BKW solution, Figures 3 and 4. */
import type { Experiment, Findings, Quantity, Solved } from "../vocabulary.ts";
import { check, experiment, is, maxAbs, published, range, run } from "../vocabulary.ts";
import { BKW_START, bkw, bkwCase, bkwEntropy, bkwSolution, type Equation, KNOWN, NAMES, PAPER } from "./cases.ts";
import { actual, auxiliary, entropyCurves, errorOf, exactEntropyCurve, figure, mass, modified } from "./readings.ts";

type Id = keyof typeof KNOWN.longRun;

const END = 10.5;
const SPEEDS = range(41).map((i) => i / 10);

function finalEntropies({ last }: Solved, known: { modified: number; actual: number }): Quantity[] {
  return [
    check.value("modified", "The modified entropy at the end", modified(last), is.within(1e-5, known.modified, KNOWN)),
    check.value("actual", "The actual entropy at the end", actual(last), is.within(1e-5, known.actual, KNOWN)),
  ];
}

const PRINTED_START = is.within(5e-5, PAPER.firstAuxiliary, PAPER);

const shortRun = experiment("entropies-sav-1st", {
  title: "Boltzmann, BKW to t = 2.5, step 0.2",
  method: "sav-1st",
  tier: "quick",
  tables: [PAPER.tables.firstValues],
  runs: bkw("boltzmann", { id: "sav-1st", step: 0.2, end: 2.5 }),
  checks: (found) => [
    check.value("first", "r at the start", auxiliary(found.first), is.within(2e-6, KNOWN.firstAuxiliary, KNOWN)),
    published(check.value("first-printed", "r at the start", auxiliary(found.first), PRINTED_START)),
    finalEntropies(found, KNOWN.shortRun),
  ],
});

/** The rows of one equation. The longest step has the index 0. */
type Rows = (found: Solved, id: Id, step: number, index: number) => Findings;

/** The paper draws the profile of the longest step. The exact curves are drawn with it. */
function longRuns(equation: Equation, id: Id, steps: readonly number[], rows: Rows): Experiment[] {
  const [name, observe] = [NAMES[equation], { points: SPEEDS.map((v) => [v, 0]) }];
  const [entropy, profile] = [`entropy, ${name}, ${id}`, figure(`f at t = ${END}, ${name}, ${id}`, "vx", "f(vx, 0)")];
  const falls = "Largest change of the modified entropy between samples";
  return steps.map((step, index) =>
    experiment(`entropy-${equation}-${id}-${step}`, {
      title: `Figure ${equation === "landau" ? 4 : 3}: ${name}, BKW to t = ${END}, step ${step}`,
      method: id,
      tier: equation === "landau" ? "full" : "standard",
      tables: index > 0 ? [] : [equation === "landau" ? PAPER.tables.activeCorrection : PAPER.tables.idleCorrection],
      runs: run.solve({ ...bkwCase(equation, { id, step, end: END, intervals: 50 }), observe }),
      checks: (found) => [
        rows(found, id, step, index),
        check.sampled("falls", falls, found.rise(modified), is.atMost(0, PAPER)),
        entropyCurves(entropy, `step ${step}`, found),
        index === 0 && exactEntropyCurve(entropy, found),
        index === 0 &&
          profile.lines(SPEEDS, { [`step ${step}`]: found.last.values, exact: SPEEDS.map(bkwSolution(END)) }),
      ],
    }),
  );
}

/** The paper has it that the correction never acts in Figure 3. */
function untouched(id: Id, { last }: Solved): Quantity {
  const reason =
    "With the extrapolation (4.13) the predictor dips in the tails, as in an independent implementation; with the linear one it " +
    "does not. The dip stays with another cutoff, more angles or points, and a grid of nodes.";
  const excuse =
    id === "sav-1st-lm" ? {} : is.excused("unexplained", reason, is.withinFactor(5, KNOWN.leastPredictor, KNOWN));
  const expected = is.atLeast(-1e-15, `round-off: ${PAPER.source}`);
  return check.sampled("uncut", "Least value of a predictor", last.diagnostics?.leastPredictor, expected, excuse);
}

const boltzmann: Rows = (found, id, step, index) => {
  const known = KNOWN.longRun[id];
  // For the shortest step, the order gives the bound; twice that leaves room for the error of the grid.
  const bound = 2 * known.errors[1] * (step / 0.05) ** (id === "sav-1st-lm" ? 1 : 2);
  const error =
    index < known.errors.length
      ? check.value("error", "Error", errorOf(found), is.toItsDigits(0.03, known.errors[index], KNOWN))
      : check.below("error", "Error", errorOf(found), bound);
  const exact = check.value("exact", "The exact entropy", bkwEntropy(END), is.within(1e-6, KNOWN.exactEntropy, KNOWN));
  return [error, index === 0 && [finalEntropies(found, known), exact, published(untouched(id, found))]];
};

const GAP = "The actual entropy less the modified one";
const VISIBLE = is.atLeast(1e-3, `visible: ${PAPER.source}`);
const NEVER_CUT =
  "The step is just stable here, where the modes 32 and -32 have no weight. With them, on 65 points, the correction acts and " +
  "the modified entropy sinks. The paper does not say how it treats them.";

/** The paper has it that at its longest steps the correction acts, and the modified entropy leaves the actual one. */
function sinks(id: Id, step: number, { last }: Solved): Quantity {
  // Without a cut the gap is of first order in the step, and BKW is the same solution for both equations.
  const uncut = ((KNOWN.longRun[id].actual - KNOWN.longRun[id].modified) * step) / 0.2;
  const heldTo = is.withinFactor(1.5, uncut, `the gap of ${KNOWN.source} in Figure 3, scaled to this step`);
  const excuse = id === "sav-2nd-lm" ? {} : is.excused("unstated", NEVER_CUT, heldTo);
  const gap = actual(last) - modified(last);
  return check.sampled("sinks", GAP, gap, VISIBLE, excuse);
}

const landau: Rows = (found, id, step, index) => {
  const entropyErrors = found.history((sample) => actual(sample) - bkwEntropy(BKW_START + sample.time));
  return [
    id === "sav-1st-lm" && index === 0
      ? check.value("error", "Error", errorOf(found), is.near(0.03, KNOWN.landauError, KNOWN))
      : check.noise("error", "Error", errorOf(found), 1e-3),
    // The entropy falls by 0.07 in all, so a plot shows about 1e-3.
    check.noise("actual", "Largest error of the actual entropy", maxAbs(entropyErrors), 1e-3),
    check.noise("mass", "Drift of the mass", found.drift(mass), 1e-12),
    index === 0 && published(sinks(id, step, found)),
  ];
};

const LONGEST = bkwCase("landau", { id: "sav-1st-lm", step: 0.0041, end: END });

const withLastModes = experiment("entropy-landau-65-points", {
  title: `Figure 4 on 65 points: Landau, BKW to t = ${END}, step 0.0041`,
  method: "sav-1st-lm",
  tier: "full",
  runs: run.solve({ ...LONGEST, grid: { ...LONGEST.grid, points: 65 } }),
  checks: ({ last }) => check.sampled("sinks", GAP, actual(last) - modified(last), is.trend(VISIBLE)),
});

export const entropyExperiments = [
  shortRun,
  longRuns("boltzmann", "sav-1st-lm", [0.2, 0.05, 0.01], boltzmann),
  longRuns("boltzmann", "sav-2nd-lm", [0.2, 0.05, 0.01], boltzmann),
  longRuns("landau", "sav-1st-lm", [0.0041, 0.003, 0.001], landau),
  longRuns("landau", "sav-2nd-lm", [0.0035, 0.003, 0.001], landau),
  withLastModes,
];
