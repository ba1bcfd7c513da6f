import { positiveStandIn } from "../../../core/arrays.ts";
import { weightedDot } from "../../../core/linear/krylov.ts";
import type { Capabilities, Operator } from "../../../core/operator.ts";
import type { Fluxes } from "./fluxes.ts";
import type { Spheres } from "./spheres.ts";

const POWER_ITERATIONS = 40;

/** The top of a diffusion's spectrum is dense, so those iterations get within a few per cent of it, from below. */
const POWER_MARGIN = 1.05;

export function isotropicOperator(
  representation: Spheres,
  fluxes: Fluxes,
  isLogarithmic: boolean,
): Operator<Float64Array> {
  const jacobianProduct: Capabilities<Float64Array>["jacobianProduct"] = (f, g, out) =>
    (isLogarithmic ? fluxes.addLogarithmicDerivative(f, g) : fluxes.addContracted(f, g).addContracted(g, f)).finish(
      out,
    );
  return {
    representation,
    rate: (f, out) => (isLogarithmic ? fluxes.addLogarithmicRate(f) : fluxes.addContracted(f, f)).finish(out),
    contractedProduct: (f, g, out) => fluxes.addContracted(f, g).finish(out),
    logarithmicProduct: (f, g, out) => fluxes.addLogarithmic(f, g).finish(out),
    jacobianProduct,

    /** Power iteration from a sawtooth, in the norm in which the diffusion is symmetric. */
    stiffness(state) {
      const weights = representation.nodes.weights.map(
        (volume, i) => volume / (isLogarithmic ? positiveStandIn(state[i]) : 1),
      );
      const direction = weights.map((weight, i) => (-1) ** i / Math.sqrt(weight * weights.length));
      const image = representation.create();
      let growth = 0;
      for (let iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
        jacobianProduct(state, direction, image);
        growth = Math.sqrt(weightedDot(weights, image, image));
        representation.combine(direction, [1 / growth], [image]);
      }
      return POWER_MARGIN * growth;
    },
  };
}
