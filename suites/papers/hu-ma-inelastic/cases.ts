/** The paper's four heated gases of Maxwell molecules. It does not state that its nodes are at cell centres. */

import type { Case, Sample } from "../../../core/formats/types.generated.ts";
import { sum } from "../../../core/numerics/arrays.ts";
import type { Maxwellian } from "../../../core/physics/initial/distribution.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { coolingRate, type Granular, granularTemperature } from "../../../references/granular.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { maxwelliansCase } from "../../standard-problems.ts";

export const [DIRECT, FULL, SEPARATE] = ["inelastic-direct", "inelastic-fast-full", "inelastic-fast-separate"];

export const HEATING = 1e-6;
export const PAPER_STEP = 0.01;

export interface Gas {
  readonly dimension: 2 | 3;
  readonly initial: Case["initial"];
  readonly temperature: number;
  readonly cutoff: number;
  readonly halfWidth: number;
}

/** Equations (50) and (52). Their shifts apply to every component. */
export function bumps(dimension: 2 | 3): Maxwellian[] {
  const all = (value: number): number[] => Array(dimension).fill(value);
  return [
    { density: 0.2, velocity: all(2), temperature: all(0.5 / 16 ** (1 / dimension)) },
    { density: 0.8, velocity: all(-0.5), temperature: all(0.5) },
  ];
}

function bumpGas(dimension: 2 | 3, cutoff: number, halfWidth: number): Gas {
  const temperature = sum(bumps(dimension).map((c) => c.density * (c.temperature[0] + c.velocity[0] ** 2)));
  return { dimension, initial: maxwelliansCase(bumps(dimension), dimension), temperature, cutoff, halfWidth };
}

export const BKW_2D: Gas = {
  dimension: 2,
  initial: { kind: "bkw", k0: 1 - Math.exp(-1 / 16) / 2 },
  temperature: 1,
  cutoff: 7.8,
  halfWidth: 8.61,
};
export const BKW_3D: Gas = {
  dimension: 3,
  initial: { kind: "bkw", k0: 1 - Math.exp(-6.5 / 6) },
  temperature: 1,
  cutoff: 7,
  halfWidth: 7.72,
};
export const [BUMPS_2D, BUMPS_3D] = [bumpGas(2, 8, 8.83), bumpGas(3, 7, 7.72)];

/** A fast method has 30 radial points, and in 2D 30 directions, unless `rule` says otherwise. */
export function caseOf(gas: Gas, granular: Granular, points: number, id: string, rule: object = {}): Case {
  const { dimension, initial, cutoff, halfWidth } = gas;
  const usual = id === DIRECT ? {} : { radialPoints: 30, ...(dimension === 2 && { directions: 30 }) };
  return {
    model: { equation: "boltzmann", dimension, ...granular },
    initial,
    grid: { points, halfWidth, centring: "cell" },
    method: { id, cutoff, ...usual, ...rule },
  };
}

export async function cool(
  input: Case,
  step: number,
  end: number,
  options: StudyOptions,
  samples: number[] = [],
): Promise<Sample[]> {
  return (await solveToEnd({ ...input, time: { stepper: "kutta-rk3", step, end, samples } }, options)).samples;
}

/** int |v|^2 f / d. It is not divided by the current mass, which is what reproduces the paper's tables. */
export function energyTemperature({ secondMoment }: Pick<Sample, "secondMoment">): number {
  return sum(secondMoment.map((row, i) => row[i])) / secondMoment.length;
}

/** The error that a third-order Runge-Kutta method makes on the linear law (27). */
export function steppingError(granular: Granular, initial: number, step: number, end: number): number {
  const z = -coolingRate(granular) * step;
  const steady = granularTemperature(granular, 0, Number.POSITIVE_INFINITY);
  return (
    steady +
    (initial - steady) * (1 + z + z ** 2 / 2 + z ** 3 / 6) ** Math.round(end / step) -
    granularTemperature(granular, initial, end)
  );
}

/** |T - Tref| as the paper's steps of 0.01 would leave it. The run takes longer ones, whose known error is exchanged. */
export function temperatureError(gas: Gas, granular: Granular, last: Sample, step: number): number {
  const [own, published] = [step, PAPER_STEP].map((length) =>
    steppingError(granular, gas.temperature, length, last.time),
  );
  return Math.abs(
    energyTemperature(last) - granularTemperature(granular, gas.temperature, last.time) - own + published,
  );
}
