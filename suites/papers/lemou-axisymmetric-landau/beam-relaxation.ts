/** Section 5.2, Figures 7 to 11 and Table II: two beams relax under the Coulomb kernel. */

import type { Sample, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import { temperatureAlong } from "../../../core/states/diagnostics.ts";
import type { Setup } from "../../../driver/configuration.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import {
  LEMOU_INDEPENDENT as KNOWN,
  LEMOU,
  BEAMS_SOLUTION as TRUE,
} from "../../../references/published/lemou-axisymmetric-landau.ts";
import { completed, solveToState } from "../../../studies/solve.ts";
import { atLeast, atMost, because, within, withinFactor } from "../../expectations.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, errorBelow, noiseBelow, trend, valueHeld, withinShare } from "../quantities.ts";
import {
  type Algorithm,
  beams,
  distanceFromEquilibrium,
  equilibriumTable,
  gridName,
  history,
  MULTIGRID,
  MULTIPOLE,
  ofOneRun,
  profile,
  QUADRATIC,
  reseeded,
  sampled,
  sublattices,
} from "./settings.ts";

const STEP = 5e-4;

interface Run {
  readonly samples: readonly Sample[];
  readonly last: Sample;
  readonly setup: Setup;
}

/** f is observed at the centre, and on the ring nearest to it. */
function relax(algorithm: Algorithm, times: readonly number[], options: StudyOptions, points = 33, step = STEP): Run {
  const time = { step, end: Math.max(...times), samples: [...times] };
  const observe = { points: [0, 3 / (points - 1)].map((radius) => [radius, 0, 3]) };
  const { document, setup } = solveToState({ ...beams(algorithm, points), time, observe }, options);
  const { samples } = completed(document);
  return { samples, last: samples[samples.length - 1], setup };
}

const parallel = (sample: Sample): number => temperatureAlong(2, sample);
const TRUE_PARALLEL = TRUE.parallelTemperature[TRUE.times.indexOf(0.2)];

const INVARIANTS: Record<string, (sample: Sample) => number> = {
  mass: ({ density }) => density,
  momentum: ({ density, velocity }) => density * velocity[2],
  energy: ({ secondMoment }) => secondMoment[0][0] + secondMoment[1][1] + secondMoment[2][2],
};

function drifts({ id }: Algorithm, { samples }: Run): Quantity[] {
  const published = LEMOU.drifts[id.split("-")[0] as keyof typeof LEMOU.drifts];
  return Object.entries(INVARIANTS).flatMap(([name, invariant], i) => {
    const value = maxAbs(samples.map((sample) => invariant(sample) / invariant(samples[0]) - 1));
    const drift = noiseBelow(name, `Largest relative drift of the ${name}`, value, 1e-12);
    return [
      drift,
      {
        ...drift,
        id: `${name}-published`,
        expected: because(
          atMost(published[i], `${LEMOU.source}, Table II`),
          "the paper's own drift, which looks like single precision",
        ),
        isSnapshot: true,
      },
    ];
  });
}

/** Every step to t = 0.2 is looked at. */
function earlyRelaxation(algorithm: Algorithm, tolerance: number): Experiment {
  const repeats = algorithm === MULTIGRID ? 4 : 1;
  const known: Record<string, number> = KNOWN.parallelTemperatures;
  return {
    id: `beams-${algorithm.id}`,
    title: `Two beams to t = 0.2 on 33 x 16, ${algorithm.label}`,
    method: algorithm.method.id,
    tier: "standard",
    seconds: 400 * repeats * (algorithm.seconds + 5e-4),
    async run(options) {
      const times = range(401).map((step) => step * STEP);
      const runs = reseeded(options, repeats).map((own) => relax(algorithm, times, own));
      const { samples } = runs[0];
      const temperature = {
        kind: "value",
        title: "T_par",
        ...sampled(runs.map(({ last }) => parallel(last))),
      } as const;
      const rise = Math.max(...samples.slice(1).map(({ entropy }, i) => entropy - samples[i].entropy));
      const least = Math.min(...samples.map(({ minimum }) => minimum));
      // The last digit that is given; for a random run, three standard deviations of the difference.
      const digits = algorithm === MULTIGRID ? 5e-3 : 1e-4;
      return [
        { ...temperature, id: "temperature", expected: within(tolerance, TRUE_PARALLEL, TRUE.source) },
        { ...temperature, id: "same-scheme", expected: within(digits, known[algorithm.id], KNOWN.source) },
        ...ofOneRun(algorithm, [
          valueHeld("entropy", "Largest change of the entropy in a step", rise, atMost(0, ACCEPTANCE)),
          { ...valueHeld("minimum", "Least f", least, atLeast(Number.MIN_VALUE, "positive")), boundOnly: true },
        ]),
        ...drifts(algorithm, runs[0]),
      ];
    },
  };
}

const FIGURE_TIMES = [0, 0.025, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1];

function figureCurves(label: string, { samples }: Run): Curve[] {
  const curve = (figure: string, name: string, value: (sample: Sample) => number): Curve =>
    history(`two beams, ${figure}`, label, FIGURE_TIMES, name, samples.map(value));
  const across = { label: "T_perp", values: samples.map((sample) => temperatureAlong(0, sample)) };
  return [
    { ...curve("parallel temperature", "T_par", parallel), extra: [across] },
    curve("entropy", "int f ln f", ({ entropy }) => entropy),
    curve("fourth moment", "int |v|^4 f", ({ fourthMoment }) => fourthMoment),
  ];
}

function largestMiss({ samples }: Run, value: (sample: Sample) => number, known: readonly number[]): number {
  const shared = samples.filter(({ time }) => TRUE.times.some((other) => other === time));
  return maxAbs(shared.map((sample, i) => value(sample) / known[i] - 1));
}

/** The midpoint rule misses the mass by 0.74% on 33 x 16, and f at the centre has the scheme's first order. */
function againstSolution(run: Run, share: number): Quantity[] {
  const miss = (id: string, name: string, value: (sample: Sample) => number, known: readonly number[], bound: number) =>
    errorBelow(id, `Largest relative error of ${name}`, largestMiss(run, value, known), bound);
  return [
    miss("temperature", "T_par", parallel, TRUE.parallelTemperature, share),
    miss("entropy", "the entropy", ({ entropy }) => entropy, TRUE.entropy, 2 * share),
    miss("centre", "f at the centre", ({ values }) => values[0], TRUE.centre, 8 * share),
  ];
}

/** Figures 8 to 10. */
function relaxation(algorithm: Algorithm, share: number): Experiment {
  return {
    id: `beams-relaxation-${algorithm.id}`,
    title: `Two beams to t = 1 on 33 x 16, ${algorithm.label}`,
    method: algorithm.method.id,
    tier: "standard",
    seconds: 2000 * algorithm.seconds,
    async run(options) {
      const run = relax(algorithm, FIGURE_TIMES, options);
      const solution = [
        history("two beams, parallel temperature", "converged", TRUE.times, "T_par", TRUE.parallelTemperature),
        history("two beams, entropy", "converged", TRUE.times, "int f ln f", TRUE.entropy),
      ];
      const curves = [...figureCurves(algorithm.label, run), ...(algorithm === QUADRATIC ? solution : [])];
      return { quantities: ofOneRun(algorithm, againstSolution(run, share)), curves };
    },
  };
}

const multipoleLast: Experiment = {
  id: "beams-multipole-last",
  title: "The multipole sum is the least accurate on two beams",
  method: MULTIPOLE.method.id,
  tier: "standard",
  seconds: 1.7,
  async run(options) {
    const at = (algorithm: Algorithm): number => parallel(relax(algorithm, [0.2], options).last);
    const reference = at(QUADRATIC);
    const own = Math.abs(at(MULTIPOLE) - reference);
    return [sublattices(2, 3), MULTIGRID].flatMap((other) => {
      const title = `Error of T_par(0.2) by ${other.label}, over the multipole's`;
      return ofOneRun(other, [
        valueHeld(other.id, title, Math.abs(at(other) - reference) / own, trend(atMost(1, LEMOU.source))),
      ]);
    });
  },
};

/** Figure 7. The steps are the longest that are stable. */
function endState(algorithm: Algorithm): Experiment {
  return {
    id: `beams-end-${algorithm.id}`,
    title: `Two beams at t = 4 on 33 x 16, ${algorithm.label}`,
    method: algorithm.method.id,
    tier: "standard",
    seconds: 2500 * algorithm.seconds,
    async run(options) {
      const { last, setup } = relax(algorithm, [4], options, 33, 0.1);
      const { representation } = setup.operator;
      const value = distanceFromEquilibrium(setup);
      // The midpoint rule in r errs by h^2 / 24 T = 0.72% on the data.
      const limit = withinShare(7.2e-3, TRUE.finalTemperature, "the conservation of energy");
      const quantities = [
        errorBelow(
          "equilibrium",
          "Distance from the Maxwellian",
          value,
          1e-3,
          "one for all three sums, which near the limit at their own rates",
        ),
        valueHeld("parallel", "T_par", parallel(last), limit),
        valueHeld("perpendicular", "T_perp", temperatureAlong(0, last), limit),
      ];
      if (algorithm === MULTIGRID) {
        const expected = atLeast(1e-3, `${LEMOU.source} sees a slightly different end state`);
        const settled = distanceFromEquilibrium(relax(sublattices(2, 3), [4], options, 33, 0.1).setup);
        const mayDiffer = {
          reason: "Every draw leaves the Maxwellian alone, so the noise dies out as f approaches it.",
          heldTo: withinFactor(2, settled, "the same run by sub-lattices"),
        };
        quantities.push({
          ...valueHeld("different-state", "Distance from the Maxwellian", value, expected),
          mayDiffer,
        });
      }
      const figure = "two beams, f beside the axis";
      const ends = [
        profile(figure, "t = 0", representation.tabulate(representation.project(setup.problem.initial))),
        profile(figure, "Maxwellian", equilibriumTable(setup)),
      ];
      const own = profile(figure, `${algorithm.label}, t = 4`, representation.tabulate(setup.state));
      return { quantities: ofOneRun(algorithm, quantities), curves: [own, ...(algorithm === MULTIPOLE ? ends : [])] };
    },
  };
}

/** Figure 11: one size of sub-lattice comes to rest in a state that is no Maxwellian. */
function spuriousState(sizes: readonly number[], expected: Quantity["expected"]): Experiment {
  const algorithm = sublattices(...sizes);
  const known: Record<string, number> = KNOWN.finalCentres;
  return {
    id: `beams-rest-${algorithm.id}`,
    title: `Two beams at t = 4 on 33 x 16, ${algorithm.label}`,
    method: algorithm.method.id,
    tier: "standard",
    seconds: 8000 * algorithm.seconds,
    async run(options) {
      const times = [0, 0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.5, 2, 3, 4];
      const { samples, last, setup } = relax(algorithm, times, options);
      const centres = samples.map(({ values }) => values[1]);
      return {
        quantities: [
          valueHeld("distance", "Distance from the Maxwellian", distanceFromEquilibrium(setup), expected),
          valueHeld("centre", "f on the middle ring", last.values[1], within(5e-4, known[algorithm.id], KNOWN.source)),
        ],
        curves: [history("two beams, one sub-lattice against two", algorithm.label, times, "f at the centre", centres)],
      };
    },
  };
}

function finerGrid(points: number, end: number, tier: Tier): Experiment {
  return {
    id: `beams-quadratic-${points}`,
    title: `Two beams to t = ${end} on ${gridName(points)}, quadratic`,
    method: QUADRATIC.method.id,
    tier,
    seconds: (end / STEP) * QUADRATIC.seconds * ((points - 1) / 32) ** 4,
    async run(options) {
      const times = TRUE.times.filter((time) => time <= end);
      const run = relax(QUADRATIC, times, options, points);
      return [...againstSolution(run, 0.005 * (32 / (points - 1))), ...drifts(QUADRATIC, run)];
    },
  };
}

export const beamRelaxationExperiments: readonly Experiment[] = [
  earlyRelaxation(QUADRATIC, 0.003),
  earlyRelaxation(sublattices(2, 3), 0.003),
  earlyRelaxation(sublattices(6, 7), 0.04),
  earlyRelaxation(MULTIGRID, 0.01),
  earlyRelaxation(MULTIPOLE, 0.02),
  relaxation(QUADRATIC, 0.005),
  relaxation(sublattices(2, 3), 0.005),
  relaxation(MULTIGRID, 0.013),
  relaxation(MULTIPOLE, 0.026),
  multipoleLast,
  ...[sublattices(2, 3), MULTIGRID, MULTIPOLE].map(endState),
  spuriousState([6], atLeast(2e-2, ACCEPTANCE)),
  spuriousState([6, 7], atMost(1e-3, ACCEPTANCE)),
  finerGrid(49, 0.1, "standard"),
  finerGrid(65, 1, "full"),
];
