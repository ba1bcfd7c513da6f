/** Section 4.1: heated Maxwell molecules in 2D, with Figure 1 and Tables 1 and 2. */

import type { Case, Tier } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { setUp } from "../../../driver/setup.ts";
import { granularFourthMoment, granularStressRate, granularTemperature } from "../../../references/granular.ts";
import { mixtureMoments } from "../../../references/maxwell-molecules.ts";
import { HU_MA as PAPER } from "../../../references/published/hu-ma-inelastic.ts";
import { evaluate, finiteRate } from "../../../studies/evaluate.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { because, within, withinFactor } from "../../expectations.ts";
import type { Excuse, Experiment, Quantity } from "../experiment.ts";
import { earlierOutput, errorBelow, linear, noiseBelow, valueHeld, withinShare } from "../quantities.ts";
import {
  BKW_2D,
  BUMPS_2D,
  bumps,
  caseOf,
  cool,
  DIRECT,
  energyTemperature,
  FULL,
  type Gas,
  HEATING,
  SEPARATE,
  steppingError,
  temperatureError,
} from "./cases.ts";

const END = 2;
const STEP = 0.2;
const STRONG = { restitution: 0.2, heating: HEATING };

const UNRESOLVED =
  "This grid does not resolve the data, and the error then depends on details that the paper does not give.";

type TableName = "table1" | "table2";

/** What both fast methods gave on the grids that resolve nothing, by N and e. */
const EARLIER: Record<TableName, Record<number, Record<number, number>>> = {
  table1: { 8: { 0.2: 0.8689, 0.5: 0.746, 0.8: 0.2797 }, 16: { 0.2: 0.01604, 0.5: 0.01233, 0.8: 0.009149 } },
  table2: { 8: { 0.2: 0.1943, 0.5: 0.2795, 0.8: 0.4365 }, 16: { 0.2: 0.1544, 0.5: 0.168, 0.8: 0.2084 } },
};

function excuse(name: TableName, restitution: number, points: number, published: number): Excuse | undefined {
  if (points <= 16) {
    return { reason: UNRESOLVED, heldTo: earlierOutput(0.01, EARLIER[name][points][restitution]) };
  }
  if (points === 32 && name === "table2") {
    return { reason: UNRESOLVED, heldTo: withinFactor(2, published, PAPER.source) };
  }
  const reason = "At this level the error depends on the Nyquist mode and on the digits of L, which the paper rounds.";
  return published < 1e-6 ? { reason, heldTo: withinFactor(1.25, published, PAPER.source) } : undefined;
}

function table(name: TableName, gas: Gas): Experiment[] {
  return PAPER[name].flatMap(([restitution, points, ...published]) =>
    [FULL, SEPARATE].map((method, i): Experiment => {
      const granular = { restitution, heating: HEATING };
      const tier: Tier =
        points === 128 ? "full" : points === 32 && restitution === 0.2 && gas === BKW_2D ? "quick" : "standard";
      return {
        id: `table-${name.at(-1)}-${method}-${restitution}-${points}`,
        title: `Table ${name.at(-1)}: e = ${restitution}, N = ${points}`,
        method,
        tier,
        seconds: 0.05 + 0.8 * (points / 64) ** 2,
        async run(options) {
          const [, last] = await cool(caseOf(gas, granular, points, method), STEP, END, options);
          const value = temperatureError(gas, granular, last, STEP);
          const expected = because(
            withinShare(0.05, published[i], PAPER.source),
            "the paper rounds its L, which moves the error",
          );
          return [
            {
              id: "error",
              kind: "error",
              title: "|T - Tref| at t = 2",
              value,
              expected,
              mayDiffer: excuse(name, restitution, points, published[i]),
            },
          ];
        },
      };
    }),
  );
}

const STEPS = [1, 0.5, 0.25];

function figure1(restitution: number): Experiment {
  const granular = { restitution, heating: HEATING };
  return {
    id: `figure-1-${restitution}`,
    title: `Figure 1: the error of T against the step, e = ${restitution}, N = 64`,
    method: SEPARATE,
    tier: "standard",
    seconds: 1.2,
    async run(options) {
      const runs = await Promise.all(
        STEPS.map((step) => cool(caseOf(BKW_2D, granular, 64, SEPARATE), step, END, options)),
      );
      const errors = runs.map(([, last]) => Math.abs(energyTemperature(last) - granularTemperature(granular, 1, END)));
      const known = Math.abs(steppingError(granular, 1, STEPS[2], END));
      const quantities: Quantity[] = [
        {
          id: "order",
          kind: "order",
          title: "Order in time",
          value: fitExponent(STEPS, errors),
          expected: within(0.15, 3, PAPER.source),
        },
        {
          id: "error",
          kind: "error",
          title: "Error with the shortest step",
          value: errors[2],
          expected: withinShare(0.01, known, "RK3 on the temperature law"),
        },
      ];
      const curve = {
        id: "error",
        figure: "Hu and Ma: error of T against the step",
        label: `e = ${restitution}`,
        x: { label: "Step", values: STEPS },
        y: { label: "|T - Tref|", values: errors },
      };
      return { quantities, curves: [curve] };
    },
  };
}

/** A solver that gets only the cooling rate right fails the last two. */
const momentLaws: Experiment = {
  id: "moment-laws",
  title: "Two bumps to t = 2, e = 0.2, N = 64",
  method: SEPARATE,
  tier: "standard",
  seconds: 1.8,
  async run(options) {
    const [[, separate], [first, full]] = await Promise.all(
      [SEPARATE, FULL].map((id) => cool(caseOf(BUMPS_2D, STRONG, 64, id), STEP, END, options)),
    );
    const initial = mixtureMoments(bumps(2));
    const shear = initial.stress[0][1] * Math.exp(-granularStressRate(STRONG) * END);
    const stalled = temperatureError(BUMPS_2D, STRONG, full, STEP);
    return [
      {
        id: "full",
        kind: "error",
        title: "|T - Tref| of the full method",
        value: stalled,
        expected: withinShare(0.02, 5.75e-5, PAPER.source),
      },
      noiseBelow("mass", "Its mass drift", full.density - first.density, 1e-13),
      errorBelow(
        "separate",
        "|T - Tref| of the separate method",
        temperatureError(BUMPS_2D, STRONG, separate, STEP),
        1.2e-7,
      ),
      valueHeld("stress", "<vx vy>", separate.secondMoment[0][1], within(2e-5, shear, "the stress law")),
      valueHeld(
        "fourth",
        "<|v|^4>",
        separate.fourthMoment,
        within(1e-3, granularFourthMoment(STRONG, initial, END), "the fourth-moment law"),
      ),
    ];
  },
};

function heated(restitution: number, heating: number): Experiment {
  const granular = { restitution, heating };
  const times = range(11).map((i) => i / 5);
  return {
    id: `heating-${restitution}-${heating}`,
    title: `The temperature with e = ${restitution} and heating ${heating}, N = 48`,
    method: SEPARATE,
    tier: "standard",
    seconds: 1,
    async run(options) {
      const samples = await cool(
        caseOf(BKW_2D, granular, 48, SEPARATE),
        heating > 0.05 ? 0.05 : 0.1,
        END,
        options,
        times,
      );
      const [computed, exact] = [
        samples.map(({ temperature }) => temperature),
        times.map((time) => granularTemperature(granular, 1, time)),
      ];
      const curves = Object.entries({ computed, "exact law": exact }).map(([label, values]) => ({
        id: label.replace(" ", "-"),
        figure: "Hu and Ma: the granular temperature and its exact law",
        label: `${label} for e = ${restitution} and heating ${heating}`,
        x: linear("t", times),
        y: linear("T", values),
      }));
      return {
        quantities: [valueHeld("temperature", "T(2)", computed[10], within(2e-6, exact[10], "equation (28)"))],
        curves,
      };
    },
  };
}

const againstDirect: Experiment = {
  id: "fast-against-direct",
  title: "Both fast methods with 64 radial points and directions, against the direct sum, N = 16",
  method: DIRECT,
  tier: "quick",
  seconds: 0.5,
  async run(options) {
    const rateOf = (input: Case): Float64Array => {
      const { operator, state } = setUp(input, options);
      return operator.representation.tabulate(finiteRate(operator, state)).values;
    };
    const direct = rateOf(caseOf(BUMPS_2D, STRONG, 16, DIRECT));
    return [FULL, SEPARATE].map((id) => {
      const fast = rateOf(caseOf(BUMPS_2D, STRONG, 16, id, { radialPoints: 64, directions: 64, nyquist: "zero" }));
      return noiseBelow(id, `Relative difference of ${id}`, relativeDifference(fast, direct), 1e-12);
    });
  },
};

function elasticLimit(method: string): Experiment {
  return {
    id: `elastic-${method}`,
    title: "Q of BKW with e = 1, N = 48",
    method,
    tier: "standard",
    seconds: 0.5,
    async run(options) {
      const { error } = await evaluate(
        { model: { equation: "boltzmann", dimension: 2 }, initial: BKW_2D.initial, grid: { points: 48 }, method },
        options,
      );
      return [
        errorBelow(
          "error",
          "Relative error",
          error?.relativeMax,
          1e-6,
          "one for the direct sum and for the fast ones, which add a quadrature",
        ),
      ];
    },
  };
}

export const planeExperiments: readonly Experiment[] = [
  ...table("table1", BKW_2D),
  ...table("table2", BUMPS_2D),
  ...[0.2, 0.5, 0.8].map(figure1),
  momentLaws,
  heated(0.5, 0.05),
  heated(0.9, 0.1),
  againstDirect,
  ...[DIRECT, FULL, SEPARATE].map(elasticLimit),
];
