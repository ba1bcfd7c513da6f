/** The options of a method whose collisions are the points of a Korobov lattice. */
import { InputError } from "../../../core/errors.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { korobovRule } from "../../../core/numerics/quadrature/korobov.ts";

export interface CubatureOptions {
  readonly cubaturePoints: number;
  readonly generator: number;
}

export const cubatureSchemas: Record<keyof CubatureOptions, Schema> = {
  cubaturePoints: {
    type: "integer",
    minimum: 16,
    maximum: 2 ** 24,
    description:
      "The number of points in the Korobov lattice that samples the collisions. Without a generator, the stored lattice of the nearest size is used.",
  },
  generator: {
    type: "integer",
    minimum: 2,
    description: "The integer a that generates the Korobov lattice, through the vector (1, a, ..., a^7).",
  },
};

export function cubatureOf(
  { cubaturePoints, generator }: Partial<CubatureOptions>,
  usualPoints: number,
): CubatureOptions {
  if (generator === undefined) {
    const rule = korobovRule(cubaturePoints ?? usualPoints);
    return { cubaturePoints: rule.points, generator: rule.generator };
  }
  if (cubaturePoints === undefined || generator >= cubaturePoints) {
    throw new InputError(
      `method.generator: ${generator} needs a larger method.cubaturePoints to belong to. Give both, or neither.`,
    );
  }
  return { cubaturePoints, generator };
}
