import type { Method } from "../../core/contract/method.ts";
import { claimsOf } from "../../core/contract/promises.ts";
import { InputError } from "../../core/errors.ts";
import type { Results } from "../../core/formats/types.generated.ts";
import { builtIn } from "../../solvers/registry.ts";
import { kindOf } from "../kinds/table.ts";
import type { RunOptions } from "../runner/options.ts";
import { orderOf, scopeOf } from "../runner/plan.ts";
import { run } from "../runner/run.ts";
import { MIXTURE } from "../standard-problems.ts";
import { subjectsOf } from "../subjects.ts";
import type { Scope } from "../suite.ts";
import { exportedWith } from "./export.ts";

export type VerifyOptions = Omit<RunOptions, "methods" | "plugins">;

const MOST_PEERS = 3;

/**
 * Puts an outside solver, or the methods of a module, through the suites. By default the first spectral methods for its
 * model stand beside it. With `answers`, the tier and the seed are those of the export.
 */
export async function verify(path: string, options: VerifyOptions = {}): Promise<Results> {
  const exported = options.answers === undefined ? {} : exportedWith(options.answers);
  const scope = await scopeOf(orderOf({ ...options, ...exported, plugins: [path] }));
  const methods = scope.methods.filter((method) => !builtIn.methods.includes(method));
  const others = [
    ...scope.steppers.slice(builtIn.steppers.length),
    ...scope.corrections.slice(builtIn.corrections.length),
  ];
  const { examinees = [] } = scope;
  const ids = [...[...methods, ...others].map(({ id }) => id), ...examinees.map(({ name }) => name)];
  if (ids.length === 0) {
    throw new InputError(`${path} adds nothing to verify.`);
  }
  const peers = options.peers ?? [
    ...peersOf({ ...scope, methods }).map(({ id }) => id),
    ...examinees.flatMap((solver) => kindOf(solver).peersOf(solver)),
  ];
  return run({ ...options, ...exported, plugins: [path], methods: ids, peers });
}

function peersOf(scope: Scope): Method[] {
  const [first] = subjectsOf(scope, MIXTURE);
  const isPeer = (method: Method): boolean =>
    method.supports(first.problem) === true &&
    claimsOf(method.promises(first.problem, method.discretise(first.problem, { options: {} }).options)).accuracy
      .level === "spectral";
  return first === undefined ? [] : builtIn.methods.filter(isPeer).slice(0, MOST_PEERS);
}
