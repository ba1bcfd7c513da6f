import type * as Levenshtein from "fastest-levenshtein";
import { lazyModule } from "./lazy.ts";

const levenshtein = lazyModule<typeof Levenshtein>("fastest-levenshtein");

/** Input that cannot be used. The message names the field, the value and the remedy; the command line exits with 2. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** A time step that cannot be taken. The run ends there as a blow-up, with its samples so far and this message. */
export class StepError extends Error {
  override readonly name = "StepError";
}

/** The choice that is spelt most like `word`. A choice that contains the word wins over one that does not. */
export function nearest(word: string, choices: readonly string[]): string {
  const typed = word.toLowerCase();
  const score = (choice: string): number => {
    const spelt = choice.toLowerCase();
    const contained = typed.length > 2 && spelt.includes(typed);
    return levenshtein().distance(typed, spelt) / (contained ? spelt.length : 1);
  };
  return choices.reduce((best, choice) => (score(choice) < score(best) ? choice : best));
}

/** Whether `word` is within a slip or two of `intended`. */
export function isTypo(word: string, intended: string): boolean {
  return levenshtein().distance(word.toLowerCase(), intended.toLowerCase()) <= Math.min(2, intended.length / 2);
}

/** The end of a message about a misspelt `word`. */
export function suggest(word: string, choices: readonly string[]): string {
  if (choices.length === 0) {
    return "There are none to choose from; leave it out.";
  }
  return `Did you mean "${nearest(word, choices)}"? Choices: ${choices.join(", ")}.`;
}

/** The item with this id. `field` says where the user wrote the id. */
export function choose<Item extends { readonly id: string }>(field: string, id: string, items: readonly Item[]): Item {
  const item = items.find((candidate) => candidate.id === id);
  if (item === undefined) {
    const ids = items.map((candidate) => candidate.id);
    throw new InputError(`${field}: "${id}" is not known. ${suggest(id, ids)}`);
  }
  return item;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** What the action gives, or nothing if it throws. */
export function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
