import type { Model } from "../../core/physics/model.ts";
import type { Problem } from "../../core/physics/problem.ts";
import type { VelocityFunction } from "../../core/states/diagnostics.ts";
import type { BeamTerms } from "../beam-terms.ts";
import type { QuantumTerm } from "../collision-sphere.ts";

export type { VelocityFunction };

export interface ClosedForm {
  /** f at a time. */
  solution(time: number): VelocityFunction;
  /** Q of the initial data. */
  readonly rate: VelocityFunction;
}

export interface GridFreeRate {
  readonly value: number;
  /** An estimate of the absolute error: the changes when each rule is refined, added up. */
  readonly error: number;
}

export interface RelaxationTimes {
  readonly stress: number;
  readonly heatFlux: number;
  readonly source: string;
}

/** What is known to be true of an equation. Where a member is undefined, the suites leave out the checks that need it. */
export interface Answers {
  /** The rate at which 1 - K decays in the solution of Bobylev, Krook and Wu, if that solves the problem. */
  bkwDecay(problem: Problem): number | undefined;
  /** The exact solution, for data other than those and an equilibrium. */
  readonly closedForm: ((problem: Problem) => ClosedForm | undefined) | undefined;
  readonly gridFree: GridFree | undefined;
  readonly beamTerms: BeamTerms | undefined;
  readonly secondMoments: SecondMoments | undefined;
  /** The rate of int |v|^4 f for isotropic data that `secondMoments` covers, whose second moments do not change. */
  readonly fourthMomentRate: ((problem: Problem) => number) | undefined;
  readonly relaxation: Relaxation | undefined;
}

/** Q at one velocity, with any heating, and one of its quantum terms. */
export interface GridFree {
  covers(problem: Problem): boolean;
  rate(problem: Problem, velocity: readonly number[], tolerance: number): GridFreeRate;
  term(problem: Problem, only: QuantumTerm, velocity: readonly number[], tolerance: number): GridFreeRate;
}

/** The rate of int v v^T f, row-major. */
export interface SecondMoments {
  covers(problem: Problem): boolean;
  rate(problem: Problem): readonly number[];
}

/** The Chapman-Enskog times of an elastic classical gas, at unit density and temperature. */
export interface Relaxation {
  covers(model: Model): boolean;
  times(model: Model): RelaxationTimes;
}
