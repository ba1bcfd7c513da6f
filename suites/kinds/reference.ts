/** What is true of a shape in time: a converged built-in solution, and the exact laws of Maxwell molecules. */
import { InputError } from "../../core/errors.ts";
import { remember } from "../../core/lazy.ts";
import type { Configuration } from "../../driver/configuration.ts";
import { ANSWERS } from "../../references/equations/table.generated.ts";
import type { Scope } from "../suite.ts";
import type { Shape } from "./gases.ts";
import { HEAT_FLUX, STRESS } from "./observables.ts";
import { runSeconds, type Solution, spectralMethods, spectralRun } from "./spectral-run.ts";

export interface Reference {
  readonly fine: Solution;
  /** On fewer nodes, in a smaller box and with longer steps. Its distance from `fine` stands for the error of that. */
  readonly coarse: Solution;
  /** In words. */
  readonly source: string;
  /** The value of an observable at any time. Beyond the span of the reference, it goes on as an exponential. */
  meanAt(observable: number, time: number): number;
  errorOfMean(observable: number, time: number): number;
}

/** By dimension: the sizes to choose from, and the intervals in one relaxation time. */
const PLANS: Readonly<Record<number, { sizes: readonly number[]; intervals: number }>> = {
  2: { sizes: [40, 48, 64], intervals: 48 },
  3: { sizes: [20, 24, 32, 40, 48, 64], intervals: 8 },
};

const COARSE_INTERVAL = 1.5;

/** The last few, which a study of many seeds or solvers asks for again. */
const latest = new Map<string, Reference>();
const KEPT = 8;

/** The finest that fits the estimated seconds, from the time 0 to `end`. With `end` 0, it is only the tangent there. */
export function referenceOf(shape: Shape, end: number, seconds: number, scope: Scope): Reference {
  const { model, initial } = shape.problem;
  const angular = [0.3, 1.1, 2.9].map((theta) => model.angular?.at(theta));
  const key = JSON.stringify([model, angular, initial.maxwellians, end, seconds, scope.engine]);
  if (latest.size > KEPT) {
    latest.clear();
  }
  return remember(latest, key, () => compute(shape, end, seconds, scope));
}

function compute(shape: Shape, end: number, seconds: number, scope: Scope): Reference {
  const { problem, relaxationTime } = shape;
  const [method] = spectralMethods(problem);
  if (method === undefined) {
    throw new InputError("model: no built-in spectral method solves it, so there is nothing to hold a run against.");
  }
  const { sizes, intervals } = PLANS[problem.model.dimension];
  const intervalOf = (length: number): number =>
    end === 0 ? 0 : end / Math.ceil((end * intervals) / (length * relaxationTime));
  const at = (size: number): Configuration => ({
    problem,
    method,
    discretisation: method.discretise(problem, { size, options: {} }),
  });
  const level = Math.max(
    1,
    sizes.findLastIndex((size) => runSeconds(at(size), intervalOf(1), end) <= seconds),
  );
  const fine = spectralRun(shape, at(sizes[level]), intervalOf(1), scope);
  const coarse = spectralRun(shape, at(sizes[level - 1]), intervalOf(COARSE_INTERVAL), scope);
  const laws = exactDecays(shape);
  const meanOf = (solution: Solution, observable: number, time: number): number => {
    const decay = laws.get(observable);
    if (decay === undefined) {
      return continued((t) => solution.meansAt(t)[observable], end)(time);
    }
    return solution.meansAt(0)[observable] * (end === 0 ? 1 - decay * time : Math.exp(-decay * time));
  };
  return {
    fine,
    coarse,
    source: `${method.id} at N = ${sizes[level]}${laws.size > 0 ? ", and the exact laws of the stress and the heat flux" : ""}`,
    meanAt: (observable, time) => meanOf(fine, observable, time),
    errorOfMean: (observable, time) => Math.abs(meanOf(fine, observable, time) - meanOf(coarse, observable, time)),
  };
}

/** For Maxwell molecules, these moments fall like exp(-decay t), whatever the data. */
function exactDecays({ problem: { model } }: Shape): Map<number, number> {
  const times = model.gamma === 0 ? ANSWERS[model.equation].relaxation?.times(model) : undefined;
  return new Map(
    times && [
      [STRESS, 1 / times.stress],
      [HEAT_FLUX, 1 / times.heatFlux],
    ],
  );
}

/** A curve from 0 to `end`, continued at the rate of decay that it has there. A tangent needs no such help. */
function continued(curve: (time: number) => number, end: number): (time: number) => number {
  return (time) => {
    if (end === 0 || (time >= 0 && time <= end)) {
      return curve(time);
    }
    const [edge, inner] = time < 0 ? [0, 0.05 * end] : [end * (1 - 1e-12), 0.95 * end];
    return curve(edge) * Math.abs(curve(edge) / curve(inner)) ** ((time - edge) / (edge - inner));
  };
}
