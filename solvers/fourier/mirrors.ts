/**
 * The symmetry of a state, as a saving. If a mirror leaves both the state and the angular rule alone, the term of a mirrored
 * direction is the mirror image of the term. So one term of each such set is enough, and the sum is then averaged over the
 * mirror images of each node.
 */

import { lazy, remember } from "../../core/lazy.ts";
import { forEachIndex, maxAbs, product, range } from "../../core/numerics/arrays.ts";
import type { SphereRule } from "../../core/numerics/quadrature/sphere.ts";
import type { Grid } from "../../core/states/grid.ts";

/** Mirrored values that differ by less than this share of the largest value are equal: it is the round-off of sampling f. */
const ROUND_OFF = 1e-14;

/** The same, for the directions and the weights of a rule. */
const RULE_ROUND_OFF = 1e-13;

/** About the centre of the grid. Component i of the image of v is signs[i] v[axes[i]]. */
export interface Mirror {
  readonly axes: readonly number[];
  readonly signs: readonly number[];
}

/** v to -v */
export function inversion(dimension: number): Mirror {
  return { axes: range(dimension), signs: Array(dimension).fill(-1) };
}

/** Each turns one axis round. */
export function reflections(dimension: number): Mirror[] {
  const axes = range(dimension);
  return axes.map((axis) => ({ axes, signs: axes.map((i) => (i === axis ? -1 : 1)) }));
}

/** Each exchanges two axes. */
export function exchanges(dimension: number): Mirror[] {
  const axes = range(dimension);
  return axes.flatMap((i) => range(i).map((j) => ({ axes: axes.with(i, j).with(j, i), signs: axes.map(() => 1) })));
}

/** What is left to sum for the states that have one set of mirrors. */
export interface Reduction {
  /** How many directions of the rule each one stands for. It is 0 for those that are left out. */
  readonly counts: Uint8Array;
  /** The state is even about the centre, and `average` keeps only the even part. */
  readonly isEven: boolean;
  /** Whether another state has all these mirrors too. */
  fits(state: Float64Array): boolean;
  /** In place, over the mirror images of each node. */
  average(values: Float64Array): void;
}

/** A mirror that maps the grid and the rule onto themselves. */
export interface Usable {
  /** The image of the node with the indices (i, j, k) is the node offsets[0][i] + offsets[1][j] + offsets[2][k]. */
  readonly offsets: readonly Int32Array[];
  /** The image of each direction. */
  readonly images: readonly number[];
  readonly isInversion: boolean;
}

/** The rule has one of each pair of opposite directions. */
export function usableMirrors(grid: Grid, rule: SphereRule, mirrors: readonly Mirror[]): Usable[] {
  const find = directionFinder(rule);
  return mirrors.flatMap((mirror) => {
    const images = rule.directions.map((direction, j) =>
      find(
        mirror.axes.map((from, i) => mirror.signs[i] * direction[from]),
        rule.weights[j],
      ),
    );
    return images.includes(-1) ? [] : (usableOn(grid, mirror, images) ?? []);
  });
}

/** Finds which of the mirrors a state has. The same mirrors give the same object. */
export function reducer(grid: Grid, rule: SphereRule, usable: readonly Usable[]): (state: Float64Array) => Reduction {
  const known = new Map<string, Reduction>();
  return (state) => {
    const tolerance = usable.length === 0 ? 0 : ROUND_OFF * maxAbs(state);
    const held = usable.map(({ offsets }) => isMirrored(state, offsets, tolerance));
    return remember(known, held.join(), () =>
      reductionBy(
        grid,
        rule,
        usable.filter((_, i) => held[i]),
      ),
    );
  };
}

/** The place in the rule of a direction or its opposite, with this weight; or -1. */
function directionFinder({
  directions,
  weights,
}: SphereRule): (direction: readonly number[], weight: number) => number {
  const keyOf = (direction: readonly number[]): string => direction.map((x) => Math.round(1e6 * x)).join();
  const places = new Map(directions.map((direction, j) => [keyOf(direction), j]));
  return (direction, weight) => {
    for (const wanted of [direction, direction.map((x) => -x)]) {
      const j = places.get(keyOf(wanted));
      if (j !== undefined && wanted.every((x, i) => Math.abs(x - directions[j][i]) < RULE_ROUND_OFF)) {
        return Math.abs(weights[j] / weight - 1) < RULE_ROUND_OFF ? j : -1;
      }
    }
    return -1;
  };
}

function usableOn(grid: Grid, { axes, signs }: Mirror, images: readonly number[]): Usable | undefined {
  const { points, halfWidth, centring } = grid;
  if (axes.some((from, i) => points[from] !== points[i] || halfWidth[from] !== halfWidth[i])) {
    return undefined;
  }
  const offsets = points.map((count, from) => {
    const to = axes.indexOf(from);
    const [stride, twiceCentre] = [
      product(points.slice(to + 1)),
      centring === "node" ? count - (count % 2) : count - 1,
    ];
    return Int32Array.from(range(count), (j) => stride * (signs[to] > 0 ? j : (twiceCentre - j) % count));
  });
  return {
    offsets: points.length === 2 ? [Int32Array.of(0), ...offsets] : offsets,
    images,
    isInversion: signs.every((sign) => sign < 0),
  };
}

/** It starts from the middle of the grid, where a state without the symmetry shows that at once. */
function isMirrored(state: Float64Array, [planes, rows, columns]: readonly Int32Array[], tolerance: number): boolean {
  const lines = planes.length * rows.length;
  const middle = (planes.length >> 1) * rows.length + (rows.length >> 1);
  for (let count = 0; count < lines; count++) {
    const line = (middle + count) % lines;
    const [start, image] = [line * columns.length, planes[Math.floor(line / rows.length)] + rows[line % rows.length]];
    for (let k = 0; k < columns.length; k++) {
      if (!(Math.abs(state[start + k] - state[image + columns[k]]) <= tolerance)) {
        return false;
      }
    }
  }
  return true;
}

function reductionBy(grid: Grid, rule: SphereRule, mirrors: readonly Usable[]): Reduction {
  const { counts } = orbitsOf(
    rule.directions.length,
    mirrors.map(({ images }) => images),
  );
  const nodes = lazy(() =>
    orbitsOf(
      product(grid.points),
      mirrors.map(({ offsets }) => nodeImages(offsets)),
    ),
  );
  return {
    counts,
    isEven: mirrors.some(({ isInversion }) => isInversion),
    fits(state) {
      const tolerance = ROUND_OFF * maxAbs(state);
      return mirrors.every(({ offsets }) => isMirrored(state, offsets, tolerance));
    },
    average: mirrors.length === 0 ? () => undefined : (values) => averageOver(nodes(), values),
  };
}

function nodeImages([planes, rows, columns]: readonly Int32Array[]): Int32Array {
  const images = new Int32Array(planes.length * rows.length * columns.length);
  forEachIndex([planes.length, rows.length], ([i, j], line) => {
    images.set(
      columns.map((offset) => planes[i] + rows[j] + offset),
      line * columns.length,
    );
  });
  return images;
}

/** An orbit is an item with all its images, and the images of those. */
interface Orbits {
  /** The first item of the orbit of each item. */
  readonly firsts: Int32Array;
  /** The size of the orbit at its first item, and 0 at the others. */
  readonly counts: Uint8Array;
}

function orbitsOf(size: number, maps: readonly ArrayLike<number>[]): Orbits {
  const [firsts, counts] = [new Int32Array(size).fill(-1), new Uint8Array(size)];
  const visit = (item: number, first: number): void => {
    if (firsts[item] < 0) {
      firsts[item] = first;
      counts[first]++;
      for (const images of maps) {
        visit(images[item], first);
      }
    }
  };
  for (let item = 0; item < size; item++) {
    visit(item, item);
  }
  return { firsts, counts };
}

/** All the items of an orbit get the same bits, so a run keeps its symmetry. */
function averageOver({ firsts, counts }: Orbits, values: Float64Array): void {
  for (let j = 0; j < values.length; j++) {
    if (counts[j] === 0) {
      values[firsts[j]] += values[j];
    }
  }
  for (let j = 0; j < values.length; j++) {
    values[j] = counts[j] === 0 ? values[firsts[j]] : values[j] / counts[j];
  }
}
