import type { ModelCase } from "../../../core/formats/types.generated.ts";
import { powerLawAngular } from "../../../core/physics/angular.ts";
import { GLANGETAS_JRAD_INDEPENDENT as KNOWN } from "../../../references/published/glangetas-jrad-non-cutoff.ts";
import { DOUBLES } from "../../../solvers/boltzmann/laguerre/arithmetic.ts";
import { ExponentialSums } from "../../../solvers/boltzmann/laguerre/exponential-sums.ts";
import { spectrumOf } from "../../../solvers/boltzmann/laguerre/spectrum.ts";
import { within } from "../../expectations.ts";
import type { Curve, Quantity } from "../experiment.ts";
import { valueHeld } from "../quantities.ts";

export const [EXACT, ODE] = ["laguerre-exact", "laguerre-ode"];

/** (3.3) */
export const CUTOFF: ModelCase = { equation: "boltzmann", dimension: 3 };

/** (3.5), with s = 1/2. */
export const NON_CUTOFF: ModelCase = { ...CUTOFF, constant: 1, angular: { kind: "power", s: 0.5 } };
export const HALF_POWER = powerLawAngular(0.5, 3);

/** For that kernel, from G_0, G_1, ... */
export function sumsFrom(initial: readonly number[]): ExponentialSums<number> {
  return new ExponentialSums(DOUBLES, spectrumOf(DOUBLES, HALF_POWER, initial.length - 1, "numerical"), initial);
}

export function known(id: string, title: string, value: number, expected: number, tolerance: number): Quantity {
  return valueHeld(id, title, value, within(tolerance, expected, KNOWN.source));
}

export function curve(figure: string, label: string, x: Curve["x"], y: Curve["y"]): Curve {
  const id = `${figure.replace(/ \(.*/, "")} ${label}`.replace(/\W+/g, "-");
  return { id, figure: `Glangetas and Jrad: ${figure}`, label, x, y };
}
