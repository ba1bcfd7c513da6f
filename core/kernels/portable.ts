/**
 * The types of a file named `loops.ts`. Such a file is TypeScript, and also AssemblyScript, from which `npm run generate`
 * makes WebAssembly: see compiled.ts. So it imports only from here, and has only functions of these types. An integer never
 * stands before the / sign, nor first in a sum with a double, and a variable that starts at a whole number states whether it is a double.
 */

/** A whole number of 32 bits. */
export type i32 = number;
export type f64 = number;

/** Rounds towards 0. */
export function i32(x: f64): i32 {
  return x | 0;
}

/** Compiled code knows no length, and checks no index. */
export type Doubles = Float64Array;
export type Ints = Int32Array;
