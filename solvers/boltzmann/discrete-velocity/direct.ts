/** The classical sum of Panferov and Heintz, collision by collision: (2.9), or D^tr of section 2.3. No transforms. */

import type { Operator } from "../../../core/contract/operator.ts";
import type { WorkCounter } from "../../../core/contract/work.ts";
import { dot, forEachIndex, product } from "../../../core/numerics/arrays.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import type { Line } from "./collisions.ts";
import type { Offset } from "./directions.ts";

/** A pair (k, l), and the block of nodes i at which it acts. There are three axes; in 2D the first has one node. */
interface Collision {
  readonly weight: number;
  /** Flat offsets in the padded state. */
  readonly k: number;
  readonly l: number;
  readonly first: readonly number[];
  readonly end: readonly number[];
}

/** The state with `halo` periodic images of nodes on each side, row-major, so that an offset is one number. */
interface Padded {
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  /** Where node 0 is. */
  readonly origin: number;
  /** The node that each entry copies. */
  readonly sources: Int32Array;
  readonly values: Float64Array;
}

function inThreeAxes(values: readonly number[], missing: number): readonly number[] {
  return values.length === 2 ? [missing, ...values] : values;
}

function pad(points: readonly number[], halo: number): Padded {
  const extents = points.map((count) => count + 2 * halo);
  const [, rows, columns] = inThreeAxes(extents, 1);
  const strides = [rows * columns, columns, 1];
  const sources = new Int32Array(product(extents));
  forEachIndex(extents, (index, flat) => {
    sources[flat] = points.reduce((node, n, axis) => node * n + ((index[axis] + (n - 1) * halo) % n), 0);
  });
  const origin = dot(strides, inThreeAxes(Array(points.length).fill(halo), 0));
  return { shape: inThreeAxes(points, 1), strides, origin, sources, values: new Float64Array(sources.length) };
}

function listCollisions(lines: readonly Line[], { shape, strides }: Padded, isTruncated: boolean): Collision[] {
  const corner = [0, 0, 0];
  const collision = (weight: number, k: Offset, l: Offset): Collision => ({
    weight,
    k: dot(strides, k) | 0,
    l: dot(strides, l) | 0,
    first: isTruncated ? k.map((_, axis) => Math.max(0, -k[axis]) + Math.max(0, -l[axis])) : corner,
    end: isTruncated ? shape.map((count, axis) => count - Math.max(0, k[axis]) - Math.max(0, l[axis])) : shape,
  });
  return lines.flatMap(({ along, weights, across }) =>
    along
      .flatMap((k, i) => across.map((l) => collision(weights[i], inThreeAxes(k, 0), inThreeAxes(l, 0))))
      .filter(({ first, end }) => first.every((start, axis) => start < end[axis])),
  );
}

/** gain += W f(i + k) f(i + l), and frequency += W f(i + k + l). Returns the number of terms. */
function addCollision(collision: Collision, padded: Padded, gain: Float64Array, frequency: Float64Array): number {
  const { weight, k, l, first, end } = collision;
  const { shape, strides, origin, values } = padded;
  // Indices that the compiler cannot prove to be integers make the inner loop several times slower.
  const length = (end[2] - first[2]) | 0;
  for (let plane = first[0]; plane < end[0]; plane++) {
    for (let row = first[1]; row < end[1]; row++) {
      const node = ((plane * shape[1] + row) * shape[2] + first[2]) | 0;
      const at = origin + plane * strides[0] + row * strides[1] + first[2];
      const atK = (at + k) | 0;
      const atL = (at + l) | 0;
      const atBoth = (at + k + l) | 0;
      for (let j = 0; j < length; j++) {
        gain[node + j] += weight * values[atK + j] * values[atL + j];
        frequency[node + j] += weight * values[atBoth + j];
      }
    }
  }
  return (end[0] - first[0]) * (end[1] - first[1]) * length;
}

/** `halo` is the longest k + l on a periodic box, and 0 drops each collision that has a member outside the box. */
export function directOperator(
  grid: Grid,
  lines: readonly Line[],
  halo: number,
  work: WorkCounter,
): Operator<Float64Array> {
  const representation = new PeriodicGrid(grid);
  const padded = pad(grid.points, halo);
  const collisions = listCollisions(lines, padded, halo === 0);
  const [gain, frequency] = [representation.create(), representation.create()];
  const collide = (state: Float64Array): void => {
    for (let j = 0; j < padded.sources.length; j++) {
      padded.values[j] = state[padded.sources[j]];
    }
    gain.fill(0);
    frequency.fill(0);
    for (const collision of collisions) {
      work.operations += addCollision(collision, padded, gain, frequency);
    }
  };
  return {
    representation,
    rate(state, out) {
      collide(state);
      for (let j = 0; j < out.length; j++) {
        out[j] = gain[j] - state[j] * frequency[j];
      }
    },
    lossFrequency(state, out) {
      collide(state);
      out.set(frequency);
    },
  };
}
