/** The steady solver of a slab, on a case. */
import { cellOf, type FlowOperator, type Operator } from "../../core/contract/operator.ts";
import { InputError } from "../../core/errors.ts";
import type { Case } from "../../core/formats/types.generated.ts";
import type { Flow } from "../../core/physics/flow/flow.ts";
import { canIterate, SteadyIteration } from "../../solvers/steady/iteration.ts";
import { canRefine } from "../../solvers/transport/cell-operator.ts";
import type { StudySeconds } from "../configure.ts";
import { sampleOf } from "../samples.ts";
import { type StudyOptions, setUp } from "../setup.ts";
import { Search, type SteadyOptions, type SteadyOutcome } from "./outcome.ts";

const USUAL_TOLERANCE = 1e-6;

/** For a forecast: the evaluations at each position, and the solver's own work for each of those and each node. */
const USUAL = { iterations: 10, shockIterations: 30, secondsPerNode: 1.5e-7 };

export function isIterated({ steady, space }: Case): boolean {
  return Boolean(steady) && space?.scheme === "galerkin";
}

export const iterationSeconds: StudySeconds = ({ evaluationSeconds }, _, problem, { grid }) => {
  const { cells, conserve, refined, hasStandingShock } = problem.flow as Flow;
  const nodes = (refined ? 2 : 1) * (grid?.points.reduce((total, count) => total * count) ?? 0);
  const each = (conserve ? 2 : 1) * evaluationSeconds + USUAL.secondsPerNode * nodes;
  return (hasStandingShock ? USUAL.shockIterations : USUAL.iterations) * cells.length * each;
};

export function iterateToSteady(input: Case, options: StudyOptions & SteadyOptions): SteadyOutcome {
  const setup = setUp(input, options, iterationSeconds);
  const { problem, method, resolved } = setup;
  const operator = setup.operator as FlowOperator<Float64Array>;
  const [flow, cell] = [problem.flow as Flow, cellOf(operator) as Operator<Float64Array>];
  if (!canRefine(cell) || !canIterate(flow)) {
    const needs = canIterate(flow)
      ? `one gas on a grid and a loss frequency, which ${method.id} does not offer here`
      : "a wall or an inflow, no periodic or outflow end, and no force across the slab";
    throw new InputError(`space.scheme: with steady, "galerkin" needs ${needs}. Leave it out, to march in time.`);
  }
  const iteration = new SteadyIteration(cell, flow, operator.rate, setup.state as Float64Array[]);
  const search = new Search(input, USUAL_TOLERANCE, options);
  let residual = iteration.advance();
  while (Number.isFinite(residual) && search.goesOn(residual)) {
    residual = iteration.advance();
  }
  if (!Number.isFinite(residual)) {
    search.failure =
      "A position has no positive density and temperature. Start from data nearer to the flow, or refine the grid.";
  }
  const { tolerance, most: iterations, failure } = search;
  return {
    setup,
    resolved: { ...resolved, steady: { tolerance, iterations } },
    sample: sampleOf({ setup }, {}, 0),
    steady: search.result("iteration"),
    failure,
    warnings: [],
  };
}
