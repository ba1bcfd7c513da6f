/** What is reported of a state. Each is written once, for every representation. */
import { dot, maxAbs, range, sum } from "./arrays.ts";
import type { AtPosition, ErrorNorms, Moments, OfSpecies, Quantities } from "./formats/types.generated.ts";
import type { Monomial, Representation, Table } from "./representation.ts";

/** The product of the velocity components with these indices. */
function monomial(dimension: number, components: readonly number[]): Monomial {
  return { coefficient: 1, powers: range(dimension).map((axis) => components.filter((i) => i === axis).length) };
}

/** The integral of a sum of products of velocity components, each given by their indices. */
type Integral = (...terms: number[][]) => number;

/** Against the mass density. `mass` is that of a molecule of a single gas; the species of a mixture have their own. */
function integralOf<State>(representation: Representation<State>, state: State, dimension: number, mass = 1): Integral {
  const parts = representation.species?.map((gas) =>
    integralOf(gas.representation, gas.stateOf(state), dimension, gas.mass),
  );
  if (parts !== undefined) {
    return (...terms) => sum(parts.map((integral) => integral(...terms)));
  }
  return (...terms) =>
    mass *
    representation.integrate(
      state,
      terms.map((components) => monomial(dimension, components)),
    );
}

/** The number density, and the momentum and energy, which are weighted by mass. */
export function invariants<State>(
  representation: Representation<State>,
  state: State,
  dimension: number,
  mass?: number,
): Pick<Moments, "density" | "momentum" | "energy"> {
  const axes = range(dimension);
  const integral = integralOf(representation, state, dimension, mass);
  return {
    density: representation.integrate(state, [monomial(dimension, [])]),
    momentum: axes.map((i) => integral([i])),
    energy: integral(...axes.map((i) => [i, i])) / 2,
  };
}

/** Those of the whole, and of each species and cell. */
export function moments<State>(representation: Representation<State>, state: State, dimension: number): Moments {
  return withParts(representation, state, (part, piece, mass) => ownMoments(part, piece, dimension, mass));
}

function ownMoments(representation: Representation, state: unknown, dimension: number, mass?: number): Moments {
  const axes = range(dimension);
  const integral = integralOf(representation, state, dimension, mass);
  return {
    ...invariants(representation, state, dimension, mass),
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
function withParts<Figures extends object>(
  representation: Representation,
  state: unknown,
  measure: (representation: Representation, state: unknown, mass?: number) => Figures,
): WithParts<Figures> {
  const species = representation.species?.map((gas) => ({
    name: gas.name,
    ...measure(gas.representation, gas.stateOf(state), gas.mass),
  }));
  const profile = representation.cells?.map((cell) => ({
    position: [...cell.position],
    ...withParts(cell.representation, cell.stateOf(state), measure),
  }));
  return { ...measure(representation, state), ...(species && { species }), ...(profile && { profile }) };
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

export function negativeMass(table: Table): number {
  return integrateTable(table, (f) => Math.max(-f, 0));
}

/** Everything that `solve` reports at one time. */
export function sampleState<State>(
  representation: Representation<State>,
  state: State,
  dimension: number,
  points: readonly (readonly number[])[],
): Quantities {
  return withParts(representation, state, (part, piece, mass) => ownQuantities(part, piece, dimension, points, mass));
}

function ownQuantities(
  representation: Representation,
  state: unknown,
  dimension: number,
  points: readonly (readonly number[])[],
  mass?: number,
): Quantities {
  const own = ownMoments(representation, state, dimension, mass);
  const { density, momentum, energy, secondMoment, thirdMoment, fourthMoment } = own;
  const massDensity = integralOf(representation, state, dimension, mass)([]);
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
    entropy: integrateTable(table, (f) => (f > 0 ? f * Math.log(f) : 0)),
    negativeMass: negativeMass(table),
    minimum: table.values.reduce((least, value) => Math.min(least, value)),
    values: points.map((point) => representation.valueAt(state, point)),
  };
}

export function errorNorms(table: Table, exact: (velocity: ArrayLike<number>) => number): ErrorNorms {
  const norms = (values: Float64Array): ErrorNorms => ({
    max: maxAbs(values),
    l1: dot(table.weights, values.map(Math.abs)),
    l2: Math.sqrt(sum(values.map((value, j) => table.weights[j] * value * value))),
  });
  const expected = tableMap(table, (_, velocity) => exact(velocity));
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
