import type { Stepper } from "../../../core/method.ts";

export const savSteppers: readonly Stepper[] = [];
