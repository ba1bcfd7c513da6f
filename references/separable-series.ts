/** Fourier series on [-pi, pi]^3 of sums of products of even functions, where every quantity is one-dimensional. */
import { dot, product, range, sum } from "../core/numerics/arrays.ts";
import { integrate } from "../core/numerics/quadrature/adaptive.ts";

/** c_k for k >= 0, of the even function sum of c_|k| exp(ikx). The list ends where the rest is negligible. */
export type EvenSeries = readonly number[];

/** The sum over terms of term[0](x) term[1](y) term[2](z). */
export type SeparableFunction = readonly (readonly EvenSeries[])[];

/** The series of (1 - cos x)^q: c_(k+1) / c_k = (k - q) / (k + q + 1). Its squares fall like k^(-4q - 2). */
export function cosinePowerSeries(q: number): EvenSeries {
  const series = [integrate((x) => (2 * Math.sin(x / 2) ** 2) ** q, 0, Math.PI) / Math.PI];
  for (const k of range(20_000)) {
    series.push((series[k] * (k - q)) / (k + q + 1));
  }
  return series;
}

/** By the trapezoid rule, which is exact to round-off for a smooth periodic function. */
export function smoothSeries(even: (x: number) => number): EvenSeries {
  const nodes = range(1024).map((j) => (Math.PI * (j + 0.5)) / 1024);
  const values = nodes.map(even);
  return range(400).map(
    (k) =>
      dot(
        values,
        nodes.map((x) => Math.cos(k * x)),
      ) / nodes.length,
  );
}

/** The series cut after the mode `highest`, at the nodes 2 pi j / (2 highest + 1) for |j| <= highest, row-major. */
export function truncatedValues(f: SeparableFunction, highest: number): Float64Array {
  const nodes = range(2 * highest + 1).map((j) => (2 * Math.PI * (j - highest)) / (2 * highest + 1));
  const values = new Float64Array(nodes.length ** 3);
  for (const term of f) {
    const [xs, ys, zs] = term.map((c) =>
      nodes.map((x) => sum(range(highest + 1).map((k) => (k === 0 ? 1 : 2) * c[k] * Math.cos(k * x)))),
    );
    let node = 0;
    for (const plane of xs.flatMap((x) => ys.map((y) => x * y))) {
      for (const z of zs) {
        values[node++] += plane * z;
      }
    }
  }
  return values;
}

/** The L2 norm of the modes beyond `highest`. It is summed from the tails, since |f|^2 - |Pf|^2 would cancel. */
export function truncationError(f: SeparableFunction, highest: number): number {
  const overlaps = f.flatMap((a) =>
    f.map((b) => {
      const products = a.map((c, axis) => c.map((value, k) => 2 * Math.PI * (k === 0 ? 1 : 2) * value * b[axis][k]));
      const heads = products.map((terms) => sum(terms.slice(0, highest + 1)));
      const tails = products.map((terms) => sum(terms.slice(highest + 1).reverse()));
      // Axis i is the first on which the mode is beyond the cut.
      return sum(
        tails.map((tail, i) => tail * product(heads.map((head, j) => (j < i ? head : j > i ? head + tails[j] : 1)))),
      );
    }),
  );
  return Math.sqrt(sum(overlaps));
}

/** int f and int |x|^2 f. In one dimension x^2 has the coefficients pi^2 / 3 and 2 (-1)^k / k^2. */
export function massAndSecondMoment(f: SeparableFunction): [number, number] {
  const mass = (c: EvenSeries): number => 2 * Math.PI * c[0];
  const second = (c: EvenSeries): number =>
    2 * Math.PI * sum(c.map((value, k) => value * (k === 0 ? Math.PI ** 2 / 3 : (4 * (-1) ** k) / k ** 2)).reverse());
  return [
    sum(f.map((term) => product(term.map(mass)))),
    sum(f.flatMap((term) => term.map((_, i) => product(term.map((c, axis) => (axis === i ? second(c) : mass(c))))))),
  ];
}
