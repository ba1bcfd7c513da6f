/**
 * The hierarchy of boxes of section 4.2. It covers the half plane: the kernel depends on |r|, so a box is never well
 * separated from its mirror image. Boxes start at the first ring, and the last ones in each direction may be short.
 */
import type { AngularIntegrals } from "./angular-integrals.ts";
import { directSum, type PairSum } from "./pairs.ts";
import type { Ring, Stencils } from "./stencils.ts";

/** Boxes of side x side rings. The one in a column and a row of boxes has the index row columns + column. */
export interface Level {
  readonly side: number;
  readonly columns: number;
  readonly rows: number;
  /** Two indices for each pair of boxes that do not touch, but whose parents do. Each pair is listed once. */
  readonly separated: Int32Array;
}

/** From boxes of side 2 up to the largest that can be apart. Every pair of rings is in one level, or in `nearSum`. */
export function treeLevels(stencils: Pick<Stencils, "columns" | "rows">): Level[] {
  const levels: Level[] = [];
  for (let side = 2; 2 * side < Math.max(stencils.columns, stencils.rows); side *= 2) {
    const [columns, rows] = [Math.ceil(stencils.columns / side), Math.ceil(stencils.rows / side)];
    levels.push({ side, columns, rows, separated: separatedPairs(columns, rows) });
  }
  return levels;
}

function separatedPairs(columns: number, rows: number): Int32Array {
  const pairs: number[] = [];
  for (let box = 0; box < columns * rows; box++) {
    const column = box % columns;
    const row = Math.floor(box / columns);
    const firstSibling = column - (column % 2);
    for (let otherRow = Math.max(0, row - (row % 2) - 2); otherRow <= row; otherRow++) {
      for (let other = Math.max(0, firstSibling - 2); other < Math.min(columns, firstSibling + 4); other++) {
        const isApart = row - otherRow > 1 || Math.abs(column - other) > 1;
        if (isApart && otherRow * columns + other < box) {
          pairs.push(box, otherRow * columns + other);
        }
      }
    }
  }
  return Int32Array.from(pairs);
}

/** The index of the box that holds a ring. */
export function boxOf({ side, columns }: Level, { column, row }: Pick<Ring, "column" | "row">): number {
  return Math.floor(row / side) * columns + Math.floor(column / side);
}

/** The exact sum over the pairs in boxes of side 2 that touch or are the same. */
export function nearSum(stencils: Stencils, integrals: AngularIntegrals): PairSum {
  return directSum(stencils, integrals, {
    weight: (row, otherRow) => Number(Math.abs((row >> 1) - (otherRow >> 1)) <= 1),
    gaps: [0, 1, 2, 3].map((columns) => ({ columns, every: columns === 3 ? 2 : 1 })),
  });
}
