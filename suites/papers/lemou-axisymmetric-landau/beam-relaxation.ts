/** Section 5.2, Figures 7 to 11 and Table II: two beams relax under the Coulomb kernel. */
import { temperatureAlong } from "../../../core/states/diagnostics.ts";
import { BEAMS_SOLUTION as TRUE } from "../../../references/published/lemou-axisymmetric-landau.ts";
import type { Bound, Experiment, Findings, Quantity, Run, Sample, Solved, Tier } from "../vocabulary.ts";
import { check, experiment, is, maxAbs, meanOf, published, range, run } from "../vocabulary.ts";
import { distanceFromEquilibrium, figure, limitProfiles, ofOneRun, positive, profile, reseeded } from "./measures.ts";
import {
  type Algorithm,
  beams,
  gridName,
  KNOWN,
  MULTIGRID,
  MULTIPOLE,
  PAPER,
  QUADRATIC,
  sublattices,
} from "./settings.ts";

const STEP = 5e-4;

/** f is observed at the centre, and on the ring nearest to it. */
function relax(algorithm: Algorithm, times: readonly number[], points = 33, step = STEP): Run<Solved> {
  const observe = { points: [0, 3 / (points - 1)].map((radius) => [radius, 0, 3]) };
  return run.solve({ ...beams(algorithm, points), observe }, { step, end: Math.max(...times), samples: [...times] });
}

const parallel = (sample: Sample): number => temperatureAlong(2, sample);
const TRUE_PARALLEL = TRUE.parallelTemperature[TRUE.times.indexOf(0.2)];

const INVARIANTS: Record<string, (sample: Sample) => number> = {
  mass: ({ density }) => density,
  momentum: ({ density, velocity }) => density * velocity[2],
  energy: ({ secondMoment }) => secondMoment[0][0] + secondMoment[1][1] + secondMoment[2][2],
};

function drifts({ id }: Algorithm, { relativeDrift }: Solved): Findings {
  const printed = PAPER.drifts[id.split("-")[0] as keyof typeof PAPER.drifts];
  const why = "the paper's own drift, which looks like single precision";
  return Object.entries(INVARIANTS).map(([name, invariant], i) => {
    const drift = check.noise(name, `Largest relative drift of the ${name}`, relativeDrift(invariant), 1e-12);
    const expected = is.atMost(printed[i], `${PAPER.source}, Table II`, why);
    return [drift, published({ ...drift, id: `${name}-published`, expected, isSnapshot: true })];
  });
}

const EVERY_STEP = range(401).map((step) => step * STEP);

function earlyRelaxation(algorithm: Algorithm, tolerance: number, tables = [PAPER.tables.tableII]): Experiment {
  const isRandom = algorithm === MULTIGRID;
  const known: Record<string, number> = KNOWN.parallelTemperatures;
  // The last digit that is given; for a random run, three standard deviations of the difference.
  const sameScheme = is.within(isRandom ? 5e-3 : 1e-4, known[algorithm.id], KNOWN);
  return experiment(`beams-${algorithm.id}`, {
    title: `Two beams to t = 0.2 on 33 x 16, ${algorithm.label}`,
    tables,
    runs: reseeded(isRandom ? 4 : 1, relax(algorithm, EVERY_STEP)),
    checks(runs) {
      const [{ rise, history }] = runs;
      const mean = meanOf(runs.map(({ last }) => parallel(last)));
      const spread = isRandom ? mean : {};
      const entropy = check.value("entropy", "Largest change of the entropy in a step", rise("entropy"), is.atMost(0));
      return [
        check.value("temperature", "T_par", mean.value, is.within(tolerance, TRUE_PARALLEL, TRUE), spread),
        check.value("same-scheme", "T_par", mean.value, sameScheme, spread),
        ofOneRun(algorithm, [entropy, positive(Math.min(...history("minimum")))]),
        drifts(algorithm, runs[0]),
      ];
    },
  });
}

/** The midpoint rule misses the mass by 0.74% on 33 x 16, and f at the centre has the scheme's first order. */
function againstSolution({ samples }: Solved, share: number): Quantity[] {
  const shared = samples.filter(({ time }) => TRUE.times.some((other) => other === time));
  const miss = (id: string, name: string, read: (sample: Sample) => number, known: readonly number[], bound: number) =>
    check.below(
      id,
      `Largest relative error of ${name}`,
      maxAbs(shared.map(read).map((x, i) => x / known[i] - 1)),
      bound,
    );
  return [
    miss("temperature", "T_par", parallel, TRUE.parallelTemperature, share),
    miss("entropy", "the entropy", ({ entropy }) => entropy, TRUE.entropy, 2 * share),
    miss("centre", "f at the centre", ({ values }) => values[0], TRUE.centre, 8 * share),
  ];
}

const FIGURE_TIMES = [0, 0.025, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1];
const [TEMPERATURES, ENTROPIES] = [
  figure("two beams, parallel temperature", "T_par"),
  figure("two beams, entropy", "int f ln f"),
];

/** Figures 8 to 10. */
function relaxation(algorithm: Algorithm, share: number): Experiment {
  const { id, label } = algorithm;
  return experiment(`beams-relaxation-${id}`, {
    title: `Two beams to t = 1 on 33 x 16, ${label}`,
    runs: relax(algorithm, FIGURE_TIMES),
    checks(solved) {
      const across = { label: "T_perp", values: solved.history((sample) => temperatureAlong(0, sample)) };
      return [
        ofOneRun(algorithm, againstSolution(solved, share)),
        { ...TEMPERATURES.history(label, solved, parallel), extra: [across] },
        ENTROPIES.history(label, solved, "entropy"),
        figure("two beams, fourth moment", "int |v|^4 f").history(label, solved, "fourthMoment"),
        algorithm === QUADRATIC && TEMPERATURES.line("converged", TRUE.times, TRUE.parallelTemperature),
        algorithm === QUADRATIC && ENTROPIES.line("converged", TRUE.times, TRUE.entropy),
      ];
    },
  });
}

const cooled = (algorithm: Algorithm): Run<number> => relax(algorithm, [0.2]).map(({ last }) => parallel(last));

const multipoleLast = experiment("beams-multipole-last", {
  title: "The multipole sum is the least accurate on two beams",
  runs: [cooled(MULTIPOLE), cooled(QUADRATIC), run.each([sublattices(2, 3), MULTIGRID], cooled)],
  checks: ([own, reference, others]) =>
    others.map(([other, found]) => {
      const title = `Error of T_par(0.2) by ${other.label}, over the multipole's`;
      const ratio = Math.abs(found - reference) / Math.abs(own - reference);
      return ofOneRun(other, [check.value(other.id, title, ratio, is.trend(is.atMost(1, PAPER)))]);
    }),
});

const DISTANCE = "Distance from the Maxwellian";

function differentState(found: number, settled: number): Quantity {
  const claim = is.atLeast(1e-3, `${PAPER.source} sees a slightly different end state`);
  const reason = "Every draw leaves the Maxwellian alone, so the noise dies out as f approaches it.";
  const excuse = is.excused("more-accurate", reason, is.withinFactor(2, settled, "the same run by sub-lattices"));
  return { ...check.value("different-state", DISTANCE, found, claim, excuse), tables: [PAPER.tables.monteCarlo.title] };
}

/** Figure 7. The steps are the longest that are stable. */
function endState(algorithm: Algorithm): Experiment {
  // The midpoint rule in r errs by h^2 / 24 T = 0.72% on the data.
  const limit = is.near(7.2e-3, TRUE.finalTemperature, "the conservation of energy");
  const why = "one for all three sums, which near the limit at their own rates";
  return experiment(`beams-end-${algorithm.id}`, {
    title: `Two beams at t = 4 on 33 x 16, ${algorithm.label}`,
    tables: algorithm === MULTIGRID ? [PAPER.tables.monteCarlo] : [],
    runs: [algorithm, ...(algorithm === MULTIGRID ? [sublattices(2, 3)] : [])].map((each) => relax(each, [4], 33, 0.1)),
    checks([{ last, setup, table }, ...others]) {
      const found = distanceFromEquilibrium(setup);
      return [
        ofOneRun(algorithm, [
          check.below("equilibrium", DISTANCE, found, 1e-3, why),
          check.value("parallel", "T_par", parallel(last), limit),
          check.value("perpendicular", "T_perp", temperatureAlong(0, last), limit),
          ...others.map((other) => differentState(found, distanceFromEquilibrium(other.setup))),
        ]),
        profile("two beams", `${algorithm.label}, t = 4`, table()),
        algorithm === MULTIPOLE && limitProfiles("two beams", setup),
      ];
    },
  });
}

/** Figure 11: one size of sub-lattice comes to rest in a state that is no Maxwellian. */
function spuriousState(algorithm: Algorithm, expected: Bound): Experiment {
  const known: Record<string, number> = KNOWN.finalCentres;
  const centres = figure("two beams, one sub-lattice against two", "f at the centre");
  return experiment(`beams-rest-${algorithm.id}`, {
    title: `Two beams at t = 4 on 33 x 16, ${algorithm.label}`,
    runs: relax(algorithm, [0, 0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.5, 2, 3, 4]),
    checks: (solved) => [
      check.value("distance", DISTANCE, distanceFromEquilibrium(solved.setup), expected),
      check.value("centre", "f on the middle ring", solved.last.values[1], is.within(5e-4, known[algorithm.id], KNOWN)),
      centres.history(algorithm.label, solved, ({ values }) => values[1]),
    ],
  });
}

function finerGrid(points: number, end: number, tier: Tier): Experiment {
  const times = TRUE.times.filter((time) => time <= end);
  return experiment(`beams-quadratic-${points}`, {
    title: `Two beams to t = ${end} on ${gridName(points)}, quadratic`,
    tier,
    runs: relax(QUADRATIC, times, points),
    checks: (solved) => [againstSolution(solved, 0.005 * (32 / (points - 1))), drifts(QUADRATIC, solved)],
  });
}

export const beamRelaxationExperiments = [
  earlyRelaxation(QUADRATIC, 0.003),
  earlyRelaxation(sublattices(2, 3), 0.003),
  earlyRelaxation(sublattices(6, 7), 0.04, []),
  earlyRelaxation(MULTIGRID, 0.01),
  earlyRelaxation(MULTIPOLE, 0.02),
  relaxation(QUADRATIC, 0.005),
  relaxation(sublattices(2, 3), 0.005),
  relaxation(MULTIGRID, 0.013),
  relaxation(MULTIPOLE, 0.026),
  multipoleLast,
  [sublattices(2, 3), MULTIGRID, MULTIPOLE].map(endState),
  spuriousState(sublattices(6), is.atLeast(2e-2)),
  spuriousState(sublattices(6, 7), is.atMost(1e-3)),
  finerGrid(49, 0.1, "standard"),
  finerGrid(65, 1, "full"),
];
