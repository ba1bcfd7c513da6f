/** The steady solver of a slab, on a case. */
import { cellOf, type FlowOperator, type Operator } from "../../core/contract/operator.ts";
import { InputError } from "../../core/errors.ts";
import type { Case, Sample } from "../../core/formats/types.generated.ts";
import { sum } from "../../core/numerics/arrays.ts";
import { mean, standardError } from "../../core/numerics/means.ts";
import type { Flow } from "../../core/physics/flow/flow.ts";
import { across } from "../../core/states/sample-trees.ts";
import { canIterate, SteadyIteration } from "../../solvers/steady/iteration.ts";
import { canRefine } from "../../solvers/transport/cell-operator.ts";
import { type Setup, samplingOf } from "../configuration.ts";
import type { StudySeconds } from "../configure.ts";
import { sampleOf } from "../samples.ts";
import { type StudyOptions, setUp } from "../setup.ts";
import { Search, type SteadyOptions, type SteadyOutcome } from "./outcome.ts";

const USUAL_TOLERANCE = 1e-6;

/** A sampled flow is solved so many times, each with its own fixed random numbers, and starts from the last solution. */
const SAMPLED = { solutions: 8, tolerance: 1e-4 };

/** For a forecast: the evaluations at each position, and the solver's own work for each of those and each node. */
const USUAL = { iterations: 10, shockIterations: 30, secondsPerNode: 1.5e-7 };

export function isIterated({ steady, space }: Case): boolean {
  return Boolean(steady) && space?.scheme === "galerkin";
}

export const iterationSeconds: StudySeconds = ({ evaluationSeconds }, method, problem, discretisation) => {
  const { cells, conserve, refined, hasStandingShock } = problem.flow as Flow;
  const nodes = (refined ? 2 : 1) * (discretisation.grid?.points.reduce((total, count) => total * count) ?? 0);
  const each = (conserve ? 2 : 1) * evaluationSeconds + USUAL.secondsPerNode * nodes;
  const first = hasStandingShock ? USUAL.shockIterations : USUAL.iterations;
  const later = samplingOf({ problem, method, discretisation }) ? (SAMPLED.solutions - 1) * USUAL.iterations : 0;
  return (first + later) * cells.length * each;
};

export function iterateToSteady(input: Case, options: StudyOptions & SteadyOptions): SteadyOutcome {
  const setup = setUp(input, options, iterationSeconds);
  requireIterable(setup);
  const { solutions, tolerance: usual } = samplingOf(setup) ? SAMPLED : { solutions: 1, tolerance: USUAL_TOLERANCE };
  const [searches, samples]: [Search[], Sample[]] = [[], []];
  for (let n = 0; n < solutions && searches.at(-1)?.failure === undefined; n++) {
    const onResidual = (residual: number, done: number): void => options.onResidual?.(residual, (n + done) / solutions);
    setup.operator.stream?.(n, 0);
    searches.push(iterate(setup, new Search(input, usual, { onResidual })));
    samples.push(sampleOf({ setup }, {}, 0));
  }
  const last = searches[searches.length - 1];
  const results = searches.map((search) => search.result("iteration"));
  const isAveraged = solutions > 1 && last.failure === undefined;
  return {
    setup,
    resolved: { ...setup.resolved, steady: { tolerance: last.tolerance, iterations: last.most } },
    sample: isAveraged ? across(samples, mean) : samples[samples.length - 1],
    steady: {
      ...last.result("iteration"),
      iterations: sum(results.map(({ iterations }) => iterations)),
      history: results.flatMap(({ history }) => history),
      ...(isAveraged && { standardErrors: across(samples, standardError) }),
    },
    failure: last.failure,
    warnings: [],
  };
}

function requireIterable({ problem, method, operator }: Setup): void {
  const flow = problem.flow as Flow;
  if (!canRefine(cellOf(operator)) || !canIterate(flow)) {
    const needs = canIterate(flow)
      ? `one gas on a grid and a loss frequency, which ${method.id} does not offer here`
      : "a wall or an inflow, no periodic or outflow end, and no force across the slab";
    throw new InputError(`space.scheme: with steady, "galerkin" needs ${needs}. Leave it out, to march in time.`);
  }
}

/** Changes the state of the set-up, until the search is over. */
function iterate({ problem, operator, state }: Setup, search: Search): Search {
  const [cell, { rate }] = [cellOf(operator) as Operator<Float64Array>, operator as FlowOperator<Float64Array>];
  const iteration = new SteadyIteration(cell, problem.flow as Flow, rate, state as Float64Array[]);
  let residual = iteration.advance();
  while (Number.isFinite(residual) && search.goesOn(residual)) {
    residual = iteration.advance();
  }
  if (!Number.isFinite(residual)) {
    search.failure =
      "A position has no positive density and temperature. Start from data nearer to the flow, or refine the grid.";
  }
  return search;
}
