/** How far the invariants of a model are from being kept. */
import type { Drift, Moments, Quantities, Sample } from "../../core/formats/types.generated.ts";
import { maxAbs, maxDifference, sum } from "../../core/numerics/arrays.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { rateFigures, thermalSpeed } from "./figures.ts";

type Invariant = keyof Drift;

/** The boundaries through which none of an invariant passes. */
const CLOSED_TO: Record<Invariant, readonly string[]> = {
  mass: ["periodic", "specular", "wall"],
  momentum: ["periodic"],
  energy: ["periodic", "specular"],
};

function only(found: Required<Drift>, { model, flow, space }: Problem): Drift {
  const isDriven =
    model.superthermal !== 0 || (model.electricField ?? flow?.acceleration ?? flow?.gradients) !== undefined;
  const isKept: Record<Invariant, boolean> = {
    mass: true,
    momentum: !isDriven && model.fixedIons === undefined,
    energy: !isDriven && model.restitution === 1 && model.heating === 0,
  };
  const isClosed = (name: Invariant): boolean =>
    space === undefined || (flow?.boundaries.every(({ kind }) => CLOSED_TO[name].includes(kind)) ?? false);
  const names = (Object.keys(found) as Invariant[]).filter((name) => isKept[name] && isClosed(name));
  return Object.fromEntries(names.map((name) => [name, found[name]]));
}

const momentumOf = ({ density, massDensity = density, velocity }: Quantities): number[] =>
  velocity.map((u) => massDensity * u);

const energyOf = ({ secondMoment }: Quantities): number => sum(secondMoment.map((row, i) => row[i])) / 2;

/** The largest change since the first sample. Momentum and energy are over their thermal sizes, whatever the frame. */
export function driftOfRun(samples: readonly Sample[], problem: Problem): Drift {
  const [first] = samples;
  const largest = (change: (sample: Sample) => number): number => maxAbs(samples.map(change));
  const densities = (sample: Sample): number[] => (sample.species ?? [sample]).map(({ density }) => density);
  const thermalMomentum = (first.massDensity ?? first.density) * thermalSpeed(first);
  const thermalEnergy = (problem.model.dimension * first.density * first.temperature) / 2;
  // A loss of mass carries the energy of the mean motion with it, and counts only once.
  const restEnergy = (sample: Sample): number =>
    energyOf(sample) -
    sum(first.velocity.map((u, i) => u * (momentumOf(sample)[i] - (u * (sample.massDensity ?? sample.density)) / 2)));
  const restMomentum = (sample: Sample): number[] =>
    momentumOf(sample).map((p, i) => p - first.velocity[i] * (sample.massDensity ?? sample.density));
  const found = {
    mass: largest((sample) => maxAbs(densities(sample).map((n, a) => n / densities(first)[a] - 1 || 0))),
    momentum: largest((sample) => maxDifference(restMomentum(sample), restMomentum(first)) / thermalMomentum),
    energy: largest((sample) => (restEnergy(sample) - restEnergy(first)) / thermalEnergy),
  };
  return only(found, problem);
}

/** The change in one collision time. */
export function driftOfRate(rates: Moments, problem: Problem): Drift {
  const { dimension } = problem.model;
  const [mass, ...rest] = rateFigures(rates, [], problem);
  const trace = sum(rates.momentum.map((_, i) => rest[dimension + i * (dimension + 1)]));
  const found = {
    mass: Math.abs(mass),
    momentum: maxAbs(rest.slice(0, dimension)),
    energy: Math.abs(trace) / dimension,
  };
  return only(found, problem);
}
