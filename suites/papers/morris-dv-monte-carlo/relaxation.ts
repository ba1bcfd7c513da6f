/** Sections 4.1 and 4.2: the BKW solution, the noise of a Maxwellian, and the spacing. */
import { meanOf, STANDARD_ERRORS } from "../../../studies/ensemble.ts";
import { ofAnError } from "../quantities.ts";
import type { Case, Experiment, Run, Sample, Solved } from "../vocabulary.ts";
import { check, experiment, fitExponent, is, plot, published, range, run, sum } from "../vocabulary.ts";
import { caseOf, cube, KNOWN, maxwellian, PAIRS, PAPER, SAMPLED, sampled } from "./cases.ts";

const stateOf = ({ setup }: Solved): Float64Array => setup.state as Float64Array;
const entropyOf = ({ diagnostics }: Sample): number => Number(diagnostics?.entropySwept);
const partnersOf = ({ diagnostics }: Sample): number => Number(diagnostics?.partners);

/** The BKW data have T = 1, so their speeds are sqrt(2) times the thesis's. */
function bkwCase(method: Case["method"]): Case {
  const grid = cube(Math.SQRT1_2, 2.5 * Math.SQRT2);
  return { ...caseOf({ kind: "bkw" }, grid, method), time: { step: 0.2, end: 6, samples: range(6) } };
}

const REPEATS = "The stated rule draws with repeats. The published counts are nearer to those of drawing without.";

function bkw(fraction: keyof typeof KNOWN.bkw): Experiment {
  const known: { fourthMoment: number; partners?: number } = KNOWN.bkw[fraction];
  const printed = PAPER.partners.find(([each]) => each === fraction)?.[1];
  const label = fraction === 1 ? "all pairs" : `DF = ${fraction}`;
  const figure = plot.figure("Morris: entropy of BKW, by the sweep (Figures 4.1.5 and 4.1.6)", "t", "s");
  return experiment(`bkw-${fraction}`, {
    title: `Figures 4.1.1 to 4.1.6: BKW to t = 6, ${label}`,
    tier: fraction === 0.05 ? "quick" : "standard",
    tables: printed === undefined ? [] : [PAPER.tables.partners],
    runs: run.solve(bkwCase(fraction === 1 ? PAIRS : sampled(fraction, 4))),
    checks({ last, error, change, history, times }) {
      const drift = change(({ density, velocity, temperature }) => [density, ...velocity, temperature]);
      // The acceptance bounds are for DF = 0.4; noise grows like DF^(-1/2).
      const noise = Math.max(1, Math.sqrt(0.4 / fraction));
      const moment = is.within(0.03 * noise, known.fourthMoment, KNOWN);
      const [title, partners] = ["Partners of a node", sum(history(partnersOf).slice(1)) / 6];
      const independent = is.near(0.09, Number(known.partners), KNOWN);
      const excuse = is.excused("unexplained", REPEATS, independent);
      return [
        check.noise("drift", "Drift of the invariants", drift, 1e-13),
        check.sampled("fourth-moment", "The thesis's M4; the true one is 3.655", last.fourthMoment / 4, moment),
        check.noise("error", "Relative L2 error", error?.relativeL2, 0.045 * noise),
        check.sampled("minimum", "Least value", last.minimum, is.trend(is.atMost(0, "negative weights"))),
        printed && [
          check.sampled("partners", title, partners, independent),
          published(check.sampled("published-partners", title, partners, is.near(0.15, printed, PAPER), excuse)),
        ],
        figure.line(label, times, history(entropyOf)),
      ];
    },
  });
}

/** Of the mean of f over so many runs. */
function relaxedEntropy(method: Case["method"], count: number): Run<number> {
  return run.seeds(count, run.solve(bkwCase(method))).map((runs) => {
    const mean = stateOf(runs[0]).map((_, j) => sum(runs.map((each) => stateOf(each)[j])) / count);
    return Number(runs[0].setup.operator.diagnostics?.(mean).entropySwept);
  });
}

const ENSEMBLES = [
  { id: "single", title: "Relative error of one run at DF = 0.4", fraction: 0.4, count: 1 },
  { id: "averaged", title: "That of the mean of ten at DF = 0.05", fraction: 0.05, count: 10 },
] as const;

const entropies = experiment("bkw-entropy", {
  title: "Figures 4.1.5 and 4.1.6: the entropy at t = 6, against all pairs with R = 10",
  tier: "full",
  tables: [PAPER.tables.entropyNoiseCost],
  runs: {
    found: ENSEMBLES.map(({ fraction, count }) => relaxedEntropy(sampled(fraction, 4), count)),
    gold: relaxedEntropy({ id: PAIRS, outcomes: 10 }, 1),
  },
  checks: ({ found, gold }) =>
    ENSEMBLES.map(({ id, title }, i) => {
      const [most, why] = [PAPER.entropyErrors[id], "one-sided, as a sampled error can vanish by chance"];
      const reason = "The thesis does not give its initial state, or its measure of the entropy.";
      const excuse = is.excused("unstated", reason, is.atMost(5 * most, `five times that of ${PAPER.source}`, why));
      return check.sampled(id, title, Math.abs(found[i] / gold - 1), is.atMost(most, PAPER), excuse);
    }),
});

const speedUp = experiment("speed-up", {
  title: "Section 4.1: one evaluation on BKW, over all pairs and at DF = 0.05",
  method: SAMPLED,
  tables: [PAPER.tables.entropyNoiseCost],
  runs: run.timeRatio(bkwCase({ id: PAIRS, outcomes: 4 }), bkwCase(sampled(0.05, 4))),
  checks: (gain) =>
    check.time("gain", "The first over the second", gain, is.near(0.5, PAPER.speedUpOverAllPairs, PAPER), {
      timeRemark: "A node has 1331 partners in one and 7.6 in the other, and here little else takes time.",
    }),
});

const beams = [1, -1].map((u) => ({ density: 0.5, velocity: [u, 0, 0], temperature: 0.5 }));
const twoBeams = caseOf({ kind: "maxwellians", components: beams }, cube(0.5, 3.5), sampled(0.2, 2));

const stress = experiment("stress", {
  title: "The decay of the stress of two beams, in 20 runs of one step",
  runs: run.seeds(20, run.solve(twoBeams, { step: 0.2, end: 0.2 })),
  checks(runs) {
    const stresses = runs.map(({ history }) => history(({ secondMoment }) => secondMoment[0][0] - secondMoment[1][1]));
    const { value, standardError } = meanOf(stresses.map(([before, after]) => (1 - after / before) / 0.2));
    const expected = is.within(Math.max(0.01, STANDARD_ERRORS * standardError), 0.5, "the exact law");
    return check.value("rate", "Its rate", value, expected, { standardError });
  },
});

/** The thesis compares with the mean of 200 runs over all pairs. The distance between two runs has no such cost, and no bias. */
function noiseOf(fraction: number | number[], outcomes: number): Run<{ rms: number; cost: number }> {
  const input = caseOf(maxwellian(), cube(0.5, 2.5), sampled(fraction, outcomes));
  return run.seeds(2, run.solve(input, { step: 0.2, end: 2 })).map(([one, other]) => ({
    rms: Math.hypot(...stateOf(one).map((f, j) => f - stateOf(other)[j])) / Math.SQRT2,
    cost: partnersOf(one.last) * outcomes,
  }));
}

const OTHER_MEASURES = is.excused(
  "unexplained",
  "The cost here is the count of outcomes, and the noise the distance of two runs. The thesis has seconds, and the distance from a mean of 200.",
  is.withinFactor(4, PAPER.variableFractionCost, PAPER, "it is the squared ratio of two noises, each from two runs"),
);

const noise = experiment("noise", {
  title: "Figures 4.1.7 to 4.1.11: the noise of a Maxwellian after ten steps, against the cost",
  tables: [PAPER.tables.entropyNoiseCost],
  runs: [[0.025, 0.1, 0.4].map((DF) => noiseOf(DF, 4)), noiseOf(0.4, 1), noiseOf(0.4, 8), noiseOf([0.1, 0.75], 4)],
  checks([fixed, one, eight, variable]) {
    const columns = (runs: typeof fixed): [number[], number[]] => [runs.map((r) => r.cost), runs.map((r) => r.rms)];
    const [four, slope, printed] = [fixed[2], fitExponent(...columns(fixed)), PAPER.variableFractionCost];
    const cost = (variable.cost / four.cost) * (variable.rms / four.rms) ** 2;
    const littleGain = is.trend(is.atLeast(0.55, `${PAPER.source}: little gain`));
    const cheaper = is.trend(is.atMost(1, `${PAPER.source} has ${printed}`));
    const axes = [plot.log("Pairs of outcomes for each node"), plot.log("Rms of (4.1.1)")] as const;
    const figure = plot.figure("Morris: noise against cost (Figure 4.1.10)", ...axes);
    return [
      published(check.sampled("slope", "Slope of the noise in the cost", slope, is.within(0.2, -0.5, PAPER))),
      check.sampled("outcomes", "Noise at R = 8 over that at R = 4", eight.rms / four.rms, littleGain),
      check.sampled("variable", "Cost of DF from 0.1 to 0.75 over that of 0.4, at equal noise", cost, cheaper),
      published(check.sampled("published-variable", "The same", cost, is.near(0.25, printed, PAPER), OTHER_MEASURES)),
      figure.line("fixed DF, R = 4", ...columns(fixed)),
      figure.line("DF = 0.4, R = 1, 4, 8", ...columns([one, four, eight])),
      figure.line("DF from 0.1 to 0.75", ...columns([variable])),
    ];
  },
});

const SPACINGS = [0.5, 0.625, 2.5 / 3, 1.25];

const spacings = experiment("spacings", {
  title: "Figures 4.2.3 to 4.2.5: a Maxwellian before and after it relaxes",
  runs: SPACINGS.map((beta) =>
    run.solve(caseOf(maxwellian(), cube(beta, 2.5), sampled(0.4, 4)), { step: 0.2, end: 6 }),
  ),
  checks(runs) {
    const shares = {
      density: runs.map(({ first }) => first.density),
      temperature: runs.map(({ first }) => 2 * first.temperature),
      "relaxed entropy": runs.map(({ last }) => entropyOf(last) / (1.5 + 1.5 * Math.log(Math.PI))),
      "relaxed M4": runs.map(({ last }) => last.fourthMoment / 3.75),
    };
    const [, ofT, ofEntropy, ofM4] = Object.values(shares).map((row) => row.map((share) => Math.abs(share - 1)));
    const good = is.atMost(0.01, `${PAPER.source}: good up to 1`);
    const title = "Morris: a Maxwellian against the spacing (Figures 4.2.3 to 4.2.5)";
    return [
      check.value("fine-sums", "Error of T at a spacing of 0.83", ofT[2], good),
      check.value("coarse-sums", "That at 1.25", ofT[3], is.trend(is.atLeast(0.01, `${PAPER.source}: bad above 1`))),
      check.noise("fine-entropy", "Error of the relaxed entropy at 0.625", ofEntropy[1], 0.01),
      check.noise("fine-moment", "Error of the relaxed M4 at 0.5", ofM4[0], 0.05),
      ofAnError(check.sampled("coarse-moment", "That at 0.83", ofM4[2], is.trend(is.atLeast(0.1)))),
      plot.figure(title, "Spacing", "Over its true value").lines(SPACINGS, shares),
    ];
  },
});

export const relaxations = [([0.05, 0.4, 0.8, 1] as const).map(bkw), entropies, speedUp, stress, noise, spacings];
