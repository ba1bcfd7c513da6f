import { InputError } from "../../core/errors.ts";
import type { Equation } from "../../core/physics/equations/laws.ts";
import type { Answers } from "./answers.ts";
import { ANSWERS } from "./table.generated.ts";

/** For a caller that cannot do without it. No equation is ever given the answer of another. */
export function answerOf<Key extends keyof Answers>(equation: Equation, key: Key): NonNullable<Answers[Key]> {
  const answer = ANSWERS[equation][key];
  if (answer === undefined) {
    throw new InputError(`model.equation: there is no reference of the kind "${key}" for "${equation}".`);
  }
  return answer;
}
