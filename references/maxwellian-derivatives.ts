/** Derivatives of a mixture of Maxwellians. With w_i = (v_i - u_i) / T_i, a component has grad M = -w M. */

import { dot, product } from "../core/numerics/arrays.ts";
import type { KrookWu, Maxwellian } from "../core/physics/initial/distribution.ts";
import type { Problem } from "../core/physics/problem.ts";

type Vector = readonly number[];

export interface Derivatives {
  gradient(v: Vector): number[];
  /** L_e f = Laplacian f - (e.grad)^2 f, the Laplacian across e. With e = 0 it is the whole. */
  across(v: Vector, e: Vector): number;
}

export function derivativesOf(components: readonly Maxwellian[]): Derivatives {
  const peaks = components.map((c) => c.density / Math.sqrt(product(c.temperature.map((T) => 2 * Math.PI * T))));
  function componentAt(c: number, v: Vector): number {
    const { velocity, temperature } = components[c];
    let exponent = 0;
    for (let i = 0; i < v.length; i++) {
      exponent -= ((v[i] - velocity[i]) * (v[i] - velocity[i])) / (2 * temperature[i]);
    }
    return peaks[c] * Math.exp(exponent);
  }
  return {
    gradient(v) {
      const gradient = v.map(() => 0);
      for (let c = 0; c < components.length; c++) {
        const value = componentAt(c, v);
        for (let i = 0; i < v.length; i++) {
          gradient[i] -= (value * (v[i] - components[c].velocity[i])) / components[c].temperature[i];
        }
      }
      return gradient;
    },
    // L_e M = M (|w|^2 - (w.e)^2 - sum of (1 - e_i^2) / T_i)
    across(v, e) {
      let total = 0;
      for (let c = 0; c < components.length; c++) {
        const { velocity, temperature } = components[c];
        let along = 0;
        let factor = 0;
        for (let i = 0; i < v.length; i++) {
          const w = (v[i] - velocity[i]) / temperature[i];
          along += w * e[i];
          factor += w * w - (1 - e[i] * e[i]) / temperature[i];
        }
        total += componentAt(c, v) * (factor - along * along);
      }
      return total;
    },
  };
}

/** Of f = M (a + b x), with x = |v|^2 / K. As a function of x, grad f = 2 f' v / K. */
export function profileDerivatives({ density, variance, excess }: KrookWu): Derivatives {
  const b = excess / (2 * variance);
  const derivativesAt = (v: Vector): number[] => {
    const x = dot(v, v) / variance;
    const maxwellian = (density * Math.exp(-x / 2)) / (2 * Math.PI * variance) ** (v.length / 2);
    const factor = 1 + b * (x - v.length);
    return [maxwellian * (b - factor / 2), maxwellian * (factor / 4 - b)];
  };
  return {
    gradient(v) {
      const [slope] = derivativesAt(v);
      return v.map((component) => (2 * slope * component) / variance);
    },
    across(v, e) {
      const [slope, curvature] = derivativesAt(v);
      const square = dot(v, v) - dot(v, e) ** 2;
      return (2 * slope * (v.length - dot(e, e))) / variance + (4 * curvature * square) / variance ** 2;
    },
  };
}

/** The heating's part of Q, epsilon Laplacian f. The data must be Maxwellians. */
export function heatingRate({ model, initial }: Problem, velocity: readonly number[]): number {
  const nowhere = velocity.map(() => 0);
  return model.heating * derivativesOf(initial.maxwellians ?? []).across(velocity, nowhere);
}
