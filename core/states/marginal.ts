import type { Table } from "../contract/representation.ts";
import { range } from "../numerics/arrays.ts";

/** int f dv over the last component, for a table on a Cartesian product of nodes. It is row-major in the other axes. */
export function marginal({ shape, nodes, values }: Table): { shape: number[]; values: Float64Array } {
  const count = shape[shape.length - 1];
  const heights = range(count).map((k) => nodes[(k + 1) * shape.length - 1]);
  const widths = range(count).map((k) => {
    const [below, above] = [Math.max(0, k - 1), Math.min(count - 1, k + 1)];
    return (heights[above] - heights[below]) / (above - below);
  });
  const integrals = Float64Array.from({ length: values.length / count }, (_, line) =>
    widths.reduce((total, width, k) => total + width * values[line * count + k], 0),
  );
  return { shape: shape.slice(0, -1), values: integrals };
}

/** int f dv over all but the first component, for a list of nodes that lie in planes of vx. */
export function latticeMarginal({ nodes, weights, values }: Table): { x: number[]; y: number[] } {
  const dimension = nodes.length / values.length;
  const masses = new Map<number, number>();
  for (const [j, value] of values.entries()) {
    masses.set(nodes[j * dimension], (masses.get(nodes[j * dimension]) ?? 0) + weights[j] * value);
  }
  const x = [...masses.keys()].sort((a, b) => a - b);
  const widthAt = (i: number): number => {
    const [below, above] = [Math.max(0, i - 1), Math.min(x.length - 1, i + 1)];
    return (x[above] - x[below]) / (above - below);
  };
  return { x, y: x.map((v, i) => Number(masses.get(v)) / widthAt(i)) };
}
