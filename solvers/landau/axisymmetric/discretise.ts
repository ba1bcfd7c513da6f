/** The grid and the options of the four methods, with their defaults. */

import type { Request } from "../../../core/contract/method.ts";
import { InputError } from "../../../core/errors.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { greatestCommonDivisor } from "../../../core/numerics/special/divisors.ts";
import { symmetryCentre } from "../../../core/physics/initial/symmetry.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { type Grid, perAxis } from "../../../core/states/grid.ts";
import { symmetricBox } from "../symmetric-box.ts";
import type { Combination } from "./sublattice.ts";

export const RING_SIZES = [13, 17, 25, 33, 49, 65, 81, 97, 129, 161, 193, 257];

/** The default box cuts a Maxwellian at 4e-6 of its peak. A wider one only adds steep tails, which shorten the steps. */
const DEVIATIONS = 5;

/** The midpoint rule in r misses the mass by (step / width)^2 / 24, which this keeps below 1e-3. */
const STEPS_PER_WIDTH = 6.5;

export interface CoefficientOptions {
  readonly coefficients: "exact" | "series";
  /** Of the series; exact coefficients have none. */
  readonly degree?: number;
}

export interface SublatticeOptions extends CoefficientOptions {
  readonly sublattices: readonly number[];
  readonly combination: Combination;
}

export interface MultigridOptions extends CoefficientOptions {
  /** Left out, it is the run's. */
  readonly seed?: number;
}

export const coefficientSchemas: Record<keyof CoefficientOptions, Schema> = {
  coefficients: {
    enum: ["exact", "series"],
    description:
      "How the integrals over the azimuth are computed: to round-off, or by the paper's series, whose error does not fall with the grid. Default: exact.",
  },
  degree: {
    type: "integer",
    minimum: 0,
    maximum: 1000,
    description:
      "The highest power in the series for the integrals over the azimuth. It must be even, and giving it selects that series. Default: 10.",
  },
};

export const sublatticeSchemas: Record<keyof SublatticeOptions, Schema> = {
  ...coefficientSchemas,
  sublattices: {
    type: "array",
    minItems: 1,
    maxItems: 2,
    items: { type: "integer", minimum: 1 },
    description:
      "The spacings of the sub-lattices, in nodes. Give two numbers without a common factor; one number alone allows steady states that are not Maxwellians. Default: [2, 3].",
  },
  combination: {
    enum: ["alternate", "mean"],
    description:
      "How two sub-lattices are combined: they take turns from one evaluation to the next, or each evaluation is their mean. Default: alternate.",
  },
};

export const multigridSchemas: Record<keyof MultigridOptions, Schema> = {
  ...coefficientSchemas,
  seed: {
    type: "integer",
    minimum: 0,
    maximum: 2 ** 31 - 1,
    description: "The seed of the random numbers that pair the rings of distant boxes. Default: the run's seed.",
  },
};

/** The box that results record. Data from a file keep their own, which says where their values lie. */
export function chooseBox(problem: Problem, { size, grid: given = {} }: Request): Grid {
  const { sampled } = problem.initial;
  if (sampled !== undefined && size === undefined) {
    return sampled.grid;
  }
  const { centre, halfWidth } = symmetricBox(problem, given, "axisymmetric", DEVIATIONS, [2]);
  const needed = 1 + (2 * Math.max(...halfWidth) * STEPS_PER_WIDTH) / problem.initial.scales().finest;
  const resolving = RING_SIZES.find((count) => count >= needed) ?? Math.max(...RING_SIZES);
  const points = perAxis("grid.points", size ?? given.points ?? resolving, 3);
  const round = ([x, y, z]: readonly number[]): number[] => [Math.max(x, y), Math.max(x, y), z];
  return { points: round(points), halfWidth: round(halfWidth), centre, centring: "closed" };
}

/** The box about the axis of the data. Only one from a file is not there already. */
export function onAxis({ initial }: Problem, box: Grid): Grid {
  return { ...box, centre: symmetryCentre(initial, "axisymmetric").with(2, box.centre[2]) };
}

export function chooseCoefficients(given: Partial<CoefficientOptions>): CoefficientOptions {
  const { coefficients = given.degree === undefined ? "exact" : "series", degree = 10 } = given;
  if (coefficients === "exact" && given.degree !== undefined) {
    const remedy = 'Leave it out, or set method.coefficients to "series".';
    throw new InputError(`method.degree: ${degree} is given, but exact coefficients have no degree. ${remedy}`);
  }
  if (degree % 2 === 1) {
    const remedy = `Give ${degree - 1} or ${degree + 1}.`;
    throw new InputError(`method.degree: ${degree} is odd, and such a series can make the kernel negative. ${remedy}`);
  }
  return coefficients === "exact" ? { coefficients } : { coefficients, degree };
}

export function chooseSublattices(given: Partial<SublatticeOptions>): SublatticeOptions {
  const { sublattices = [2, 3], combination = "alternate" } = given;
  const [a, b = 1] = sublattices;
  const factor = greatestCommonDivisor(a, b);
  if (factor > 1) {
    const problem = `[${a}, ${b}] share the factor ${factor}, which leaves steady states that are not Maxwellians`;
    throw new InputError(`method.sublattices: ${problem}. Give sizes without one, such as [${a}, ${a + 1}].`);
  }
  return { ...chooseCoefficients(given), sublattices, combination };
}
