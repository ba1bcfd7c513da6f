/** The paper's four heated gases of Maxwell molecules. It does not state that its nodes are at cell centres. */

import type { Maxwellian } from "../../../core/physics/initial/distribution.ts";
import type { Granular } from "../../../references/granular.ts";
import { maxwelliansCase } from "../../standard-problems.ts";
import { type Case, type Run, run, type Solved, sum } from "../vocabulary.ts";

export { HU_MA as PAPER } from "../../../references/published/hu-ma-inelastic.ts";

export const [DIRECT, FULL, SEPARATE] = ["inelastic-direct", "inelastic-fast-full", "inelastic-fast-separate"];

export const STRONG = { restitution: 0.2, heating: 1e-6 };
export const COOLING = { restitution: 0.2, heating: 0 };
export const PAPER_STEP = 0.01;
export const RADIAL_POINTS = 30;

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

/** The tables were computed with L = (3 + sqrt 2) R / 4, which their captions round. */
export function unrounded(gas: Gas): Gas {
  return { ...gas, halfWidth: ((3 + Math.SQRT2) * gas.cutoff) / 4 };
}

/** A fast method has 30 radial points, and in 2D 30 directions, unless `rule` says otherwise. */
export function caseOf(gas: Gas, granular: Granular, points: number, id: string, rule: object = {}): Case {
  const { dimension, initial, cutoff, halfWidth } = gas;
  const usual = id === DIRECT ? {} : { radialPoints: RADIAL_POINTS, ...(dimension === 2 && { directions: 30 }) };
  return {
    model: { equation: "boltzmann", dimension, ...granular },
    initial,
    grid: { points, halfWidth, centring: "cell" },
    method: { id, cutoff, ...usual, ...rule },
  };
}

export function cool(input: Case, step: number, end: number, samples: number[] = []): Run<Solved> {
  return run.solve(input, { stepper: "kutta-rk3", step, end, samples });
}
