/** What is reported of a state. Each is written once, for every representation. */

import type { Representation, Table } from "../contract/representation.ts";
import type { AtPosition, ErrorNorms, Moments, OfSpecies, Quantities } from "../formats/types.generated.ts";
import { dot, maxAbs, range, sum } from "../numerics/arrays.ts";
import { type Piece, pieceOf } from "./pieces.ts";

/** The number density, and the momentum and energy, which are weighted by mass. */
export function invariants<State>(
  representation: Representation<State>,
  state: State,
  dimension: number,
): Pick<Moments, "density" | "momentum" | "energy"> {
  return invariantsOf(pieceOf(representation, state, dimension));
}

function invariantsOf({ dimension, density, integral }: Piece): Pick<Moments, "density" | "momentum" | "energy"> {
  const axes = range(dimension);
  return {
    density: density(),
    momentum: axes.map((i) => integral([i])),
    energy: integral(...axes.map((i) => [i, i])) / 2,
  };
}

/** The moments of a state: of the whole gas, and of each species and cell. */
export function moments<State>(representation: Representation<State>, state: State, dimension: number): Moments {
  return withParts(pieceOf(representation, state, dimension), momentsOf);
}

function momentsOf(piece: Piece): Moments {
  const { dimension, integral } = piece;
  const axes = range(dimension);
  return {
    ...invariantsOf(piece),
    secondMoment: axes.map((i) => axes.map((j) => integral([i, j]))),
    thirdMoment: axes.map((i) => integral(...axes.map((j) => [i, j, j]))),
    fourthMoment: integral(...axes.flatMap((i) => axes.map((j) => [i, i, j, j]))),
  };
}

type WithParts<Figures> = Figures & {
  species?: (OfSpecies & Figures)[];
  profile?: (AtPosition & WithParts<Figures>)[];
};

/** What `measure` gives for the whole, for each species, and in the same way for each cell. */
function withParts<Figures extends object>(piece: Piece, measure: (piece: Piece) => Figures): WithParts<Figures> {
  const species = piece.species?.map((gas) => ({ name: gas.name, ...measure(gas) }));
  const profile = piece.cells?.map((cell) => ({
    position: [...cell.position],
    share: cell.share,
    ...withParts(cell, measure),
  }));
  return { ...measure(piece), ...(species && { species }), ...(profile && { profile }) };
}

/** int m (v - u)_i (v - u)_j f */
export function pressureOf(
  { secondMoment, density, massDensity = density, velocity }: Quantities,
  i: number,
  j: number,
): number {
  return secondMoment[i][j] - massDensity * velocity[i] * velocity[j];
}

export function temperatureAlong(axis: number, quantities: Quantities): number {
  return pressureOf(quantities, axis, axis) / quantities.density;
}

/** int integrand(f(v), v) dv. The velocity array is reused between calls. */
export function integrateTable(table: Table, integrand: (value: number, velocity: Float64Array) => number): number {
  return sum(tableMap(table, integrand).map((value, j) => value * table.weights[j]));
}

/** compute(f(v), v) at each node. The velocity array is reused between calls. */
export function tableMap(
  { nodes, values }: Table,
  compute: (value: number, velocity: Float64Array) => number,
): Float64Array {
  const velocity = new Float64Array(nodes.length / values.length);
  return values.map((value, j) => {
    for (let axis = 0; axis < velocity.length; axis++) {
      velocity[axis] = nodes[j * velocity.length + axis];
    }
    return compute(value, velocity);
  });
}

export function negativeMass({ values, weights }: Table): number {
  let total = 0;
  for (let j = 0; j < values.length; j++) {
    total += Math.max(-values[j], 0) * weights[j];
  }
  return total;
}

/** int f ln f, over the nodes where f is positive. */
function entropyOf({ values, weights }: Table): number {
  return sum(values.map((f, j) => (f > 0 ? f * Math.log(f) : 0) * weights[j]));
}

/** Everything that `solve` reports at one time. */
export function sampleState<State>(
  representation: Representation<State>,
  state: State,
  dimension: number,
  points: readonly (readonly number[])[],
): Quantities {
  return withParts(pieceOf(representation, state, dimension), (piece) => quantitiesOf(piece, points));
}

function quantitiesOf(piece: Piece, points: readonly (readonly number[])[]): Quantities {
  const { representation, state, dimension, mass } = piece;
  const { density, momentum, energy, secondMoment, thirdMoment, fourthMoment } = momentsOf(piece);
  const massDensity = piece.integral([]);
  // A vacuum is at rest, and cold.
  const velocity = momentum.map((component) => (density === 0 ? 0 : component / massDensity));
  const drift = dot(velocity, velocity);
  const table = representation.tabulate(state);
  return {
    density,
    ...((mass ?? representation.species) !== undefined && { massDensity }),
    velocity,
    temperature: density === 0 ? 0 : ((2 * energy) / density - (massDensity / density) * drift) / dimension,
    secondMoment,
    heatFlux: velocity.map(
      (u, i) => thirdMoment[i] / 2 - dot(secondMoment[i], velocity) + u * (massDensity * drift - energy),
    ),
    fourthMoment,
    entropy: entropyOf(table),
    negativeMass: negativeMass(table),
    minimum: table.values.reduce((least, value) => Math.min(least, value)),
    values: points.map((point) => representation.valueAt(state, point)),
  };
}

export interface VelocityFunction {
  (velocity: ArrayLike<number>): number;
  /** Of a mixture: those of its gases, whose sum it is. */
  readonly species?: readonly VelocityFunction[];
}

export function errorNorms(table: Table, exact: VelocityFunction): ErrorNorms {
  const norms = (values: Float64Array): ErrorNorms => ({
    max: maxAbs(values),
    l1: dot(table.weights, values.map(Math.abs)),
    l2: Math.sqrt(sum(values.map((value, j) => table.weights[j] * value * value))),
  });
  const ofBlocks = exact.species ?? [exact];
  let node = 0;
  const expected = tableMap(table, (_, velocity) =>
    ofBlocks[Math.floor((node++ * ofBlocks.length) / table.values.length)](velocity),
  );
  const error = norms(table.values.map((value, j) => value - expected[j]));
  const size = norms(expected);
  if (size.max === 0) {
    return error;
  }
  return {
    ...error,
    relativeMax: error.max / size.max,
    relativeL1: error.l1 / size.l1,
    relativeL2: error.l2 / size.l2,
  };
}
