/** Gaussian data in closed form. Nothing here is shared with the code that it judges. */

import type { InitialCase, Moments } from "../../core/formats/types.generated.ts";
import { dot, product, range, sum } from "../../core/numerics/arrays.ts";
import type { Species } from "../../core/physics/model.ts";

/** As a case states it: the temperature along each axis is the physical one. */
export interface Gaussian {
  readonly density: number;
  readonly velocity: readonly number[];
  readonly temperature: readonly number[];
  readonly gas?: Species;
}

/** They drift, are anisotropic, and have no figure that is 0 or 1. */
export function twoBeams(dimension: number, gases: readonly Species[] = []): Gaussian[] {
  return [
    { density: 1.3, velocity: [0.9, -0.35, 0.45], temperature: [1.4, 0.85, 1.15] },
    { density: 0.55, velocity: [-0.6, 0.7, -0.25], temperature: [0.9, 1.3, 0.8] },
  ].map(({ density, velocity, temperature }, i) => ({
    density,
    velocity: velocity.slice(0, dimension),
    temperature: temperature.slice(0, dimension),
    gas: gases[i],
  }));
}

export function isotropic(density: number, velocity: readonly number[], temperature: number): Gaussian {
  return { density, velocity, temperature: velocity.map(() => temperature) };
}

export const TWO_GASES: Species[] = [
  { name: "light", mass: 0.8 },
  { name: "heavy", mass: 1.5 },
];

export function initialOf(gaussians: readonly Gaussian[]): InitialCase {
  const components = gaussians.map(({ density, velocity, temperature, gas }) => ({
    density,
    velocity: [...velocity],
    temperature: [...temperature],
    species: gas?.name,
  }));
  return { kind: "maxwellians", components };
}

function massOf({ gas }: Gaussian): number {
  return gas?.mass ?? 1;
}

function variancesOf(gaussian: Gaussian): number[] {
  return gaussian.temperature.map((T) => T / massOf(gaussian));
}

export function valueAt(gaussians: readonly Gaussian[], v: readonly number[]): number {
  const bell = (offset: number, variance: number): number =>
    Math.exp(-(offset ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  return sum(gaussians.map((g) => g.density * product(variancesOf(g).map((s, i) => bell(v[i] - g.velocity[i], s)))));
}

/** The moments about the velocity `origin`. All but the density are weighted by mass. */
export function momentsOf(gaussians: readonly Gaussian[], origin: readonly number[] = []): Moments {
  const axes = range(gaussians[0].velocity.length);
  const total = (mean: (u: number[], variances: number[]) => number): number =>
    sum(
      gaussians.map((g) => {
        const u = g.velocity.map((component, i) => component - (origin[i] ?? 0));
        return g.density * massOf(g) * mean(u, variancesOf(g));
      }),
    );
  const square = (u: number[], s: number[]): number => dot(u, u) + sum(s);
  return {
    density: sum(gaussians.map(({ density }) => density)),
    momentum: axes.map((i) => total((u) => u[i])),
    energy: total(square) / 2,
    secondMoment: axes.map((i) => axes.map((j) => total((u, s) => u[i] * u[j] + (i === j ? s[i] : 0)))),
    thirdMoment: axes.map((i) => total((u, s) => u[i] * (square(u, s) + 2 * s[i]))),
    fourthMoment: total((u, s) => square(u, s) ** 2 + sum(s.map((each, i) => each * (2 * each + 4 * u[i] ** 2)))),
  };
}

export type Figures = Record<"density" | "temperature" | "fourthMoment", number> &
  Record<"velocity" | "heatFlux", number[]> & { secondMoment: number[][] };

export function massDensityOf(gaussians: readonly Gaussian[]): number {
  return sum(gaussians.map((g) => g.density * massOf(g)));
}

/** The fields of a sample that are moments. Those about the mean velocity are taken in its frame, with no drift terms. */
export function figuresOf(gaussians: readonly Gaussian[]): Figures {
  const { density, momentum, secondMoment, fourthMoment } = momentsOf(gaussians);
  const velocity = momentum.map((component) => component / massDensityOf(gaussians));
  const { energy, thirdMoment } = momentsOf(gaussians, velocity);
  const temperature = (2 * energy) / (velocity.length * density);
  return { density, velocity, temperature, secondMoment, heatFlux: thirdMoment.map((q) => q / 2), fourthMoment };
}

/** int f ln f */
export function entropyOf(gaussian: Gaussian): number {
  const { density, velocity } = gaussian;
  return density * (Math.log(valueAt([gaussian], velocity)) - velocity.length / 2);
}

export function scaled(gaussians: readonly Gaussian[], factor: number): Gaussian[] {
  return gaussians.map((g) => ({ ...g, density: factor * g.density }));
}
