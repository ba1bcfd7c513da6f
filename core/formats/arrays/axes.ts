/** What the axes of an array stand for, and the one snapshot that a case wants of it. */
import { product, range } from "../../numerics/arrays.ts";
import type { FileCase, Warning } from "../types.generated.ts";
import { gather, type NumericArray, stridesOf } from "./values.ts";

/** A component of the velocity, the speed v, or t for the axis that counts snapshots. */
export type AxisName = NonNullable<FileCase["axes"]>[number];

/** What the case says about its file. */
export interface Layout extends Pick<FileCase, "name" | "order" | "axes" | "snapshot"> {
  readonly dimension: number;
  readonly points?: readonly number[];
  /** The case gives its axes different widths, so that they may well have different lengths. */
  readonly isOblong?: boolean;
}

/** An array, with what its file says of each axis. */
export interface LabelledArray extends NumericArray {
  readonly names?: readonly AxisName[];
  readonly nodes?: readonly (readonly number[] | undefined)[];
  /** The nodes come from other arrays of the file, which may be in other units than the case. */
  readonly areNodesBeside?: boolean;
  /** The snapshots of a stack are expected on its last axis, as in MATLAB. */
  readonly isColumnMajor?: boolean;
  /** Neither the file nor the case says which axis is which. */
  readonly isOrderAssumed?: boolean;
  readonly warnings?: readonly Warning[];
}

/** One snapshot. Its axes are (vx, vy), (vx, vy, vz), (vpar, vperp) or (v), and their nodes rise. */
export interface Snapshot extends LabelledArray {
  readonly names: readonly AxisName[];
}

const SPELLINGS: Readonly<Record<AxisName, RegExp>> = {
  vx: /^[vc]_?[x1]$/i,
  vy: /^[vc]_?[y2]$/i,
  vz: /^[vc]_?[z3]$/i,
  vpar: /^v_?(pa|par|para|parallel|\|\||\u2225)$/i,
  vperp: /^v_?(pe|per|perp|perpendicular|r|\u22a5)$/i,
  v: /^(v|speed|\|v\|)$/i,
  t: /^(t|[Tt]ime|step|snapshot)$/,
};

export function axisNamed(word: string): AxisName | undefined {
  return (Object.keys(SPELLINGS) as AxisName[]).find((name) => SPELLINGS[name].test(word));
}

export function cartesianAxes(dimension: number): AxisName[] {
  return (["vx", "vy", "vz"] as const).slice(0, dimension);
}

/** The sets of axes that make a distribution. Beside vperp, vz means vpar. */
export function framesOf(dimension: number): AxisName[][] {
  return [cartesianAxes(dimension), ["vpar", "vperp"], ["vz", "vperp"], ["v"]];
}

/** Axes of length 1 are dropped. */
export function snapshotOf(array: LabelledArray, layout: Layout): Snapshot {
  const { shape, values, nodes = [] } = array;
  const kept = range(shape.length).filter((axis) => shape[axis] !== 1);
  const names = namesOfAxes(array, kept, layout);
  const velocities = names.filter((name) => name !== "t");
  const frame = framesOf(layout.dimension).find((axes) => String(axes.toSorted()) === String(velocities.toSorted()));
  if (frame === undefined || names.length > velocities.length + 1) {
    const needed = `(${cartesianAxes(layout.dimension).join(", ")}), (vpar, vperp) or (v)`;
    throw new Error(`its axes are (${names.join(", ")}), but the case needs ${needed}, and t for a stack.`);
  }
  const axisOf = (name: AxisName): number => kept[names.indexOf(name)];
  const [axes, stack, strides] = [frame.map(axisOf), axisOf("t"), stridesOf(shape)];
  const isFalling = (axis: number): boolean => Number(nodes[axis]?.[1]) < Number(nodes[axis]?.[0]);
  const start = axes
    .filter(isFalling)
    .reduce(
      (place, axis) => place + (shape[axis] - 1) * strides[axis],
      chosenSnapshot(shape[stack] ?? 1, layout) * (strides[stack] ?? 0),
    );
  const points = axes.map((axis) => shape[axis]);
  const steps = axes.map((axis) => (isFalling(axis) ? -strides[axis] : strides[axis]));
  return {
    ...array,
    shape: points,
    values: gather(values, points, steps, start),
    names: frame.includes("vperp") ? ["vpar", "vperp"] : frame,
    nodes: axes.map((axis) => (isFalling(axis) ? nodes[axis]?.toReversed() : nodes[axis])),
  };
}

function chosenSnapshot(count: number, { snapshot }: Layout): number {
  const remedy = `Give initial.snapshot: from 0 to ${count - 1}, or -1 for the last.`;
  if (snapshot === undefined ? count > 1 : snapshot < -count || snapshot >= count) {
    throw new Error(`it holds ${count === 1 ? "one snapshot" : `${count} snapshots`}. ${remedy}`);
  }
  return ((snapshot ?? 0) + count) % count;
}

/** The names of the `kept` axes: the case's, or the file's, or else axis i is velocity component i. */
function namesOfAxes(array: LabelledArray, kept: readonly number[], layout: Layout): AxisName[] {
  const shape = kept.map((axis) => array.shape[axis]);
  const found = `it has the shape (${shape.join(", ")})`;
  const given = layout.axes ?? array.names;
  const isSaid = layout.axes !== undefined || (array.names !== undefined && !array.isOrderAssumed);
  if (!isSaid && shape.length === layout.dimension + 1 && new Set(shape).size === 1 && layout.snapshot !== undefined) {
    const choices = `[t, ${cartesianAxes(layout.dimension).join(", ")}] or [${cartesianAxes(layout.dimension).join(", ")}, t]`;
    throw new Error(`${found}, and it is not clear which axis counts snapshots. Give initial.axes: ${choices}.`);
  }
  if (given !== undefined) {
    const names = given.length === array.shape.length ? kept.map((axis) => given[axis]) : [...given];
    if (names.length !== kept.length) {
      throw new Error(`${found}, but initial.axes names ${given.length} axes.`);
    }
    return names;
  }
  const frame = cartesianAxes(layout.dimension);
  if (shape.length === frame.length + 1) {
    return withStackAxis(frame, shape, array.isColumnMajor, layout.points);
  }
  if (shape.length !== frame.length) {
    const hint = shape.length < frame.length ? ` ${REDUCED_REMEDY}` : "";
    throw new Error(`${found}, but the case needs ${frame.length} axes.${hint}`);
  }
  return frame;
}

export const REDUCED_REMEDY =
  "For f(vpar, vperp) or f(v), save the velocities too: as arrays beside f, or as columns, with those names.";

/** Snapshots lie along the first axis or the last: the one that the lengths point to, or else the format's slowest. */
function withStackAxis(
  frame: readonly AxisName[],
  shape: readonly number[],
  isColumnMajor = false,
  points?: readonly number[],
): AxisName[] {
  const ends = [
    { names: ["t" as const, ...frame], count: shape[0], rest: shape.slice(1) },
    { names: [...frame, "t" as const], count: shape[shape.length - 1], rest: shape.slice(0, -1) },
  ];
  const [usual, other] = isColumnMajor ? ends.toReversed() : ends;
  const fits = (rest: readonly number[]): boolean => String(rest) === String(points ?? rest.map(() => rest[0]));
  const isShortest = (count: number): boolean => count === Math.min(...shape);
  if (fits(usual.rest)) {
    return usual.names;
  }
  if (fits(other.rest) && (points !== undefined || isShortest(other.count))) {
    return other.names;
  }
  if (!fits(other.rest) && isShortest(usual.count)) {
    return usual.names;
  }
  const choices = ends.map(({ names }) => `[${names.join(", ")}]`).join(" or ");
  const found = `it has the shape (${shape.join(", ")}), and it is not clear which axis counts snapshots`;
  throw new Error(`${found}. Give initial.axes: ${choices}.`);
}

/** The grid that so many numbers fill: `points` if it is known, and else one with equal axes. */
export function gridFilledBy(count: number, dimension: number, points?: readonly number[]): number[] | undefined {
  const shape = points ?? Array(dimension).fill(Math.round(count ** (1 / dimension)));
  return product(shape) === count ? [...shape] : undefined;
}

/** Snapshots of this shape, one after the other, each in C's order or in Fortran's. */
export function stackOf(values: Float64Array, points: readonly number[], order: "C" | "F"): LabelledArray {
  const inOrder = <Item>(items: readonly Item[]): readonly Item[] => (order === "F" ? items.toReversed() : items);
  const shape = [values.length / product(points), ...inOrder(points)];
  return { shape, values, names: ["t", ...inOrder(cartesianAxes(points.length))] };
}
