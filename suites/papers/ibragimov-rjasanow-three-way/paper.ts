/** One evaluation of Q: the scheme on full arrays against exact values, and the Tucker form against that. */
import { rateOf } from "../../../core/contract/operator.ts";
import { forEachIndex } from "../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { equalTemperatureRate } from "../../../references/equal-temperatures.ts";
import { TransformedRate, tablesOf } from "../../../solvers/boltzmann/three-way/entries.ts";
import { Kernel } from "../../../solvers/boltzmann/three-way/kernel.ts";
import { AXES, multilinear, pieces } from "../../../solvers/boltzmann/three-way/tensor/array.ts";
import { expand, tuckerOf } from "../../../solvers/boltzmann/three-way/tensor/tucker.ts";
import type { Case, Experiment } from "../vocabulary.ts";
import { check, experiment, is, paper, range, relativeDifference, run } from "../vocabulary.ts";
import { BEAMS, beams, bkw, DENSE, distance, KNOWN, PAPER, TUCKER, tucker } from "./cases.ts";
import { costExperiments } from "./costs.ts";
import { rankExperiments } from "./ranks.ts";
import { relaxationExperiments } from "./relaxation.ts";

function onBkw(points: number, bound: number): Experiment {
  return experiment(`bkw-${points}`, {
    title: `Q of BKW, n = ${points}`,
    tier: points < 32 ? "quick" : "standard",
    runs: run.evaluate(bkw(points, DENSE)),
    checks: ({ error }) => check.below("error", "Largest error over the largest value", error?.relativeMax, bound),
  });
}

const onBeams = [5e-5, 2e-4].map((bound, gamma) =>
  experiment(`beams-gamma-${gamma}`, {
    title: `Q of the two beams, gamma = ${gamma}, n = 24`,
    runs: run.evaluate(beams(24, DENSE, gamma)),
    checks({ rates, q: { shape, nodes, values } }) {
      const exact = equalTemperatureRate({ constant: 1 / (4 * Math.PI), gamma }, BEAMS);
      const [computed, known]: number[][] = [[], []];
      forEachIndex(shape, (index, j) => {
        if (index.every((i) => i % 2 === 0)) {
          computed.push(values[j]);
          known.push(exact(nodes.subarray(3 * j, 3 * j + 3)));
        }
      });
      return [
        check.below("error", "Error against a radial quadrature", relativeDifference(computed, known), bound),
        check.value("stress", "dM11/dt", rates.secondMoment[0][0], is.within(2e-5, KNOWN.stressRates[gamma], KNOWN)),
      ];
    },
  }),
);

const entries = experiment("entries", {
  title: "Every entry of g3 from the factors of a random tensor of ranks (3, 2, 4), n = 12, gamma = 1",
  method: TUCKER,
  tier: "quick",
  runs: run.operator(beams(12, DENSE, 1)),
  checks({ operator, problem, discretisation }, { seed = 1 }) {
    const [size, shape, random] = [12, [3, 2, 4], seededRandom(seed)];
    const noise = (length: number): Float64Array => new Float64Array(length).map(() => random() - 0.5);
    const factors = shape.map((rank) => range(rank).map(() => noise(size)));
    const tensor = tuckerOf({ shape, values: noise(24) }, factors);
    const tables = tablesOf(new Kernel(problem.model, discretisation.grid as Grid));
    const dense = { shape: [size, size, size], values: rateOf(operator, expand(tensor).values) as Float64Array };
    const { values } = multilinear(dense, Array(3).fill(pieces(tables.hartley, size)));
    const source = new TransformedRate(tables, tensor, { operations: 0 });
    const computed = new Float64Array(values.length);
    forEachIndex(dense.shape, (point, j) => {
      const axis = (point[0] + point[1] + point[2]) % AXES.length;
      computed[j] = source.line(axis, point)(point[axis]);
    });
    return check.noise("error", "Distance from the full array", relativeDifference(computed, values), 1e-12);
  },
});

/** Pivots can tie, and round-off then picks one. So the errors and the counts are held only to their bounds. */
function cross(id: string, title: string, input: Case): Experiment {
  return experiment(`cross-${id}`, {
    title: `Cross approximation to 1e-6 on ${title}, n = 32`,
    runs: [run.evaluate({ ...input, method: tucker(1e-6) }), run.rate(input)],
    checks([{ q, setup }, full]) {
      const error = distance(q.values, full);
      const share = setup.operator.diagnostics?.(setup.state).sampledShare;
      const why = "ten times the tolerance of the approximation, which may do far better";
      return [
        check.noise("error", "Distance from the full array, in the Frobenius norm", error, 1e-5, why),
        check.sampled("share", "Share of the entries of g3 that were computed", share, is.atMost(0.15)),
      ];
    },
  });
}

const countedWork = experiment("work", {
  title: "Counted work of the Tucker form on the two beams, n = 32 and 64",
  runs: run.ladder([32, 64], (points) =>
    run.counted(beams(points, tucker(1e-6))).map(({ operator, state, work }) => {
      rateOf(operator, state);
      return work.operations;
    }),
  ),
  checks: ({ exponent }) => check.sampled("exponent", "Its exponent", exponent, is.atMost(4, "n^4 r + n^3 r^3")),
});

export const threeWay = paper("ibragimov-rjasanow-three-way", PAPER, [
  [onBkw(16, 6e-2), onBkw(24, 6e-4), onBkw(32, 2e-7), onBeams, entries, cross("bkw", "BKW", bkw(32, DENSE))],
  [0, 1].map((gamma) => cross(`gamma-${gamma}`, `the two beams, gamma = ${gamma}`, beams(32, DENSE, gamma))),
  [countedWork, relaxationExperiments, rankExperiments, costExperiments],
]);
