/** A peer is compared with an outside solver on equal terms: on its sizes, and in its boxes. */
import type { Method } from "../../core/contract/method.ts";
import { attempt } from "../../core/errors.ts";
import { type Grid, gridCase } from "../../core/states/grid.ts";
import type { Scope } from "../suite.ts";
import { measuredAsOutside, treatmentOf } from "./treatment.ts";

/** A peer that has no grid, or refuses that box, keeps its own. */
export function besideOwn(peer: Method, { methods }: Scope): Method {
  const own = methods.find((method) => treatmentOf(method).hasFixedBox);
  if (own === undefined || peer.sizeOption !== undefined) {
    return peer;
  }
  return measuredAsOutside({
    ...peer,
    sizes: own.sizes.length > 1 ? own.sizes : peer.sizes,
    discretise(problem, request) {
      const size = request.size ?? own.sizes[0];
      const grid = gridCase(own.discretise(problem, { size, options: {} }).grid as Grid);
      return attempt(() => peer.discretise(problem, { ...request, size, grid })) ?? peer.discretise(problem, request);
    },
  });
}
