/** The points of the quadratures over the gas and along its walls. */
import { dot, range } from "../../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../../core/numerics/quadrature/gauss.ts";
import type { Boundary } from "../../../core/physics/flow/flow.ts";
import type { Point } from "../../../core/physics/flow/mesh.ts";
import { type Closure, gasLaw, type Law, type WallPoint, wallLaw } from "./equations.ts";
import { type Basis, DIFFERENCE, type SplineSpace } from "./splines.ts";

export interface Site extends Basis {
  /** An area, or on a wall a length. */
  readonly weight: number;
  readonly law: Law;
}

const GAUSS_POINTS = 4;

/** [place, weight] over the unit interval. */
function ruleOn(spans: number): number[][] {
  const { nodes, weights } = gaussLegendre(GAUSS_POINTS, 0, 1);
  return range(spans).flatMap((span) => nodes.map((x, k) => [(span + x) / spans, weights[k] / spans]));
}

export function gasSites(space: SplineSpace, closure: Closure): Site[] {
  const [law, first, second] = [gasLaw(closure), ruleOn(space.spans[0]), ruleOn(space.spans[1])];
  return second.flatMap(([b, height]) =>
    first.map(([a, width]) => {
      const { indices, jets, jacobian } = space.basisAt(a, b);
      return { indices, jets, jacobian, weight: width * height * jacobian, law };
    }),
  );
}

export function wallSites(
  space: SplineSpace,
  closure: Closure,
  boundaries: readonly Boundary[],
): (Site & { readonly temperature: number })[] {
  return boundaries.flatMap((boundary, side) =>
    boundary.kind !== "wall"
      ? []
      : ruleOn(space.spans[1 - (side >> 1)]).map(([along, width]) => {
          const { stretch, ...wall } = wallPointAt(space, boundary, side, along);
          const basis = space.basisAt(...placeOn(side, along));
          return { ...basis, weight: width * stretch, law: wallLaw(closure, wall), temperature: wall.temperature[0] };
        }),
  );
}

function placeOn(side: number, along: number): Point {
  return side < 2 ? [side & 1, along] : [along, side & 1];
}

/** `stretch` is the length of the wall for a unit of `along`. */
function wallPointAt(
  space: SplineSpace,
  { dataAt }: Extract<Boundary, { dataAt: unknown }>,
  side: number,
  along: number,
): WallPoint & { stretch: number } {
  const [byA, byB, byAA, , byBB] = space.derivativesAt(...placeOn(side, along));
  const [across, first, second] = side < 2 ? [byA, byB, byBB] : [byB, byA, byAA];
  const stretch = Math.hypot(...first);
  const tangent: Point = [first[0] / stretch, first[1] / stretch];
  const sign = (side & 1 ? -1 : 1) * Math.sign(tangent[0] * across[1] - tangent[1] * across[0]);
  const normal: Point = [-sign * tangent[1], sign * tangent[0]];
  const h = Math.min(DIFFERENCE, along, 1 - along);
  const near = [-h, 0, h].map((offset) => dataAt(space.mesh.pointAt(...placeOn(side, along + offset))).scales());
  const [before, here, after] = near.map(({ temperature }) => 2 * temperature);
  const slope = (after - before) / (2 * h * stretch);
  const bend = ((after - 2 * here + before) / (h * h) - slope * dot(second, tangent)) / stretch ** 2;
  const curvature = -dot(second, normal) / stretch ** 2;
  return {
    stretch,
    tangent,
    normal,
    curvature,
    temperature: [here, slope, bend],
    speed: dot(tangent, near[1].velocity),
  };
}
