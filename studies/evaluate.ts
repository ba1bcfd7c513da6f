import { type Operator, rateOf } from "../core/contract/operator.ts";
import { layoutOf } from "../core/contract/released.ts";
import type { Table } from "../core/contract/representation.ts";
import type { Case, ErrorNorms, EvaluateDocument } from "../core/formats/types.generated.ts";
import type { Distribution } from "../core/physics/initial/distribution.ts";
import { reportedRates } from "../core/physics/reported.ts";
import { errorNorms, moments } from "../core/states/diagnostics.ts";
import type { Setup } from "../driver/configuration.ts";
import { type StudyOptions, setUp } from "../driver/setup.ts";
import { closedForm } from "../references/closed-forms.ts";

export interface EvaluateOptions extends StudyOptions {
  /** Receives f and Q at the nodes. */
  onArrays?(state: Table, rate: Table): void;
}

/** One evaluation of Q on the case's initial data, with no estimate of its error. */
export async function evaluate(input: Case, options: EvaluateOptions = {}): Promise<EvaluateDocument> {
  return evaluated(setUp(input, options), options.onArrays);
}

export function evaluated(setup: Setup, onArrays?: EvaluateOptions["onArrays"]): EvaluateDocument {
  const { operator, state, problem, points } = setup;
  const { representation } = operator;
  const rate = finiteRate(operator, state);
  if (onArrays !== undefined && layoutOf(representation.tabulate(state)) === "changing-list") {
    // Q reaches nodes that f does not, which this gives to f too.
    representation.combine(state, [1, 0], [state, rate]);
  }
  onArrays?.(representation.tabulate(state), representation.tabulate(rate));
  return {
    format: 1,
    case: setup.resolved,
    values: points.map((point) => representation.valueAt(rate, point)),
    rates: reportedRates(moments(representation, rate, problem.model.dimension), problem.model),
    error: rateError(setup, rate),
    warnings: setup.warnings,
  };
}

/** Q(state), or an error if any of it is not a number. */
export function finiteRate<State>(operator: Operator<State>, state: State): State {
  const rate = rateOf(operator, state);
  const norm = operator.representation.norm(rate);
  if (!Number.isFinite(norm)) {
    throw new Error(`Q is not finite: the operator returned ${norm}.`);
  }
  return rate;
}

/** `finiteRate` of the projection of the data. */
export function rateOn<State>(operator: Operator<State>, data: Distribution): State {
  return finiteRate(operator, operator.representation.project(data));
}

/** The distance of a rate from the closed form, if there is one. */
export function rateError(
  { problem, operator }: Pick<Setup, "problem" | "operator">,
  rate: unknown,
): ErrorNorms | undefined {
  const exact = closedForm(problem);
  return exact && errorNorms(operator.representation.tabulate(rate), exact.rate);
}
