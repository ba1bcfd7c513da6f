/** The options of the Hermite method, their defaults, and the tables that they call for. */

import type { Discretisation, Request } from "../../../core/contract/method.ts";
import { InputError } from "../../../core/errors.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { estimatedEntries, type TensorShape } from "./tensor.ts";

export type Tail = "none" | "fokker-planck" | "linearised";

export interface HermiteOptions {
  /** M */
  readonly degree: number;
  /** M0. It is left out when there is no tail. */
  readonly quadraticDegree?: number;
  readonly tail: Tail;
}

export const hermiteSchemas: Record<keyof HermiteOptions, Schema> = {
  degree: {
    type: "integer",
    minimum: 2,
    maximum: 60,
    description:
      "The highest degree M of the Hermite polynomials in the expansion of f. Default: 16, or 24 with a tail.",
  },
  quadraticDegree: {
    type: "integer",
    minimum: 0,
    description:
      "The degree M0 up to which the full quadratic operator is used. It is at most 24, and is lowered to M if it is higher. With 0, only the linear model of the option tail is used. Default: M, but at most 16 with a tail.",
  },
  tail: {
    enum: ["none", "fokker-planck", "linearised"],
    description:
      "The linear model for the degrees above quadraticDegree: the Fokker-Planck operator (4.10) of the paper, or the linearised operator (4.11). Default: none, or linearised if quadraticDegree is given.",
  },
};

/** The tensor of the last takes 2.5 GB. */
export const DEGREES = [4, 6, 8, 10, 12, 14, 16, 18, 20, 24];
const MOST_QUADRATIC_DEGREE = 24;

/**
 * The most that a run affords in about a minute. Less does not do even for data near equilibrium: unless gamma is 0,
 * Q holds the square of the Maxwellian, whose terms only halve with every two degrees.
 */
const DEFAULT_QUADRATIC_DEGREE = 16;
const DEFAULT_DEGREE_WITH_TAIL = 24;

export function discretiseHermite(
  _: Problem,
  { size, options: given }: Request<HermiteOptions>,
): Discretisation<HermiteOptions> {
  const { tail = given.quadraticDegree === undefined ? "none" : "linearised" } = given;
  const degree = size ?? given.degree ?? (tail === "none" ? DEFAULT_QUADRATIC_DEGREE : DEFAULT_DEGREE_WITH_TAIL);
  const wanted = given.quadraticDegree ?? (tail === "none" ? degree : DEFAULT_QUADRATIC_DEGREE);
  const quadraticDegree = Math.min(wanted, degree);
  if (tail === "none" && quadraticDegree < degree) {
    const remedy = 'Leave it out, or give method.tail "linearised" or "fokker-planck".';
    throw new InputError(`method.quadraticDegree: ${wanted} is below the degree, ${degree}, with no tail. ${remedy}`);
  }
  if (quadraticDegree > MOST_QUADRATIC_DEGREE) {
    throw tooLarge(given.quadraticDegree === undefined ? "degree" : "quadraticDegree", quadraticDegree);
  }
  return { size: degree, options: tail === "none" ? { degree, tail } : { degree, quadraticDegree, tail } };
}

function tooLarge(option: keyof HermiteOptions, degree: number): InputError {
  const gibibytes = (8 * estimatedEntries({ degree, lambdaDegree: degree })) / 2 ** 30;
  const problem = `the collision tensor of degree ${degree} would take ${formatNumber(gibibytes, 2)} GiB, which is too much`;
  const remedy = `Keep method.quadraticDegree to at most ${MOST_QUADRATIC_DEGREE}; higher degrees then follow method.tail.`;
  return new InputError(`method.${option}: ${problem}. ${remedy}`);
}

/** What the options come to: the parts of (4.4), (4.10) or (4.11) that are really there. */
export interface Scheme {
  readonly quadratic: TensorShape;
  readonly tail: Tail;
  readonly linearised?: TensorShape;
}

export function schemeOf({ degree, quadraticDegree = degree, tail: named }: HermiteOptions): Scheme {
  const tail = quadraticDegree < degree ? named : "none";
  return {
    quadratic: { degree: quadraticDegree, lambdaDegree: quadraticDegree },
    tail,
    linearised: tail === "linearised" ? { degree, lambdaDegree: 0 } : undefined,
  };
}
