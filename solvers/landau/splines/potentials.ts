/**
 * Rosenbluth's potentials of one species, G = int |g| f* and psi = -int grad* |g| . grad* f*, harmonic by harmonic.
 * Harmonic l of |g| is a sum of two terms alpha v^m v*^(1 - m): m = -1 - l and 1 - l where v* < v, and m = l + 2 and l
 * where v* > v, with alpha = 1 / (2l + 3) and -1 / (2l - 1). With the measure dw = 4 pi v*^2 dv* / (2l + 1),
 *
 *   G = sum of alpha U,      U = int (v / v*)^m v* f dw,
 *   psi = -sum of alpha V,   V = int (v / v*)^m ((1 - m) f' + l (l + 1) f / v*) dw.
 *
 * The powers of v are differentiated exactly. U and V are carried from one speed to the next, inwards or outwards.
 */
import { gaussLegendre } from "../../../core/numerics/quadrature/gauss.ts";
import { type Splines, SUPPORT } from "./splines.ts";

/** Entry H q + l of each is harmonic l of H, at the speed q. */
export type Series = Record<(typeof SERIES)[number], Float64Array>;

/** G'', G' / v, G / v^2, psi' and psi / v. */
export const SERIES = ["curvature", "slope", "height", "drag", "sideDrag"] as const;

export function createSeries(length: number): Series {
  return Object.fromEntries(SERIES.map((name) => [name, new Float64Array(length)])) as Series;
}

/** Gauss points between two neighbouring speeds. */
const POINTS = 8;

/** For each term and interval: the factor that carries U and V across it, and what each spline adds to U and to V. */
const ENTRY = 1 + 2 * SUPPORT;

interface Term {
  readonly harmonic: number;
  readonly power: number;
  readonly alpha: number;
  readonly isInner: boolean;
  readonly table: Float64Array;
}

export class Potentials {
  /** The speeds and the edges of their cells, so that no interval between two has a knot inside. */
  private readonly stations: Float64Array;
  /** Of each station: its place among the speeds, or -1. */
  private readonly places: Int32Array;
  /** Of each interval: its first spline. */
  private readonly cells: Int32Array;
  private readonly terms: readonly Term[];

  constructor(
    private readonly splines: Splines,
    private readonly harmonics: number,
    edges: readonly number[],
    speeds: readonly number[],
  ) {
    this.stations = Float64Array.from([...edges, ...speeds]).sort();
    const placeOf = new Map(speeds.map((v, q) => [v, q]));
    this.places = Int32Array.from(this.stations, (v) => placeOf.get(v) ?? -1);
    this.cells = new Int32Array(this.stations.length - 1);
    const term = (l: number, power: number, alpha: number, isInner: boolean): Term => {
      return { harmonic: l, power, alpha, isInner, table: new Float64Array(ENTRY * this.cells.length) };
    };
    this.terms = Array.from({ length: harmonics }, (_, l) => [
      term(l, -1 - l, 1 / (2 * l + 3), true),
      term(l, 1 - l, -1 / (2 * l - 1), true),
      term(l, l + 2, 1 / (2 * l + 3), false),
      term(l, l, -1 / (2 * l - 1), false),
    ]).flat();
    const rule = gaussLegendre(POINTS, 0, 1);
    for (let s = 0; s < this.cells.length; s++) {
      this.tabulate(s, rule.nodes, rule.weights);
    }
  }

  /** Of the gas with these coefficients. */
  write(coefficients: Float64Array, out: Series): void {
    for (const name of SERIES) {
      out[name].fill(0);
    }
    // A column of the Jacobian has one species only.
    for (const term of coefficients.some(Boolean) ? this.terms : []) {
      this.addTerm(term, coefficients, out);
    }
  }

  private addTerm({ harmonic, power, alpha, isInner, table }: Term, coefficients: Float64Array, out: Series): void {
    const { stations, places, cells, harmonics } = this;
    const { curvature, slope, height, drag, sideDrag } = out;
    const start = harmonic * this.splines.count;
    let U = 0;
    let V = 0;
    for (let n = 0; n < cells.length; n++) {
      const s = isInner ? n : cells.length - 1 - n;
      const e = ENTRY * s;
      const j = start + cells[s];
      // The six splines of the interval are written out, since this is the hottest loop.
      const c0 = coefficients[j];
      const c1 = coefficients[j + 1];
      const c2 = coefficients[j + 2];
      const c3 = coefficients[j + 3];
      const c4 = coefficients[j + 4];
      const c5 = coefficients[j + 5];
      U =
        table[e] * U +
        (table[e + 1] * c0 +
          table[e + 2] * c1 +
          table[e + 3] * c2 +
          table[e + 4] * c3 +
          table[e + 5] * c4 +
          table[e + 6] * c5);
      V =
        table[e] * V +
        (table[e + 7] * c0 +
          table[e + 8] * c1 +
          table[e + 9] * c2 +
          table[e + 10] * c3 +
          table[e + 11] * c4 +
          table[e + 12] * c5);
      const station = isInner ? s + 1 : s;
      if (places[station] >= 0) {
        const at = harmonics * places[station] + harmonic;
        const inverse = 1 / stations[station];
        const ofG = alpha * U * inverse * inverse;
        const ofPsi = -alpha * V * inverse;
        height[at] += ofG;
        slope[at] += power * ofG;
        curvature[at] += power * (power - 1) * ofG;
        sideDrag[at] += ofPsi;
        drag[at] += power * ofPsi;
      }
    }
  }

  private tabulate(s: number, nodes: readonly number[], weights: readonly number[]): void {
    const [from, to] = [this.stations[s], this.stations[s + 1]];
    const speeds = to <= this.splines.radius ? nodes.map((x) => from + (to - from) * x) : [];
    const { cells, values, slopes } = this.splines.sample(speeds);
    this.cells[s] = cells[0] ?? 0;
    for (const { harmonic: l, power, isInner, table } of this.terms) {
      table[ENTRY * s] = from === 0 ? 0 : (isInner ? to / from : from / to) ** power;
      for (let p = 0; p < speeds.length; p++) {
        const v = speeds[p];
        const measure = (4 * Math.PI * v * v * (to - from) * weights[p]) / (2 * l + 1);
        const weight = measure * ((isInner ? to : from) / v) ** power;
        for (let i = 0, at = SUPPORT * p; i < SUPPORT; i++, at++) {
          table[ENTRY * s + 1 + i] += weight * v * values[at];
          table[ENTRY * s + 1 + SUPPORT + i] += weight * ((1 - power) * slopes[at] + (l * (l + 1) * values[at]) / v);
        }
      }
    }
  }
}
