/**
 * The orthonormal Hermite polynomials of the unit Gaussian M on one axis:
 *
 *   x h_n = sqrt(n + 1) h_(n+1) + sqrt(n) h_(n-1).
 *
 * Each function returns one number for each n up to `degree`.
 */

/** The mean of h_n under a Gaussian, times `factor`. With variance 0 it is h_n at the mean. */
export function gaussianMeans(degree: number, mean: number, variance: number, factor = 1): Float64Array {
  const means = new Float64Array(degree + 1);
  means[0] = factor;
  for (let n = 0; n < degree; n++) {
    const before = n === 0 ? 0 : means[n - 1];
    means[n + 1] = (mean * means[n] + (variance - 1) * Math.sqrt(n) * before) / Math.sqrt(n + 1);
  }
  return means;
}

export function unitGaussian(x: number): number {
  return Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
}

/** int (centre + width x)^power h_n(x) M(x) dx */
export function powerMoments(degree: number, centre: number, width: number, power: number): Float64Array {
  let moments = new Float64Array(Math.max(degree, power) + 1);
  moments[0] = 1;
  for (let i = 0; i < power; i++) {
    moments = moments.map(
      (moment, n, all) =>
        centre * moment + width * (Math.sqrt(n + 1) * (all[n + 1] ?? 0) + Math.sqrt(n) * (all[n - 1] ?? 0)),
    );
  }
  return moments.subarray(0, degree + 1);
}
