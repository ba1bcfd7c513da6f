/**
 * Guiding centres on a magnetic field line. With the speed v and the cosine xi of the angle to the last velocity axis,
 *
 *   df/dt + xi v df/ds - v (1 - xi^2) / 2 (ln B)' df/dxi = Q,   -1 <= s <= 1.
 *
 * f is given where particles enter. A flux tube has the volume ds / B.
 */
import { InputError } from "../errors.ts";
import { compileExpression } from "../formats/expression.ts";
import type { Case, FieldLineCase } from "../formats/types.generated.ts";
import { completeInitial } from "./initial/build.ts";

export interface FieldLine {
  /** How many positions are stored, with both ends. The method places them. */
  readonly points: number;
  /** B(s). It throws `InputError` where B is not positive. */
  strength(position: number): number;
}

type Space = NonNullable<Case["space"]>;

export function isFieldLine(space: Space | undefined): space is Space & FieldLineCase {
  return space?.kind === "field-line";
}

const DEFAULTS = { points: 33, field: 1 };

/** The case's field line with its defaults written out. */
export function completeFieldLine({ kind, inflow, ...given }: FieldLineCase, dimension: number): Space {
  const ends = inflow && Object.entries(inflow).map(([end, data]) => [end, completeInitial(data, dimension)]);
  return { kind, ...DEFAULTS, ...given, ...(ends && { inflow: Object.fromEntries(ends) }) };
}

export function buildFieldLine({ points = DEFAULTS.points, field = DEFAULTS.field }: FieldLineCase): FieldLine {
  const expression = typeof field === "number" ? () => field : compileExpression("space.field", field, ["s"]);
  return {
    points,
    strength(position) {
      const value = expression([position]);
      if (!(value > 0 && Number.isFinite(value))) {
        throw new InputError(`space.field: "${field}" is ${value} at s = ${position}. It must be positive on [-1, 1].`);
      }
      return value;
    },
  };
}
