/** Section 4.2.1 and Proposition 3.1: the distance from equilibrium as the Knudsen number vanishes. */

import type { Operator } from "../../../core/contract/operator.ts";
import type { Case, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import type { Flow } from "../../../core/physics/flow/flow.ts";
import { addQuantumFigures } from "../../../core/physics/quantum/figures.ts";
import { limitDistribution, limitOf } from "../../../core/physics/quantum/limit.ts";
import { sampleState } from "../../../core/states/diagnostics.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { problemOf, type StudyOptions } from "../../../driver/setup.ts";
import {
  HU_JIN_YAN_INDEPENDENT as KNOWN,
  HU_JIN_YAN as PAPER,
} from "../../../references/published/hu-jin-yan-quantum-landau.ts";
import { FokkerPlanck } from "../../../solvers/steppers/penalised/fokker-planck.ts";
import { type Penalty, penalisedAdvance } from "../../../solvers/steppers/penalised/scheme.ts";
import { flowOperator } from "../../../solvers/transport/flow.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { atLeast, atMost, within, withinFactor } from "../../expectations.ts";
import type { Experiment } from "../experiment.ts";
import { ACCEPTANCE, errorBelow, errorNear, linear, ofTheOrder, trend, valueHeld, withinShare } from "../quantities.ts";
import { AT_EQUILIBRIUM, AUTHORS, box, FIRM_SECOND, FIRST, gas, METHOD, SECOND, WAVE } from "./cases.ts";

/** Data (II). */
const TWO_STREAMS: Case["initial"] = {
  kind: "maxwellians",
  components: [0.2, -0.2].map((u) => ({
    density: `${WAVE.density} / 2`,
    velocity: [u, 0],
    temperature: WAVE.temperature,
  })),
};

/** At the Courant number 1, or 1/2 for the second order. */
function wave(stepper: string, cells: number, knudsen = 1e-6): Case {
  const time = { stepper, step: 1 / (cells * (stepper === FIRST ? 8 : 16)), end: 0.1 };
  return {
    model: gas(1),
    initial: AT_EQUILIBRIUM,
    grid: box(),
    space: { kind: "slab", cells, knudsen },
    method: METHOD,
    time,
  };
}

async function figuresOf(input: Case, options: StudyOptions): Promise<NonNullable<Sample["quantum"]>> {
  return (await solveToEnd(input, options)).samples[1].quantum as NonNullable<Sample["quantum"]>;
}

const reduced: Experiment = {
  id: "asymptotic",
  title: "Figure 4 on coarse meshes: data (I) at a Knudsen number of 1e-6, at t = 0.1",
  method: FIRST,
  tier: "standard",
  seconds: 8,
  async run(options) {
    const runs = await Promise.all(
      [wave(FIRST, 20), wave(FIRST, 40), wave(SECOND, 20)].map((input) => figuresOf(input, options)),
    );
    return [
      ...KNOWN.distances.map(([cells, known], i) =>
        errorNear(
          `first-${cells}`,
          `L1(f - Mq) at first order, ${cells} cells`,
          runs[i].distance,
          withinFactor(2, known, KNOWN.source),
        ),
      ),
      valueHeld(
        "falls",
        "The second over the first",
        runs[1].distance / runs[0].distance,
        trend(atMost(1, ACCEPTANCE)),
      ),
      errorBelow("second", "That at second order, 20 cells", runs[2].distance, 2e-4),
      ...runs.map(({ maxwellianDistance }, i) =>
        valueHeld(
          `maxwellian-${i}`,
          "L1(f - Mc)",
          maxwellianDistance,
          withinShare(0.05, KNOWN.maxwellianDistance, KNOWN.source),
        ),
      ),
    ];
  },
};

function history(stepper: string, name: string, initial: Case["initial"], cells: number, tier: Tier): Experiment {
  return {
    id: `asymptotic-${stepper}-${name}-${cells}`,
    title: `Figure 4: data (${name}) on ${cells} cells`,
    method: stepper,
    tier,
    seconds: (stepper === FIRST ? 5e-3 : 1e-2) * cells * cells,
    async run(options) {
      const input = wave(stepper, cells);
      // With beta = 1 the second order leaves equilibrium after 80 steps, and blows up after about 150.
      const time = { ...input.time, stepper: stepper === FIRST ? FIRST : FIRM_SECOND, end: 0.2 };
      const { samples } = await solveToEnd(
        { ...input, initial, time: { ...time, samples: range(8).map((k) => k / 40) } },
        options,
      );
      const distances = samples.map(({ quantum }) => Number(quantum?.distance));
      const x = linear(
        "t",
        samples.slice(1).map(({ time }) => time),
      );
      const title = "L1(f - Mq) at t = 0.2";
      const published = valueHeld("published", title, distances[8], ofTheOrder(PAPER.distance, PAPER.source));
      return {
        quantities: [
          errorBelow("distance", title, distances[8], 2 * PAPER.distance),
          ...(stepper === FIRST ? [published] : []),
        ],
        curves: [
          {
            id: "distance",
            figure: `${AUTHORS}: ${cells} cells (Figure 4)`,
            label: `${stepper}${stepper === FIRST ? "" : " with beta = 2"}, data (${name})`,
            x,
            y: { label: "L1(f - Mq)", values: distances.slice(1) },
          },
        ],
      };
    },
  };
}

function everyKnudsen(stepper: string): Experiment {
  const knudsens = range(7).map((k) => 10 ** -k);
  return {
    id: `knudsen-${stepper}`,
    title: "One step for every Knudsen number from 1 to 1e-6",
    method: stepper,
    tier: "standard",
    seconds: stepper === FIRST ? 2 : 4,
    async run(options) {
      const runs = await Promise.all(
        knudsens.map((knudsen) => figuresOf({ ...wave(stepper, 16, knudsen), grid: box(48) }, options)),
      );
      const values = runs.map(({ distance }) => distance);
      const rise = Math.max(...values.slice(1).map((distance, k) => distance / values[k]));
      return {
        quantities: [
          valueHeld("kinetic", "L1(f - Mq) at 1", values[0], trend(atLeast(0.05, "the gas streams almost freely"))),
          errorBelow("fluid", "That at 1e-6", values[6], 2 * PAPER.distance),
          valueHeld(
            "falls",
            "Its largest rise as the Knudsen number falls",
            rise,
            atMost(1.1, "it falls, and then levels off at the scheme's error"),
          ),
        ],
        curves: [
          {
            id: "distance",
            figure: "Penalised steppers: distance from equilibrium, with one step for all",
            label: `${stepper}, step ${Number(wave(stepper, 16).time?.step).toPrecision(2)}`,
            x: { label: "Knudsen number", values: knudsens },
            y: { label: "L1(f - Mq) at t = 0.1", values },
          },
        ],
      };
    },
  };
}

/** The quantum BGK operator, and the classical one as its penalty. */
function relaxationModels(nodes: PeriodicGrid): { cell: Operator<Float64Array>; penalty: Penalty } {
  const moments = new FokkerPlanck(nodes);
  const equilibrium = (quantum: number, conserved: ArrayLike<number>): Float64Array => {
    const [density, energy, ...momentum] = Array.from(conserved);
    const [statistics, velocity] = [{ quantum, dimension: 2 }, momentum.map((p) => p / density)];
    const limit = limitOf(statistics, density, energy / density - Math.hypot(...velocity) ** 2 / 2);
    return nodes.project(limitDistribution(statistics, limit, velocity));
  };
  const rate = (f: Float64Array, out: Float64Array): number => {
    nodes.combine(out, [1, -1], [equilibrium(1, moments.invariantsOf(f)), f]);
    return 1;
  };
  return {
    cell: { representation: nodes, rate, diffusiveRate: rate },
    penalty: {
      invariantsOf: (f) => moments.invariantsOf(f),
      apply: (conserved, f, out) => nodes.combine(out, [1, -1], [equilibrium(0, conserved), f]),
      solve: (conserved, strength, given, f) =>
        nodes.combine(f, [1 / (1 + strength), strength / (1 + strength)], [given, equilibrium(0, conserved)]),
    },
  };
}

const proposition: Experiment = {
  id: "proposition",
  title: "Proposition 3.1: quantum BGK, with classical BGK as its penalty",
  method: SECOND,
  tier: "standard",
  seconds: 2,
  async run() {
    const { flow, initial, model } = problemOf(wave(SECOND, 12, 1e-10));
    const grid: Grid = { points: [40, 40], halfWidth: [8, 8], centre: [0, 0], centring: "cell" };
    const { cell, penalty } = relaxationModels(new PeriodicGrid(grid));
    const [coarse, fine] = [20, 40].map((steps) => {
      const operator = flowOperator(cell, flow as Flow, "BGK");
      const [state, advance] = [operator.representation.project(initial), penalisedAdvance(operator, penalty, 2, 1)];
      for (let step = 0; step < steps; step++) {
        advance(state, 0.1 / steps);
      }
      const sample = sampleState(operator.representation, state, 2, []);
      addQuantumFigures(sample, model, operator.representation, state);
      return Number(sample.quantum?.distance);
    });
    return [
      {
        id: "order",
        kind: "order",
        title: "Order of L1(f - Mq) in the step",
        value: Math.log2(coarse / fine),
        expected: within(0.3, 2, PAPER.source),
      },
    ];
  },
};

export const asymptoticExperiments: readonly Experiment[] = [
  reduced,
  history(FIRST, "II", TWO_STREAMS, 20, "standard"),
  ...[FIRST, SECOND].flatMap((stepper) => [
    everyKnudsen(stepper),
    history(stepper, "I", AT_EQUILIBRIUM, 100, "full"),
    history(stepper, "II", TWO_STREAMS, 100, "full"),
  ]),
  proposition,
];
