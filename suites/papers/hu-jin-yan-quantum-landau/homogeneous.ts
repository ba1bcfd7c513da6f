/** The operator, section 4.1, and the two small models of section 3.3. */
import type { Operator } from "../../../core/contract/operator.ts";
import { limitAt } from "../../../core/physics/quantum/limit.ts";
import { ArrayRepresentation } from "../../../core/states/array-representation.ts";
import { frequencies } from "../../../driver/time-step.ts";
import { gridFreeTerm } from "../../../references/grid-free.ts";
import { type Penalty, penalisedAdvance } from "../../../solvers/steppers/penalised/scheme.ts";
import { beams } from "../hu-ying-quantum-boltzmann/cases.ts";
import { classicalLimit } from "../hu-ying-quantum-boltzmann/terms.ts";
import type { Choice, Experiment, Run, Solved } from "../vocabulary.ts";
import { ACCEPTANCE, check, experiment, fitExponent, is, plot, published, range, run, sum } from "../vocabulary.ts";
import { AUTHORS, caseOf, classicalDistanceOf, distanceOf, FIRST, gas, KNOWN, METHOD, PAPER, SECOND } from "./cases.ts";

const CUBIC = "one for all four, from the cubic term, which this grid resolves least";

const rates = experiment("rates", {
  title: "Q of two beams, against a quadrature without a grid",
  runs: run.each(KNOWN.rates, ([quantum, vx, vy]) => {
    const input = { ...caseOf(gas(quantum), beams(2)), observe: { points: [[vx, vy]] } };
    return [128, 64].map((points) => run.evaluate({ ...input, grid: { points, halfWidth: 8 } }));
  }),
  checks: (found) =>
    found.map(([[quantum, vx, vy, known], [fine, coarse]], i) => {
      const term = (name: "classical" | "Q1"): number => gridFreeTerm(fine.setup.problem, name, [vx, vy], 1e-10).value;
      const [title, own] = [
        `Q(${vx}, ${vy}) for theta0 = ${quantum}, N = 128`,
        term("classical") + quantum * term("Q1"),
      ];
      return [
        check.value(`fine-${i}`, title, fine.values[0], is.within(1e-7, known, KNOWN)),
        check.value(`coarse-${i}`, "N = 64", coarse.values[0], is.within(3e-4, known, KNOWN, CUBIC)),
        check.value(`grid-free-${i}`, "Our own quadrature", own, is.within(1e-8, known, KNOWN)),
      ];
    }),
});

const fugacities = experiment("fugacities", {
  title: "The printed fugacities",
  method: METHOD,
  tier: "quick",
  tables: [PAPER.tables.fugacities],
  checks: () =>
    PAPER.fugacities.map(([quantum, density, temperature, known], i) => {
      const z = Math.exp(Number(limitAt({ quantum, dimension: 2 }, density, temperature).logFugacity));
      return check.value(`z-${i}`, `z for theta0 = ${quantum}, rho = ${density}`, z, is.within(5e-5, known, PAPER));
    }),
});

const BOSONS = caseOf(gas(9, 1e-4), beams(2));
const TO_EQUILIBRIUM = { step: 0.01, end: 1.2, samples: range(12).map((k) => k / 10) };
const SOLVES = "the residual of the linear solves may add up over the steps";

const relaxation = experiment("relaxation", {
  title: "Figures 2 and 3: bosons at a Knudsen number of 1e-4, with a step of 0.01",
  method: FIRST,
  tables: [PAPER.tables.relaxedFugacity, PAPER.tables.timeSteps],
  runs: [
    run.solve(BOSONS, { ...TO_EQUILIBRIUM, stepper: FIRST }),
    run.attempt(BOSONS, { ...TO_EQUILIBRIUM, stepper: "euler" }).map(({ blowUp }) => Number(blowUp !== undefined)),
    run.operator(BOSONS, 50).map(({ operator, problem }) => 2 / frequencies(operator, problem).fastest),
  ],
  checks([{ first, last, times, history }, blowsUp, stableStep]) {
    const { firstEntropy, maxwellianDistance } = KNOWN.relaxation;
    const [z, printed] = [first.quantum?.fugacity, is.within(5e-5, PAPER.relaxedFugacity, PAPER)];
    const explicit = [
      check.exactly("explicit", "1 if forward Euler blows up at this step", blowsUp, 1, PAPER),
      // The paper's figure is eps h^2 = 6e-6, rounded down to a power of ten, and no computed limit.
      check.value("explicit-step", "Its longest stable step", stableStep, is.ofTheOrder(PAPER.explicitEstimate, PAPER)),
    ];
    return [
      published(check.value("fugacity", "z of the limit", z, printed), PAPER.tables.relaxedFugacity),
      check.value("entropy", "The first relative entropy", first.relativeEntropy, is.within(1e-5, firstEntropy, KNOWN)),
      check.below("distance", "L1(f - Mq) at the end", distanceOf(last), 5e-3),
      check.value("maxwellian", "L1(f - Mc)", classicalDistanceOf(last), is.within(5e-3, maxwellianDistance, KNOWN)),
      check.noise("mass", "Drift of the mass", last.density - first.density, 1e-8, SOLVES),
      check.below("energy", "Drift of the energy", last.temperature - first.temperature, 5e-3),
      published(explicit, PAPER.tables.timeSteps),
      plot.figure(`${AUTHORS}: bosons relax (Figure 3)`, "t", plot.log("Distance")).lines(times, {
        "L1(f - Mq)": history(distanceOf),
        "L1(f - Mc)": history(classicalDistanceOf),
        "relative entropy": history("relativeEntropy"),
      }),
    ];
  },
});

const GROWING = "it is a growing drift, of which only the size can match";
const UNBALANCED =
  "The second-order scheme leaves equilibrium in a long stiff run. It is not well balanced, as the paper admits.";

const drift = experiment("long-run", {
  title: "Remark 4.1: the same to t = 4, where the second order drifts",
  method: SECOND,
  runs: [FIRST, SECOND].map((stepper) => run.solve(BOSONS, { stepper, step: 0.01, end: 4 })),
  checks([first, second]) {
    const expected = is.withinFactor(3, KNOWN.relaxation.secondOrderDrift, KNOWN, GROWING);
    const more = { caveat: UNBALANCED, boundOnly: true, revision: 2 };
    return [
      check.below("first", "L1(f - Mq) at first order", distanceOf(first.last), 5e-3),
      check.error("second", "That at second order", distanceOf(second.last), expected, more),
    ];
  },
});

function order(id: string, expected: number): Experiment {
  const counts = [20, 40, 80, 160];
  const fermions = (stepper: Choice, count: number): Run<Solved> =>
    run.solve(caseOf(gas(-4), beams(2)), { stepper, step: 0.5 / count, end: 0.5 });
  return experiment(`order-${id}`, {
    title: "The order in time, for fermions at a Knudsen number of 1",
    method: id,
    runs: [fermions("rk4", 160), counts.map((count) => fermions({ id, beta: 2 }, count))],
    checks([resolved, runs]) {
      const [exact, stress] = [resolved.table().values, resolved.last.secondMoment[0][1]];
      const errors = runs.map(({ table }) => sum(table().values.map((f, j) => Math.abs(f - exact[j]))) / 16);
      return [
        check.order("order", "Its order", -fitExponent(counts, errors), is.within(0.15, expected, ACCEPTANCE)),
        check.value("stress", "The resolved int vx vy f", stress, is.within(1e-4, KNOWN.relaxation.stress, KNOWN)),
      ];
    },
  });
}

/** (3.15): f' = -f / eps with the penalty -f, through the stepper's own code. Returns f after each step. */
function recurrence(lambda: number, steps: number): number[] {
  const stiffness = 1e6;
  const diffusiveRate = (f: Float64Array, out: Float64Array): number => {
    out[0] = -stiffness * f[0];
    return stiffness;
  };
  const operator = { representation: new (class extends ArrayRepresentation {})(1), diffusiveRate };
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

const lemma = experiment("lemma", {
  title: "Lemma 3.1: the scalar model is stable from lambda = 3/4 on",
  method: SECOND,
  tier: "quick",
  tables: [PAPER.tables.stability],
  checks() {
    const [above, below] = [0.76, 0.74].map((lambda) => Math.abs(recurrence(lambda, 300)[299]));
    const f = recurrence(0.75, 300);
    return [
      published(check.value("decays", "|f| after 300 steps at 0.76", above, is.trend(is.atMost(1e-2, PAPER)))),
      published(check.value("grows", "That at 0.74", below, is.trend(is.atLeast(1e2, PAPER)))),
      check.value("first-root", "The larger root at 0.75", f[299] / f[298], is.within(1e-4, -1, "its polynomial")),
      // With the roots -1 and 1/3, the sum of neighbours holds only the second.
      check.value("second-root", "The other", (f[3] + f[2]) / (f[2] + f[1]), is.within(1e-3, 1 / 3, "its polynomial")),
    ];
  },
});

const classicalLimits = ([2, 3] as const).map((dimension) =>
  classicalLimit({ id: METHOD, scheme: "galerkin" }, "landau-galerkin", { ...gas(0), dimension }),
);

export const homogeneous = [
  rates,
  fugacities,
  relaxation,
  drift,
  order(FIRST, 1),
  order(SECOND, 2),
  lemma,
  classicalLimits,
];
