/** Sections 4.1 and 4.2: the BKW solution, the noise of a Maxwellian, and the spacing. */

import type { Case, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import { DEFAULT_SEED, type StudyOptions } from "../../../driver/setup.ts";
import { MORRIS_INDEPENDENT as KNOWN, MORRIS as PAPER } from "../../../references/published/morris-dv-monte-carlo.ts";
import { bench } from "../../../studies/bench.ts";
import { meanOf, STANDARD_ERRORS } from "../../../studies/ensemble.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { completed, solveToEnd, solveToState } from "../../../studies/solve.ts";
import { atLeast, atMost, because, within, withinFactor } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import {
  ACCEPTANCE,
  linear,
  noiseBelow,
  ofAnError,
  sampledValue,
  trend,
  valueHeld,
  withinShare,
} from "../quantities.ts";
import { cube, maxwellian, PAIRS, PSEUDO_MAXWELL, SAMPLED, sampled } from "./cases.ts";

function seeded(options: StudyOptions, run: number): StudyOptions {
  return { ...options, seed: 1000 * (options.seed ?? DEFAULT_SEED) + run };
}

/** The BKW data have T = 1, so their speeds are sqrt(2) times the thesis's. */
function bkwCase(method: Case["method"]): Case {
  const time = { step: 0.2, end: 6, samples: range(6) };
  return { model: PSEUDO_MAXWELL, initial: { kind: "bkw" }, grid: cube(Math.SQRT1_2, 2.5 * Math.SQRT2), method, time };
}

function invariantsOf({ density, velocity, temperature }: Sample): number[] {
  return [density, ...velocity, temperature];
}

function bkw(fraction: keyof typeof KNOWN.bkw, tier: Tier): Experiment {
  const known: { fourthMoment: number; error: number; partners?: number } = KNOWN.bkw[fraction];
  const label = fraction === 1 ? "all pairs" : `DF = ${fraction}`;
  return {
    id: `bkw-${fraction}`,
    title: `Figures 4.1.1 to 4.1.6: BKW to t = 6, ${label}`,
    method: fraction === 1 ? PAIRS : SAMPLED,
    tier,
    seconds: fraction === 1 ? 4 : 2 * fraction,
    async run(options) {
      const { samples, error } = await solveToEnd(bkwCase(fraction === 1 ? PAIRS : sampled(fraction, 4)), options);
      const last = samples[samples.length - 1];
      const partners = sum(samples.slice(1).map(({ diagnostics }) => Number(diagnostics?.partners))) / 6;
      const published = PAPER.partners
        .filter(([each]) => each === fraction)
        .map(
          ([, count]): Quantity => ({
            ...sampledValue(
              "published-partners",
              "Partners of a node",
              partners,
              withinShare(0.15, count, PAPER.source),
            ),
            mayDiffer: {
              reason:
                "The stated rule draws with repeats. The published counts are nearer to those of drawing without.",
              heldTo: withinShare(0.09, Number(known.partners), KNOWN.source),
            },
          }),
        );
      // The acceptance bounds are for DF = 0.4; noise grows like DF^(-1/2).
      const noise = Math.max(1, Math.sqrt(0.4 / fraction));
      return {
        quantities: [
          noiseBelow(
            "drift",
            "Drift of the invariants",
            maxDifference(invariantsOf(last), invariantsOf(samples[0])),
            1e-13,
          ),
          sampledValue(
            "fourth-moment",
            "The thesis's M4; the true one is 3.655",
            last.fourthMoment / 4,
            within(0.03 * noise, known.fourthMoment, KNOWN.source),
          ),
          noiseBelow("error", "Relative L2 error", error?.relativeL2, 0.045 * noise),
          sampledValue("minimum", "Least value", last.minimum, trend(atMost(0, "negative weights"))),
          ...(known.partners === undefined
            ? []
            : [
                sampledValue(
                  "partners",
                  "Partners of a node",
                  partners,
                  withinShare(0.09, known.partners, KNOWN.source),
                ),
              ]),
          ...published,
        ],
        curves: [
          {
            id: "entropy",
            figure: "Morris: entropy of BKW, by the sweep (Figures 4.1.5 and 4.1.6)",
            label,
            x: linear(
              "t",
              samples.map(({ time }) => time),
            ),
            y: linear(
              "s",
              samples.map(({ diagnostics }) => Number(diagnostics?.entropySwept)),
            ),
          },
        ],
      };
    },
  };
}

/** The mean of f over so many runs, with the seconds of one. */
function ensemble(
  input: Case,
  runs: number,
  options: StudyOptions,
  first = 0,
): { f: Float64Array; entropy: number; partners: number } {
  const solved = range(runs).map((run) => solveToState(input, seeded(options, first + run)));
  const [{ setup, document }] = solved;
  const f = (setup.state as Float64Array).map(
    (_, j) => sum(solved.map((each) => (each.setup.state as Float64Array)[j])) / runs,
  );
  const partners = completed(document).samples.at(-1)?.diagnostics?.partners ?? f.length;
  return { f, entropy: Number(setup.operator.diagnostics?.(f).entropySwept), partners };
}

const entropies: Experiment = {
  id: "bkw-entropy",
  title: "Figures 4.1.5 and 4.1.6: the entropy at t = 6, against all pairs with R = 10",
  method: SAMPLED,
  tier: "full",
  seconds: 45,
  async run(options) {
    const gold = ensemble(bkwCase({ id: PAIRS, outcomes: 10 }), 1, options).entropy;
    const errorOf = (fraction: number, runs: number): number =>
      ensemble(bkwCase(sampled(fraction, 4)), runs, options).entropy / gold - 1;
    const held = (id: keyof typeof PAPER.entropyErrors, title: string, error: number): Quantity => ({
      ...sampledValue(id, title, Math.abs(error), atMost(PAPER.entropyErrors[id], PAPER.source)),
      mayDiffer: {
        reason: "The thesis does not give its initial state, or its measure of the entropy.",
        heldTo: atMost(
          5 * PAPER.entropyErrors[id],
          `five times that of ${PAPER.source}; one-sided, as a sampled error can vanish by chance`,
        ),
      },
    });
    return [
      held("single", "Relative error of one run at DF = 0.4", errorOf(0.4, 1)),
      held("averaged", "That of the mean of ten at DF = 0.05", errorOf(0.05, 10)),
    ];
  },
};

const speedUp: Experiment = {
  id: "speed-up",
  title: "Section 4.1: one evaluation on BKW, over all pairs and at DF = 0.05",
  method: SAMPLED,
  tier: "standard",
  seconds: 3,
  isTimed: true,
  async run(options) {
    const secondsOf = async (method: Case["method"]): Promise<number> =>
      (await bench(bkwCase(method), { ...options, seconds: 0.1 })).seconds.best;
    const value = (await secondsOf({ id: PAIRS, outcomes: 4 })) / (await secondsOf(sampled(0.05, 4)));
    return [
      {
        id: "gain",
        kind: "time",
        title: "The first over the second",
        value,
        expected: withinShare(0.5, PAPER.speedUpOverAllPairs, PAPER.source),
        timeRemark: "A node has 1331 partners in one and 7.6 in the other, and here little else takes time.",
      },
    ];
  },
};

const stress: Experiment = {
  id: "stress",
  title: "The decay of the stress of two beams, in 20 runs of one step",
  method: SAMPLED,
  tier: "standard",
  seconds: 3,
  async run(options) {
    const components = [1, -1].map((u) => ({ density: 0.5, velocity: [u, 0, 0], temperature: 0.5 }));
    const [method, time] = [sampled(0.2, 2), { step: 0.2, end: 0.2 }];
    const input: Case = {
      model: PSEUDO_MAXWELL,
      initial: { kind: "maxwellians", components },
      grid: cube(0.5, 3.5),
      method,
      time,
    };
    const rateIn = (run: number): number => {
      const { samples } = solveToState(input, seeded(options, run)).document;
      const [before, after] = samples.map(({ secondMoment }) => secondMoment[0][0] - secondMoment[1][1]);
      return (1 - after / before) / 0.2;
    };
    const { value, standardError } = meanOf(range(20).map(rateIn));
    const expected = within(Math.max(0.01, STANDARD_ERRORS * standardError), 0.5, "the exact law");
    return [{ ...valueHeld("rate", "Its rate", value, expected), standardError }];
  },
};

/** The thesis compares with the mean of 200 runs over all pairs. The distance between two runs has no such cost, and no bias. */
const noise: Experiment = {
  id: "noise",
  title: "Figures 4.1.7 to 4.1.11: the noise of a Maxwellian after ten steps, against the cost",
  method: SAMPLED,
  tier: "standard",
  seconds: 4,
  async run(options) {
    const measure = (fraction: number | number[], outcomes: number): { rms: number; cost: number } => {
      const [method, time] = [sampled(fraction, outcomes), { step: 0.2, end: 2 }];
      const input = { model: PSEUDO_MAXWELL, initial: maxwellian(), grid: cube(0.5, 2.5), method, time };
      const [one, other] = [0, 1].map((run) => ensemble(input, 1, options, run));
      return { rms: Math.hypot(...one.f.map((f, j) => f - other.f[j])) / Math.SQRT2, cost: one.partners * outcomes };
    };
    const fixed = [0.025, 0.1, 0.4].map((fraction) => measure(fraction, 4));
    const [one, eight, variable] = [measure(0.4, 1), measure(0.4, 8), measure([0.1, 0.75], 4)];
    const [costs, noises] = [fixed.map(({ cost }) => cost), fixed.map(({ rms }) => rms)];
    const costAtEqualNoise = (variable.cost / fixed[2].cost) * (variable.rms / fixed[2].rms) ** 2;
    const points = {
      "fixed DF, R = 4": fixed,
      "DF = 0.4, R = 1, 4, 8": [one, fixed[2], eight],
      "DF from 0.1 to 0.75": [variable],
    };
    return {
      quantities: [
        sampledValue(
          "slope",
          "Slope of the noise in the cost",
          fitExponent(costs, noises),
          within(0.2, -0.5, PAPER.source),
        ),
        sampledValue(
          "outcomes",
          "Noise at R = 8 over that at R = 4",
          eight.rms / fixed[2].rms,
          trend(atLeast(0.55, `${PAPER.source}: little gain`)),
        ),
        sampledValue(
          "variable",
          "Cost of DF from 0.1 to 0.75 over that of 0.4, at equal noise",
          costAtEqualNoise,
          trend(atMost(1, `${PAPER.source} has ${PAPER.variableFractionCost}`)),
        ),
        {
          ...sampledValue(
            "published-variable",
            "The same",
            costAtEqualNoise,
            withinShare(0.25, PAPER.variableFractionCost, PAPER.source),
          ),
          mayDiffer: {
            reason:
              "The cost here is the count of outcomes, and the noise the distance of two runs. The thesis has seconds, and the distance from a mean of 200.",
            heldTo: because(
              withinFactor(4, PAPER.variableFractionCost, PAPER.source),
              "it is the squared ratio of two noises, each from two runs",
            ),
          },
        },
      ],
      curves: Object.entries(points).map(([label, runs], i) => ({
        id: `noise-${i}`,
        figure: "Morris: noise against cost (Figure 4.1.10)",
        label,
        x: { label: "Pairs of outcomes for each node", values: runs.map(({ cost }) => cost) },
        y: { label: "Rms of (4.1.1)", values: runs.map(({ rms }) => rms) },
      })),
    };
  },
};

const spacings: Experiment = {
  id: "spacings",
  title: "Figures 4.2.3 to 4.2.5: a Maxwellian before and after it relaxes",
  method: SAMPLED,
  tier: "standard",
  seconds: 2,
  async run(options) {
    const betas = [0.5, 0.625, 2.5 / 3, 1.25];
    const [method, time] = [sampled(0.4, 4), { step: 0.2, end: 6 }];
    const runs = await Promise.all(
      betas.map(
        async (beta) =>
          (
            await solveToEnd(
              { model: PSEUDO_MAXWELL, initial: maxwellian(), grid: cube(beta, 2.5), method, time },
              options,
            )
          ).samples,
      ),
    );
    const readings: Record<string, (samples: Sample[]) => number> = {
      density: ([first]) => first.density,
      temperature: ([first]) => 2 * first.temperature,
      "relaxed entropy": ([, last]) => Number(last.diagnostics?.entropySwept) / (1.5 + 1.5 * Math.log(Math.PI)),
      "relaxed M4": ([, last]) => last.fourthMoment / 3.75,
    };
    const errorOf = (name: string, i: number): number => Math.abs(readings[name](runs[i]) - 1);
    return {
      quantities: [
        valueHeld(
          "fine-sums",
          "Error of T at a spacing of 0.83",
          errorOf("temperature", 2),
          atMost(0.01, `${PAPER.source}: good up to 1`),
        ),
        valueHeld(
          "coarse-sums",
          "That at 1.25",
          errorOf("temperature", 3),
          trend(atLeast(0.01, `${PAPER.source}: bad above 1`)),
        ),
        noiseBelow("fine-entropy", "Error of the relaxed entropy at 0.625", errorOf("relaxed entropy", 1), 0.01),
        noiseBelow("fine-moment", "Error of the relaxed M4 at 0.5", errorOf("relaxed M4", 0), 0.05),
        ofAnError(
          sampledValue("coarse-moment", "That at 0.83", errorOf("relaxed M4", 2), trend(atLeast(0.1, ACCEPTANCE))),
        ),
      ],
      curves: Object.entries(readings).map(([label, read], i) => ({
        id: `share-${i}`,
        figure: "Morris: a Maxwellian against the spacing (Figures 4.2.3 to 4.2.5)",
        label,
        x: linear("Spacing", betas),
        y: linear("Over its true value", runs.map(read)),
      })),
    };
  },
};

export const relaxationExperiments: readonly Experiment[] = [
  bkw(0.05, "quick"),
  bkw(0.4, "standard"),
  bkw(0.8, "standard"),
  bkw(1, "standard"),
  entropies,
  speedUp,
  stress,
  noise,
  spacings,
];
