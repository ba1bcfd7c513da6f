/** The reported numbers as pure ones, each over its natural size, so that a difference of two is a relative error. */
import type { Moments, Quantities } from "../../core/formats/types.generated.ts";
import { dot, maxAbs } from "../../core/numerics/arrays.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { pressureOf } from "../../core/states/diagnostics.ts";

type Gas = Pick<Quantities, "density" | "massDensity" | "temperature">;

/** sqrt(T / m) */
export function thermalSpeed({ density, massDensity = density, temperature }: Gas): number {
  return Math.sqrt(Math.abs((density * temperature) / massDensity));
}

/** Of a sample, over the sizes of `like`. A species counts on its own scale, however rare, and a cell on the whole's. */
export function sampleFigures(sample: Quantities, like: Quantities): number[] {
  return [
    ...gasFigures(sample, like),
    ...(sample.species ?? []).flatMap((gas, a) => gasFigures(gas, like.species?.[a] ?? like)),
    ...(sample.profile ?? []).flatMap((cell) => gasFigures(cell, like)),
  ];
}

export function gasFigures(gas: Quantities, like: Quantities): number[] {
  const { length: dimension } = gas.velocity;
  const [speed, pressure] = [thermalSpeed(like), Math.abs(like.density * like.temperature)];
  const peak = Math.max(like.density / (Math.sqrt(2 * Math.PI) * speed) ** dimension, maxAbs(like.values));
  const share = (gas.massDensity ?? gas.density) / (like.massDensity ?? like.density);
  return [
    gas.density / like.density,
    ...gas.velocity.map((u) => (share * u) / speed),
    ...gas.velocity.flatMap((_, i) => gas.velocity.map((_, j) => pressureOf(gas, i, j) / pressure)),
    ...gas.heatFlux.map((flux) => flux / ((1 + dimension / 2) * pressure * speed)),
    gas.fourthMoment / like.fourthMoment,
    ...gas.values.map((value) => value / peak),
  ];
}

/** About how often a particle of the data collides. */
export function collisionFrequency({ model, initial }: Problem): number {
  const { density, temperature } = initial.scales();
  const { constant, gamma, dimension, equation } = model;
  if (model.frequency !== undefined) {
    return model.frequency(density, temperature);
  }
  return (density * constant * temperature ** (gamma / 2)) / LAWS[equation].unitConstant(dimension, gamma);
}

/** Of Q: the change of each moment and value in one collision time, over its size. */
export function rateFigures(rates: Moments, values: readonly number[], problem: Problem): number[] {
  const { density, velocity, temperature } = problem.initial.scales();
  const { dimension, species } = problem.model;
  const change = density * (collisionFrequency(problem) || 1);
  const mass = Math.max(1e-300, ...(species?.map((gas) => gas.mass) ?? [1]));
  const square = temperature + dot(velocity, velocity) / dimension;
  const ofGas = ({ density: count, momentum, secondMoment, thirdMoment, fourthMoment }: Moments): number[] => [
    count / change,
    ...momentum.map((rate) => rate / (mass * change * Math.sqrt(square))),
    ...secondMoment.flat().map((rate) => rate / (mass * change * square)),
    ...thirdMoment.map((rate) => rate / (mass * change * (dimension + 2) * square ** 1.5)),
    fourthMoment / (mass * change * dimension * (dimension + 2) * square ** 2),
  ];
  const peak = change / (2 * Math.PI * temperature) ** (dimension / 2);
  return [...[rates, ...(rates.species ?? [])].flatMap(ofGas), ...values.map((value) => value / peak)];
}
