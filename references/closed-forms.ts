import { dot, sum } from "../core/numerics/arrays.ts";
import { bkwProfile } from "../core/physics/initial/bkw.ts";
import { type Feature, type Problem, takes } from "../core/physics/problem.ts";
import type { ClosedForm, VelocityFunction } from "./equations/answers.ts";
import { ANSWERS } from "./equations/table.generated.ts";
import {
  krookWuSolution,
  landauMixtureSolution,
  type ProfileSolution,
  profileRate,
  profileValue,
} from "./mixtures/krook-wu.ts";

export type { ClosedForm, VelocityFunction };

/** The exact solution, where one is known: BKW or Krook and Wu's for Maxwell molecules, an equilibrium, or that of a model. */
export function closedForm(problem: Problem): ClosedForm | undefined {
  const { model, initial } = problem;
  const decay = initial.bkw === undefined ? undefined : ANSWERS[model.equation].bkwDecay(problem);
  if (initial.bkw !== undefined && decay !== undefined) {
    return bkwSolution(model.dimension, initial.bkw, decay);
  }
  const profiles = (initial.krookWu ?? initial.species) && (krookWuSolution(problem) ?? landauMixtureSolution(problem));
  if (profiles !== undefined) {
    return profileForm(profiles, model.species !== undefined);
  }
  const [only, other] = initial.maxwellians ?? [];
  const isMaxwellian = other === undefined && only?.temperature.every((T) => T === only.temperature[0]);
  const kernels: Feature[] = ["angular", "nonCutoff"];
  if (
    takes(problem, model.equation, initial.isEquilibrium ? [...kernels, "quantum"] : kernels) === true &&
    (isMaxwellian || initial.isEquilibrium)
  ) {
    return { solution: () => initial.valueAt, rate: () => 0 };
  }
  return ANSWERS[model.equation].closedForm?.(problem);
}

function profileForm({ at, slopes }: ProfileSolution, isMixture: boolean): ClosedForm {
  const species = at(0).map(
    (first, a): ClosedForm => ({ solution: (time) => profileValue(at(time)[a]), rate: profileRate(first, slopes[a]) }),
  );
  const total = (parts: readonly VelocityFunction[]): VelocityFunction =>
    Object.assign((velocity: ArrayLike<number>) => sum(parts.map((part) => part(velocity))), { species: parts });
  const solution = (time: number): VelocityFunction => total(species.map((gas) => gas.solution(time)));
  return isMixture ? { solution, rate: total(species.map(({ rate }) => rate)) } : species[0];
}

/** The solution of Bobylev, Krook and Wu keeps its profile, with K = 1 - (1 - K0) exp(-decay t). */
function bkwSolution(d: number, k0: number, decay: number): ClosedForm {
  return {
    solution: (time) => bkwProfile(d, 1 - (1 - k0) * Math.exp(-decay * time)).valueAt,
    rate(velocity) {
      // df/dK = (2 pi K)^(-d/2) exp(-x/2) (1 - K) [x^2 - 2 (d + 2) x + d (d + 2)] / 4K^2, with x = |v|^2 / K.
      const x = dot(velocity, velocity) / k0;
      const gaussian = (2 * Math.PI * k0) ** (-d / 2) * Math.exp(-x / 2);
      const slope = (gaussian * (1 - k0) * (x * x - 2 * (d + 2) * x + d * (d + 2))) / (4 * k0 * k0);
      return decay * (1 - k0) * slope;
    },
  };
}
