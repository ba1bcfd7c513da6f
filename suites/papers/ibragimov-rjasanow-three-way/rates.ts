/** One evaluation of Q: the scheme on full arrays against exact values, and the Tucker form against that. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Case, Choice } from "../../../core/formats/types.generated.ts";
import { forEachIndex, maxAbs, maxDifference, range } from "../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { prepare, setUp } from "../../../driver/setup.ts";
import { equalTemperatureRate } from "../../../references/equal-temperatures.ts";
import { IBRAGIMOV_RJASANOW_INDEPENDENT as KNOWN } from "../../../references/published/ibragimov-rjasanow-three-way.ts";
import { TransformedRate, tablesOf } from "../../../solvers/boltzmann/three-way/entries.ts";
import { Kernel } from "../../../solvers/boltzmann/three-way/kernel.ts";
import { AXES, multilinear, pieces } from "../../../solvers/boltzmann/three-way/tensor/array.ts";
import { expand, tuckerOf } from "../../../solvers/boltzmann/three-way/tensor/tucker.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { atMost, within } from "../../expectations.ts";
import type { Experiment } from "../experiment.ts";
import { ACCEPTANCE, errorBelow, noiseBelow, sampledValue, valueHeld } from "../quantities.ts";
import { BEAMS, beams, bkw, DENSE, distance, rateValues, TUCKER, tucker } from "./cases.ts";

const onBkw = [
  [16, 6e-2],
  [24, 6e-4],
  [32, 2e-7],
].map(
  ([points, bound]): Experiment => ({
    id: `bkw-${points}`,
    title: `Q of BKW, n = ${points}`,
    method: DENSE,
    tier: points < 32 ? "quick" : "standard",
    seconds: 0.1 + 0.3 * (points / 32) ** 6,
    async run(options) {
      const { error } = await evaluate(bkw(points, DENSE), options);
      return [errorBelow("error", "Largest error over the largest value", error?.relativeMax, bound)];
    },
  }),
);

const onBeams = [5e-5, 2e-4].map(
  (bound, gamma): Experiment => ({
    id: `beams-gamma-${gamma}`,
    title: `Q of the two beams, gamma = ${gamma}, n = 24`,
    method: DENSE,
    tier: "standard",
    seconds: 0.3,
    async run(options) {
      const exact = equalTemperatureRate({ constant: 1 / (4 * Math.PI), gamma }, BEAMS);
      const [computed, known]: number[][] = [[], []];
      const { rates } = await evaluate(beams(24, DENSE, gamma), {
        ...options,
        onArrays: (_, { shape, nodes, values }) =>
          forEachIndex(shape, (index, j) => {
            if (index.every((i) => i % 2 === 0)) {
              computed.push(values[j]);
              known.push(exact(nodes.subarray(3 * j, 3 * j + 3)));
            }
          }),
      });
      return [
        errorBelow("error", "Error against a radial quadrature", relativeDifference(computed, known), bound),
        valueHeld("stress", "dM11/dt", rates.secondMoment[0][0], within(2e-5, KNOWN.stressRates[gamma], KNOWN.source)),
      ];
    },
  }),
);

const entries: Experiment = {
  id: "entries",
  title: "Every entry of g3 from the factors of a random tensor of ranks (3, 2, 4), n = 12, gamma = 1",
  method: TUCKER,
  tier: "quick",
  seconds: 0.2,
  async run(options) {
    const [size, shape] = [12, [3, 2, 4]];
    const random = seededRandom(options.seed ?? 1);
    const noise = (length: number): Float64Array => new Float64Array(length).map(() => random() - 0.5);
    const factors = shape.map((rank) => range(rank).map(() => noise(size)));
    const tensor = tuckerOf({ shape, values: noise(24) }, factors);
    const { operator, problem, discretisation } = setUp(beams(size, DENSE, 1), options);
    const tables = tablesOf(new Kernel(problem.model, discretisation.grid as Grid));
    const dense = { shape: [size, size, size], values: rateOf(operator, expand(tensor).values) as Float64Array };
    const { values } = multilinear(dense, Array(3).fill(pieces(tables.hartley, size)));
    const source = new TransformedRate(tables, tensor, { operations: 0 });
    const computed = new Float64Array(values.length);
    forEachIndex(dense.shape, (point, j) => {
      const axis = (point[0] + point[1] + point[2]) % AXES.length;
      computed[j] = source.line(axis, point)(point[axis]);
    });
    return [
      noiseBelow("error", "Distance from the full array", maxDifference(computed, values) / maxAbs(values), 1e-12),
    ];
  },
};

const CROSS_CASES: Record<string, [title: string, caseOf: (method: Choice) => Case]> = {
  bkw: ["BKW", (method) => bkw(32, method)],
  "gamma-0": ["the two beams, gamma = 0", (method) => beams(32, method, 0)],
  "gamma-1": ["the two beams, gamma = 1", (method) => beams(32, method, 1)],
};

// Pivots can tie, and round-off then picks one. So the errors and the counts are held only to their bounds.
const cross = Object.entries(CROSS_CASES).map(
  ([id, [title, caseOf]]): Experiment => ({
    id: `cross-${id}`,
    title: `Cross approximation to 1e-6 on ${title}, n = 32`,
    method: TUCKER,
    tier: "standard",
    seconds: 0.4,
    async run(options) {
      const { operator, state } = setUp(caseOf(tucker(1e-6)), options);
      const { values } = operator.representation.tabulate(rateOf(operator, state));
      const error = distance(values, await rateValues(caseOf(DENSE), options));
      const share = Number(operator.diagnostics?.(state).sampledShare);
      return [
        noiseBelow(
          "error",
          "Distance from the full array, in the Frobenius norm",
          error,
          1e-5,
          "ten times the tolerance of the approximation, which may do far better",
        ),
        sampledValue("share", "Share of the entries of g3 that were computed", share, atMost(0.15, ACCEPTANCE)),
      ];
    },
  }),
);

const work: Experiment = {
  id: "work",
  title: "Counted work of the Tucker form on the two beams, n = 32 and 64",
  method: TUCKER,
  tier: "standard",
  seconds: 0.5,
  async run(options) {
    const sizes = [32, 64];
    const counts = sizes.map((points) => {
      const setup = setUp(beams(points, tucker(1e-6)), options);
      const counter = { operations: 0 };
      rateOf(prepare(setup, options, counter), setup.state);
      return counter.operations;
    });
    return [sampledValue("exponent", "Its exponent", fitExponent(sizes, counts), atMost(4, "n^4 r + n^3 r^3"))];
  },
};

export const rateExperiments: readonly Experiment[] = [...onBkw, ...onBeams, entries, ...cross, work];
