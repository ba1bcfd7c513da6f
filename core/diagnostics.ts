/** What is reported of a state. Each is written once, for every representation. */
import { dot, maxAbs, range, sum } from "./arrays.ts";
import type { ErrorNorms, Moments, Sample } from "./formats/types.generated.ts";
import type { Monomial, Representation, Table } from "./representation.ts";

/** The product of the velocity components with these indices. */
function monomial(dimension: number, components: readonly number[]): Monomial {
  return { coefficient: 1, powers: range(dimension).map((axis) => components.filter((i) => i === axis).length) };
}

/** The integral of a sum of products of velocity components, each given by their indices. */
function integralOf<State>(
  representation: Representation<State>,
  state: State,
  dimension: number,
): (...terms: number[][]) => number {
  return (...terms) =>
    representation.integrate(
      state,
      terms.map((components) => monomial(dimension, components)),
    );
}

export function invariants<State>(
  representation: Representation<State>,
  state: State,
  dimension: number,
): Pick<Moments, "density" | "momentum" | "energy"> {
  const axes = range(dimension);
  const integral = integralOf(representation, state, dimension);
  return {
    density: integral([]),
    momentum: axes.map((i) => integral([i])),
    energy: integral(...axes.map((i) => [i, i])) / 2,
  };
}

export function moments<State>(representation: Representation<State>, state: State, dimension: number): Moments {
  const axes = range(dimension);
  const integral = integralOf(representation, state, dimension);
  return {
    ...invariants(representation, state, dimension),
    secondMoment: axes.map((i) => axes.map((j) => integral([i, j]))),
    thirdMoment: axes.map((i) => integral(...axes.map((j) => [i, j, j]))),
    fourthMoment: integral(...axes.flatMap((i) => axes.map((j) => [i, i, j, j]))),
  };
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
): Omit<Sample, "time"> {
  const { density, momentum, energy, secondMoment, thirdMoment, fourthMoment } = moments(
    representation,
    state,
    dimension,
  );
  const velocity = momentum.map((component) => component / density);
  const drift = dot(velocity, velocity);
  const table = representation.tabulate(state);
  return {
    density,
    velocity,
    temperature: ((2 * energy) / density - drift) / dimension,
    secondMoment,
    heatFlux: velocity.map(
      (u, i) => thirdMoment[i] / 2 - dot(secondMoment[i], velocity) + u * (density * drift - energy),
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
