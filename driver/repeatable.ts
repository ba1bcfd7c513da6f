/** Whether an operator gives the same Q each time for the same state. */
import { rateOf } from "../core/contract/operator.ts";
import { attempt } from "../core/errors.ts";
import { engineNamed } from "../core/fft/engines.ts";
import { remember } from "../core/lazy.ts";
import { maxDifference } from "../core/numerics/arrays.ts";
import { type Configuration, samplingOf } from "./configuration.ts";

const known = new Map<string, boolean>();

/** Undefined if the method refuses these options at this size. */
function repeatsAt({ problem, method, discretisation: { options } }: Configuration, size: number): boolean | undefined {
  return attempt(() => {
    const context = { engine: engineNamed("wasm"), work: { operations: 0 }, seed: 1 };
    const operator = method.prepare(problem, method.discretise(problem, { size, options }), context);
    const state = operator.representation.project(problem.initial);
    const [first, second] = [0, 1].map(() => operator.representation.tabulate(rateOf(operator, state)).values.slice());
    return !(maxDifference(first, second) > 0);
  });
}

/** A method with a step of its own may change its sum from step to step, so it is tried twice on a small grid. */
export function isRepeatable(configuration: Configuration): boolean {
  const { method, discretisation } = configuration;
  if (samplingOf(configuration) !== undefined) {
    return false;
  }
  const tried = (): boolean =>
    repeatsAt(configuration, method.sizes[1] ?? discretisation.size) ??
    repeatsAt(configuration, discretisation.size) ??
    true;
  const hasOwnStep = method.stepper === "own-step" && (method.evolution ?? "rate") === "rate";
  return !hasOwnStep || remember(known, JSON.stringify([method.id, discretisation.options]), tried);
}
