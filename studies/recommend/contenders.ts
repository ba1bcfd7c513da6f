/** The methods that fit a case, each in a form that has the required properties. */

import type { Method, Registry } from "../../core/contract/method.ts";
import { type Claims, claimsOf, type Level, type Property } from "../../core/contract/promises.ts";
import { choose } from "../../core/errors.ts";
import type { Case } from "../../core/formats/types.generated.ts";
import type { Problem } from "../../core/physics/problem.ts";

const REQUIREMENTS = ["mass", "momentum", "energy", "positivity", "entropy", "steadyState"] as const;

export interface Contender {
  readonly name: string;
  readonly method: Method;
  readonly promises: Claims;
  /** The physics with this method, and all else left to its defaults. */
  readonly start: Case;
}

export function checkRequirements(names: readonly string[]): Property[] {
  const choices = REQUIREMENTS.map((id) => ({ id }));
  return names.map((name) => choose("require", name, choices).id);
}

/** A property is met if it is promised to round-off: by the method, else by a variant, else by a correction in time. */
export function contendersFor(
  physics: Case,
  problem: Problem,
  required: readonly Property[],
  { methods, corrections }: Registry,
): Contender[] {
  const meets = (promises: Partial<Record<Property, Level>> = {}): boolean =>
    required.every((key) => promises[key] === "round-off");
  const correction =
    physics.time && physics.space === undefined ? corrections.find(({ promises }) => meets(promises)) : undefined;
  return methods
    .filter((method) => method.supports(problem) === true)
    .flatMap((method): Contender | [] => {
      const forms = Object.entries({ "": {}, ...method.variants }).map(([variant, options]) => ({
        name: [method.id, variant].filter(Boolean).join(", "),
        method,
        promises: claimsOf(method.promises(problem, method.discretise(problem, { options }).options)),
        start: { ...physics, method: { id: method.id, ...options } },
      }));
      const [plain] = forms;
      const corrected = correction && {
        ...plain,
        name: `${method.id} with ${correction.id}`,
        start: { ...plain.start, correction: correction.id },
      };
      return (
        forms.find(({ promises }) => required.every((key) => promises[key].level === "round-off")) ?? corrected ?? []
      );
    });
}
