/** What an operator reports of its own steps. A trial on copies gives the same figures on any number of threads. */

import type { Advance } from "../core/contract/method.ts";
import { flowPartsOf, type Operator, type Trial } from "../core/contract/operator.ts";
import type { Warning } from "../core/formats/types.generated.ts";

/** A flow is tried in about so many cells. */
const MOST_CELLS = 48;

/** The advance, with the figures of a trial step at each sample, and the warnings of the last. */
export function withTrialSteps(advance: Advance<unknown>, operator: Operator, timeStep: number): Advance<unknown> {
  const flow = flowPartsOf(operator);
  const cell = flow?.cell ?? operator;
  if (cell.tryStep === undefined || flow?.knudsen.some((knudsen) => !Number.isFinite(knudsen))) {
    return advance;
  }
  const stride = Math.ceil((flow?.knudsen.length ?? 1) / MOST_CELLS);
  const trialsOf = (state: unknown): Trial[] =>
    flow?.knudsen.flatMap((knudsen, c) =>
      c % stride === 0 ? { state: (state as unknown[])[c], timeStep: timeStep / knudsen } : [],
    ) ?? [{ state, timeStep }];
  const warnings: Warning[] = [];
  const diagnostics = (state: unknown): Record<string, number> => {
    cell.stream?.(flow?.step ?? -1, 0);
    const found = cell.tryStep?.(trialsOf(state));
    warnings.splice(0, warnings.length, ...(found?.warnings ?? []));
    return { ...found?.diagnostics };
  };
  return Object.assign(advance, { diagnostics, warnings });
}
