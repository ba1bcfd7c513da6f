/** How the suites treat a solver whose Q is computed outside kinbench. No other file of theirs reads `method.outside`. */

import type { Method, Outside } from "../../core/contract/method.ts";

/** What the suites ask about a method, beyond its promises. */
export interface Treatment extends Outside {
  /** Its author chose its sizes. All are used, even if there is only one, and the judge says which resolve the data. */
  readonly hasGivenSizes: boolean;
  /** Its box does not follow the data. So beams are made to fit its grids, and other data may decide nothing. */
  readonly hasFixedBox: boolean;
  /** The error that is not its fault is measured, with a trusted method on its nodes, and not taken from a formula. */
  readonly hasMeasuredFloor: boolean;
  /** It gives only values at nodes. It is judged at nodes, and what kinbench makes of them in between is checked apart. */
  readonly givesOnlyNodes: boolean;
  /** Its jobs look for the cause of a failure. They come back to the same evidence, which holds no tables, and is kept. */
  readonly isDiagnosed: boolean;
  /** It runs freely in this process, and so can be compared with other methods, and with its own earlier results. */
  readonly isCompared: boolean;
  readonly isBatched: boolean;
  readonly speed: number;
}

const INSIDE: Treatment = {
  hasGivenSizes: false,
  hasFixedBox: false,
  hasMeasuredFloor: false,
  givesOnlyNodes: false,
  isDiagnosed: false,
  isCompared: true,
  isBatched: false,
  speed: 1,
};

const besideOutside = new WeakSet<Method>();

/** A peer's error is measured as that of the outside solver beside it, also between the nodes. */
export function measuredAsOutside(peer: Method): Method {
  besideOutside.add(peer);
  return peer;
}

export function treatmentOf(method: Method): Treatment {
  const { outside } = method;
  if (outside === undefined) {
    return besideOutside.has(method) ? { ...INSIDE, givesOnlyNodes: true } : INSIDE;
  }
  return {
    hasGivenSizes: true,
    hasFixedBox: true,
    hasMeasuredFloor: true,
    givesOnlyNodes: true,
    isDiagnosed: true,
    isCompared: false,
    isBatched: outside.isBatched === true,
    speed: outside.speed ?? 1,
    trapezoidal: outside.trapezoidal,
    timingAt: (size) => outside.timingAt?.(size),
  };
}
