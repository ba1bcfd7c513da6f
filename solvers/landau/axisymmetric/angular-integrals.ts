/**
 * The integrals over the angle e between two rings, from which the matrix of (2.13) to (2.16) is made:
 *
 *   (I0, I1, I2) = C int_0^2pi Lambda (1, cos e, sin^2 e) de,   Lambda = (d^2 + r^2 + r'^2 - 2 r r' cos e)^(gamma/2)
 *
 * The paper's (2.15) has a further factor 2 pi, with which time would run faster than in its own solution (5.55).
 */
import type { Model } from "../../../core/physics/model.ts";

/** Writes I0, I1 and I2 from `out[at]` on, for two distinct rings with the radii r and r' at the axial distance d. */
export type AngularIntegrals = (d: number, r: number, rPrime: number, out: Float64Array, at: number) => void;

type Kernel = Pick<Model, "constant" | "gamma">;

/**
 * To round-off, for any gamma. With the least and the greatest distance between the rings, Lambda is
 * mean^gamma |1 - t exp(ie)|^gamma, where mean is their mean and t = r r' / mean^2 < 1. If c_n are the terms of the
 * binomial series of (1 - t)^(gamma/2), then int Lambda cos(k e) de = 2 pi mean^gamma sum of c_n c_(n+k).
 */
export function exactIntegrals({ constant, gamma }: Kernel): AngularIntegrals {
  const power = gamma / 2;
  return (d, r, rPrime, out, at) => {
    const mean = (Math.sqrt(d * d + (r - rPrime) ** 2) + Math.sqrt(d * d + (r + rPrime) ** 2)) / 2;
    const t = (r * rPrime) / (mean * mean);
    const negligible = Number.EPSILON * (1 - t * t);
    let term = 1;
    let next = -power * t;
    let harmonic0 = 0;
    let harmonic1 = 0;
    let harmonic2 = 0;
    for (let n = 1; term * term > negligible * harmonic0; n++) {
      const afterNext = next * ((t * (n - power)) / (n + 1));
      harmonic0 += term * term;
      harmonic1 += term * next;
      harmonic2 += term * afterNext;
      term = next;
      next = afterNext;
    }
    const scale = 2 * Math.PI * constant * mean ** gamma;
    out[at] = scale * harmonic0;
    out[at + 1] = scale * harmonic1;
    out[at + 2] = (scale * (harmonic0 - harmonic2)) / 2;
  };
}

/**
 * The paper's way (end of section 3): Lambda = (a + b cos e)^(gamma/2) is replaced by its binomial series in
 * (b/a) cos e, up to an even degree, and each power of the cosine has Wallis's integral. All three integrals use the
 * same polynomial, which is positive for gamma <= 2, and so the entropy still falls.
 */
export function seriesIntegrals({ constant, gamma }: Kernel, degree: number): AngularIntegrals {
  const power = gamma / 2;
  return (d, r, rPrime, out, at) => {
    const a = d * d + r * r + rPrime * rPrime;
    const ratio = (-2 * r * rPrime) / a;
    let term = constant * a ** power;
    let wallis = 2 * Math.PI;
    out.fill(0, at, at + 3);
    for (let k = 0; k <= degree; k += 2) {
      const nextWallis = (wallis * (k + 1)) / (k + 2);
      const oddTerm = k < degree ? (term * ratio * (power - k)) / (k + 1) : 0;
      out[at] += term * wallis;
      out[at + 1] += oddTerm * nextWallis;
      out[at + 2] += term * (wallis - nextWallis);
      term = (oddTerm * ratio * (power - k - 1)) / (k + 2);
      wallis = nextWallis;
    }
  };
}
