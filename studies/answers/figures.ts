/** The reported numbers as pure ones, each over its natural size, so that a difference of two is a relative error. */
import type { Moments, Quantities } from "../../core/formats/types.generated.ts";
import { dot, maxAbs, sum } from "../../core/numerics/arrays.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import type { Scales } from "../../core/physics/initial/distribution.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { relaxationOf } from "../../core/physics/relaxation.ts";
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
export function collisionFrequency(problem: Problem): number {
  const { model, initial } = problem;
  if (model.species !== undefined) {
    return relaxationOf(problem).fastest;
  }
  const { density, temperature } = initial.scales();
  const { constant, gamma, dimension, equation } = model;
  if (model.frequency !== undefined) {
    return model.frequency(density, temperature);
  }
  return (density * constant * temperature ** (gamma / 2)) / LAWS[equation].unitConstant(dimension, gamma);
}

/** Of Q: the change of each moment and value in one collision time, over its size. */
export function rateFigures(rates: Moments, values: readonly number[], problem: Problem): number[] {
  const { model, initial } = problem;
  const frequency = collisionFrequency(problem) || 1;
  const peaks = (initial.species ?? [initial]).map((gas) => {
    const { density, temperature } = gas.scales();
    return density / (2 * Math.PI * temperature) ** (model.dimension / 2);
  });
  const ofMoments =
    model.species === undefined
      ? momentFigures(rates, initial.scales(), model.gas?.mass ?? 1, frequency)
      : mixtureFigures(rates, problem);
  return [...ofMoments, ...values.map((value) => value / (frequency * sum(peaks)))];
}

const meanSquare = ({ temperature, velocity, ownVelocity = velocity }: Scales): number =>
  temperature + dot(ownVelocity, ownVelocity) / velocity.length;

function momentFigures(rates: Moments, scales: Scales, mass: number, frequency: number): number[] {
  const { density: count, momentum, secondMoment, thirdMoment, fourthMoment } = rates;
  const [change, square, dimension] = [scales.density * frequency, meanSquare(scales), momentum.length];
  return [
    count / change,
    ...momentum.map((rate) => rate / (mass * change * Math.sqrt(square))),
    ...secondMoment.flat().map((rate) => rate / (mass * change * square)),
    ...thirdMoment.map((rate) => rate / (mass * change * (dimension + 2) * square ** 1.5)),
    fourthMoment / (mass * change * dimension * (dimension + 2) * square ** 2),
  ];
}

/**
 * The invariants of the whole come first, where one gas has them. Each species then counts on its own scale and in its
 * own collision time. Energies count in the time of their exchange, which may be thousands of times as long. No species
 * counts in a longer time than that: a fast ion is slowed down long before it is deflected.
 */
function mixtureFigures(rates: Moments, problem: Problem): number[] {
  const { model, initial } = problem;
  const { fastest, slowest, ofSpecies } = relaxationOf(problem);
  const gases = (model.species ?? []).map(({ mass }, a) => {
    const scales = (initial.species?.[a] ?? initial).scales();
    return { scales, mass, pressure: mass * scales.density * meanSquare(scales) };
  });
  const [pressure, inertia] = [
    sum(gases.map((gas) => gas.pressure)),
    sum(gases.map((gas) => gas.mass * gas.scales.density)),
  ];
  const heating = ({ energy }: Moments, own: number): number => (2 * energy) / (model.dimension * own * (slowest || 1));
  return [
    rates.density / (initial.scales().density * (fastest || 1)),
    ...rates.momentum.map((rate) => rate / (Math.sqrt(inertia * pressure) * (fastest || 1))),
    ...rates.secondMoment.flatMap((row, i) => row.map((_, j) => (i === j ? heating(rates, pressure) : 0))),
    ...(rates.species ?? []).flatMap((own, a) => [
      ...momentFigures(own, gases[a].scales, gases[a].mass, Math.max(ofSpecies[a], slowest) || 1),
      heating(own, Math.max(gases[a].pressure, (pressure * gases[a].scales.density) / initial.scales().density)),
    ]),
  ];
}
