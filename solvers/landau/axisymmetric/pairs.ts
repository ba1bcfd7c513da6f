/** The terms of the sums (3.30) and (3.31), pair by pair. Each pair feeds both of its rings, which is what conserves. */
import type { History } from "../../../core/contract/operator.ts";
import type { AngularIntegrals } from "./angular-integrals.ts";
import type { Ring, Stencils } from "./stencils.ts";

/** One way to sum over pairs of rings. The four methods differ in nothing else. */
export interface PairSum {
  /** Adds the fluxes and the diffusion to the rings, and returns the number of terms. */
  add(): number;
  /** For a sum that changes from call to call: goes back to before the first. */
  rewind?(): void;
  readonly history?: History;
}

/**
 * Adds `count` pairs, from the rings `first` and `second` on, in steps of `stride` along their rows. They all have the
 * same matrix (2.13), where d = z - z', and B' and C' are B and C with the rings exchanged:
 *
 *   A = (r^2 + r'^2) I0 - 2 r r' I1,   B = -d (r I0 - r' I1),   C = d^2 I0 + r'^2 I2,   D = d^2 I1 + r r' I2
 *
 * I0, I1 and I2 start at `integrals[at]`. Near rings have I1 close to I0, so that difference is taken first.
 */
export function addPairs(
  rings: readonly Ring[],
  first: number,
  second: number,
  count: number,
  stride: number,
  integrals: Float64Array,
  at: number,
  weight: number,
): void {
  const I0 = weight * integrals[at];
  const I1 = weight * integrals[at + 1];
  const I2 = weight * integrals[at + 2];
  const d = rings[first].z - rings[second].z;
  const r = rings[first].r;
  const rPrime = rings[second].r;
  const A = (r - rPrime) * (r - rPrime) * I0 + 2 * r * rPrime * (I0 - I1);
  const B = -d * ((r - rPrime) * I0 + rPrime * (I0 - I1));
  const BPrime = d * ((rPrime - r) * I0 + r * (I0 - I1));
  const C = d * d * I0 + rPrime * rPrime * I2;
  const CPrime = d * d * I0 + r * r * I2;
  const D = d * d * I1 + r * rPrime * I2;
  for (let i = first, j = second, left = count; left > 0; left--, i += stride, j += stride) {
    const ring = rings[i];
    const other = rings[j];
    const { mass, slopeR } = ring;
    const { mass: massPrime, slopeR: slopeRPrime } = other;
    const slopeZ = ring.slopeZ - other.slopeZ;
    const axial = A * slopeZ + B * slopeR - BPrime * slopeRPrime;
    ring.fluxZ += massPrime * axial;
    ring.fluxR += massPrime * (B * slopeZ + C * slopeR - D * slopeRPrime);
    ring.diffusionZZ += massPrime * A;
    ring.diffusionZR += massPrime * B;
    ring.diffusionRR += massPrime * C;
    other.fluxZ -= mass * axial;
    other.fluxR += mass * (CPrime * slopeRPrime - BPrime * slopeZ - D * slopeR);
    other.diffusionZZ += mass * A;
    other.diffusionZR += mass * BPrime;
    other.diffusionRR += mass * CPrime;
  }
}

/** Which pairs a sum takes. Both rules are symmetric in the two rings. */
export interface PairRule {
  /** The weight of pairs in these rows, or 0 to leave them out. */
  weight(row: number, otherRow: number): number;
  /** How many columns apart the rings may be, rising from 0. `every` is 2 if the lower one must be in an even column. */
  readonly gaps: readonly { readonly columns: number; readonly every: 1 | 2 }[];
}

/**
 * The sum over the pairs of a rule. A ring is not paired with itself: the matrix is then singular, but the vector that
 * it multiplies is in its null space.
 */
export function directSum(stencils: Stencils, integralsOf: AngularIntegrals, rule: PairRule): PairSum {
  const { columns, rings, layout } = stencils;
  const gaps = rule.gaps.filter((gap) => gap.columns < columns);
  const rowPairs = rowPairsOf(stencils.rows, rule);
  // The integrals of row pair p and gap g start at 3 (p gaps + g).
  const integrals = new Float64Array(3 * rowPairs.length * gaps.length);
  for (const [p, { row, otherRow }] of rowPairs.entries()) {
    for (let g = 0; g < gaps.length; g++) {
      if (row !== otherRow || gaps[g].columns > 0) {
        const d = gaps[g].columns * layout.heightStep;
        integralsOf(d, stencils.radius(row), stencils.radius(otherRow), integrals, 3 * (p * gaps.length + g));
      }
    }
  }

  /** The pairs whose ring in the row `upper` is further along the axis than the one in the row `lower`. */
  function addRows(upper: number, lower: number, firstGap: number, at: number, weight: number): number {
    let terms = 0;
    for (let g = firstGap; g < gaps.length; g++) {
      const gap = gaps[g];
      const count = (columns - gap.columns + gap.every - 1) >> (gap.every - 1);
      addPairs(rings, upper * columns + gap.columns, lower * columns, count, gap.every, integrals, at + 3 * g, weight);
      terms += count;
    }
    return terms;
  }

  return {
    add() {
      let terms = 0;
      for (let p = 0; p < rowPairs.length; p++) {
        const { row, otherRow, weight } = rowPairs[p];
        const at = 3 * p * gaps.length;
        terms += addRows(row, otherRow, 1, at, weight);
        terms += row === otherRow ? 0 : addRows(otherRow, row, 0, at, weight);
      }
      return terms;
    },
  };
}

function rowPairsOf(rows: number, rule: PairRule): { row: number; otherRow: number; weight: number }[] {
  const pairs = [];
  for (let row = 0; row < rows; row++) {
    for (let otherRow = 0; otherRow <= row; otherRow++) {
      const weight = rule.weight(row, otherRow);
      if (weight > 0) {
        pairs.push({ row, otherRow, weight });
      }
    }
  }
  return pairs;
}
