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
    description: "Of the lattice. Without a generator, the nearest recorded lattice is taken.",
  },
  generator: { type: "integer", minimum: 2, description: "a, in the lattice's vector (1, a, ..., a^7)." },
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
