import type { ModelCase } from "../../../core/formats/types.generated.ts";
import { powerLawAngular } from "../../../core/physics/angular.ts";
import * as numbers from "../../../references/published/glangetas-jrad-non-cutoff.ts";
import { DOUBLES } from "../../../solvers/boltzmann/laguerre/arithmetic.ts";
import { ExponentialSums } from "../../../solvers/boltzmann/laguerre/exponential-sums.ts";
import { spectrumOf } from "../../../solvers/boltzmann/laguerre/spectrum.ts";
import { check, is, plot, type Quantity, range } from "../vocabulary.ts";

export const { GLANGETAS_JRAD: PAPER, GLANGETAS_JRAD_INDEPENDENT: KNOWN } = numbers;
export const [EXACT, ODE] = ["laguerre-exact", "laguerre-ode"];

/** (3.3) */
export const CUTOFF: ModelCase = { equation: "boltzmann", dimension: 3 };

/** (3.5), with s = 1/2. */
export const NON_CUTOFF: ModelCase = { ...CUTOFF, constant: 1, angular: { kind: "power", s: 0.5 } };
export const HALF_POWER = powerLawAngular(0.5, 3);

/** Those of Algorithm 8. */
export const SPEEDS = range(41).map((tenths) => tenths / 10);
export const AT_SPEEDS = { points: SPEEDS.map((speed) => [speed, 0, 0]) };

/** For the kernel (3.5), from G_0, G_1, ... */
export function sumsFrom(initial: readonly number[]): ExponentialSums<number> {
  return new ExponentialSums(DOUBLES, spectrumOf(DOUBLES, HALF_POWER, initial.length - 1, "numerical"), initial);
}

export function known(id: string, title: string, value: number, expected: number, tolerance: number): Quantity {
  return check.value(id, title, value, is.within(tolerance, expected, KNOWN));
}

export const figure: typeof plot.figure = (title, ...axes) => plot.figure(`${PAPER.source}: ${title}`, ...axes);
