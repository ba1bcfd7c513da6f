/** Which stepper a run takes, and whether and how its steps can be put under error control. */

import { type Method, type Registry, type Stepper, takesAnyStepper } from "../core/contract/method.ts";
import { claimsOf } from "../core/contract/promises.ts";
import { InputError } from "../core/errors.ts";
import type { Choice, TimeCase } from "../core/formats/types.generated.ts";
import { usualStepper } from "../solvers/registry.ts";
import { doublingLaw, type EmbeddedPair, type ErrorLaw } from "../solvers/steppers/attempts.ts";
import { embeddedPairOf } from "../solvers/steppers/explicit.ts";
import { EXTRAPOLATION_PAIR, implicitExtrapolation } from "../solvers/steppers/extrapolation/stepper.ts";
import type { Configuration } from "./configuration.ts";
import { lookUp } from "./configure.ts";
import { isRepeatable } from "./repeatable.ts";

export interface Control {
  readonly tolerance: number;
  readonly law: ErrorLaw;
  /** Without it, the steps are doubled. */
  readonly pair?: EmbeddedPair;
  /** The method or the stepper keeps a sign or an entropy, which extrapolation and interpolation would not. */
  readonly keepsStructure: boolean;
}

/** Round-off would decide the steps below this. */
const LEAST_TOLERANCE = 1e-13;

/** The stepper that the case names, or else the method's own. In space, the splitting has no use for more than order 2. */
export function stepperOf(
  time: TimeCase,
  method: Method,
  { steppers }: Registry,
  hasSpace = false,
): { choice: Choice; item: Stepper; options: object } {
  const choice = time.stepper ?? usualStepper(method, hasSpace);
  return { choice, ...lookUp("time.stepper", choice, steppers) };
}

/** True, or the reason why the error of a step cannot be estimated. */
export function canControl(configuration: Configuration, stepper: Stepper): true | string {
  const { problem, method } = configuration;
  if (problem.flow !== undefined) {
    return "the steps of a flow are set by its transport";
  }
  if (!isRepeatable(configuration)) {
    return `${method.id} samples its collisions, and its noise would be taken for the error of a step`;
  }
  if (!takesAnyStepper(method)) {
    return `the states of ${method.id} cannot be subtracted from each other`;
  }
  return stepper.inFlow === "cell" || `${stepper.id} remembers its earlier steps, so none can be taken back`;
}

export function uncontrollable(reason: string): InputError {
  return new InputError(`time.tolerance: ${reason}. Leave it out; time.step sets a fixed step.`);
}

/** Undefined for a run with a fixed step, and for a method that has no error in time. */
export function controlOf(time: TimeCase, configuration: Configuration, stepper: Stepper): Control | undefined {
  const { problem, method, discretisation } = configuration;
  if (time.tolerance === undefined || (method.evolution === "exact" && problem.flow === undefined)) {
    return undefined;
  }
  const [tolerance, verdict] = [Number(time.tolerance), canControl(configuration, stepper)];
  if (verdict !== true) {
    throw uncontrollable(verdict);
  }
  if (!(tolerance >= LEAST_TOLERANCE)) {
    throw new InputError(`time.tolerance: ${tolerance} is lost in round-off. It must be at least ${LEAST_TOLERANCE}.`);
  }
  const { positivity, entropy } = claimsOf(method.promises(problem, discretisation.options));
  const keepsStructure =
    stepper.keepsStructure === true || [positivity, entropy].some(({ level }) => level === "round-off");
  const pair = stepper === implicitExtrapolation ? EXTRAPOLATION_PAIR : embeddedPairOf(stepper);
  const order = orderOf(stepper, time.stepper);
  // Extrapolation leaves a first-order scheme as stable as it was, but not the trapezoid rule.
  const law = pair?.law ?? doublingLaw(order, stepper.order === 1 && !keepsStructure);
  return { tolerance, law, pair, keepsStructure };
}

/** A theta scheme has its order only at theta = 1/2. */
function orderOf({ order }: Stepper, choice: Choice | undefined): number {
  return typeof choice === "object" && Number(choice.theta ?? 1 / 2) !== 1 / 2 ? 1 : order;
}
