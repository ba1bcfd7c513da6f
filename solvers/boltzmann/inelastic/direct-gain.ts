/**
 * The gain of equations (34) and (35), pair by pair. With l = k - m wrapped into the box, as the fast sums have it,
 *
 *   G(l, m) = C |S|^2 int_0^R r^(gamma + d - 1) phi(r |xi_m - beta xi_k|) phi(beta r |xi_k|) dr,
 *
 * where phi is the mean of a plane wave over directions. It needs no rule on the sphere. For each |xi_k| it is a smooth
 * function of the one distance |xi_m - beta xi_k|, so it is read from a fine table and not stored for every pair.
 */

import type { WorkCounter } from "../../../core/contract/work.ts";
import { remember } from "../../../core/lazy.ts";
import { type ComplexArray, complexArray, range, typedDot, weightedDot } from "../../../core/numerics/arrays.ts";
import type { Rule } from "../../../core/numerics/quadrature/gauss.ts";
import { sphereMeasure } from "../../../core/numerics/quadrature/sphere.ts";
import { besselJ0, sinc } from "../../../core/numerics/special/waves.ts";
import type { Model } from "../../../core/physics/model.ts";
import type { ModeBox } from "../../fourier/mode-box.ts";
import type { Workspace } from "../../fourier/workspace.ts";
import { transferAt } from "./angular-integral.ts";
import type { Gain } from "./fast-gain.ts";

/** The table's step times R. Interpolation through six entries errs by its sixth power over 200, which is 1e-12. */
export const TABLE_PHASE = 0.025;

/** One k of each pair +-k. Waves have three components, the first being 0 in 2D. */
interface Target {
  readonly mode: number;
  readonly wave: readonly number[];
  /** G at the distances (j - 2) step. */
  readonly table: Float64Array;
}

export function directGain(
  model: Model,
  speeds: Rule,
  cutoff: number,
  loss: Float64Array,
  { box, space, modes }: Workspace,
  work: WorkCounter,
): Gain {
  const transfer = transferAt(model, 0);
  const step = TABLE_PHASE / cutoff;
  const phi = model.dimension === 2 ? besselJ0 : sinc;
  const rows = range(Math.ceil(((1 + transfer) * box.radius) / step) + 6).map((j) =>
    Float64Array.from(speeds.nodes, (r) => phi(r * Math.abs(j - 2) * step)),
  );
  const tables = new Map<number, Float64Array>();
  const tableAt = (radius: number): Float64Array => {
    const weights = Float64Array.from(
      speeds.nodes,
      (r, i) => sphereMeasure(model.dimension) ** 2 * speeds.weights[i] * phi(transfer * r * radius),
    );
    return Float64Array.from(rows, (row) => typedDot(row, weights));
  };
  const targets: Target[] = [];
  box.forEachPair((xi, mode) => {
    const radius = Math.hypot(...xi);
    const wave = asTriple(
      xi.map((x, axis) => Math.round(x / box.fundamental[axis])),
      0,
    );
    if (mode > 0) {
      targets.push({ mode, wave, table: remember(tables, Number(radius.toPrecision(13)), () => tableAt(radius)) });
    }
  });
  const sum = new TargetSum(box, transfer, step);
  return (_, out) => {
    space.read(modes, sum.modes);
    // At k = 0 the weight is that of the loss. Taking it from there keeps the table's error out of the mass.
    out.re[0] += weightedDot(loss, sum.modes.re, sum.modes.re) + weightedDot(loss, sum.modes.im, sum.modes.im);
    for (const target of targets) {
      sum.add(target, out);
    }
    work.operations += targets.length * box.size;
  };
}

function asTriple(values: readonly number[], filler: number): number[] {
  return values.length === 2 ? [filler, ...values] : [...values];
}

export class TargetSum {
  readonly modes: ComplexArray;
  private readonly shape: number[];
  private readonly highest: number[];
  /** xi of the wavenumber 1, in steps of the table. */
  private readonly units: number[];

  constructor(
    box: ModeBox,
    private readonly transfer: number,
    step: number,
  ) {
    this.modes = complexArray(box.size);
    this.shape = asTriple(box.shape, 1);
    this.highest = asTriple(box.highest, 0);
    this.units = asTriple(box.fundamental, 0).map((xi) => xi / step);
  }

  /** The sum for -k is the conjugate, and only the real part of the result is read, so this one is doubled. */
  add({ mode, wave, table }: Target, out: ComplexArray): void {
    const { re, im } = this.modes;
    const [[n0, n1], [K0, K1], [u0, u1], [k0, k1]] = [this.shape, this.highest, this.units, wave];
    // The inner loop is fast only if V8 knows which numbers are whole.
    const n2 = this.shape[2] | 0;
    const K2 = this.highest[2] | 0;
    const k2 = wave[2] | 0;
    const u2 = +this.units[2];
    const centre = this.transfer * k2;
    let sumRe = 0;
    let sumIm = 0;
    for (let m0 = -K0; m0 <= K0; m0++) {
      for (let m1 = -K1; m1 <= K1; m1++) {
        const x = u0 * (m0 - this.transfer * k0);
        const y = u1 * (m1 - this.transfer * k1);
        const across = x * x + y * y;
        const mLine = ((((m0 + n0) % n0) * n1 + ((m1 + n1) % n1)) * n2) | 0;
        const lLine = ((((k0 - m0 + n0) % n0) * n1 + ((k1 - m1 + n1) % n1)) * n2) | 0;
        for (let m2 = -K2 | 0; m2 <= K2; m2++) {
          const offset = u2 * (m2 - centre);
          const weight = interpolate(table, Math.sqrt(across + offset * offset));
          const m = (mLine + m2 + ((m2 >> 31) & n2)) | 0;
          const l = (lLine + k2 - m2 + (((k2 - m2) >> 31) & n2)) | 0;
          sumRe += weight * (re[l] * re[m] - im[l] * im[m]);
          sumIm += weight * (re[l] * im[m] + im[l] * re[m]);
        }
      }
    }
    out.re[mode] += 2 * sumRe;
    out.im[mode] += 2 * sumIm;
  }
}

/** Lagrange's formula on the six entries about a position. Entry j is at j - 2. */
function interpolate(table: Float64Array, position: number): number {
  const j = position | 0;
  const t = position - j;
  const inner = t * (t - 1);
  const middle = (t + 1) * (t - 2);
  const outer = (t + 2) * (t - 3);
  return (
    inner * middle * (table[(j + 5) | 0] * (t + 2) - table[j] * (t - 3)) * (1 / 120) +
    inner * outer * (table[(j + 1) | 0] * (t - 2) - table[(j + 4) | 0] * (t + 1)) * (1 / 24) +
    middle * outer * (table[(j + 3) | 0] * t - table[(j + 2) | 0] * (t - 1)) * (1 / 12)
  );
}
