/** What a flow in a slab carries along its walls. */
import type { Quantities } from "../../formats/types.generated.ts";
import { sum } from "../../numerics/arrays.ts";
import { type Flow, hasWall } from "./flow.ts";

/** int rho u dx and int q dx across the gap, for each component along the walls, by names such as massFlowY. */
export function flowRates(flow: Flow, { profile = [], velocity }: Quantities): Record<string, number> {
  const { geometry } = flow;
  if (geometry.kind !== "slab" || !hasWall(flow)) {
    return {};
  }
  const gap = geometry.domain[1] - geometry.domain[0];
  const across = (read: (cell: Quantities) => number): number =>
    gap * sum(profile.map((cell) => Number(cell.share) * read(cell)));
  const along = velocity.flatMap((_, axis) => (axis === geometry.axis ? [] : axis));
  return Object.fromEntries(
    along.flatMap((axis) => [
      [`massFlow${"XYZ"[axis]}`, across((cell) => (cell.massDensity ?? cell.density) * cell.velocity[axis])],
      [`heatFlow${"XYZ"[axis]}`, across((cell) => cell.heatFlux[axis])],
    ]),
  );
}
