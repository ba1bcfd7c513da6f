/** The intermediate form between the generator and a printer: straight-line vector code inside two loops. */

/** A place in memory, `offset` doubles after the named pointer. */
export interface Address {
  readonly pointer: string;
  readonly offset: number;
}

/** Where an operand is NaN, "min" and "max" give the left one. */
export type Binary = "add" | "subtract" | "multiply" | "divide" | "min" | "max";

/** One operation on vectors of doubles. A statement's result is named by its position in its block. */
export type Statement =
  | { readonly op: "load"; readonly address: Address }
  | { readonly op: "splat"; readonly address: Address }
  | { readonly op: "constant"; readonly value: number }
  | { readonly op: Binary; readonly left: number; readonly right: number }
  /** In each lane, left < right ? yes : no. */
  | { readonly op: "ifLess"; readonly left: number; readonly right: number; readonly yes: number; readonly no: number }
  /** Lane i of the result is lane pattern[i] of the two vectors, one after the other. */
  | { readonly op: "shuffle"; readonly left: number; readonly right: number; readonly pattern: readonly number[] }
  | { readonly op: "negate" | "abs"; readonly source: number }
  | { readonly op: "store"; readonly address: Address; readonly source: number }
  | { readonly op: "storeLane"; readonly address: Address; readonly source: number; readonly lane: number };

/** Statements that share values. Blocks communicate through memory only, so a printer may cut between any two. */
export type Block = readonly Statement[];

/** A pointer argument, and how many doubles it advances with the outer and with the inner loop. */
export interface Pointer {
  readonly name: string;
  readonly strides: readonly [outer: number, inner: number];
}

/** One pass over an array: the blocks transform a vector of lines, and the loops visit every line. */
export interface Kernel {
  readonly loops: readonly [outer: number, inner: number];
  readonly pointers: readonly Pointer[];
  readonly blocks: readonly Block[];
  /** Doubles needed behind the pointer `SCRATCH`, which every kernel has besides its own. */
  readonly scratchSize: number;
  /** No product is fused with a sum, so every engine gives the same bits. */
  readonly isUnfused?: boolean;
}

export const SCRATCH = "scratch";

export function at(pointer: string, offset: number): Address {
  return { pointer, offset };
}

/** Runs of blocks, each with not much more than so many statements. */
export function groupBlocks(blocks: readonly Block[], statements: number): Block[][] {
  const groups: Block[][] = [];
  let length = Number.POSITIVE_INFINITY;
  for (const block of blocks) {
    if (length > statements) {
      groups.push([]);
      length = 0;
    }
    groups[groups.length - 1].push(block);
    length += block.length;
  }
  return groups;
}
