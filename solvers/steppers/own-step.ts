import type { Stepper } from "../../core/contract/method.ts";

/** Leaves each step to the operator, which also answers for its stability. */
export const ownStep: Stepper = {
  id: "own-step",
  title: "The method's own rule, such as a splitting or a step that keeps f positive",
  order: 1,
  needs: ["step"],
  inFlow: "cell",
  stabilityLimit: Number.POSITIVE_INFINITY,
  prepare: (operator) => (state, timeStep) => operator.step?.(state, timeStep),
};
