/** The operator, section 4.1, and the two small models of section 3.3. */

import type { Operator } from "../../../core/contract/operator.ts";
import type { Case } from "../../../core/formats/types.generated.ts";
import { range, sum } from "../../../core/numerics/arrays.ts";
import { limitAt } from "../../../core/physics/quantum/limit.ts";
import { ArrayRepresentation } from "../../../core/states/array-representation.ts";
import { problemOf, setUp } from "../../../driver/setup.ts";
import { frequencies } from "../../../driver/time-step.ts";
import { gridFreeTerm } from "../../../references/grid-free.ts";
import {
  HU_JIN_YAN_INDEPENDENT as KNOWN,
  HU_JIN_YAN as PAPER,
} from "../../../references/published/hu-jin-yan-quantum-landau.ts";
import { type Penalty, penalisedAdvance } from "../../../solvers/steppers/penalised/scheme.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { completed, solve, solveToEnd, solveToState } from "../../../studies/solve.ts";
import { atLeast, atMost, because, within, withinFactor } from "../../expectations.ts";
import type { Experiment } from "../experiment.ts";
import { beams } from "../hu-ying-quantum-boltzmann/cases.ts";
import { classicalLimit } from "../hu-ying-quantum-boltzmann/terms.ts";
import { ACCEPTANCE, errorBelow, exactly, linear, noiseBelow, ofTheOrder, trend, valueHeld } from "../quantities.ts";
import { AUTHORS, box, FIRST, gas, METHOD, SECOND } from "./cases.ts";

function twoBeams(quantum: number, knudsen: number, time?: Case["time"]): Case {
  return { model: gas(quantum, knudsen), initial: beams(2), grid: box(), method: METHOD, time };
}

const rates: Experiment = {
  id: "rates",
  title: "Q of two beams, against a quadrature without a grid",
  method: METHOD,
  tier: "standard",
  seconds: 2,
  async run(options) {
    const rows = KNOWN.rates.map(async ([quantum, vx, vy, known], i) => {
      const input = { ...twoBeams(quantum, 1), observe: { points: [[vx, vy]] } };
      const at = async (points: number): Promise<number> =>
        (await evaluate({ ...input, grid: { points, halfWidth: 8 } }, options)).values[0];
      const [classical, cubic] = (["classical", "Q1"] as const).map(
        (term) => gridFreeTerm(problemOf(input), term, [vx, vy], 1e-10).value,
      );
      const title = `Q(${vx}, ${vy}) for theta0 = ${quantum}`;
      return [
        valueHeld(`fine-${i}`, `${title}, N = 128`, await at(128), within(1e-7, known, KNOWN.source)),
        valueHeld(
          `coarse-${i}`,
          "N = 64",
          await at(64),
          because(
            within(3e-4, known, KNOWN.source),
            "one for all four, from the cubic term, which this grid resolves least",
          ),
        ),
        valueHeld(
          `grid-free-${i}`,
          "Our own quadrature",
          classical + quantum * cubic,
          within(1e-8, known, KNOWN.source),
        ),
      ];
    });
    return (await Promise.all(rows)).flat();
  },
};

const fugacities: Experiment = {
  id: "fugacities",
  title: "The printed fugacities",
  method: METHOD,
  tier: "quick",
  seconds: 0.1,
  run: async () =>
    PAPER.fugacities.map(([quantum, density, temperature, z], i) => {
      const { logFugacity } = limitAt({ quantum, dimension: 2 }, density, temperature);
      return valueHeld(
        `z-${i}`,
        `z for theta0 = ${quantum}, rho = ${density}`,
        Math.exp(Number(logFugacity)),
        within(5e-5, z, PAPER.source),
      );
    }),
};

const relaxation: Experiment = {
  id: "relaxation",
  title: "Figures 2 and 3: bosons at a Knudsen number of 1e-4, with a step of 0.01",
  method: FIRST,
  tier: "standard",
  seconds: 2,
  async run(options) {
    const time = { stepper: FIRST, step: 0.01, end: 1.2, samples: range(12).map((k) => k / 10) };
    const { samples } = await solveToEnd(twoBeams(9, 1e-4, time), options);
    const { blowUp } = await solve(twoBeams(9, 1e-4, { ...time, stepper: "euler" }), options);
    const { operator, problem } = setUp(twoBeams(9, 1e-4), options);
    const limit = 2 / frequencies(operator, problem).fastest;
    const [first, last] = [samples[0], samples[12]];
    const lines = {
      "L1(f - Mq)": samples.map(({ quantum }) => quantum?.distance),
      "L1(f - Mc)": samples.map(({ quantum }) => quantum?.maxwellianDistance),
      "relative entropy": samples.map(({ relativeEntropy }) => relativeEntropy),
    };
    return {
      quantities: [
        valueHeld(
          "fugacity",
          "z of the limit",
          Number(first.quantum?.fugacity),
          within(5e-5, PAPER.relaxedFugacity, PAPER.source),
        ),
        valueHeld(
          "entropy",
          "The first relative entropy",
          Number(first.relativeEntropy),
          within(1e-5, KNOWN.relaxation.firstEntropy, KNOWN.source),
        ),
        errorBelow("distance", "L1(f - Mq) at the end", last.quantum?.distance, 5e-3),
        valueHeld(
          "maxwellian",
          "L1(f - Mc)",
          Number(last.quantum?.maxwellianDistance),
          within(5e-3, KNOWN.relaxation.maxwellianDistance, KNOWN.source),
        ),
        noiseBelow(
          "mass",
          "Drift of the mass",
          last.density - first.density,
          1e-8,
          "the residual of the linear solves may add up over the steps",
        ),
        errorBelow("energy", "Drift of the energy", last.temperature - first.temperature, 5e-3),
        exactly("explicit", "1 if forward Euler blows up at this step", Number(blowUp !== undefined), 1, PAPER.source),
        // The paper's figure is eps h^2 = 6e-6, rounded down to a power of ten, and no computed limit.
        valueHeld("explicit-step", "Its longest stable step", limit, ofTheOrder(PAPER.explicitEstimate, PAPER.source)),
      ],
      curves: Object.entries(lines).map(([label, values], i) => ({
        id: `history-${i}`,
        figure: `${AUTHORS}: bosons relax (Figure 3)`,
        label,
        x: linear(
          "t",
          samples.map(({ time: t }) => t),
        ),
        y: { label: "Distance", values: values.map(Number) },
      })),
    };
  },
};

const drift: Experiment = {
  id: "long-run",
  title: "Remark 4.1: the same to t = 4, where the second order drifts",
  method: SECOND,
  tier: "standard",
  seconds: 4,
  async run(options) {
    const [first, second] = await Promise.all(
      [FIRST, SECOND].map(
        async (stepper) => (await solveToEnd(twoBeams(9, 1e-4, { stepper, step: 0.01, end: 4 }), options)).samples[1],
      ),
    );
    return [
      errorBelow("first", "L1(f - Mq) at first order", first.quantum?.distance, 5e-3),
      {
        id: "second",
        kind: "error",
        title: "That at second order",
        value: Number(second.quantum?.distance),
        expected: because(
          withinFactor(3, KNOWN.relaxation.secondOrderDrift, KNOWN.source),
          "it is a growing drift, of which only the size can match",
        ),
        caveat:
          "The second-order scheme leaves equilibrium in a long stiff run. It is not well balanced, as the paper admits.",
        boundOnly: true,
        revision: 2,
      },
    ];
  },
};

function order(stepper: string, expected: number): Experiment {
  return {
    id: `order-${stepper}`,
    title: "The order in time, for fermions at a Knudsen number of 1",
    method: stepper,
    tier: "standard",
    seconds: 2,
    async run(options) {
      const counts = [20, 40, 80, 160];
      const after = (choice: NonNullable<Case["time"]>["stepper"], count: number): ReturnType<typeof solveToState> =>
        solveToState(twoBeams(-4, 1, { stepper: choice, step: 0.5 / count, end: 0.5 }), options);
      const resolved = after("rk4", 160);
      const errors = counts.map((count) => {
        const f = after({ id: stepper, beta: 2 }, count).setup.state as Float64Array;
        return sum(f.map((value, j) => Math.abs(value - (resolved.setup.state as Float64Array)[j]))) / 16;
      });
      const stress = completed(resolved.document).samples[1].secondMoment[0][1];
      return [
        {
          id: "order",
          kind: "order",
          title: "Its order",
          value: -fitExponent(counts, errors),
          expected: within(0.15, expected, ACCEPTANCE),
        },
        valueHeld("stress", "The resolved int vx vy f", stress, within(1e-4, KNOWN.relaxation.stress, KNOWN.source)),
      ];
    },
  };
}

/** (3.15): f' = -f / eps with the penalty -f, through the stepper's own code. Returns f after each step. */
function recurrence(lambda: number, steps: number): number[] {
  const stiffness = 1e6;
  const operator = {
    representation: new (class extends ArrayRepresentation {})(1),
    diffusiveRate(f: Float64Array, out: Float64Array) {
      out[0] = -stiffness * f[0];
      return stiffness;
    },
  };
  const penalty: Penalty = {
    invariantsOf: () => [],
    apply: (_, f, out) => out.fill(-f[0]),
    solve: (_, strength, given, f) => f.fill(given[0] / (1 + strength)),
  };
  const [advance, f] = [penalisedAdvance(operator as unknown as Operator, penalty, 2, lambda), Float64Array.of(1)];
  return range(steps).map(() => {
    advance(f, 1);
    return f[0];
  });
}

const lemma: Experiment = {
  id: "lemma",
  title: "Lemma 3.1: the scalar model is stable from lambda = 3/4 on",
  method: SECOND,
  tier: "quick",
  seconds: 0.1,
  async run() {
    const [above, below, critical] = [0.76, 0.74, 0.75].map((lambda) => recurrence(lambda, 300));
    // With the roots -1 and 1/3, the sum of neighbours holds only the second.
    const second = (critical[3] + critical[2]) / (critical[2] + critical[1]);
    return [
      valueHeld("decays", "|f| after 300 steps at 0.76", Math.abs(above[299]), trend(atMost(1e-2, PAPER.source))),
      valueHeld("grows", "That at 0.74", Math.abs(below[299]), trend(atLeast(1e2, PAPER.source))),
      valueHeld(
        "first-root",
        "The larger root at 0.75",
        critical[299] / critical[298],
        within(1e-4, -1, "its polynomial"),
      ),
      valueHeld("second-root", "The other", second, within(1e-3, 1 / 3, "its polynomial")),
    ];
  },
};

export const homogeneousExperiments: readonly Experiment[] = [
  rates,
  fugacities,
  relaxation,
  drift,
  order(FIRST, 1),
  order(SECOND, 2),
  lemma,
  ...([2, 3] as const).map((dimension) =>
    classicalLimit({ id: METHOD, scheme: "galerkin" }, "landau-galerkin", { ...gas(0), dimension }),
  ),
];
