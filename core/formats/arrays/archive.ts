/** A file of several named arrays: which of them is f, and which give its velocities. */
import { suggest } from "../../errors.ts";
import { product, range } from "../../numerics/arrays.ts";
import { type AxisName, axisNamed, framesOf, type LabelledArray, type Layout } from "./axes.ts";
import { squeezed, stridesOf } from "./values.ts";

export interface Member {
  /** None if it is no array of numbers. */
  shape(): readonly number[] | undefined;
  read(): LabelledArray;
}

/** By name. That of an array within a group or a structure is a path, such as "run/f". */
export type Archive = ReadonlyMap<string, Member>;

export interface Wanted {
  /** Unless the case names the array: the one with this name, in either case; or else the only one with so many axes. */
  readonly usualName: string;
  readonly rank: number;
  /** How to say which is meant, to end a message. */
  readonly remedy: string;
  /** For a distribution, whose coordinates are then looked for too. */
  readonly layout?: Layout;
}

/** The nodes along an axis. A mesh, which has a value for each node of the grid, also tells which axis that is. */
interface Coordinate {
  readonly nodes: readonly number[];
  readonly meshAxis?: number;
}

const MOST_LISTED = 20;

const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
const groupOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

export function takeFrom(archive: Archive, wanted: Wanted): LabelledArray {
  const path = pathOf(archive, wanted);
  const array = (archive.get(path) as Member).read();
  return wanted.layout === undefined ? array : withCoordinates(array, coordinatesBeside(path, archive), wanted.layout);
}

function pathOf(archive: Archive, { usualName, rank, remedy, layout }: Wanted): string {
  const paths = [...archive.keys()];
  const name = layout?.name;
  if (paths.length === 0) {
    throw new Error("it holds no arrays.");
  }
  if (name !== undefined) {
    const path = [name, name.replace(/^\//, ""), name.replaceAll(".", "/")].find((spelt) => archive.has(spelt));
    if (path === undefined) {
      throw new Error(`it has no array "${name}". ${suggest(name, paths.slice(0, MOST_LISTED))}`);
    }
    return path;
  }
  const shapeOf = (path: string): readonly number[] => archive.get(path)?.shape() ?? [];
  const mayBeValues = (path: string): boolean => axisNamed(baseName(path)) === undefined && product(shapeOf(path)) > 1;
  const tests: ((path: string) => boolean)[] = [
    () => paths.length === 1,
    (path) => path.toLowerCase() === usualName,
    (path) => baseName(path).toLowerCase() === usualName,
    (path) => mayBeValues(path) && squeezed(shapeOf(path)).length === rank,
    mayBeValues,
    (path) => shapeOf(path).length === rank,
  ];
  const fitting = paths.filter(tests.find((test) => paths.some(test)) ?? (() => false));
  if (fitting.length !== 1) {
    const listed = paths.slice(0, MOST_LISTED).join(", ") + (paths.length > MOST_LISTED ? ", ..." : "");
    throw new Error(`it holds the arrays ${listed}, and it is not clear which is meant. ${remedy}`);
  }
  return fitting[0];
}

/** Finds the array of an axis in the group of `path`, or else the only one anywhere. */
function coordinatesBeside(path: string, archive: Archive): (name: AxisName) => Coordinate | undefined {
  return (name) => {
    const all = [...archive.keys()].filter((other) => other !== path && axisNamed(baseName(other)) === name);
    const near = all.filter((other) => groupOf(other) === groupOf(path));
    const nearest = near.length > 0 ? near : all;
    // A mesh says more than the vector that it was made from.
    const meshes = nearest.filter((other) => squeezed(archive.get(other)?.shape() ?? []).length > 1);
    const found = meshes.length > 0 ? meshes : nearest;
    const member = found.length === 1 ? archive.get(found[0]) : undefined;
    return member?.shape() === undefined ? undefined : coordinateOf(member.read());
  };
}

function coordinateOf({ shape: whole, values }: LabelledArray): Coordinate | undefined {
  const shape = squeezed(whole);
  const strides = stridesOf(shape);
  const varying = range(shape.length).filter((axis) => values[strides[axis]] !== values[0]);
  if (varying.length !== 1) {
    return undefined;
  }
  const [axis] = varying;
  const nodes = range(shape[axis]).map((j) => values[j * strides[axis]]);
  return { nodes, meshAxis: shape.length > 1 ? axis : undefined };
}

function withCoordinates(
  whole: LabelledArray,
  find: (name: AxisName) => Coordinate | undefined,
  layout: Layout,
): LabelledArray {
  const shape = squeezed(whole.shape);
  const isKept = (_: AxisName, axis: number): boolean => whole.shape[axis] !== 1;
  const given = layout.axes ?? whole.names;
  const stated = given?.length === whole.shape.length ? given.filter(isKept) : given;
  // One vector v may serve for every component.
  const lookUp = (name: AxisName): Coordinate | undefined =>
    find(name) ?? (/^v[xyz]$/.test(name) ? find("v") : undefined);
  const orders = stated === undefined ? fittingOrders(shape, lookUp, whole.isColumnMajor, layout) : [stated];
  const names = orders[0];
  const isOrderAssumed = stated === undefined && orders.length !== 1;
  const nodes = names?.map((name) => (name === "t" ? undefined : lookUp(name)?.nodes));
  if (names === undefined || names.some((name, axis) => name !== "t" && nodes[axis]?.length !== shape[axis])) {
    return { ...whole, isOrderAssumed };
  }
  requireOneMeaning(orders, layout);
  // The case's names may count axes of length 1, which `snapshotOf` drops.
  const isWhole = layout.axes?.length === whole.shape.length;
  return isWhole
    ? { ...whole, nodes: layout.axes?.map((name) => nodes[names.indexOf(name)]), areNodesBeside: true }
    : { ...whole, shape, names, nodes, areNodesBeside: true, isOrderAssumed };
}

/** Components of the velocity have a usual order. The other axes have none that is safe to assume. */
function requireOneMeaning(orders: readonly (readonly AxisName[])[], { snapshot }: Layout): void {
  const isOpen = (name: AxisName): boolean => new Set(orders.map((order) => order.indexOf(name))).size > 1;
  const doubt = isOpen("vperp") ? "is vperp" : isOpen("t") && snapshot !== undefined ? "counts snapshots" : undefined;
  if (doubt !== undefined) {
    const choices = orders.map((order) => `[${order.join(", ")}]`).join(" or ");
    throw new Error(`its axes are equally long, so it is not clear which ${doubt}. Give initial.axes: ${choices}.`);
  }
}

/** The orders of the axes that the coordinates allow. The first is the usual one, if that is among them. */
function fittingOrders(
  shape: readonly number[],
  lookUp: (name: AxisName) => Coordinate | undefined,
  isColumnMajor: boolean | undefined,
  { dimension, snapshot }: Layout,
): AxisName[][] {
  const isStackFirst = snapshot !== undefined;
  const fitting = framesOf(dimension).map((frame) => {
    const coordinates = new Map(frame.map((name) => [name, lookUp(name)]));
    const fits = (order: readonly AxisName[]): boolean =>
      order.every((name, axis) => {
        const { nodes, meshAxis } = coordinates.get(name) ?? {};
        const place = axis - Number(order[0] === "t");
        return name === "t" || (nodes?.length === shape[axis] && (meshAxis ?? place) === place);
      });
    const stacked = (order: AxisName[]): AxisName[][] => {
      const ends: AxisName[][] = [
        ["t", ...order],
        [...order, "t"],
      ];
      return (isColumnMajor ? ends.toReversed() : ends).filter(fits);
    };
    const orders = permutations(frame);
    const extra = shape.length - frame.length;
    return extra === 0 ? orders.filter(fits) : extra === 1 ? orders.flatMap(stacked) : [];
  });
  // A square array with a vector v is f(vx, vy), unless a snapshot of f(v) is asked for.
  const stacks = fitting.filter(([order]) => order?.includes("t"));
  return [...(isStackFirst ? stacks : []), ...fitting].find((orders) => orders.length > 0) ?? [];
}

function permutations<Item>(items: readonly Item[]): Item[][] {
  return items.length <= 1
    ? [[...items]]
    : items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}
