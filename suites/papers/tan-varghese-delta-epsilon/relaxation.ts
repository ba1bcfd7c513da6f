/** The homogeneous problems of section 7: the solution of Krook and Wu, and the collision integral of two beams. */
import { rateOf } from "../../../core/contract/operator.ts";
import { bkwProfile } from "../../../core/physics/initial/bkw.ts";
import { problemOf } from "../../../driver/problem.ts";
import { gridFreeRate } from "../../../references/grid-free.ts";
import { fitExponent } from "../../../studies/orders.ts";
import type { Case, Experiment, Sample, Tier } from "../vocabulary.ts";
import { ACCEPTANCE, check, experiment, is, maxAbs, maxDifference, plot, range, run, sum } from "../vocabulary.ts";
import { AUTHORS, caseOf, EXACT, KNOWN, PAPER, SAMPLED } from "./cases.ts";

/** Mass, momentum and energy, with what truncation has removed of each. */
function withLedger({ density, velocity, secondMoment, diagnostics = {} }: Sample): number[] {
  const energy = (secondMoment[0][0] + secondMoment[1][1] + secondMoment[2][2]) / 2;
  const momentum = velocity.map((u, axis) => density * u + diagnostics[`removedMomentum${"XYZ"[axis]}`]);
  return [density + diagnostics.removedMass, ...momentum, energy + diagnostics.removedEnergy];
}

/** The spacing for which the paper states its threshold. */
const FINE = 0.5;

/** Nothing independent says how far the leak takes the gas. The run without it is the check. */
const LEAKING = {
  expected: is.trend(is.atMost(0.15, "nearer than the initial data, which are 0.24 away")),
  caveat:
    "One sample puts step / (2 M h^3) on a node, which here is below the threshold 1e-6. So every outcome on an empty node is cut, and the gas cools.",
  revision: 2,
};

function krookWu(spacing: number, end: number, tier: Tier): Experiment {
  const speeds = range(Math.floor(4 / spacing) + 1).map((j) => j * spacing);
  const cutAt = (threshold: number): Case =>
    caseOf({ kind: "bkw" }, spacing, { id: SAMPLED, threshold, pairs: 40_000 });
  const observed = { ...cutAt(1e-6), observe: { points: speeds.map((v) => [v, 0, 0]) } };
  const inputs = spacing > FINE ? [observed, cutAt(1e-6 * (FINE / spacing) ** 3)] : [observed];
  const figure = plot.figure(`${AUTHORS}: BKW at a spacing of ${spacing.toFixed(2)}, to t = ${end}`, "vx", "f");
  // The paper finds good agreement at 0.5 and 1. At 4/3 its initial moments are 3% and 6% off.
  const bound = is.atMost(spacing > 1 ? 0.15 : 0.05, "good agreement; the initial data are 0.24 away");
  const keptTitle = `The same, if a node is cut at the same mass as at a spacing of ${FINE}`;
  return experiment(`krook-wu-${spacing.toFixed(2)}-to-${end}`, {
    title: `Figures 6 to 8: BKW to t = ${end}, at a spacing of ${spacing.toFixed(2)}`,
    tier,
    runs: inputs.map((input) => run.solve(input, { step: 0.05, end, samples: [2] })),
    checks: ([{ samples, error, change }, kept]) => [
      check.noise("ledger", "Drift of the invariants with their ledger", change(withLedger), 1e-12),
      check.sampled("error", "Relative L2 error", error?.relativeL2, bound, kept && LEAKING),
      kept && check.sampled("error-without-leak", keptTitle, kept.error?.relativeL2, bound),
      samples.map(({ time: t, values }) => {
        const exact = speeds.map((v) => bkwProfile(3, 1 - 0.4 * Math.exp(-t / 6)).valueAt([v, 0, 0]));
        return figure.lines(speeds, { [`t = ${t}, computed`]: values, [`t = ${t}, exact`]: exact });
      }),
    ],
  });
}

const bkwSlope = experiment("krook-wu-slope", {
  title: "The initial rate of the fourth moment of BKW, by the sum (12); the true one is 0.8",
  runs: run.evaluate(caseOf({ kind: "bkw" }, 0.5, { id: EXACT, threshold: 1e-9 })),
  checks: ({ rates }) => check.value("slope", "Its rate", rates.fourthMoment, is.within(1e-3, KNOWN.bkwSlope, KNOWN)),
});

const shifted = experiment("shift", {
  title: "Two beams, and the same 1000 nodes further along",
  tier: "quick",
  runs: [0, 1000].map((u) => {
    const components = [-1, 1].map((beam) => ({ velocity: [u + beam, 0, 0] }));
    const input = caseOf({ kind: "maxwellians", components }, 1, { id: SAMPLED, threshold: 1e-6, pairs: 2000 });
    return run.solve({ ...input, observe: { points: range(4).map((j) => [u + j, 1, 0]) } }, { step: 0.05, end: 0.5 });
  }),
  checks([{ last: near }, { last: far }]) {
    const more = Number(far.diagnostics?.nodes) - Number(near.diagnostics?.nodes);
    return [
      check.exactly("nodes", "Difference in the number of nodes", more, 0, ACCEPTANCE),
      check.noise("values", "Difference in f", maxDifference(far.values, near.values), 1e-12),
    ];
  },
});

const { speeds: SPEEDS, rates: RATES } = KNOWN.bimodal;
const AXIS = SPEEDS.map((v) => [v, 0, 0]);

function bimodal(id: string, spacing: number, options: object = {}): Case {
  const components = [1, -1].map((u) => ({ velocity: [u, 0, 0], temperature: 0.5 }));
  const method = { id, threshold: 1e-10, ...options };
  return { ...caseOf({ kind: "maxwellians", components }, spacing, method), observe: { points: AXIS } };
}

/** A - B on the axis, for isotropic scattering. Appendix B averages over impact directions, and is about 19% too small. */
function trueRate(v: number): number {
  return 2 * Math.PI ** -1.5 * Math.exp(-v * v - 1) * (Math.sinh(2 * v) / (2 * v) - Math.cosh(2 * v));
}

const appendix = experiment("bimodal-integral", {
  title: "Appendix B: the true Q of two beams, by a quadrature without a grid",
  method: EXACT,
  checks: () =>
    SPEEDS.map((v) => {
      const { value } = gridFreeRate(problemOf(bimodal(EXACT, 1)), [v, 0, 0], 1e-6);
      const expected = is.near(1e-5, trueRate(v), "the closed form", "ten times the tolerance of the quadrature");
      return check.value(`rate-${v}`, `Q at vx = ${v}`, value, expected);
    }),
});

function exactSum([spacing, moment]: readonly number[]): Experiment {
  const figure = plot.figure(`${AUTHORS}: Q of two beams (Figures 10 and 12)`, "vx", "Q");
  return experiment(`bimodal-sum-${spacing}`, {
    title: `Figure 12: the sum (12) on two beams, at a spacing of ${spacing}`,
    tier: spacing >= 1 ? "quick" : spacing >= 0.5 ? "standard" : "full",
    runs: run.evaluate(bimodal(EXACT, spacing)),
    checks: ({ values, rates }) => [
      check.value("moment", "int vx^2 Q", rates.secondMoment[0][0], is.within(1e-3, moment, KNOWN)),
      spacing === 0.5 &&
        SPEEDS.map((v, i) => check.value(`rate-${v}`, `Q at vx = ${v}`, values[i], is.within(1e-5, RATES[i], KNOWN))),
      figure.line(`spacing ${spacing}`, SPEEDS, values),
      spacing === 1 && figure.line("exact", SPEEDS, SPEEDS.map(trueRate)),
    ],
  });
}

const thresholds = experiment("bimodal-thresholds", {
  title: "Figure 13: the threshold",
  runs: [1e-2, 1e-4, 1e-6].map((threshold) => run.evaluate(bimodal(EXACT, 0.5, { threshold }))),
  checks(runs) {
    const [high, middle, low] = runs.map(({ values }) => maxDifference(values, RATES));
    return [
      check.value("good", "Relative error at 1e-4", middle / maxAbs(RATES), is.atMost(0.01, "the paper's good choice")),
      check.value("gain", "Error at 1e-6 over that at 1e-2", low / high, is.atMost(1e-2, "the dropped mass")),
    ];
  },
});

function sampledSum(pairs: number, repeats: number, tier: Tier): Experiment {
  return experiment(`bimodal-sampled-${pairs}`, {
    title: `Figure 10: the mean of ${repeats} sums of ${pairs} pairs`,
    tier,
    runs: run.operator(bimodal(SAMPLED, 0.5, { pairs }), repeats),
    checks({ operator, state }) {
      const rate = operator.representation.create();
      const mean = range(repeats).reduce((total) => {
        operator.rate(state, rate);
        return AXIS.map((v, i) => total[i] + operator.representation.valueAt(rate, v) / repeats);
      }, Array(AXIS.length).fill(0));
      return check.noise("error", "Largest distance from the sum (12)", maxDifference(mean, RATES), 3e-3);
    },
  });
}

const PAIRS = [1000, 10_000, 100_000];

const noise = experiment("bimodal-noise", {
  title: "Figures 11 and 14: the error against the number of pairs",
  tables: [PAPER.tables.figure14],
  runs: [PAIRS.map((pairs) => run.operator(bimodal(SAMPLED, 0.75, { pairs }), 8)), run.evaluate(bimodal(EXACT, 0.75))],
  checks([setups, exact]) {
    const { representation } = exact.setup.operator;
    const errors = setups.map(({ operator, state }) => {
      const squares = range(8).flatMap(() => {
        const error = rateOf(operator, state);
        representation.combine(error, [1, -1], [error, exact.rate]);
        return [...representation.tabulate(error).values].map((value) => value * value);
      });
      return Math.sqrt(sum(squares) / 8) / Math.abs(exact.rates.secondMoment[0][0]);
    });
    const [slope, expected] = [fitExponent(PAIRS, errors), is.within(0.1, -0.5, "independent samples")];
    const axes = [plot.log("M"), plot.log("Distance from the sum (12)")] as const;
    const figure = plot.figure(`${AUTHORS}: noise of the sampled sum (Figure 14)`, ...axes);
    return [check.sampled("slope", "Slope of the error in M", slope, expected), figure.line(SAMPLED, PAIRS, errors)];
  },
});

const times = experiment("bimodal-time", {
  title: "Figure 15: the time against the number of pairs",
  runs: run.ladder([30_000, 300_000], (pairs) => run.seconds(bimodal(SAMPLED, 0.5, { pairs, threshold: 1e-6 }))),
  checks: ({ over, values, exponent }) => [
    check.time("slope", "Its slope", exponent, is.within(0.2, 1, "the paper: proportional")),
    check.time("sample", "One sample", values[1] / over[1], is.atMost(1 / 0.66e6, "the paper's Cray"), { unit: "s" }),
  ],
});

export const relaxations = [
  krookWu(0.5, 10, "standard"),
  [0.5, 1, 4 / 3].map((spacing) => krookWu(spacing, 100, "full")),
  [bkwSlope, shifted, appendix, KNOWN.bimodal.moments.map(exactSum), thresholds],
  [sampledSum(100_000, 200, "standard"), sampledSum(1000, 20_000, "full"), noise, times],
];
