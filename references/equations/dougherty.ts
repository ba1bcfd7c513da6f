/**
 * Dougherty's operator is that of an Ornstein-Uhlenbeck process, whose u and T stay. In a sum of Maxwellians each keeps
 * its density, u_k - u falls like exp(-nu t), and T_k - T like exp(-2 nu t). A moment of degree n decays at the rate n nu.
 */
import { InputError } from "../../core/errors.ts";
import { sum } from "../../core/numerics/arrays.ts";
import { maxwellianMixture } from "../../core/physics/initial/maxwellians.ts";
import { frequencyLaw } from "../../core/physics/model-equations.ts";
import { type Problem, takes } from "../../core/physics/problem.ts";
import { mixtureMoments } from "../maxwell-molecules.ts";
import { derivativesOf } from "../maxwellian-derivatives.ts";
import type { Answers, ClosedForm, GridFreeRate } from "./answers.ts";

const isPlain = (problem: Problem): boolean => takes(problem, "dougherty", ["angular", "nonCutoff"]) === true;
const covers = (problem: Problem): boolean => isPlain(problem) && problem.initial.maxwellians !== undefined;

function frequencyOf({ model, initial }: Problem): number {
  const { density, temperature } = initial.scales();
  return frequencyLaw(model)(density, temperature);
}

function exactSolution(problem: Problem): ClosedForm {
  const { maxwellians = [], valueAt, scales } = problem.initial;
  const [{ velocity: mean, temperature }, frequency] = [scales(), frequencyOf(problem)];
  const { gradient, across } = derivativesOf(maxwellians);
  const nowhere = mean.map(() => 0);
  return {
    rate(velocity) {
      const v = Array.from(velocity);
      const drift = sum(gradient(v).map((slope, axis) => (v[axis] - mean[axis]) * slope));
      return frequency * (v.length * valueAt(v) + drift + temperature * across(v, nowhere));
    },
    solution(time) {
      const decay = Math.exp(-frequency * time);
      const components = maxwellians.map((component) => ({
        density: component.density,
        velocity: component.velocity.map((u, axis) => mean[axis] + decay * (u - mean[axis])),
        temperature: component.temperature.map((T) => temperature + decay * decay * (T - temperature)),
      }));
      return maxwellianMixture(components).valueAt;
    },
  };
}

function rateAt(problem: Problem, velocity: readonly number[]): GridFreeRate {
  if (!covers(problem)) {
    throw new InputError("gridFreeRate: for Dougherty's operator, it needs Maxwellians of one species.");
  }
  return { value: exactSolution(problem).rate(velocity), error: 0 };
}

export const dougherty: Answers = {
  bkwDecay: (problem) => (isPlain(problem) ? 2 * frequencyOf(problem) : undefined),
  closedForm: (problem) => (covers(problem) ? exactSolution(problem) : undefined),
  gridFree: {
    covers,
    rate: rateAt,
    term: (problem, only, velocity) => (only === "classical" ? rateAt(problem, velocity) : { value: 0, error: 0 }),
  },
  beamTerms: undefined,
  secondMoments: {
    covers,
    rate(problem) {
      const { maxwellians = [], scales } = problem.initial;
      const factor = -2 * frequencyOf(problem) * scales().density;
      return mixtureMoments(maxwellians).stress.flatMap((row) => row.map((entry) => factor * entry));
    },
  },
  fourthMomentRate(problem) {
    const { maxwellians = [], scales } = problem.initial;
    const [{ density, temperature }, d] = [scales(), problem.model.dimension];
    return -4 * frequencyOf(problem) * density * (mixtureMoments(maxwellians).fourth - d * (d + 2) * temperature ** 2);
  },
  relaxation: {
    covers: ({ dimension }) => dimension > 1,
    times(model) {
      const frequency = frequencyLaw(model)(1, 1);
      return { stress: 1 / (2 * frequency), heatFlux: 1 / (3 * frequency), source: "the exact laws of the model" };
    },
  },
};
