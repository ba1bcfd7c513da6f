/**
 * The temperatures of species at rest that are taken to stay Maxwellian: the formula of the textbooks. It is no solution
 * of the kinetic equation, except for the Landau equation with gamma = 0, since the species do not stay Maxwellian.
 */
import { dot, maxAbs, range } from "../../core/numerics/arrays.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { exchangeBetween, hasExchangeLaw } from "./exchange.ts";

/** A step of the fourth order is this share of the time of the fastest exchange. */
const STEP_SHARE = 0.03;
const MOST_STEPS = 1e4;

/** Whether each species is one Maxwellian, and all have one velocity. */
export function hasMaxwellianHistory(problem: Problem): boolean {
  const { maxwellians = [], species = [] } = problem.initial;
  const isAtRest = maxwellians.every(({ velocity }) => String(velocity) === String(maxwellians[0].velocity));
  return hasExchangeLaw(problem) && maxwellians.length === species.length && species.length > 1 && isAtRest;
}

/** Entry [i][a] is the temperature of species a, as an energy, at times[i]. These must rise. Fewer, if it takes too long. */
export function maxwellianHistory({ model, initial }: Problem, times: readonly number[]): number[][] {
  const gases = (model.species ?? []).map(({ mass }, a) => ({ mass, ...(initial.species?.[a] ?? initial).scales() }));
  const slopes = (temperatures: readonly number[]): number[] => {
    const components = gases.map(({ mass, density }, a) => [
      { density, velocity: [0, 0, 0], temperature: Array(3).fill(temperatures[a] / mass) },
    ]);
    return exchangeBetween(model, components).map(({ energy }, a) => energy / (1.5 * gases[a].density));
  };
  let [now, steps] = [0, 0];
  let temperatures = gases.map(({ mass, temperature }) => mass * temperature);
  const history: number[][] = [];
  for (const time of times) {
    for (; now < time && !isMixed(temperatures); steps++) {
      if (steps > MOST_STEPS) {
        return history;
      }
      const step = Math.min(time - now, STEP_SHARE / fastestRate(slopes, temperatures));
      temperatures = rungeKutta(slopes, temperatures, step);
      now = step === time - now ? time : now + step;
    }
    history.push(temperatures);
  }
  return history;
}

type Slopes = (temperatures: readonly number[]) => number[];

const isMixed = (temperatures: readonly number[]): boolean =>
  temperatures.every((T) => Math.abs(T / temperatures[0] - 1) < 1e-13);

/** The largest relative slope, or diagonal entry of the Jacobian. */
function fastestRate(slopes: Slopes, temperatures: readonly number[]): number {
  const base = slopes(temperatures);
  const diagonal = temperatures.map((T, a) => (slopes(temperatures.with(a, 1.001 * T))[a] - base[a]) / (0.001 * T));
  return maxAbs([...diagonal, ...base.map((slope, a) => slope / temperatures[a])]);
}

function rungeKutta(slopes: Slopes, start: readonly number[], step: number): number[] {
  const stages = [slopes(start)];
  for (const share of [0.5, 0.5, 1]) {
    stages.push(slopes(start.map((T, a) => T + share * step * stages[stages.length - 1][a])));
  }
  const slopeOf = (a: number): number =>
    dot(
      [1, 2, 2, 1],
      range(4).map((stage) => stages[stage][a]),
    ) / 6;
  return start.map((T, a) => T + step * slopeOf(a));
}
