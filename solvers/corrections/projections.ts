/**
 * Projections onto trigonometric polynomials, for any operator on a periodic grid.
 * Cai, Lin and Lin, "A positive and moment-preserving Fourier spectral method".
 *
 * After each stage of a stepper, f becomes the nearest polynomial in L2 that has the mass, momentum and energy of the
 * initial data, equation (2.4), and is also not negative at any node, equation (2.3). Both keep spectral accuracy, and
 * cost O(N^d). Neither gives an H-theorem.
 */

import type { Correction } from "../../core/contract/method.ts";
import { historyIn, type Operator } from "../../core/contract/operator.ts";
import type { Polynomial } from "../../core/contract/representation.ts";
import { InputError } from "../../core/errors.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import { dot, range } from "../../core/numerics/arrays.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { PeriodicGrid } from "../../core/states/periodic-grid.ts";
import { type Constraints, orthonormalise, projectLinearly } from "./constraints.ts";
import { PositiveProjection } from "./semismooth-newton.ts";
import { TrigonometricSeries } from "./trigonometric-series.ts";

const CITATION = "Cai, Lin and Lin, A positive and moment-preserving Fourier spectral method";

const CONSERVING = { mass: "round-off", momentum: "round-off", energy: "round-off" } as const;

/** Relative to the moments; a few units of round-off. */
export const NEWTON_TOLERANCE = 1e-15;

type SeriesOperator = Operator<Float64Array> & { readonly representation: TrigonometricSeries };

/** 1, each component of v, and |v|^2. */
export function collisionInvariants(dimension: number): Polynomial[] {
  const axes = range(dimension);
  const power = (axis: number, n: number): Polynomial[number] => ({
    coefficient: 1,
    powers: axes.map((i) => (i === axis ? n : 0)),
  });
  return [[power(0, 0)], ...axes.map((axis) => [power(axis, 1)]), axes.map((axis) => power(axis, 2))];
}

function correction<Options extends object>(
  declaration: Omit<Correction<Options>, "citation" | "needs" | "wrap">,
  additions: (series: TrigonometricSeries, problem: Problem, options: Partial<Options>) => Partial<SeriesOperator>,
): Correction<Options> {
  return {
    ...declaration,
    citation: CITATION,
    needs: [],
    wrap<State>(operator: Operator<State>, problem: Problem, options: Partial<Options>) {
      if (!(operator.representation instanceof PeriodicGrid)) {
        throw new InputError(
          `correction: ${declaration.id} needs a method on a periodic grid. Leave it out, or change the method.`,
        );
      }
      const representation = new TrigonometricSeries(operator.representation.grid);
      // On a periodic grid, State is Float64Array.
      return {
        ...operator,
        representation,
        ...additions(representation, problem, options),
      } as unknown as Operator<State>;
    },
  };
}

export const projections: readonly Correction[] = [
  correction(
    {
      id: "fourier-projection",
      title: "Initial data from their true Fourier coefficients, and exact integrals for moments",
      equation: String.raw`$\hat f_k = \frac{1}{(2 L)^d} \int f(v) \, e^{-i \pi k \cdot v / L} \, dv$, at $t = 0$`,
    },
    () => ({}),
  ),
  correction(
    {
      id: "moment-projection",
      title: "The nearest trigonometric polynomial with the initial mass, momentum and energy",
      equation: String.raw`$f$ becomes the $g$ with the least $\| g - f \|_2$ for which $\int (1, v, |v|^2) \, g \, dv$ has its initial value`,
      promises: CONSERVING,
    },
    (series, problem) => {
      const constraints = constraintsOf(series, problem);
      return { correct: (state) => projectLinearly(constraints, state) };
    },
  ),
  correction<{ tolerance: number }>(
    {
      id: "positive-moment-projection",
      title: "The nearest trigonometric polynomial with those moments that is nowhere negative at the nodes",
      equation: String.raw`$f$ becomes the $g$ with the least $\| g - f \|_2$ for which $\int (1, v, |v|^2) \, g \, dv$ has its initial value, and $g(v_j) \ge 0$ at every node`,
      options: {
        tolerance: {
          type: ["number", "string"],
          exclusiveMinimum: 0,
          maximum: 1e-3,
          description: `The residual at which Newton's method for the projection stops, relative to the moments. Default: ${NEWTON_TOLERANCE}.`,
        },
      },
      promises: { ...CONSERVING, positivity: "round-off" },
    },
    (series, problem, { tolerance = NEWTON_TOLERANCE }) =>
      keepingPositive(new PositiveProjection(constraintsOf(series, problem), tolerance)),
  ),
];

/** The invariants of the data: in closed form where they are known, and else by quadrature over the box. Energy counts only if the model keeps it. */
function constraintsOf(series: TrigonometricSeries, { model, initial }: Problem): Constraints {
  const isElastic = model.restitution === 1 && model.heating === 0;
  const weights = collisionInvariants(model.dimension).slice(0, isElastic ? undefined : -1);
  const { density, velocity, temperature } = initial.scales();
  const closedForm = [1, ...velocity, dot(velocity, velocity) + model.dimension * temperature].map(
    (mean) => density * mean,
  );
  const isKnown = initial.maxwellians !== undefined || initial.bkw !== undefined;
  return orthonormalise(
    weights.map((weight) => series.rowOf(weight)),
    isKnown ? closedForm : series.integrateData(initial, weights),
  );
}

function keepingPositive(projection: PositiveProjection): Partial<SeriesOperator> {
  // The most iterations, and the largest residual.
  const worst = new Float64Array(2);
  let isFeasible = false;
  return {
    correct(state) {
      const { iterations, residual, isConverged } = projection.apply(state);
      // Whether the moments can be met does not depend on the state, so a later failure is a blow-up.
      if (!isConverged && !isFeasible) {
        const cause = `no f that is positive at the nodes of this grid has the moments of the initial data; the nearest misses them by ${formatNumber(residual, 2)}`;
        throw new InputError(
          `correction: ${cause}. Use data that are not negative, or a grid that holds and resolves them.`,
        );
      }
      if (!isConverged) {
        state.fill(Number.NaN);
      }
      isFeasible = true;
      worst.set([Math.max(worst[0], iterations), Math.max(worst[1], residual)]);
    },
    diagnostics: () => ({ newtonIterations: worst[0], newtonResidual: worst[1] }),
    history: historyIn([worst]),
  };
}
