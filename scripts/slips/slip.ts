import { InputError } from "../../core/errors.ts";

/** A small mistake of the kind that a person makes, in the code that sets one id apart. It must change results, and not crash. */
export interface Slip {
  /** Of a method, stepper or correction. */
  readonly id: string;
  readonly what: string;
  /** Compiled JavaScript, from dist/solvers/. */
  readonly file: string;
  /** It occurs exactly once in the file. */
  readonly text: string;
  readonly replacement: string;
}

/** The file's code with the slip in it. */
export function slipped(code: string, { id, file, text, replacement }: Slip): string {
  const parts = code.split(text);
  if (parts.length !== 2) {
    throw new InputError(`${id}: "${text}" occurs ${parts.length - 1} times in ${file}, not once. Update its slip.`);
  }
  return parts.join(replacement);
}
