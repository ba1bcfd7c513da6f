/** Section 4.2.1 and Proposition 3.1: the distance from equilibrium as the Knudsen number vanishes. */
import type { Operator } from "../../../core/contract/operator.ts";
import type { Flow } from "../../../core/physics/flow/flow.ts";
import { addQuantumFigures } from "../../../core/physics/quantum/figures.ts";
import { limitDistribution, limitOf } from "../../../core/physics/quantum/limit.ts";
import { sampleState } from "../../../core/states/diagnostics.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { FokkerPlanck } from "../../../solvers/steppers/penalised/fokker-planck.ts";
import { type Penalty, penalisedAdvance } from "../../../solvers/steppers/penalised/scheme.ts";
import { flowOperator } from "../../../solvers/transport/flow.ts";
import type { Case, Experiment, Tier } from "../vocabulary.ts";
import { check, experiment, is, plot, problemOf, published, range, run } from "../vocabulary.ts";
import {
  AT_EQUILIBRIUM,
  AUTHORS,
  caseOf,
  classicalDistanceOf,
  distanceOf,
  FIRST,
  gas,
  KNOWN,
  PAPER,
  SECOND,
  WAVE,
} from "./cases.ts";

const STREAM = { ...WAVE, density: `${WAVE.density} / 2` };

/** Data (II). */
const TWO_STREAMS: Case["initial"] = {
  kind: "maxwellians",
  components: [0.2, -0.2].map((u) => ({ ...STREAM, velocity: [u, 0] })),
};

/** At the Courant number 1, or 1/2 for the second order. */
function wave(stepper: string, cells: number, knudsen = 1e-6, points = 64): Case {
  const time = { stepper, step: 1 / (cells * (stepper === FIRST ? 8 : 16)), end: 0.1 };
  return { ...caseOf(gas(1), AT_EQUILIBRIUM, { kind: "slab", cells, knudsen }, points), time };
}

const reduced = experiment("asymptotic", {
  title: "Figure 4 on coarse meshes: data (I) at a Knudsen number of 1e-6, at t = 0.1",
  method: FIRST,
  runs: [wave(FIRST, 20), wave(FIRST, 40), wave(SECOND, 20)].map((input) => run.solve(input).map(({ last }) => last)),
  checks(ends) {
    const [distances, classical] = [ends.map(distanceOf), is.near(0.05, KNOWN.maxwellianDistance, KNOWN)];
    return [
      KNOWN.distances.map(([cells, known], i) => {
        const title = `L1(f - Mq) at first order, ${cells} cells`;
        return check.residual(`first-${cells}`, title, distances[i], is.withinFactor(2, known, KNOWN));
      }),
      check.value("falls", "The second over the first", distances[1] / distances[0], is.trend(is.atMost(1))),
      check.below("second", "That at second order, 20 cells", distances[2], 2e-4),
      ends.map((last, i) => check.value(`maxwellian-${i}`, "L1(f - Mc)", classicalDistanceOf(last), classical)),
    ];
  },
});

/**
 * With beta = 1 the second order leaves equilibrium after 80 steps, and blows up after about 150. It needs a penalty of
 * 3/4 of Q on every mode. On the highest, the penalty's differences have 4 / pi^2 of a spectral derivative's strength,
 * so beta >= 3 pi^2 / 16 = 1.85 is enough.
 */
const FIRM_SECOND = { id: SECOND, beta: 2 };

function figure4(stepper: string, name: string, initial: Case["initial"], cells: number, tier: Tier): Experiment {
  const isFirst = stepper === FIRST;
  const time = { stepper: isFirst ? FIRST : FIRM_SECOND, end: 0.2, samples: range(8).map((k) => k / 40) };
  const figure = plot.figure(`${AUTHORS}: ${cells} cells (Figure 4)`, "t", plot.log("L1(f - Mq)"));
  const [label, title] = [`${stepper}${isFirst ? "" : " with beta = 2"}, data (${name})`, "L1(f - Mq) at t = 0.2"];
  return experiment(`asymptotic-${stepper}-${name}-${cells}`, {
    title: `Figure 4: data (${name}) on ${cells} cells`,
    method: stepper,
    tier,
    tables: isFirst ? [PAPER.tables.distance] : [],
    runs: run.solve({ ...wave(stepper, cells), initial }, time),
    checks: ({ last, times, history }) => [
      check.below("distance", title, distanceOf(last), 2 * PAPER.distance),
      isFirst && published(check.value("published", title, distanceOf(last), is.ofTheOrder(PAPER.distance, PAPER))),
      figure.line(label, times.slice(1), history(distanceOf).slice(1)),
    ],
  });
}

function everyKnudsen(stepper: string): Experiment {
  const knudsens = range(7).map((k) => 10 ** -k);
  const inputs = knudsens.map((knudsen) => wave(stepper, 16, knudsen, 48));
  const caption = "Penalised steppers: distance from equilibrium, with one step for all";
  const figure = plot.figure(caption, plot.log("Knudsen number"), plot.log("L1(f - Mq) at t = 0.1"));
  return experiment(`knudsen-${stepper}`, {
    title: "One step for every Knudsen number from 1 to 1e-6",
    method: stepper,
    runs: inputs.map((input) => run.solve(input).map(({ last }) => distanceOf(last))),
    checks(values) {
      const rise = Math.max(...values.slice(1).map((distance, k) => distance / values[k]));
      const levelling = is.atMost(1.1, "it falls, and then levels off at the scheme's error");
      return [
        check.value(
          "kinetic",
          "L1(f - Mq) at 1",
          values[0],
          is.trend(is.atLeast(0.05, "the gas streams almost freely")),
        ),
        check.below("fluid", "That at 1e-6", values[6], 2 * PAPER.distance),
        check.value("falls", "Its largest rise as the Knudsen number falls", rise, levelling),
        figure.line(`${stepper}, step ${Number(inputs[0].time?.step).toPrecision(2)}`, knudsens, values),
      ];
    },
  });
}

/** The quantum BGK operator, and the classical one as its penalty. */
function relaxationModels(): { cell: Operator<Float64Array>; penalty: Penalty } {
  const nodes = new PeriodicGrid({ points: [40, 40], halfWidth: [8, 8], centre: [0, 0], centring: "cell" });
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
  const penalty: Penalty = {
    invariantsOf: (f) => moments.invariantsOf(f),
    apply: (conserved, f, out) => nodes.combine(out, [1, -1], [equilibrium(0, conserved), f]),
    solve: (conserved, strength, given, f) =>
      nodes.combine(f, [1 / (1 + strength), strength / (1 + strength)], [given, equilibrium(0, conserved)]),
  };
  return { cell: { representation: nodes, rate, diffusiveRate: rate }, penalty };
}

const proposition = experiment("proposition", {
  title: "Proposition 3.1: quantum BGK, with classical BGK as its penalty",
  method: SECOND,
  checks() {
    const [{ flow, initial, model }, { cell, penalty }] = [problemOf(wave(SECOND, 12, 1e-10)), relaxationModels()];
    const [coarse, fine] = [20, 40].map((steps) => {
      const operator = flowOperator(cell, flow as Flow, "BGK");
      const [state, advance] = [operator.representation.project(initial), penalisedAdvance(operator, penalty, 2, 1)];
      for (let step = 0; step < steps; step++) {
        advance(state, 0.1 / steps);
      }
      const sample = sampleState(operator.representation, state, 2, []);
      addQuantumFigures(sample, model, operator.representation, state);
      return distanceOf(sample);
    });
    return check.order("order", "Order of L1(f - Mq) in the step", Math.log2(coarse / fine), is.within(0.3, 2, PAPER));
  },
});

export const asymptotics = [
  reduced,
  figure4(FIRST, "II", TWO_STREAMS, 20, "standard"),
  [FIRST, SECOND].map((stepper) => [
    everyKnudsen(stepper),
    figure4(stepper, "I", AT_EQUILIBRIUM, 100, "full"),
    figure4(stepper, "II", TWO_STREAMS, 100, "full"),
  ]),
  proposition,
];
