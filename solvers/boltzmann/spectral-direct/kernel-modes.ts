import { dot, forEachIndex, range, typedDot } from "../../../core/numerics/arrays.ts";
import type { Rule } from "../../../core/numerics/quadrature/gauss.ts";
import { sphereMeasure } from "../../../core/numerics/quadrature/sphere.ts";
import { evenRadialWaves } from "../../../core/numerics/special/waves.ts";
import type { ModeBox } from "../../fourier/mode-box.ts";

/**
 * With p = l + m and q = l - m,
 *
 *   Bh(l, m) = sum_i W_i(|p|^2, |q|^2) zonal_(2i)(cosine of the angle between p and q),
 *   W_i = |S| c_i C int_0^R r^(gamma + d - 1) radial_(2i)(r |xi_p| / 2) radial_(2i)(r |xi_q| / 2) dr.
 *
 * W_i(a, b) is table[rows[a] + column[b] harmonics + i]. Only sums of d squares have a row or a column. As |p|^2 and |q|^2
 * agree modulo 4 and add up to 2 |l|^2 + 2 |m|^2, a row holds only the columns that meet both conditions.
 */
export interface KernelModes {
  readonly harmonics: number;
  readonly rows: readonly number[];
  readonly column: readonly number[];
  /** Of the table. */
  readonly length: number;
  fill(table: Float64Array): void;
}

export function kernelModes(box: ModeBox, speeds: Rule, coefficients: Float64Array): KernelModes {
  const dimension = box.shape.length;
  const harmonics = coefficients.length;
  const largest = 4 * dot(box.highest, box.highest);
  const squares = sumsOfSquares(box.highest.map((k) => 2 * k));
  const byResidue = [0, 1, 2, 3].map((residue) => squares.filter((square) => square % 4 === residue));
  const column = range(largest + 1).fill(0);
  const waves: Float64Array[][] = [];
  for (const members of byResidue) {
    for (const [place, square] of members.entries()) {
      column[square] = place;
      waves[square] = wavesAtSpeeds(speeds, (box.fundamental[0] * Math.sqrt(square)) / 2, harmonics, dimension);
    }
  }
  const partnersOf = (a: number): number[] => byResidue[a % 4].filter((b) => a + b <= largest);
  const rows = range(largest + 1).fill(0);
  let length = 0;
  for (const a of squares) {
    rows[a] = length;
    length += partnersOf(a).length * harmonics;
  }
  const fill = (table: Float64Array): void => {
    for (const a of squares) {
      const weighted = waves[a].map((wave, i) =>
        wave.map((value, r) => sphereMeasure(dimension) * coefficients[i] * speeds.weights[r] * value),
      );
      for (const b of partnersOf(a)) {
        for (let i = 0; i < harmonics; i++) {
          table[rows[a] + column[b] * harmonics + i] =
            b < a ? table[rows[b] + column[a] * harmonics + i] : typedDot(weighted[i], waves[b][i]);
        }
      }
    }
  };
  return { harmonics, rows, column, length, fill };
}

/** Every |k|^2 with 0 <= k_i <= highest[i], rising. */
function sumsOfSquares(highest: readonly number[]): number[] {
  const squares = new Set<number>();
  forEachIndex(
    highest.map((k) => k + 1),
    (index) => squares.add(dot(index, index)),
  );
  return [...squares].sort((a, b) => a - b);
}

/** Entry [i][r] is radial_(2i)(frequency speed_r). */
function wavesAtSpeeds({ nodes }: Rule, frequency: number, harmonics: number, dimension: number): Float64Array[] {
  const waves = Array.from({ length: harmonics }, () => new Float64Array(nodes.length));
  const values = new Float64Array(harmonics);
  for (const [r, speed] of nodes.entries()) {
    evenRadialWaves(frequency * speed, dimension, values);
    for (let i = 0; i < harmonics; i++) {
      waves[i][r] = values[i];
    }
  }
  return waves;
}
