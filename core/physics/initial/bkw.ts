import { dot } from "../../numerics/arrays.ts";
import type { Distribution } from "./distribution.ts";

/** f = (2 pi K)^(-d/2) exp(-|v|^2 / 2K) [((d + 2) K - d) / 2K + (1 - K) |v|^2 / 2K^2]. It has rho = T = 1. */
export function bkwProfile(dimension: number, k: number): Distribution {
  const peak = (2 * Math.PI * k) ** (-dimension / 2);
  const constant = ((dimension + 2) * k - dimension) / (2 * k);
  const quadratic = (1 - k) / (2 * k * k);
  const origin = Array(dimension).fill(0);
  // The polynomial factor slows the decay of the transform about as much as a Gaussian this much narrower would.
  const finest = Math.sqrt(k) * (1 - (1 - k) / 4);
  return {
    bkw: k,
    scales: () => ({ density: 1, velocity: origin, temperature: 1, finest, bumps: [{ centre: origin, width: 1 }] }),
    valueAt(velocity) {
      const square = dot(velocity, velocity);
      return peak * Math.exp(-square / (2 * k)) * (constant + quadratic * square);
    },
  };
}
