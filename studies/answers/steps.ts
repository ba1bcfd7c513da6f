/** The steps of a case that gives none. */
import type { Case } from "../../core/formats/types.generated.ts";
import { checkCase } from "../../core/formats/validate.ts";
import { configure } from "../../driver/configure.ts";
import { buildProblem, cellProblem } from "../../driver/problem.ts";
import { secondsWith } from "../../driver/run-cost.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { canControl, controlOf, stepperOf } from "../../driver/stepping.ts";
import { builtIn } from "../../solvers/registry.ts";

/** The share of a case's tolerance that is left to the steps, and the range in which it is kept. */
const TIME_TOLERANCE = { share: 0.1, firstOrderShare: 0.3, least: 1e-12, most: 1e-3 };

/** A stepper of so high an order gets three more digits, if its run then takes no more than so many seconds. */
const CHEAP_DIGITS = { order: 5, share: 1e-3, seconds: 5 };

const STIFF_STEPPER = "implicit-theta";

/** The forecast of an implicit run is rough, so it has to promise this gain. */
const IMPLICIT_GAIN = 1.25;

/**
 * Puts the steps under error control where that is possible, with an implicit stepper where an explicit one would be held
 * back by stiffness. A plug-in keeps its fixed step, since it may have noise or a memory that it has not declared.
 */
export function withControlledSteps(input: Case, tolerance: number, options: StudyOptions): Case {
  const { time, space } = input;
  if (time === undefined || time.step !== undefined) {
    return input;
  }
  const checked = checkCase(input);
  const { registry = builtIn } = options;
  const { configuration } = configure(checked, cellProblem(buildProblem(checked)), options, () => 0);
  const { problem, method, discretisation } = configuration;
  const { item: stepper } = stepperOf(time, method, registry, space !== undefined);
  const isKnown = builtIn.methods.includes(method) && builtIn.steppers.includes(stepper);
  if (!isKnown || canControl(configuration, stepper) !== true) {
    return input;
  }
  const { least, most } = TIME_TOLERANCE;
  // Each digit costs a scheme that stays of the first order ten times the steps.
  const law = controlOf({ ...time, tolerance: most }, configuration, stepper)?.law;
  const share = law?.addsUp && law.order === 1 ? TIME_TOLERANCE.firstOrderShare : TIME_TOLERANCE.share;
  const usual = Math.min(most, Math.max(least, Number((share * tolerance).toPrecision(6))));
  const estimate = method.estimate(problem, discretisation);
  const tight = Math.max(least, Number((CHEAP_DIGITS.share * usual).toPrecision(6)));
  const isCheap =
    stepper.order >= CHEAP_DIGITS.order &&
    secondsWith({ ...time, tolerance: tight }, stepper, configuration, estimate) <= CHEAP_DIGITS.seconds;
  const controlled = { ...time, tolerance: time.tolerance ?? (isCheap ? tight : usual) };
  const implicit = registry.steppers.find(({ id }) => id === STIFF_STEPPER);
  const isStiff =
    time.stepper === undefined &&
    input.correction === undefined &&
    Number.isFinite(stepper.stabilityLimit) &&
    estimate.iterationSeconds !== undefined &&
    implicit !== undefined &&
    IMPLICIT_GAIN * secondsWith(controlled, implicit, configuration, estimate) <
      secondsWith(controlled, stepper, configuration, estimate);
  return { ...input, time: isStiff ? { ...controlled, stepper: STIFF_STEPPER } : controlled };
}
