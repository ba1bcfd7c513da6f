/** What the checks of single schemes share. */

import { type Operator, rateOf } from "../../../core/contract/operator.ts";
import type { Case, Expectation, InitialCase, ModelCase } from "../../../core/formats/types.generated.ts";
import { dot, forEachIndex } from "../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import type { Setup } from "../../../driver/configuration.ts";
import { setUp } from "../../../driver/setup.ts";
import { gridFreeRate } from "../../../references/grid-free.ts";
import { atMost } from "../../expectations.ts";
import type { Scope } from "../../suite.ts";
import type { Relation } from "../relation.ts";

export const THREE_DIGITS = atMost(1e-3, "the three digits that a default promises");
export const DIFFERENCE_QUOTIENT = atMost(1e-6, "the error of a difference quotient");

/** For a spectral method on a grid that resolves the data to so small an error. */
export function resolvedTo(error: number): Expectation {
  return atMost(error, "the resolution of the grid");
}

export function asked(tolerance: number): Expectation {
  return atMost(tolerance, "the tolerance that was asked for");
}

/** `subject` is the id of a method or a stepper, or the name of a part of the shared code. */
export function relation(subject: string, name: string, setting: string, check: Relation["check"]): Relation {
  return { id: `schemes/${subject}/${name}`, subject, setting, check };
}

export function boltzmann(dimension: 2 | 3, rest: Partial<ModelCase> = {}): ModelCase {
  return { equation: "boltzmann", dimension, ...rest };
}

export function landau(dimension: 2 | 3, gamma: number, constant = 0.7): ModelCase {
  return { equation: "landau", dimension, gamma, constant };
}

type Component = Extract<InitialCase, { kind: "maxwellians" }>["components"][number];

export function gas(...components: Component[]): InitialCase {
  return { kind: "maxwellians", components };
}

/** A case that is set up, for a method whose states are arrays. */
export interface Rig extends Setup {
  readonly operator: Operator<Float64Array>;
  readonly state: Float64Array;
}

export function rig(input: Case, scope: Scope): Rig {
  return setUp(input, scope) as Rig;
}

/** Numbers between `least` and `least + 1`. */
export function noise(length: number, seed = 1, least = 0): Float64Array {
  const random = seededRandom(seed);
  return Float64Array.from({ length }, () => least + random());
}

/** Q of the case's own data. */
export function rateIn(input: Case, scope: Scope): Float64Array {
  const { operator, state } = rig(input, scope);
  return rateOf(operator, state);
}

export function rateOnNoise(input: Case, scope: Scope): Float64Array {
  const { operator, state } = rig(input, scope);
  return rateOf(operator, noise(state.length));
}

/** The sum of the terms over the sum of their sizes. */
export function imbalance(values: Float64Array, weights: Float64Array = values.map(() => 1)): number {
  return Math.abs(dot(values, weights)) / dot(values.map(Math.abs), weights.map(Math.abs));
}

/** Every index of a box, row-major, with `first` added on each axis. */
export function indicesIn(shape: readonly number[], first: (axis: number) => number = () => 0): number[][] {
  const all: number[][] = [];
  forEachIndex(shape, (index) => void all.push(Array.from(index, (i, axis) => i + first(axis))));
  return all;
}

const POINTS = [
  [0.2, 0.3, -0.1],
  [-1, 0.9, 0.6],
];

/** The method's Q and the grid-free one, which is good to `tolerance`, at two velocities. */
export function besideGridFree(input: Case, scope: Scope, tolerance: number): [number[], number[]] {
  const { operator, state, problem } = setUp(input, scope);
  const { velocity } = problem.initial.scales();
  const points = POINTS.map((point) => velocity.map((u, axis) => u + point[axis]));
  const rate = rateOf(operator, state);
  return [
    points.map((point) => operator.representation.valueAt(rate, point)),
    points.map((point) => gridFreeRate(problem, point, tolerance).value),
  ];
}

export type Product = "jacobianProduct" | "contractedProduct" | "logarithmicProduct";

/** It is NaN if the operator has no such product. */
export function productOf(
  operator: Operator<Float64Array>,
  name: Product,
  state: Float64Array,
  direction: Float64Array,
): Float64Array {
  const out = state.map(() => Number.NaN);
  operator[name]?.(state, direction, out);
  return out;
}
