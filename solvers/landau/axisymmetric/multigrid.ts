/** The multigrid Monte Carlo sum, (4.44) and (4.45). */
import { range } from "../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import type { AngularIntegrals } from "./angular-integrals.ts";
import { addPairs, type PairSum } from "./pairs.ts";
import type { Stencils } from "./stencils.ts";
import { boxOf, type Level, nearSum, treeLevels } from "./tree.ts";

/**
 * Each evaluation shuffles the rings of every box, and two separated boxes pair those in the same place. That is a
 * uniformly random bijection, and any two such bijections are independent. Of two unequal boxes, a pair is drawn with
 * the chance 1 / (the larger count), which is therefore its weight.
 */
export function multigridSum(stencils: Stencils, integralsOf: AngularIntegrals, seed: number): PairSum {
  const near = nearSum(stencils, integralsOf);
  const levels = treeLevels(stencils).map((level) => ({ ...level, boxes: boxMembers(stencils, level) }));
  const addMatched = matcher(stencils, integralsOf);
  const members = levels.flatMap(({ boxes }) => boxes);
  let [random, calls] = [seededRandom(seed), 0];
  function reshuffle(): void {
    for (const box of members) {
      shuffle(box, random);
    }
    calls++;
  }
  function rewind(): void {
    [random, calls] = [seededRandom(seed), 0];
    for (const box of members) {
      box.sort((a, b) => a - b);
    }
  }
  return {
    add() {
      let terms = near.add();
      reshuffle();
      for (const { boxes, separated } of levels) {
        for (let pair = 0; pair < separated.length; pair += 2) {
          terms += addMatched(boxes[separated[pair]], boxes[separated[pair + 1]]);
        }
      }
      return terms;
    },
    rewind,
    history: {
      save: () => [Float64Array.of(calls)],
      restore([[count]]) {
        for (rewind(); calls < count; ) {
          reshuffle();
        }
      },
    },
  };
}

/** The indices of the rings in each box, rising. */
function boxMembers({ rings }: Stencils, level: Level): number[][] {
  const boxes = range(level.columns * level.rows).map((): number[] => []);
  for (const [index, ring] of rings.entries()) {
    boxes[boxOf(level, ring)].push(index);
  }
  return boxes;
}

/** Fisher and Yates's shuffle. */
function shuffle(items: number[], random: () => number): void {
  for (let last = items.length - 1; last > 0; last--) {
    const chosen = Math.floor(random() * (last + 1));
    const item = items[chosen];
    items[chosen] = items[last];
    items[last] = item;
  }
}

/** Adds the pairs of rings in the same places of two boxes, and returns their number. */
function matcher(stencils: Stencils, integralsOf: AngularIntegrals): (box: number[], other: number[]) => number {
  const { columns, rings } = stencils;
  const integrals = integralTable(stencils, integralsOf);
  return (box, other) => {
    const count = Math.min(box.length, other.length);
    const weight = Math.max(box.length, other.length);
    for (let place = 0; place < count; place++) {
      const ring = rings[box[place]];
      const partner = rings[other[place]];
      const at = 3 * (rowPair(ring.row, partner.row) * columns + Math.abs(ring.column - partner.column));
      addPairs(rings, box[place], other[place], 1, 0, integrals, at, weight);
    }
    return count;
  };
}

/** The place of an unordered pair of rows in a triangular table. */
function rowPair(row: number, otherRow: number): number {
  const outer = Math.max(row, otherRow);
  return ((outer * (outer + 1)) >> 1) + Math.min(row, otherRow);
}

/** The integrals of two rings that are `gap` columns apart start at 3 (rowPair columns + gap). */
function integralTable(stencils: Stencils, integralsOf: AngularIntegrals): Float64Array {
  const { columns, rows, layout } = stencils;
  const table = new Float64Array(3 * rowPair(rows, 0) * columns);
  for (let row = 0; row < rows; row++) {
    for (let otherRow = 0; otherRow <= row; otherRow++) {
      for (let gap = row === otherRow ? 1 : 0; gap < columns; gap++) {
        const at = 3 * (rowPair(row, otherRow) * columns + gap);
        integralsOf(gap * layout.heightStep, stencils.radius(row), stencils.radius(otherRow), table, at);
      }
    }
  }
  return table;
}
