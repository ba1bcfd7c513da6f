/**
 * The model equations Q = nu (G - f) on a velocity grid. G is a discrete equilibrium, and no sampled one, so they conserve
 * to round-off on any grid that can hold the moments of f. One evaluation costs a few passes over the nodes.
 */

import type { Method, Request } from "../../core/contract/method.ts";
import type { Operator } from "../../core/contract/operator.ts";
import type { Promises } from "../../core/contract/promises.ts";
import type { WorkCounter } from "../../core/contract/work.ts";
import type { ModelCase } from "../../core/formats/types.generated.ts";
import { product } from "../../core/numerics/arrays.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import { reach } from "../../core/physics/initial/distribution.ts";
import { frequencyLaw, prandtlOf } from "../../core/physics/model-equations.ts";
import { type Problem, takes } from "../../core/physics/problem.ts";
import { type Grid, perAxis } from "../../core/states/grid.ts";
import { PeriodicGrid } from "../../core/states/periodic-grid.ts";
import { refinedGridOf, rulesOf } from "../../core/states/refined-grid.ts";
import { type AxisRule, TensorNodes } from "../../core/states/tensor-nodes.ts";
import { conservation } from "./basis.ts";
import { gasIn, isGas } from "./equilibria.ts";
import { ellipsoidalTarget, maxwellianTarget, shakhovTarget, type Target } from "./targets.ts";

const SIZES = [8, 12, 16, 20, 24, 32, 40, 48, 64, 96, 128];

/** The heat flux of G weighs the tails with |v|^6. A box of so many deviations gives it to six digits. */
const DEVIATIONS = 6.8;

/**
 * Values between the nodes err by exp(-z^2 / 2) with z = pi sqrt(T) / h, and sums with twice that z. A box cuts its
 * modes at this share of the deviations at which it cuts the data. A flow is about its sums, and takes fewer nodes.
 */
const MODE_SHARE = { alone: 0.8, inFlow: 0.6 };

/** Those fewer nodes would not resolve the jump at a wall, so each side of a refined axis has this many times as many. */
const REFINED_SHARE = 1.2;

function gridFor({ model: { dimension }, initial, flow }: Problem, { size, grid: given = {} }: Request): Grid {
  const scales = initial.scales();
  const middle = given.halfWidth === undefined ? scales.velocity.map((u) => Number(u.toPrecision(7)) + 0) : 0;
  const centre = perAxis("grid.centre", given.centre ?? middle, dimension);
  const pointsFor = (deviations: number, halfWidth = reach(scales, centre, deviations)): number =>
    (2 * halfWidth * (flow ? MODE_SHARE.inFlow : MODE_SHARE.alone) * deviations) / (Math.PI * scales.finest);
  const widest = given.halfWidth && Math.max(...perAxis("grid.halfWidth", given.halfWidth, dimension));
  const wanted = pointsFor(DEVIATIONS, widest === undefined ? undefined : Number(widest));
  const usual = SIZES.find((each) => each >= wanted) ?? (dimension === 1 ? Math.min(4096, Math.ceil(wanted)) : 128);
  const points = perAxis(
    "grid.points",
    size ?? given.points ?? initial.sampled?.grid.points.slice() ?? usual,
    dimension,
  );
  // pointsFor is a z + b z^2, in the deviations z.
  const b = (pointsFor(2) - 2 * pointsFor(1)) / 2;
  const a = pointsFor(1) - b;
  const deviations = (Math.sqrt(a * a + 4 * b * Math.min(...points)) - a) / (2 * b);
  const width = given.halfWidth ?? Number(reach(scales, centre, deviations).toPrecision(4));
  return { points, halfWidth: perAxis("grid.halfWidth", width, dimension), centre, centring: given.centring ?? "node" };
}

type TargetOn = (nodes: TensorNodes, prandtl: number) => Target;

function relaxation(
  { model, flow }: Problem,
  grid: Grid,
  targetOn: TargetOn,
  work: WorkCounter,
): Operator<Float64Array> {
  const representation =
    refinedGridOf(flow, grid, Math.ceil(REFINED_SHARE * Math.max(...grid.points))) ?? new PeriodicGrid(grid);
  const nodes = new TensorNodes(rulesOf(representation) as AxisRule[]);
  const [target, law, sums] = [targetOn(nodes, prandtlOf(model)), frequencyLaw(model), nodes.table()];
  const [conserve, equilibrium] = [conservation(nodes), representation.create()];
  return {
    representation,
    lossFrequency(state, out) {
      const gas = gasIn(nodes, nodes.sums(state, sums));
      out.fill(isGas(gas) ? law(gas.density, gas.variance * nodes.unit ** 2) : 0);
    },
    rate(state, out) {
      work.operations += nodes.length;
      const gas = gasIn(nodes, nodes.sums(state, sums));
      if (!isGas(gas)) {
        // A vacuum does not collide. A state with a negative temperature has no Q.
        out.fill(gas.density === 0 ? 0 : Number.NaN);
        return;
      }
      const isFound = target(gas, sums, equilibrium);
      const frequency = law(gas.density, gas.variance * nodes.unit ** 2);
      for (let j = 0; j < out.length; j++) {
        out[j] = frequency * (equilibrium[j] - state[j]);
      }
      if (!isFound) {
        conserve(out, equilibrium);
      }
    },
  };
}

interface Relaxing {
  readonly equation: ModelCase["equation"];
  readonly target: TargetOn;
  /** Beyond conservation. */
  readonly holds: Pick<Promises, "positivity" | "entropy" | "steadyState">;
  readonly secondsPerNode: number;
  readonly models: readonly Omit<ModelCase, "equation">[];
}

function methodFor({ equation, target, holds, secondsPerNode, models }: Relaxing): Method<object, Float64Array> {
  return {
    id: `discrete-${equation}`,
    title: `The ${LAWS[equation].name} model, with a discrete equilibrium`,
    equation: LAWS[equation].formula,
    sizes: SIZES,
    models: models.map((model) => ({ equation, ...model })),
    supports: (problem) => takes(problem, equation, ["angular", "nonCutoff"]),
    discretise(problem, request) {
      const grid = gridFor(problem, request);
      return { size: Math.max(...grid.points), grid, options: {} };
    },
    promises: ({ model }) => ({
      mass: "round-off",
      momentum: "round-off",
      energy: "round-off",
      ...holds,
      bilinearity: "not-held",
      symmetry: "round-off",
      accuracy: "spectral",
      cost: { exponent: model.dimension },
    }),
    estimate(_, { grid }) {
      const count = product((grid as Grid).points);
      return { evaluationSeconds: 3e-5 + secondsPerNode * count, setupSeconds: 1e-7 * count, bytes: 64 * count };
    },
    prepare: (problem, { grid }, { work }) => relaxation(problem, grid as Grid, target, work),
  };
}

export const modelMethods: readonly Method[] = [
  methodFor({
    equation: "bgk",
    target: maxwellianTarget,
    holds: { positivity: "round-off", entropy: "round-off", steadyState: "round-off" },
    secondsPerNode: 6e-9,
    models: [{ dimension: 2 }, { dimension: 3, gamma: 1 }],
  }),
  methodFor({
    equation: "es-bgk",
    target: ellipsoidalTarget,
    holds: { positivity: "round-off", entropy: "not-held", steadyState: "spectral" },
    secondsPerNode: 5e-8,
    models: [{ dimension: 3, gamma: 1 }],
  }),
  methodFor({
    equation: "shakhov",
    target: shakhovTarget,
    holds: { positivity: "not-held", entropy: "not-held", steadyState: "spectral" },
    secondsPerNode: 2e-8,
    models: [{ dimension: 3, gamma: 1 }],
  }),
];
