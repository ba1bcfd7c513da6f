/** Legendre polynomials in the cosine xi of the pitch angle theta. They are scaled to a mean square of 1. */
import { range } from "../../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../../core/numerics/quadrature/gauss.ts";

/** P_l, and its first and second derivatives in theta, for l up to the degree. */
export function legendre(degree: number, xi: number): Record<"value" | "slope" | "curvature", number[]> {
  const [values, derivatives] = [[1], [0]];
  for (let l = 0; l < degree; l++) {
    values.push(((2 * l + 1) * xi * values[l] - l * (values[l - 1] ?? 0)) / (l + 1));
    derivatives.push((l + 1) * values[l] + xi * derivatives[l]);
  }
  const scaled = (entry: (l: number) => number): number[] => values.map((_, l) => Math.sqrt(2 * l + 1) * entry(l));
  return {
    value: scaled((l) => values[l]),
    slope: scaled((l) => -Math.sqrt(1 - xi * xi) * derivatives[l]),
    curvature: scaled((l) => xi * derivatives[l] - l * (l + 1) * values[l]),
  };
}

/** One of those three functions at the first half of the angles. At -xi it is `parity` (-1)^l times as much. */
export interface Wave {
  /** Entry H k + l is for the angle k, and one of H harmonics. */
  readonly entries: Float64Array;
  readonly parity: number;
}

/** Transforms between H harmonics, entry H q + l, and K Gauss angles, entry K q + k, at each speed q. */
export class Angles {
  readonly harmonics: number;
  readonly cosines: readonly number[];
  /** They add up to 1. */
  readonly weights: readonly number[];
  readonly value: Wave;
  readonly slope: Wave;
  readonly curvature: Wave;

  constructor(
    degree: number,
    readonly count: number,
  ) {
    const { nodes, weights } = gaussLegendre(count, -1, 1);
    const half = range(Math.ceil(count / 2)).map((k) => legendre(degree, nodes[k]));
    const wave = (name: keyof (typeof half)[0], parity: number): Wave => ({
      entries: Float64Array.from(half.flatMap((each) => each[name])),
      parity,
    });
    this.harmonics = degree + 1;
    this.cosines = nodes;
    this.weights = weights.map((weight) => weight / 2);
    [this.value, this.slope, this.curvature] = [wave("value", 1), wave("slope", -1), wave("curvature", 1)];
  }

  /** Adds the series to `out`, at as many speeds as that holds. Their number must be even: two share each load. */
  addSeries(series: Float64Array, { entries, parity }: Wave, out: Float64Array): void {
    const { harmonics, count } = this;
    for (let first = 0, row = 0; row < out.length; first += 2 * harmonics, row += 2 * count) {
      const second = first + harmonics;
      for (let k = 0, at = 0; 2 * k < count; k++, at += harmonics) {
        let even = 0;
        let nextEven = 0;
        for (let l = 0; l < harmonics; l += 2) {
          const entry = entries[at + l];
          even += series[first + l] * entry;
          nextEven += series[second + l] * entry;
        }
        let odd = 0;
        let nextOdd = 0;
        for (let l = 1; l < harmonics; l += 2) {
          const entry = entries[at + l];
          odd += series[first + l] * entry;
          nextOdd += series[second + l] * entry;
        }
        out[row + k] += even + odd;
        out[row + count + k] += nextEven + nextOdd;
        if (2 * k + 1 < count) {
          out[row + count - 1 - k] += parity * (even - odd);
          out[row + 2 * count - 1 - k] += parity * (nextEven - nextOdd);
        }
      }
    }
  }

  /** out = the means over the sphere of the values times each wave. It overwrites the values. */
  analyse(values: Float64Array, { entries, parity }: Wave, out: Float64Array): void {
    const { harmonics, count, weights } = this;
    const half = count >> 1;
    for (let first = 0, row = 0; row < values.length; first += 2 * harmonics, row += 2 * count) {
      fold(values, row, weights, parity);
      fold(values, row + count, weights, parity);
      for (let l = 0; l < harmonics; l++) {
        // The middle angle, if there is one, is its own mirror image.
        let total = count % 2 === 0 ? 0 : values[row + half] * entries[half * harmonics + l];
        let next = count % 2 === 0 ? 0 : values[row + count + half] * entries[half * harmonics + l];
        const stride = l % 2 === 0 ? 1 : -1;
        for (let k = 0, at = l, j = l % 2 === 0 ? row : row + count - 1; k < half; k++, at += harmonics, j += stride) {
          const entry = entries[at];
          total += values[j] * entry;
          next += values[j + count] * entry;
        }
        out[first + l] = total;
        out[first + harmonics + l] = next;
      }
    }
  }
}

/** Weights one row. An angle then holds what the even harmonics see of it, and its mirror image what the odd ones see. */
function fold(values: Float64Array, row: number, weights: readonly number[], parity: number): void {
  for (let k = 0, mirror = weights.length - 1; k <= mirror; k++, mirror--) {
    const own = weights[k] * values[row + k];
    const other = k === mirror ? 0 : parity * weights[k] * values[row + mirror];
    values[row + mirror] = own - other;
    values[row + k] = own + other;
  }
}

/** f on the rings at these speeds and angles about `centre`. */
export function onRings(
  valueAt: (velocity: readonly number[]) => number,
  [x, y, z]: readonly number[],
  speeds: readonly number[],
  { cosines }: Angles,
): Float64Array {
  const rings = speeds.map((v) => cosines.map((xi) => valueAt([x + v * Math.sqrt(1 - xi * xi), y, z + v * xi])));
  return Float64Array.from(rings.flat());
}
