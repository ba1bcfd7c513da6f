/** The options that the fast spectral methods share, and their defaults. */

import type { Discretisation, Request } from "../../core/contract/method.ts";
import { InputError } from "../../core/errors.ts";
import type { Schema } from "../../core/formats/validate.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { chooseDirections, type DirectionOptions, directionSchemas } from "./directions.ts";
import type { Nyquist } from "./mode-box.ts";
import { cutoffPhase, discretiseBox, type TruncationOptions, truncationSchemas } from "./truncation.ts";

export type FastOptions = TruncationOptions & DirectionOptions & { readonly nyquist: Nyquist };

export const fastSchemas: Record<keyof FastOptions, Schema> = {
  ...truncationSchemas,
  ...directionSchemas,
  nyquist: {
    enum: ["keep", "zero"],
    description:
      "How collocation treats the Fourier mode -N/2 for an even N: keep reads it as a cosine, and zero gives it no weight. Default: keep.",
  },
};

/** `degreeFor` gives the degree of the default angular rule, from the grid's `cutoffPhase`. */
export function discretiseFast(
  problem: Problem,
  request: Request<FastOptions>,
  cutoffRatio: number,
  degreeFor: (phase: number) => number,
  modeMargin?: number,
): Discretisation<FastOptions> {
  const box = discretiseBox(problem, request, cutoffRatio, modeMargin);
  const isGalerkin = box.options.scheme === "galerkin";
  const { nyquist = isGalerkin ? "zero" : "keep" } = request.options;
  if (isGalerkin && nyquist === "keep") {
    throw new InputError('method.nyquist: the Galerkin scheme has no mode -N/2 to keep. Leave it out, or give "zero".');
  }
  const directions = chooseDirections(request.options, problem.model.dimension, Math.ceil(degreeFor(cutoffPhase(box))));
  return { ...box, options: { ...box.options, ...directions, nyquist } };
}
