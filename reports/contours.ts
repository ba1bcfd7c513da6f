/** Level sets of a field on a mesh. */
import { range } from "../core/numerics/arrays.ts";
import { lagrangeWeights } from "../core/numerics/lagrange.ts";
import type { Mesh } from "../core/physics/flow/mesh.ts";

/** x, y and the field there. */
export type Corner = readonly [x: number, y: number, value: number];

export type Polygon = readonly Corner[];

/** The field is resampled on so many quadrilaterals each way. */
const SAMPLES = 72;

/** Anticlockwise triangles that cover the mesh, with the piecewise cubic through values in its cells or at its vertices. */
export function triangulate({ shape, cells, pointAt, orientation }: Mesh, values: ArrayLike<number>): Polygon[] {
  const inCells = values.length === cells.length;
  const nodes = shape.map((count) => range(inCells ? count : count + 1).map((k) => (inCells ? k + 0.5 : k) / count));
  const places = range(SAMPLES + 1).map((k) => k / SAMPLES);
  const [columns, rows] = nodes.map((own) => places.map((x) => lagrangeWeights(own, x, 4)));
  const corners = rows.map((row, j) =>
    columns.map((column, i): Corner => {
      const terms = row.flatMap(([n, b]) => column.map(([m, a]) => a * b * values[m + n * nodes[0].length]));
      return [...pointAt(places[i], places[j]), terms.reduce((total, term) => total + term)];
    }),
  );
  const triangles = range(SAMPLES).flatMap((j) =>
    range(SAMPLES).flatMap((i) => [
      [corners[j][i], corners[j][i + 1], corners[j + 1][i + 1]],
      [corners[j][i], corners[j + 1][i + 1], corners[j + 1][i]],
    ]),
  );
  return orientation > 0 ? triangles : triangles.map((triangle) => triangle.toReversed());
}

/** The same from either end, to the last bit, so that neighbouring triangles meet. */
function crossing(a: Corner, b: Corner, level: number): Corner {
  const [low, high] = a[2] < b[2] ? [a, b] : [b, a];
  const share = (level - low[2]) / (high[2] - low[2]);
  return [low[0] + share * (high[0] - low[0]), low[1] + share * (high[1] - low[1]), level];
}

type Segment = readonly [from: Corner, to: Corner];

const keyOf = ([x, y]: Corner): string => `${x} ${y}`;

/** The edges of the part of a triangle that is above the level. The one that cuts it has the high values on its left. */
function edgesAbove(triangle: Polygon, level: number): { cut?: Segment; rim: Segment[] } {
  const rim: Segment[] = [];
  let [leaving, entering]: (Corner | undefined)[] = [];
  for (const [k, from] of triangle.entries()) {
    const to = triangle[(k + 1) % 3];
    if (from[2] > level && to[2] > level) {
      rim.push([from, to]);
    } else if (from[2] > level) {
      leaving = crossing(from, to, level);
      rim.push([from, leaving]);
    } else if (to[2] > level) {
      entering = crossing(from, to, level);
      rim.push([entering, to]);
    }
  }
  return { cut: leaving && entering && [leaving, entering], rim };
}

/** Joins segments end to start. Open lines come first, and so are whole. */
function chained(segments: readonly Segment[]): Polygon[] {
  const next = new Map(segments.map((segment) => [keyOf(segment[0]), segment]));
  const ends = new Set(segments.map(([, to]) => keyOf(to)));
  const starts = [...segments.filter(([from]) => !ends.has(keyOf(from))), ...segments];
  return starts.flatMap(([start]) => {
    const line = [start];
    for (let segment = next.get(keyOf(start)); segment !== undefined; segment = next.get(keyOf(segment[1]))) {
      next.delete(keyOf(segment[0]));
      line.push(segment[1]);
    }
    return line.length > 1 ? [line] : [];
  });
}

/** The lines on which the field has this value, with the higher values on their left. */
export function contours(triangles: readonly Polygon[], level: number): Polygon[] {
  return chained(triangles.map((triangle) => edgesAbove(triangle, level).cut).filter((cut) => cut !== undefined));
}

/** The outlines of the region where the field is above the level. */
export function regionAbove(triangles: readonly Polygon[], level: number): Polygon[] {
  const outer = new Map<string, Segment>();
  for (const { cut, rim } of triangles.map((triangle) => edgesAbove(triangle, level))) {
    for (const [from, to] of cut === undefined ? rim : [...rim, cut]) {
      if (!outer.delete(`${keyOf(to)} ${keyOf(from)}`)) {
        outer.set(`${keyOf(from)} ${keyOf(to)}`, [from, to]);
      }
    }
  }
  return chained([...outer.values()]);
}
