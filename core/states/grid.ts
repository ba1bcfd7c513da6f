import { InputError } from "../errors.ts";
import type { GridCase } from "../formats/types.generated.ts";

export type Centring = NonNullable<GridCase["centring"]>;

/** A uniform Cartesian velocity grid. Array axis i is velocity component i. */
export interface Grid {
  readonly points: readonly number[];
  readonly halfWidth: readonly number[];
  readonly centre: readonly number[];
  readonly centring: Centring;
}

/** The distance between neighbouring nodes along one axis. */
export function spacing({ points, halfWidth, centring }: Grid, axis: number): number {
  return (2 * halfWidth[axis]) / (centring === "closed" ? points[axis] - 1 : points[axis]);
}

/** The velocities of the nodes along one axis. */
export function axisNodes(grid: Grid, axis: number): Float64Array {
  const count = grid.points[axis];
  const step = spacing(grid, axis);
  const middle = grid.centring === "node" ? Math.floor(count / 2) : (count - 1) / 2;
  return Float64Array.from({ length: count }, (_, j) => grid.centre[axis] + (j - middle) * step);
}

export function contains(grid: Grid, velocity: readonly number[]): boolean {
  return velocity.every((v, axis) => Math.abs(v - grid.centre[axis]) <= grid.halfWidth[axis] * (1 + 1e-12));
}

/** One number for each axis, from a checked field that holds either that or a single number. */
export function perAxis(field: string, value: number | string | (number | string)[], dimension: number): number[] {
  if (!Array.isArray(value)) {
    return Array(dimension).fill(Number(value));
  }
  if (value.length !== dimension) {
    const found = `[${value.join(", ")}] has ${value.length} entries`;
    throw new InputError(`${field}: ${found}, but model.dimension is ${dimension}. Give one for each axis.`);
  }
  return value.map(Number);
}

/** The grid as a case states it, with a single number where all axes agree. */
export function gridCase({ points, halfWidth, centre, centring }: Grid): GridCase {
  const brief = (values: readonly number[]): number | number[] =>
    values.every((value) => value === values[0]) ? values[0] : [...values];
  return { points: brief(points), halfWidth: brief(halfWidth), centre: [...centre], centring };
}
