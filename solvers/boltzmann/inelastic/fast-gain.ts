/**
 * The gain of equation (39): the sum over speeds r and directions s of w F(k, r, s) FFT[f(v) f(v - r s)].
 *
 * Opposite directions share two transforms. The inverse one gives y, with (1 + i) y = f(v - r s) + i f(v + r s). And
 * F(-s) is the conjugate of F(s), so their sum is the real part of IFFT(2 (Re F - Im F) FFT(f y)).
 */

import type { Field, Separable } from "../../../core/fft/engine.ts";
import { type ComplexArray, complexArray } from "../../../core/numerics/arrays.ts";
import type { Rule } from "../../../core/numerics/quadrature/gauss.ts";
import type { SphereRule } from "../../../core/numerics/quadrature/sphere.ts";
import type { Model } from "../../../core/physics/model.ts";
import type { Workspace } from "../../fourier/workspace.ts";
import { lossMultiplier } from "../classical-kernel.ts";
import { angularIntegralTable, transferAt } from "./angular-integral.ts";

/** Adds the modes of the gain to `sum`, for the state that the workspace has loaded. */
export type Gain = (state: Float64Array, sum: ComplexArray) => void;

/** `sphere` has one of each pair of opposite directions, with the weight of both. */
export interface RelativeRule {
  readonly speeds: Rule;
  readonly sphere: SphereRule;
}

/** Whether F is a plane wave times a radial function, so that no table of it is needed. */
export function isSeparable({ angular, restitution }: Model): boolean {
  return angular === undefined && typeof restitution === "number";
}

export function fastGain(model: Model, rule: RelativeRule, workspace: Workspace): Gain {
  return (isSeparable(model) ? separableGain : tabulatedGain)(model, rule, workspace);
}

/** scale exp(-i length xi.direction) */
function planeWave({ box, space }: Workspace, direction: readonly number[], length: number, scale = 1): Separable {
  const [{ re, im }, ...others] = box.shiftFactors(direction.map((x) => -length * x));
  return space.separable([{ re: re.map((x) => scale * x), im: im.map((x) => scale * x) }, ...others]);
}

function fieldsOf({ products }: Workspace): [f: Field, re: Field, im: Field] {
  return [products.field(), products.field(), products.field()];
}

/** Equations (42) and (45): F = |S| exp(i beta r xi.s) phi(beta r |xi|). Each speed's sum is multiplied by phi once. */
function separableGain(model: Model, { speeds, sphere }: RelativeRule, workspace: Workspace): Gain {
  const { box, space, products, modes, result } = workspace;
  const transfer = transferAt(model, 0);
  const groups = speeds.nodes.map((speed, i) => ({
    // The radial multiplier of a loss term with this one speed is |S| w phi.
    radial: lossMultiplier(box, box.shells(), { nodes: [transfer * speed], weights: [speeds.weights[i]] }, 1),
    terms: sphere.directions.map((s, j) => [
      planeWave(workspace, s, speed),
      planeWave(workspace, s, transfer * speed, sphere.weights[j]),
    ]),
  }));
  const [f, re, im] = fieldsOf(workspace);
  const part = complexArray(box.size);
  return (state, sum) => {
    products.write(f, state);
    for (const { radial, terms } of groups) {
      space.clear(result);
      for (const [inner, outer] of terms) {
        products.inverseMirrored(modes, inner, re, im);
        products.addMirroredForward(f, re, im, outer, result);
      }
      space.read(result, part);
      addWeighted(sum, radial, part);
    }
  };
}

/** Equation (38): one table for each speed and pair of directions. */
function tabulatedGain(model: Model, { speeds, sphere }: RelativeRule, workspace: Workspace): Gain {
  const { box, space, products, modes, result } = workspace;
  const table = complexArray(box.size);
  const terms = speeds.nodes.flatMap((speed, i) => {
    const tabulate = angularIntegralTable(model, box, speed);
    return sphere.directions.map((s, j) => {
      const outer = space.spectrum();
      tabulate(s, speeds.weights[i] * sphere.weights[j], table);
      space.write(outer, table);
      return { inner: planeWave(workspace, s, speed), outer };
    });
  });
  const [f, re, im] = fieldsOf(workspace);
  const ones = new Float64Array(box.size).fill(1);
  return (state, sum) => {
    products.write(f, state);
    space.clear(result);
    for (const { inner, outer } of terms) {
      products.inverseMirrored(modes, inner, re, im);
      products.addScaledForward(f, re, im, outer, result);
    }
    space.read(result, table);
    addWeighted(sum, ones, table);
  };
}

export function addWeighted(
  { re, im }: ComplexArray,
  weights: Float64Array,
  { re: partRe, im: partIm }: ComplexArray,
): void {
  for (let k = 0; k < weights.length; k++) {
    re[k] += weights[k] * partRe[k];
    im[k] += weights[k] * partIm[k];
  }
}
