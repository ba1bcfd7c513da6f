/** A promise that holds only as the grid is refined: its defects go before the judge of ladders. */

import type { Level, Property, Terms } from "../../core/contract/promises.ts";
import type { Expectation } from "../../core/formats/types.generated.ts";
import { allowedError, judgeLadder, type Ladder, leastOrder, ORDER_SLACK, type Ruling } from "../../studies/ladder.ts";
import { onBeams } from "../convergence/beams.ts";
import { gatherEvidence } from "../convergence/evidence.ts";
import { atMost } from "../expectations.ts";
import { resolvedFrom, TRUSTED_MARGIN, trustedFor } from "../outside/trusted.ts";
import { ONE_SIZE_ERROR, type Subject } from "../subjects.ts";
import { Rig } from "./trials.ts";

export interface RefinedOutcome extends Pick<Ruling, "status" | "reason"> {
  /** The defect at the finest size, and what it had to be. */
  readonly value: number;
  readonly expected: Expectation;
}

export type Refining = Exclude<Level, "not-held" | "round-off">;

/** `rigs` have rising sizes, and each is tried on `count` states. */
export function judgeRefined(
  subject: Subject,
  property: Property,
  promised: Refining,
  rigs: readonly Rig[],
  count: number,
): RefinedOutcome {
  const [sizes, errors] = [rigs.map(({ size }) => size), rigs.map((rig) => rig.smooth(property).worst(count))];
  const fine = rigs[rigs.length - 1];
  const isOneSize = subject.method.sizes.length === 1;
  const level = isOneSize ? "round-off" : levelAt(subject.promises[property], promised, fine.size);
  const outcomeOf = (ladder: Ladder, source: string): RefinedOutcome => {
    const { status, reason } = judgeLadder(ladder, level);
    const order = level === "round-off" ? 0 : Number(leastOrder(level).toFixed(2));
    const [allowed, value] = [allowedError(ladder, order), errors[errors.length - 1]];
    const expected = atMost(
      allowed,
      allowed > ladder.floor
        ? `order ${order} up to size ${fine.size}; a defect may fall faster than promised`
        : `${source}; below it, a defect is not the method's`,
    );
    return { status, reason: reason?.replace("The error", "The defect"), value, expected };
  };
  const floor = Math.max(subject.floorAt(fine.size, fine.roundOff), isOneSize ? ONE_SIZE_ERROR : 0);
  const source = isOneSize ? "two digits, since one size shows no order" : "the floor of the study";
  if (!subject.treatment.hasMeasuredFloor) {
    return outcomeOf({ sizes, errors, floor }, source);
  }
  const ladder = { sizes, errors, floor, resolvedFrom: resolvedFrom(subject) };
  // A defect that is already at round-off needs no grid to resolve it. Measuring a floor is slow, and often not needed.
  const first = outcomeOf(errors[errors.length - 1] <= floor && !isOneSize ? { sizes, errors, floor } : ladder, source);
  if (first.status === "pass" && !subject.scope.isRehearsal) {
    return first;
  }
  const { floor: accuracyFloor, obstacle } = gatherEvidence(onBeams(subject), [fine.size]).allowance;
  const trusted = subject.scope.isRehearsal || subject.promises.accuracy.floor ? undefined : trustedFor(subject);
  const reached = trusted === undefined ? 0 : new Rig(trusted.subject, trusted.size).smooth(property).worst(count);
  const measured = { ...ladder, floor: Math.max(floor, accuracyFloor, TRUSTED_MARGIN * reached) };
  const outcome = outcomeOf(measured, "what a trusted method reaches on these nodes");
  return obstacle === undefined ? outcome : { ...outcome, status: "inconclusive", reason: obstacle };
}

/** Below its `from`, a spectral promise shows a lower order. */
function levelAt({ from = 0 }: Terms, promised: Refining, size: number): Refining {
  return promised === "spectral" && size < from
    ? { order: leastOrder(promised) * Math.sqrt(size / from) + ORDER_SLACK }
    : promised;
}
