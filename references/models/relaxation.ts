/**
 * Exact solutions of Q = nu (G - f) in a uniform gas. The density and the temperature stay, and so does nu. The stress
 * decays like exp(-t p / mu), and the heat flux like exp(-Pr t p / mu). They fix G(t), and then
 *
 *   f(t) = exp(-nu t) f(0) + int_0^t nu exp(-nu (t - s)) G(s) ds.
 */
import { dot, range, sum } from "../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../core/numerics/quadrature/gauss.ts";
import type { Model } from "../../core/physics/model.ts";
import { frequencyLaw, prandtlOf, stressRate } from "../../core/physics/model-equations.ts";
import { type Problem, takes } from "../../core/physics/problem.ts";
import type { Answers, ClosedForm, VelocityFunction } from "../equations/answers.ts";
import { type CentralMoments, mixtureMoments } from "../maxwell-molecules.ts";

/** G of unit density, as a function of c = v - u. */
export type TargetOf = (moments: CentralMoments, prandtl: number) => VelocityFunction;

/** Earlier times weigh less than exp(-MEMORY), and G changes no more once its moments have decayed as much. */
const MEMORY = 36;

/** Of a panel over which nothing decays by more than the factor exp(PANEL.decay). */
const PANEL = { points: 12, decay: 2 };

export function maxwellianOf({ second, flux: { length: d } }: CentralMoments): VelocityFunction {
  const temperature = second / d;
  return (c) => Math.exp(-dot(c, c) / (2 * temperature)) / (2 * Math.PI * temperature) ** (d / 2);
}

function covers(problem: Problem): boolean {
  const { model, initial } = problem;
  return (
    (initial.maxwellians ?? initial.bkw) !== undefined &&
    takes(problem, model.equation, ["angular", "nonCutoff"]) === true
  );
}

function momentsOf({ model: { dimension: d }, initial: { maxwellians, bkw = 1 } }: Problem): CentralMoments {
  const zeros = range(d).map(() => 0);
  return maxwellians === undefined
    ? { second: d, stress: zeros.map(() => zeros), flux: zeros, fourth: d * (d + 2) * bkw * (2 - bkw) }
    : mixtureMoments(maxwellians);
}

function exactSolution(problem: Problem, targetOf: TargetOf): ClosedForm {
  const { model, initial } = problem;
  const { density, velocity, temperature } = initial.scales();
  const [moments, prandtl] = [momentsOf(problem), prandtlOf(model)];
  const [frequency, decay] = [frequencyLaw(model)(density, temperature), stressRate(model, density, temperature)];
  const targetAt = (time: number): VelocityFunction => {
    const stress = moments.stress.map((row) => row.map((entry) => entry * Math.exp(-decay * time)));
    const flux = moments.flux.map((entry) => entry * Math.exp(-prandtl * decay * time));
    return targetOf({ ...moments, stress, flux }, prandtl);
  };
  const peculiar = (v: ArrayLike<number>): number[] => velocity.map((u, axis) => v[axis] - u);
  const first = targetAt(0);
  return {
    rate: (v) => frequency * (density * first(peculiar(v)) - initial.valueAt(v)),
    solution(time) {
      const from = Math.max(0, time - MEMORY / frequency);
      const panels = Math.ceil(((time - from) * Math.max(frequency, decay, prandtl * decay)) / PANEL.decay);
      const terms = range(panels).flatMap((k) => {
        const width = (time - from) / panels;
        const { nodes, weights } = gaussLegendre(PANEL.points, from + k * width, from + (k + 1) * width);
        return nodes.map((s, i) => ({ weight: weights[i] * Math.exp(-frequency * (time - s)), target: targetAt(s) }));
      });
      return (v) => {
        const c = peculiar(v);
        const gained = density * frequency * sum(terms.map(({ weight, target }) => weight * target(c)));
        return Math.exp(-frequency * time) * initial.valueAt(v) + gained;
      };
    },
  };
}

/** All that is known of the model with this G. */
export function modelAnswers(targetOf: TargetOf): Answers {
  const rateAt = (problem: Problem, velocity: readonly number[]): { value: number; error: number } => ({
    value: exactSolution(problem, targetOf).rate(velocity),
    error: 0,
  });
  return {
    bkwDecay: () => undefined,
    closedForm: (problem) => (covers(problem) ? exactSolution(problem, targetOf) : undefined),
    gridFree: {
      covers,
      rate: rateAt,
      term: (problem, only, velocity) => (only === "classical" ? rateAt(problem, velocity) : { value: 0, error: 0 }),
    },
    beamTerms: undefined,
    secondMoments: {
      covers: (problem) => covers(problem) && problem.initial.maxwellians !== undefined,
      rate(problem) {
        const { density, temperature } = problem.initial.scales();
        const decay = stressRate(problem.model, density, temperature);
        return momentsOf(problem).stress.flatMap((row) => row.map((entry) => -decay * density * entry));
      },
    },
    fourthMomentRate(problem) {
      const [{ density, temperature }, d] = [problem.initial.scales(), problem.model.dimension];
      const excess = momentsOf(problem).fourth - d * (d + 2) * temperature ** 2;
      return -frequencyLaw(problem.model)(density, temperature) * density * excess;
    },
    relaxation: {
      covers: ({ dimension }) => dimension > 1,
      times(model: Model) {
        const stress = 1 / stressRate(model, 1, 1);
        return { stress, heatFlux: stress / prandtlOf(model), source: "the exact laws of the model" };
      },
    },
  };
}
