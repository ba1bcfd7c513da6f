/**
 * When a run may stop stepping. A scheme that does not conserve goes on heating or cooling a gas that is in
 * equilibrium, so Q need never vanish; and a small Q may also be the slow exchange between light and heavy species.
 */

import type { Representation } from "../core/contract/representation.ts";
import type { Quantities } from "../core/formats/types.generated.ts";
import { dot, maxAbs, maxDifference } from "../core/numerics/arrays.ts";
import { limitDistribution, limitOf } from "../core/physics/quantum/limit.ts";
import { isIsolated, relaxationOf } from "../core/physics/relaxation.ts";
import { sampleState, tableMap } from "../core/states/diagnostics.ts";
import type { Setup } from "./configuration.ts";

type Bulk = Pick<Quantities, "density" | "massDensity" | "velocity" | "temperature">;

/** What the last look at the state has found. A checkpoint holds it. */
export interface Look {
  readonly time: number;
  readonly bulk: Bulk;
  readonly first: { readonly bulk: Bulk; readonly distance: number };
}

/** What is left of the way is dropped below this share of the tolerance, and of the whole way. */
const NEGLIGIBLE = { ofTolerance: 1e-2, ofWay: 1e-4 };

/** However large the drift, a gas that is further than this from equilibrium has not arrived. */
const FURTHEST_STOP = 1e-2;

/** Of a sum over a grid. */
const ROUND_OFF = 1e-13;

/** A state is seen to stand still over so many relaxation times. */
const PATIENCE = 2;

/** A scheme's own steady state is at most this far from equilibrium, and moves up to so many times as its invariants do. */
const DRIFTING = { distance: 0.05, factor: 10 };

export interface Interval {
  readonly time: number;
  readonly end: number;
  /** The sum of the relative changes of the steps since the last look. */
  readonly travelled: number;
}

export function lookAt(
  setup: Setup,
  tolerance: number,
  { time, end, travelled }: Interval,
  last?: Look,
): { look: Look; isSettled: boolean } {
  const { operator, state, problem } = setup;
  const whole = sampleState(operator.representation, state, problem.model.dimension, []);
  const { density, massDensity, velocity, temperature, species = [] } = whole;
  const bulk = { density, massDensity, velocity, temperature };
  const distance = isIsolated(problem) ? distanceFromEquilibrium(setup, whole) : 1;
  const look = { time, bulk, first: last?.first ?? { bulk, distance } };
  const negligible = NEGLIGIBLE.ofTolerance * tolerance;
  const [drift, lately] = [look.first, last ?? look].map((earlier) => shiftBetween(earlier.bulk, bulk));
  const waited = time - (last?.time ?? time);
  const hasWaited = waited * relaxationOf(problem).fastest >= PATIENCE;
  if (!isIsolated(problem)) {
    const isBalanced = lately <= Math.max(ROUND_OFF, (tolerance * waited) / (end - time));
    return { look, isSettled: hasWaited && isBalanced && travelled <= negligible };
  }
  // Once the rest of the way is shorter than the drift so far, more steps do more harm than good.
  const hasArrived =
    distance <=
    Math.max(ROUND_OFF, Math.min(drift, FURTHEST_STOP), Math.min(negligible, NEGLIGIBLE.ofWay * look.first.distance));
  const isMixed = species.every(
    (gas) => shiftBetween({ ...gas, ...bulk }, { ...gas, density, massDensity }) <= tolerance,
  );
  const isStill = travelled <= negligible + (distance <= DRIFTING.distance ? DRIFTING.factor * lately : 0);
  return { look, isSettled: hasArrived || (hasWaited && isMixed && isStill) };
}

function shiftBetween(before: Bulk, after: Bulk): number {
  const speed = Math.sqrt((before.density * before.temperature) / (before.massDensity ?? before.density));
  const drift = maxDifference(before.velocity, after.velocity) / speed;
  return maxAbs([after.density / before.density - 1, after.temperature / before.temperature - 1, drift]);
}

/** Of the species that is furthest, on its own scale; 1 for a state that has no equilibrium. */
function distanceFromEquilibrium({ operator, state, problem: { model } }: Setup, whole: Quantities): number {
  const distanceOf = (representation: Representation, gas: unknown, density: number, mass: number): number => {
    if (!(density > 0 && whole.temperature > 0)) {
      return 1;
    }
    const { valueAt } = limitDistribution(model, limitOf(model, density, whole.temperature / mass), whole.velocity);
    const table = representation.tabulate(gas);
    const equilibrium = tableMap(table, (_, v) => valueAt(v));
    // A tail is small beside the peak, and shows only in a high moment.
    const weights = tableMap(table, (_, v) => fourthPower(v, whole.velocity)).map(
      (power, j) => power * table.weights[j],
    );
    const gaps = [
      maxDifference(table.values, equilibrium) / maxAbs(table.values),
      dot(weights, table.values) / dot(weights, equilibrium) - 1,
    ];
    return gaps.every(Number.isFinite) ? maxAbs(gaps) : 1;
  };
  const { representation } = operator;
  const ofSpecies = representation.species?.map((gas, a) =>
    distanceOf(gas.representation, gas.stateOf(state), Number(whole.species?.[a].density), gas.mass),
  );
  return maxAbs(ofSpecies ?? [distanceOf(representation, state, whole.density, model.species?.[0].mass ?? 1)]);
}

/** |v - centre|^4 */
function fourthPower(v: Float64Array, centre: readonly number[]): number {
  let square = 0;
  for (let axis = 0; axis < v.length; axis++) {
    square += (v[axis] - centre[axis]) ** 2;
  }
  return square * square;
}
