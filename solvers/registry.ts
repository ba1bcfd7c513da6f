import type { Registry } from "../core/method.ts";
import { spectralCarleman } from "./boltzmann/spectral-carleman.ts";
import { spectralDirect } from "./boltzmann/spectral-direct/method.ts";
import { spectralGeneral } from "./boltzmann/spectral-general/method.ts";
import { explicitSteppers } from "./steppers/explicit.ts";

/** What kinbench comes with. A line here puts a method into every command, suite and report. */
export const builtIn: Registry = {
  methods: [spectralDirect, spectralCarleman, spectralGeneral],
  steppers: explicitSteppers,
  corrections: [],
};
