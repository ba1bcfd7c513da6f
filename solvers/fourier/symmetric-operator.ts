/** An operator that sums over fewer directions, for as long as a state has the mirror symmetries of the initial data. */

import type { Discretisation, Estimate } from "../../core/contract/method.ts";
import type { Operator } from "../../core/contract/operator.ts";
import { type Rate, type Shares, sharesOf, sumOfShares } from "../../core/contract/shares.ts";
import type { Schema } from "../../core/formats/validate.ts";
import { lazy } from "../../core/lazy.ts";
import { addMultiple, product } from "../../core/numerics/arrays.ts";
import type { SphereRule } from "../../core/numerics/quadrature/sphere.ts";
import type { Problem } from "../../core/physics/problem.ts";
import type { Grid } from "../../core/states/grid.ts";
import { PeriodicGrid } from "../../core/states/periodic-grid.ts";
import { exchanges, type Reduction, reducer, reflections, usableMirrors } from "./mirrors.ts";
import { transformSeconds } from "./workspace.ts";

export interface SymmetryOptions {
  readonly useSymmetry?: boolean;
}

export const useSymmetrySchema: Schema = {
  type: "boolean",
  description:
    "Whether to skip the work that the mirror symmetries of a state make needless. The result changes only by round-off. Default: true.",
};

/** For a time that is compared with that of a method which cannot use a symmetry. */
export const WHOLE_SUM: SymmetryOptions = { useSymmetry: false };

/** The option, if it was given. */
export function givenSymmetry({ useSymmetry }: SymmetryOptions): SymmetryOptions {
  return useSymmetry === undefined ? {} : { useSymmetry };
}

/** Testing a state and averaging its rate take about as long as so many transforms. */
const OVERHEAD_TRANSFORMS = 16;

/** Of the reduced sum. A run may come to need both sums, but a method's estimate counts only the whole one. */
const MOST_BYTES = 2 ** 28;

type GridOperator = Operator<Float64Array>;

/** An operator that is a sum over directions. */
export interface DirectedSum {
  /** One of each pair of opposite directions. */
  readonly rule: SphereRule;
  /** For the whole rule. */
  readonly estimate: Estimate;
  build(rule: SphereRule): GridOperator;
}

/** The whole sum is built when a state first needs it. */
export function symmetricOperator(
  { initial, model: { dimension } }: Problem,
  discretisation: Discretisation<SymmetryOptions>,
  { rule, estimate, build }: DirectedSum,
): GridOperator {
  const grid = discretisation.grid as Grid;
  const length = product(grid.points);
  const overhead = OVERHEAD_TRANSFORMS * transformSeconds(length);
  const pays = ({ counts }: Reduction): boolean => {
    const share = counts.filter((count) => count > 0).length / counts.length;
    const saved = (1 - share) * estimate.evaluationSeconds;
    return saved > overhead && share * estimate.bytes <= MOST_BYTES;
  };
  const { useSymmetry = true } = discretisation.options;
  const couldPay = useSymmetry && estimate.evaluationSeconds > overhead;
  const usable = couldPay ? usableMirrors(grid, rule, [...exchanges(dimension), ...reflections(dimension)]) : [];
  const reduction =
    usable.length === 0 ? undefined : reducer(grid, rule, usable)(new PeriodicGrid(grid).project(initial));
  if (reduction === undefined || !pays(reduction)) {
    return build(rule);
  }
  const reduced = build(reducedRule(rule, reduction));
  const whole = lazy(() => build(rule));
  const lossFrequency: Rate = (state, out) => {
    const fits = reduction.fits(state);
    (fits ? reduced : whole()).lossFrequency?.(state, out);
    if (fits) {
      reduction.average(out);
    }
  };
  return {
    ...reduced,
    lossFrequency: reduced.lossFrequency && lossFrequency,
    rate: sumOfShares(
      eitherSum(
        reduction,
        asShares(reduced.rate),
        lazy(() => asShares(whole().rate)),
        length,
      ),
      length,
    ),
  };
}

function reducedRule({ directions, weights }: SphereRule, { counts }: Reduction): SphereRule {
  return {
    directions: directions.filter((_, i) => counts[i] > 0),
    weights: weights.flatMap((weight, i) => (counts[i] > 0 ? counts[i] * weight : [])),
  };
}

/** A rate that is not made of shares is one share. */
function asShares(rate: Rate): Shares {
  let loaded: Float64Array;
  return (
    sharesOf(rate) ?? {
      count: 1,
      load(state) {
        loaded = state;
      },
      compute: (_, out) => rate(loaded, out),
    }
  );
}

/** Threads need a fixed number of shares. The whole sum has at least as many as the reduced one, and they are dealt in turn. */
function eitherSum(reduction: Reduction, reduced: Shares, whole: () => Shares, length: number): Shares {
  const part = lazy(() => new Float64Array(length));
  let current = reduced;
  return {
    count: reduced.count,
    load(state) {
      current = reduction.fits(state) ? reduced : whole();
      current.load(state);
    },
    compute(index, out) {
      current.compute(index, out);
      for (let next = index + reduced.count; next < current.count; next += reduced.count) {
        current.compute(next, part());
        addMultiple(out, 1, part());
      }
    },
    finish(sum) {
      current.finish?.(sum);
      if (current === reduced) {
        reduction.average(sum);
      }
    },
  };
}
