import { range } from "./arrays.ts";

/** The polynomial through the `count` of these rising nodes that are nearest to x, as [index, weight] for each. */
export function lagrangeWeights(nodes: ArrayLike<number>, x: number, count: number): [number, number][] {
  const used = Math.min(count, nodes.length);
  let first = 0;
  while (first + used < nodes.length && nodes[first + used] - x < x - nodes[first]) {
    first++;
  }
  const indices = range(used).map((k) => first + k);
  return indices.map((own) => [
    own,
    indices.reduce((weight, k) => (k === own ? weight : (weight * (x - nodes[k])) / (nodes[own] - nodes[k])), 1),
  ]);
}
