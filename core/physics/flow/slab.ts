/** The cells of a slab. */
import { InputError } from "../../errors.ts";
import type { SlabCase } from "../../formats/types.generated.ts";
import { range, sum } from "../../numerics/arrays.ts";
import { gaussLegendre } from "../../numerics/quadrature/gauss.ts";
import type { Cell } from "./cell.ts";
import type { Slab } from "./flow.ts";

/** Where the scheme `galerkin` holds the gas in a cell of width 1. It is a polynomial of degree 2 through them. */
export const GAUSS_POINTS = gaussLegendre(3, 0, 1);

export const USUAL_CELLS = { galerkin: 8, other: 20 };

export function buildSlab(space: SlabCase, dimension: number, isSteady: boolean): { slab: Slab; cells: Cell[] } {
  const { domain = [0, 1], axis: name = "x", scheme } = space;
  const [axis, lower, upper] = ["xyz".indexOf(name), Number(domain[0]), Number(domain[1])];
  if (axis >= dimension) {
    const remedy = dimension === 1 ? "Use x." : "Use x or y.";
    throw new InputError(`space.axis: "${name}" is no velocity component in ${dimension}D. ${remedy}`);
  }
  if (!(lower < upper)) {
    throw new InputError(`space.domain: [${lower}, ${upper}] is empty. Give the lower end first.`);
  }
  const sizes = relativeWidths(space, isSteady);
  const total = sum(sizes);
  const points = scheme === "galerkin" ? GAUSS_POINTS : { nodes: [0.5], weights: [1] };
  let before = 0;
  const cells = sizes.flatMap((size) => {
    const start = before;
    before += size;
    return points.nodes.map((node, i) => ({
      position: [lower + ((start + node * size) * (upper - lower)) / total],
      volume: size * points.weights[i],
    }));
  });
  const widths = sizes.map((size) => (size * (upper - lower)) / total);
  return { slab: { kind: "slab", axis, domain: [lower, upper], widths }, cells };
}

/** They grow away from the walls; or from both ends, if neither is a wall. */
function relativeWidths({ cells, grading, scheme, boundaries }: SlabCase, isSteady: boolean): number[] {
  const count = cells ?? (scheme === "galerkin" ? USUAL_CELLS.galerkin : USUAL_CELLS.other);
  const [atLower, atUpper] = [boundaries?.lower, boundaries?.upper].map(
    (end) => (typeof end === "object" ? end.kind : end) === "wall",
  );
  const ranks = range(count).map((c) =>
    atLower === atUpper ? Math.min(c, count - 1 - c) : atLower ? c : count - 1 - c,
  );
  if (grading === undefined && isSteady && scheme === "galerkin" && (atLower || atUpper)) {
    // f has the singularity x ln x at a wall. Faces at the cubes of equal steps keep the scheme's order in spite of it.
    return ranks.map((rank) => (rank + 1) ** 3 - rank ** 3);
  }
  const last = ranks.reduce((most, rank) => Math.max(most, rank));
  return ranks.map((rank) => Number(grading ?? 1) ** (rank / last));
}
