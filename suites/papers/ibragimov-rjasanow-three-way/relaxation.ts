/** Runs in time, against the exact laws of the moments and against each other. */

import { maxAbs, maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import { mixtureMoments } from "../../../references/maxwell-molecules.ts";
import { maxwelliansCase } from "../../standard-problems.ts";
import type { Findings, Quantity, Sample, Solved } from "../vocabulary.ts";
import { check, experiment, is, published, relativeDifference, run } from "../vocabulary.ts";
import { BEAMS, beams, DENSE, distance, KNOWN, PAPER, TUCKER, tucker, until } from "./cases.ts";

/** int v |v|^2 f / 2 */
function energyFlow({ heatFlux = [], velocity, density, secondMoment }: Sample): number[] {
  const energy = sum(secondMoment.map((row, i) => row[i])) / 2;
  const drift = density * sum(velocity.map((u) => u * u));
  const work = secondMoment.map((row) => sum(row.map((m, j) => m * velocity[j])));
  return velocity.map((u, i) => heatFlux[i] + work[i] + u * (energy - drift));
}

/** The paper's two moments, with the places of the entries that move. */
const LAWS = {
  M: {
    ...PAPER.secondMoment,
    of: (sample: Sample) => sample.secondMoment.flat(),
    moving: { 11: 0, 12: 1, 22: 4, 33: 8 },
  },
  r: { ...PAPER.energyFlow, of: energyFlow, moving: { 1: 0, 2: 1 } },
};

type Law = (typeof LAWS)["M" | "r"];

function lawAt({ first, last }: Law, time: number): number[] {
  return first.map((value, i) => last[i] + (value - last[i]) * Math.exp(-time / 2));
}

function errorOf(law: Law, { history }: Solved): number {
  return maxAbs(history((sample) => maxDifference(law.of(sample), lawAt(law, sample.time))));
}

export function lawChecks(found: Solved, bound: number, row: typeof check.below): Quantity[] {
  const stress = row("momentum-flow", "Largest error of M(t)", errorOf(LAWS.M, found), bound);
  return [stress, row("energy-flow", "Largest error of r(t)", errorOf(LAWS.r, found), bound)];
}

export function asAccurate(id: string, found: Solved): Quantity {
  const quoted = is.atMost(PAPER.accuracy, PAPER, "the accuracy that the paper quotes");
  return check.sampled(id, "Largest error of M(t)", errorOf(LAWS.M, found), quoted);
}

function printedLaws(last: Sample): Findings {
  const why = "one for all entries, from the error of the grid";
  return Object.entries(LAWS).map(([name, law]) =>
    Object.entries(law.moving).map(([index, i]) => {
      const printed = is.within(5e-5, lawAt(law, last.time)[i], PAPER, why);
      return check.value(`law-${name}${index}`, `${name}${index} at the end`, law.of(last)[i], printed);
    }),
  );
}

export function invariantDrift({ drift }: Solved): number {
  return drift("density", "temperature", ...range(3).map((axis) => (sample: Sample) => sample.velocity[axis]));
}

const { laws, accuracy, tolerance } = PAPER.tables;

const moments = [true, false].map((isDense) =>
  experiment(isDense ? "moments" : "moments-tucker", {
    title: "The moments of the two beams to t = 1, n = 24",
    tables: isDense ? [laws, accuracy] : [],
    runs: run.solve(beams(24, isDense ? DENSE : tucker(1e-6)), until(1, [0.25, 0.5, 0.75])),
    checks: (found) => [
      lawChecks(found, 5e-5, isDense ? check.below : check.noise),
      check.value("centre", "f at the mean velocity", found.last.values[0], is.within(2e-6, KNOWN.centreValue, KNOWN)),
      isDense && [published(printedLaws(found.last), laws), published(asAccurate("accuracy", found), accuracy)],
    ],
  }),
);

const UNEQUAL = BEAMS.map((beam, i) => ({ ...beam, density: [0.6, 0.4][i] }));

const heatFlux = experiment("heat-flux", {
  title: "Beams of unequal densities, which carry heat, to t = 1, n = 24",
  runs: run.solve({ ...beams(24, DENSE), initial: maxwelliansCase(UNEQUAL) }, until(1)),
  checks({ last: { heatFlux = [] } }) {
    const exact = mixtureMoments(UNEQUAL).flux.map((q) => (q / 2) * Math.exp(-1 / 3));
    return check.below("error", "Relative error against q(0) exp(-t / 3)", relativeDifference(heatFlux, exact), 1e-4);
  },
});

const TWO_STEPS = { stepper: "heun", step: 0.25, end: 0.5, samples: [0.25] };

const twoSteps = experiment("two-steps", {
  title: "Two steps of Heun's method in Tucker form to 1e-6, n = 16",
  method: TUCKER,
  runs: [DENSE, tucker(1e-6, false), tucker(1e-6)].map((method) => run.solve(beams(16, method), TWO_STEPS)),
  checks(runs) {
    const [dense, plain, conserving] = runs.map(({ table }) => table().values);
    const [, drift, kept] = runs.map(invariantDrift);
    return [
      check.noise("distance", "Distance from the run on full arrays", distance(plain, dense), 2e-5),
      check.noise("invariants", "Drift of the five invariants with (3.4)", kept, 1e-12),
      check.sampled("drift", "That without it", drift, is.trend(is.atLeast(1e-4, "the error of the grid"))),
      check.noise("change", "What (3.4) changes in f", distance(conserving, plain), 1e-3),
    ];
  },
});

const HALVES = range(8).map((i) => i / 2);

const looseTolerance = experiment("loose-tolerance", {
  title: "Tucker form to only 1e-4, to t = 4, n = 24",
  tier: "full",
  tables: [tolerance],
  runs: run.attempt(beams(24, tucker(1e-4)), until(4, HALVES)),
  checks(found) {
    const error = found.blowUp === undefined ? errorOf(LAWS.M, found) : Number.MAX_VALUE;
    const quoted = is.atLeast(PAPER.accuracy, `${PAPER.source}: inaccurate or divergent`);
    const heldTo = is.withinFactor(10, 1e-3, "the tolerance, lost in one truncation or in up to a hundred");
    const excuse = is.excused("unstated", "The paper gives no error, box or step for this run.", heldTo);
    return check.sampled("error", "Largest error of M(t)", error, quoted, excuse);
  },
});

export const relaxationExperiments = [moments, heatFlux, twoSteps, looseTolerance];
