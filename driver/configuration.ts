/** What a case becomes on its way to a run. */
import type { Discretisation, Method } from "../core/contract/method.ts";
import type { Operator } from "../core/contract/operator.ts";
import type { Promises } from "../core/contract/promises.ts";
import type { Case, Warning } from "../core/formats/types.generated.ts";
import type { Problem } from "../core/physics/problem.ts";

/** A method and everything that it needs to be prepared. */
export interface Configuration {
  readonly problem: Problem;
  readonly method: Method;
  readonly discretisation: Discretisation;
}

export interface Setup extends Configuration {
  /** The case with every default but those of `time` filled in. */
  readonly resolved: Case;
  readonly operator: Operator;
  /** The projection of the initial data. */
  readonly state: unknown;
  readonly points: readonly (readonly number[])[];
  readonly setupSeconds: number;
  /** The one that was asked for, or chosen. */
  readonly engine: string;
  readonly warnings: Warning[];
}

/** Undefined for a deterministic method. */
export function samplingOf({ problem, method, discretisation }: Configuration): Promises["sampling"] {
  return method.promises(problem, discretisation.options).sampling;
}
