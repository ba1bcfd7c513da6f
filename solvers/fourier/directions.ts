/** The angular rule of a fast method: equal angles in 2D, and a spherical design or a product rule in 3D. */

import type { Quadrature } from "../../core/contract/promises.ts";
import { InputError } from "../../core/errors.ts";
import type { Schema } from "../../core/formats/validate.ts";
import {
  circleRule,
  DESIGN_DEGREES,
  mergeOpposites,
  productRule,
  type SphereRule,
  sphericalDesign,
} from "../../core/numerics/quadrature/sphere.ts";

/** Either `directions`, or the two sizes of a product rule. */
export interface DirectionOptions {
  readonly directions?: number;
  readonly polarPoints?: number;
  readonly azimuthPoints?: number;
}

export const directionSchemas: Record<keyof DirectionOptions, Schema> = {
  directions: {
    type: "integer",
    minimum: 4,
    maximum: 4096,
    description: "The number of directions in the quadrature over the whole circle or sphere.",
  },
  polarPoints: {
    type: "integer",
    minimum: 2,
    maximum: 128,
    description:
      "The number of polar angles in a product quadrature over the sphere. Giving it selects that quadrature in place of the option directions, in 3D.",
  },
  azimuthPoints: {
    type: "integer",
    minimum: 2,
    maximum: 256,
    description: "The number of azimuthal angles in a product quadrature over the sphere, in 3D.",
  },
};

const DESIGN_SIZES = [...DESIGN_DEGREES.keys()];

/** Checks the user's rule, or picks one that is exact up to `degree`. In 2D its size must be a multiple of `multiple`. */
export function chooseDirections(
  given: DirectionOptions,
  dimension: number,
  degree: number,
  multiple = 4,
): DirectionOptions {
  const { directions, polarPoints, azimuthPoints } = given;
  if (polarPoints !== undefined || azimuthPoints !== undefined) {
    if (dimension === 2 || directions !== undefined) {
      const conflict =
        dimension === 2 ? "in 2D. Give method.directions" : "with method.directions. Give one or the other";
      throw new InputError(`method.polarPoints, method.azimuthPoints: a product rule cannot be used ${conflict}.`);
    }
    const polar = polarPoints ?? Math.ceil((azimuthPoints ?? 0) / 2);
    return { polarPoints: polar, azimuthPoints: azimuthPoints ?? 2 * polar };
  }
  if (directions !== undefined) {
    return { directions: checkDirections(directions, dimension, multiple) };
  }
  if (dimension === 2) {
    return { directions: 4 * Math.ceil((degree + 1) / 4) };
  }
  const design = [...DESIGN_DEGREES].find(([, exact]) => exact >= degree)?.[0];
  if (design !== undefined) {
    return { directions: design };
  }
  return chooseDirections({ polarPoints: Math.ceil((degree + 1) / 2) }, dimension, degree);
}

function checkDirections(count: number, dimension: number, multiple: number): number {
  if (dimension === 2 && count % multiple !== 0) {
    const choice = multiple * Math.round(count / multiple);
    throw new InputError(
      `method.directions: ${count} is not a multiple of ${multiple}. The nearest valid choice is ${choice}.`,
    );
  }
  if (dimension === 3 && !DESIGN_DEGREES.has(count)) {
    const [choice] = DESIGN_SIZES.toSorted((a, b) => Math.abs(a - count) - Math.abs(b - count));
    const others = `Choices: ${DESIGN_SIZES.join(", ")}; or give polarPoints for a product rule.`;
    throw new InputError(
      `method.directions: no spherical design has ${count} points. The nearest valid choice is ${choice}. ${others}`,
    );
  }
  return count;
}

export function directionCount({ directions, polarPoints = 0, azimuthPoints = 0 }: DirectionOptions): number {
  return directions ?? polarPoints * azimuthPoints;
}

export function directionRule(options: DirectionOptions, dimension: number): SphereRule {
  const { directions, polarPoints = 0, azimuthPoints = 0 } = options;
  if (directions === undefined) {
    return productRule(polarPoints, azimuthPoints);
  }
  return dimension === 2 ? circleRule(directions) : sphericalDesign(directions);
}

/** One of each pair of opposite directions, with the weight of both. It serves where s and -s give the same product. */
export function halfRule(options: DirectionOptions, dimension: number): SphereRule {
  return mergeOpposites(directionRule(options, dimension));
}

export function directionQuadrature(dimension: number): Quadrature {
  const values = dimension === 2 ? [4, 8, 12, 16, 24, 32, 48, 96] : [6, 12, 32, 70, 120, 192];
  return { option: "directions", values, dimension: dimension - 1, accuracy: "spectral" };
}
