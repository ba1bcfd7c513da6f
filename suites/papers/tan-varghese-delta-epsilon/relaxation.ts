/** The homogeneous problems of section 7: the solution of Krook and Wu, and the collision integral of two beams. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Case, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, maxDifference, range } from "../../../core/numerics/arrays.ts";
import { bkwProfile } from "../../../core/physics/initial/bkw.ts";
import { moments } from "../../../core/states/diagnostics.ts";
import { problemOf, setUp } from "../../../driver/setup.ts";
import { gridFreeRate } from "../../../references/grid-free.ts";
import { TAN_VARGHESE_INDEPENDENT as KNOWN } from "../../../references/published/tan-varghese-delta-epsilon.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { timeAction } from "../../../studies/timing.ts";
import { atMost, because, within } from "../../expectations.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, exactly, linear, noiseBelow, sampledValue, trend, valueHeld, withinShare } from "../quantities.ts";
import { AUTHORS, EXACT, lattice, SAMPLED, UNIT_MAXWELL } from "./cases.ts";

const BKW: Case = { model: UNIT_MAXWELL, initial: { kind: "bkw" } };

/** Mass, momentum and energy, with what truncation has removed of each. */
function withLedger({ density, velocity, secondMoment, diagnostics = {} }: Sample): number[] {
  const energy = (secondMoment[0][0] + secondMoment[1][1] + secondMoment[2][2]) / 2;
  const momentum = velocity.map((u, axis) => density * u + diagnostics[`removedMomentum${"XYZ"[axis]}`]);
  return [density + diagnostics.removedMass, ...momentum, energy + diagnostics.removedEnergy];
}

/** The spacing for which the paper states its threshold. */
const FINE = 0.5;

const LEAK =
  "One sample puts step / (2 M h^3) on a node, which here is below the threshold 1e-6. So every outcome on an empty node is cut, and the gas cools.";

/** Nothing independent says how far the leak takes the gas. The run without it is the check. */
const LEAKING = trend(atMost(0.15, "nearer than the initial data, which are 0.24 away"));

function krookWu(spacing: number, end: number, tier: Tier): Experiment {
  const speeds = range(Math.floor(4 / spacing) + 1).map((j) => j * spacing);
  return {
    id: `krook-wu-${spacing.toFixed(2)}-to-${end}`,
    title: `Figures 6 to 8: BKW to t = ${end}, at a spacing of ${spacing.toFixed(2)}`,
    method: SAMPLED,
    tier,
    seconds: (spacing > FINE ? 0.2 : 0.12) * end,
    async run(options) {
      const method = { id: SAMPLED, threshold: 1e-6, pairs: 40_000 };
      const [time, observe] = [{ step: 0.05, end, samples: [2] }, { points: speeds.map((v) => [v, 0, 0]) }];
      const { samples, error } = await solveToEnd({ ...BKW, grid: lattice(spacing), method, time, observe }, options);
      const drift = maxDifference(withLedger(samples[2]), withLedger(samples[0]));
      const figure = `${AUTHORS}: BKW at a spacing of ${spacing.toFixed(2)}`;
      const curves = samples.flatMap(({ time: t, values }): Curve[] => {
        const exact = speeds.map((v) => bkwProfile(3, 1 - 0.4 * Math.exp(-t / 6)).valueAt([v, 0, 0]));
        return Object.entries({ computed: values, exact }).map(([name, f]) => ({
          id: `${name}-${t}`,
          figure: `${figure}, to t = ${end}`,
          label: `t = ${t}, ${name}`,
          x: linear("vx", speeds),
          y: linear("f", f),
        }));
      });
      // The paper finds good agreement at 0.5 and 1. At 4/3 its initial moments are 3% and 6% off.
      const bound = atMost(spacing > 1 ? 0.15 : 0.05, "good agreement; the initial data are 0.24 away");
      const found = sampledValue("error", "Relative L2 error", Number(error?.relativeL2), bound);
      const quantities: Quantity[] = [
        noiseBelow("ledger", "Drift of the invariants with their ledger", drift, 1e-12),
        spacing > FINE ? { ...found, expected: LEAKING, caveat: LEAK, revision: 2 } : found,
      ];
      if (spacing > FINE) {
        const scaled = { ...method, threshold: method.threshold * (FINE / spacing) ** 3 };
        const kept = await solveToEnd({ ...BKW, grid: lattice(spacing), method: scaled, time }, options);
        const title = `The same, if a node is cut at the same mass as at a spacing of ${FINE}`;
        quantities.push(sampledValue("error-without-leak", title, Number(kept.error?.relativeL2), bound));
      }
      return { quantities, curves };
    },
  };
}

const shifted: Experiment = {
  id: "shift",
  title: "Two beams, and the same 1000 nodes further along",
  method: SAMPLED,
  tier: "quick",
  seconds: 0.3,
  async run(options) {
    const [near, far] = await Promise.all(
      [0, 1000].map(async (u) => {
        const components = [-1, 1].map((beam) => ({ velocity: [u + beam, 0, 0] }));
        const method = { id: SAMPLED, threshold: 1e-6, pairs: 2000 };
        const [time, observe] = [{ step: 0.05, end: 0.5 }, { points: range(4).map((j) => [u + j, 1, 0]) }];
        const input: Case = {
          ...BKW,
          initial: { kind: "maxwellians", components },
          grid: lattice(1),
          method,
          time,
          observe,
        };
        return (await solveToEnd(input, options)).samples[1];
      }),
    );
    return [
      exactly(
        "nodes",
        "Difference in the number of nodes",
        Number(far.diagnostics?.nodes) - Number(near.diagnostics?.nodes),
        0,
        ACCEPTANCE,
      ),
      noiseBelow("values", "Difference in f", maxDifference(far.values, near.values), 1e-12),
    ];
  },
};

const AXIS = KNOWN.bimodal.speeds.map((v) => [v, 0, 0]);

function bimodal(id: string, spacing: number, options: object = {}): Case {
  return {
    model: UNIT_MAXWELL,
    initial: { kind: "maxwellians", components: [1, -1].map((u) => ({ velocity: [u, 0, 0], temperature: 0.5 })) },
    grid: lattice(spacing),
    method: { id, threshold: 1e-10, ...options },
    observe: { points: AXIS },
  };
}

/** A - B on the axis, for isotropic scattering. Appendix B averages over impact directions, and is about 19% too small. */
function trueRate(v: number): number {
  return 2 * Math.PI ** -1.5 * Math.exp(-v * v - 1) * (Math.sinh(2 * v) / (2 * v) - Math.cosh(2 * v));
}

const appendix: Experiment = {
  id: "bimodal-integral",
  title: "Appendix B: the true Q of two beams, by a quadrature without a grid",
  method: EXACT,
  tier: "standard",
  seconds: 1,
  async run() {
    const problem = problemOf(bimodal(EXACT, 1));
    return AXIS.map((v) =>
      valueHeld(
        `rate-${v[0]}`,
        `Q at vx = ${v[0]}`,
        gridFreeRate(problem, v, 1e-6).value,
        because(withinShare(1e-5, trueRate(v[0]), "the closed form"), "ten times the tolerance of the quadrature"),
      ),
    );
  },
};

function exactSum([spacing, moment]: readonly number[]): Experiment {
  return {
    id: `bimodal-sum-${spacing}`,
    title: `Figure 12: the sum (12) on two beams, at a spacing of ${spacing}`,
    method: EXACT,
    tier: spacing >= 1 ? "quick" : spacing >= 0.5 ? "standard" : "full",
    seconds: 0.1 + 0.012 / spacing ** 6,
    async run(options) {
      const { values, rates } = await evaluate(bimodal(EXACT, spacing), options);
      const row = KNOWN.bimodal.rates.map((known, i) =>
        valueHeld(`rate-${AXIS[i][0]}`, `Q at vx = ${AXIS[i][0]}`, values[i], within(1e-5, known, KNOWN.source)),
      );
      const lines = Object.entries({
        [`spacing ${spacing}`]: values,
        ...(spacing === 1 && { exact: KNOWN.bimodal.speeds.map(trueRate) }),
      });
      return {
        quantities: [
          valueHeld("moment", "int vx^2 Q", rates.secondMoment[0][0], within(1e-3, moment, KNOWN.source)),
          ...(spacing === 0.5 ? row : []),
        ],
        curves: lines.map(([label, y], i) => ({
          id: `axis-${i}`,
          figure: `${AUTHORS}: Q of two beams (Figures 10 and 12)`,
          label,
          x: linear("vx", KNOWN.bimodal.speeds),
          y: linear("Q", y),
        })),
      };
    },
  };
}

const bkwSlope: Experiment = {
  id: "krook-wu-slope",
  title: "The initial rate of the fourth moment of BKW, by the sum (12); the true one is 0.8",
  method: EXACT,
  tier: "standard",
  seconds: 1,
  async run(options) {
    const { rates } = await evaluate({ ...BKW, grid: lattice(0.5), method: { id: EXACT, threshold: 1e-9 } }, options);
    return [valueHeld("slope", "Its rate", rates.fourthMoment, within(1e-3, KNOWN.bkwSlope, KNOWN.source))];
  },
};

const thresholds: Experiment = {
  id: "bimodal-thresholds",
  title: "Figure 13: the threshold",
  method: EXACT,
  tier: "standard",
  seconds: 1,
  async run(options) {
    const rowAt = async (threshold: number): Promise<number[]> =>
      (await evaluate(bimodal(EXACT, 0.5, { threshold }), options)).values;
    const errors = (await Promise.all([1e-2, 1e-4, 1e-6].map(rowAt))).map((row) =>
      maxDifference(row, KNOWN.bimodal.rates),
    );
    const scale = maxAbs(KNOWN.bimodal.rates);
    return [
      valueHeld("good", "Relative error at 1e-4", errors[1] / scale, atMost(0.01, "the paper's good choice")),
      valueHeld("gain", "Error at 1e-6 over that at 1e-2", errors[2] / errors[0], atMost(1e-2, "the dropped mass")),
    ];
  },
};

function sampledSum(pairs: number, repeats: number, tier: Tier): Experiment {
  return {
    id: `bimodal-sampled-${pairs}`,
    title: `Figure 10: the mean of ${repeats} sums of ${pairs} pairs`,
    method: SAMPLED,
    tier,
    seconds: repeats * (1.2e-7 * pairs + 3e-4),
    async run(options) {
      const { operator, state } = setUp(bimodal(SAMPLED, 0.5, { pairs }), options);
      const [rate, mean] = [operator.representation.create(), AXIS.map(() => 0)];
      for (let repeat = 0; repeat < repeats; repeat++) {
        operator.rate(state, rate);
        for (const [i, v] of AXIS.entries()) {
          mean[i] += operator.representation.valueAt(rate, v) / repeats;
        }
      }
      return [
        noiseBelow("error", "Largest distance from the sum (12)", maxDifference(mean, KNOWN.bimodal.rates), 3e-3),
      ];
    },
  };
}

const PAIRS = [1000, 10_000, 100_000];

const noise: Experiment = {
  id: "bimodal-noise",
  title: "Figures 11 and 14: the error against the number of pairs",
  method: SAMPLED,
  tier: "standard",
  seconds: 1,
  async run(options) {
    const exact = setUp(bimodal(EXACT, 0.75), options);
    const { representation } = exact.operator;
    const sum = rateOf(exact.operator, exact.state);
    const errors = PAIRS.map((pairs) => {
      const { operator, state } = setUp(bimodal(SAMPLED, 0.75, { pairs }), options);
      const squares = range(8).flatMap(() => {
        const error = rateOf(operator, state);
        representation.combine(error, [1, -1], [error, sum]);
        return [...representation.tabulate(error).values].map((value) => value * value);
      });
      return (
        Math.sqrt(squares.reduce((total, square) => total + square) / 8) /
        Math.abs(moments(representation, sum, 3).secondMoment[0][0])
      );
    });
    const curve = { id: "error", figure: `${AUTHORS}: noise of the sampled sum (Figure 14)`, label: SAMPLED };
    return {
      quantities: [
        sampledValue(
          "slope",
          "Slope of the error in M",
          fitExponent(PAIRS, errors),
          within(0.1, -0.5, "independent samples"),
        ),
      ],
      curves: [
        { ...curve, x: { label: "M", values: PAIRS }, y: { label: "Distance from the sum (12)", values: errors } },
      ],
    };
  },
};

const times: Experiment = {
  id: "bimodal-time",
  title: "Figure 15: the time against the number of pairs",
  method: SAMPLED,
  tier: "standard",
  seconds: 1,
  isTimed: true,
  async run(options) {
    const counts = [30_000, 300_000];
    const seconds = counts.map((pairs) => {
      const { operator, state } = setUp(bimodal(SAMPLED, 0.5, { pairs, threshold: 1e-6 }), options);
      const rate = operator.representation.create();
      return timeAction(() => operator.rate(state, rate), 0.1).best;
    });
    return [
      {
        id: "slope",
        kind: "time",
        title: "Its slope",
        value: fitExponent(counts, seconds),
        expected: within(0.2, 1, "the paper: proportional"),
      },
      {
        id: "sample",
        kind: "time",
        title: "One sample",
        unit: "s",
        value: seconds[1] / counts[1],
        expected: atMost(1 / 0.66e6, "the paper's Cray"),
      },
    ];
  },
};

export const relaxationExperiments: readonly Experiment[] = [
  krookWu(0.5, 10, "standard"),
  ...[0.5, 1, 4 / 3].map((spacing) => krookWu(spacing, 100, "full")),
  bkwSlope,
  shifted,
  appendix,
  ...KNOWN.bimodal.moments.map(exactSum),
  thresholds,
  sampledSum(100_000, 200, "standard"),
  sampledSum(1000, 20_000, "full"),
  noise,
  times,
];
