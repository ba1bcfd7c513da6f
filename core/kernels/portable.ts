/**
 * The types of a file named `loops.ts`. Such a file is TypeScript, and also AssemblyScript, and all but C. From it
 * `npm run generate` makes WebAssembly and C: see compiled.ts. These rules make the three agree:
 *
 * - It has only constants and functions of these types, and imports only from files that keep the same rules.
 * - An integer never stands before the / sign, nor first in a sum with a double.
 * - A variable that starts at a whole number states whether it is a double. Only `for` declares several at once, all integers.
 * - `>>>` stands between a name and a number. No name is a keyword of C.
 * - An array that a function writes does not overlap any other of its arguments.
 */

/** A whole number of 32 bits. */
export type i32 = number;
export type f64 = number;

/** Rounds towards 0. The number must fit. */
export function i32(x: f64): i32 {
  return x | 0;
}

/** The lowest 32 bits of the product. */
export function imul(a: i32, b: i32): i32 {
  return Math.imul(a, b);
}

/** Compiled code knows no length, and checks no index. */
export type Doubles = Float64Array;
export type Ints = Int32Array;
