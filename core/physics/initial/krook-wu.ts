import { dot } from "../../numerics/arrays.ts";
import type { Distribution, KrookWu } from "./distribution.ts";

/** f = M [1 + excess (|v|^2 / variance - d) / (2 variance)], where M is the Maxwellian of that density and variance. */
export function krookWuProfile(dimension: number, profile: KrookWu): Distribution {
  const { density, variance, excess } = profile;
  const peak = density * (2 * Math.PI * variance) ** (-dimension / 2);
  const [origin, temperature] = [Array(dimension).fill(0), variance + excess];
  // As for the profile of Bobylev, Krook and Wu, which this is at density 1 and temperature 1.
  const finest = Math.sqrt(variance) * (1 - excess / temperature / 4);
  const bumps = [{ centre: origin, width: Math.sqrt(temperature) }];
  return {
    krookWu: profile,
    scales: () => ({ density, velocity: origin, temperature, finest, bumps }),
    valueAt(velocity) {
      const x = dot(velocity, velocity) / variance;
      return peak * Math.exp(-x / 2) * (1 + (excess * (x - dimension)) / (2 * variance));
    },
  };
}
