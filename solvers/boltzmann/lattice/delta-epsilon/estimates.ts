/** Section 6: what the spacing and the threshold cost on a Maxwellian of this density and temperature. */
import { range, sum } from "../../../../core/numerics/arrays.ts";
import { integrate } from "../../../../core/numerics/quadrature/adaptive.ts";
import type { Scales } from "../../../../core/physics/initial/distribution.ts";

type Gas = Pick<Scales, "density" | "temperature">;

/** The paper's x: how far out f falls to the threshold, in units of sqrt(2T). */
function reachOf({ density, temperature }: Gas, threshold: number): number {
  return Math.sqrt(Math.max(0, Math.log(density / (2 * Math.PI * temperature) ** 1.5 / threshold)));
}

export function expectedNodes(gas: Gas, spacing: number, threshold: number): number {
  return ((4 * Math.PI) / 3) * ((reachOf(gas, threshold) * Math.sqrt(2 * gas.temperature)) / spacing) ** 3;
}

/** The shares that lie below the threshold. The paper's factor for the energy should be 8 / (3 sqrt(pi)). */
export function thresholdLoss(gas: Gas, threshold: number): { mass: number; energy: number } {
  const x = reachOf(gas, threshold);
  const tail = (power: number): number =>
    integrate((u) => u ** power * Math.exp(-u * u), x, x + 10) / Math.sqrt(Math.PI);
  return { mass: 4 * tail(2), energy: (8 / 3) * tail(4) };
}

/** The relative errors of the sums over a lattice that holds the mean velocity, by Poisson's formula. */
export function spacingError({ temperature }: Gas, spacing: number): { density: number; temperature: number } {
  const exponents = range(20).map((n) => (2 * temperature * (Math.PI * (n + 1)) ** 2) / spacing ** 2);
  const excess = 2 * sum(exponents.map((a) => Math.exp(-a)));
  return {
    density: Math.expm1(3 * Math.log1p(excess)),
    temperature: (-4 * sum(exponents.map((a) => a * Math.exp(-a)))) / (1 + excess),
  };
}
