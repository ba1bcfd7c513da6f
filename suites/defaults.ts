/** What a report shows as the defaults of a method's options. Most follow from the problem, so it shows an example. */
import type { Declaration } from "../core/contract/method.ts";
import type { Entry } from "../core/formats/types.generated.ts";
import { mixtureSubjects } from "./mixtures/subjects.ts";
import { MIXTURE } from "./standard-problems.ts";
import { subjectsOf } from "./subjects.ts";
import type { Scope } from "./suite.ts";

/** On the first standard problem that the method takes. A stepper has none. */
export function defaultsOf({ id, options }: Declaration, scope: Scope): Entry["defaults"] {
  const own: Scope = { ...scope, tier: "quick", methods: scope.registry.methods.filter((method) => method.id === id) };
  if (options === undefined) {
    return undefined;
  }
  try {
    const subject = subjectsOf(own, MIXTURE).at(0) ?? mixtureSubjects(own).at(0);
    const chosen = subject?.discretise();
    return subject && chosen && { setting: subject.setting, size: chosen.size, options: { ...chosen.options } };
  } catch {
    // The jobs of a plug-in that throws here report it, and the rest of the run must not be lost.
    return undefined;
  }
}
