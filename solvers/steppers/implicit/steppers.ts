import type { Stepper } from "../../../core/method.ts";

export const implicitSteppers: readonly Stepper[] = [];
