/** Local interpolation in a table of one or two axes, whose nodes need not be equally spaced. */
import { remember } from "../lazy.ts";
import { range } from "./arrays.ts";

export interface Axis {
  /** Rising. */
  readonly nodes: readonly number[];
  /** The function is even in this coordinate, and the nodes are not negative. */
  readonly isEven: boolean;
}

/** The nodes of an axis with their mirror images, if the function is even, and the place of each in the table. */
interface Line {
  readonly nodes: readonly number[];
  readonly places: readonly number[];
}

/** The nodes that Lagrange's polynomial goes through, as places in the table, and their weights. */
interface Stencil {
  readonly places: readonly number[];
  readonly weights: readonly number[];
}

/** The nodes of a stencil; the difference from one with two fewer estimates its error. */
const WIDTH = 8;

/** Where the logarithm's error is above this, as next to a jump, its estimate means nothing. */
const LOGARITHM_LIMIT = 0.1;

const MOST_KEPT = 20_000;

const POINT: Stencil = { places: [0], weights: [1] };

/**
 * Interpolates the row-major `values`, or their logarithms where that has the smaller error, as it has in a Gaussian
 * tail. It is 0 outside the table, and never negative if the table is not.
 */
export function tableInterpolant(axes: readonly Axis[], values: Float64Array): (point: readonly number[]) => number {
  const logarithms = values.map(Math.log);
  const floor = values.some((value) => value < 0) ? Number.NEGATIVE_INFINITY : 0;
  const lines = axes.map(unfolded);
  const stencilsAlong = lines.map(stencilsOf);
  const across = axes[axes.length - 1].nodes.length;
  const apply = (table: Float64Array, stencils: readonly Stencil[]): number => {
    const [rows, columns] = stencils.length === 1 ? [POINT, stencils[0]] : stencils;
    let total = 0;
    for (let i = 0; i < rows.places.length; i++) {
      for (let j = 0; j < columns.places.length; j++) {
        total += rows.weights[i] * columns.weights[j] * table[rows.places[i] * across + columns.places[j]];
      }
    }
    return total;
  };
  return (point) => {
    if (lines.some(({ nodes }, axis) => !(point[axis] >= nodes[0] && point[axis] <= nodes[nodes.length - 1]))) {
      return 0;
    }
    const pairs = stencilsAlong.map((stencils, axis) => stencils(point[axis]));
    const [wide, narrow] = [pairs.map((pair) => pair[0]), pairs.map((pair) => pair[1])];
    const [plain, logarithmic] = [apply(values, wide), Math.exp(apply(logarithms, wide))];
    const plainError = Math.abs(plain - apply(values, narrow));
    const relativeError = Math.abs(Math.log(logarithmic) - apply(logarithms, narrow));
    return relativeError < LOGARITHM_LIMIT && relativeError * logarithmic <= plainError
      ? logarithmic
      : Math.max(floor, plain);
  };
}

function unfolded({ nodes, isEven }: Axis): Line {
  const own = range(nodes.length);
  const mirrored = isEven ? own.filter((j) => nodes[j] > 0).toReversed() : [];
  return { nodes: [...mirrored.map((j) => -nodes[j]), ...nodes], places: [...mirrored, ...own] };
}

/** The wide and the narrow stencil at a coordinate. A grid asks for the same ones many times, so they are kept. */
function stencilsOf(line: Line): (x: number) => Stencil[] {
  const kept = new Map<number, Stencil[]>();
  const width = Math.min(WIDTH, line.nodes.length);
  return (x) => {
    if (kept.size > MOST_KEPT) {
      kept.clear();
    }
    return remember(kept, x, () => [stencilAt(x, line, width), stencilAt(x, line, width - 2)]);
  };
}

function stencilAt(x: number, { nodes, places }: Line, width: number): Stencil {
  let [low, high] = [0, nodes.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    [low, high] = nodes[middle] <= x ? [middle, high] : [low, middle];
  }
  const start = Math.max(0, Math.min(high - (width >> 1), nodes.length - width));
  const near = nodes.slice(start, start + width);
  return {
    places: places.slice(start, start + width),
    weights: near.map((own, i) =>
      near.reduce((weight, other, j) => (j === i ? weight : (weight * (x - other)) / (own - other)), 1),
    ),
  };
}
