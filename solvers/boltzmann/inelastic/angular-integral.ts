import { InputError } from "../../../core/errors.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import { type ComplexArray, sum } from "../../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../../core/numerics/quadrature/gauss.ts";
import { besselJ0 } from "../../../core/numerics/special/waves.ts";
import { angularIntegral, ringMeasure } from "../../../core/physics/angular.ts";
import type { Model } from "../../../core/physics/model.ts";
import { along, type ModeBox } from "../../fourier/mode-box.ts";

/** (1 + e) / 4: the share of g - |g| sigma by which a collision moves v. */
export function transferAt({ restitution }: Model, impactSpeed: number): number {
  const e = typeof restitution === "number" ? restitution : restitution(impactSpeed);
  if (!(e >= 0 && e <= 1)) {
    const found = `it is ${formatNumber(e)} at the impact speed ${formatNumber(impactSpeed)}`;
    throw new InputError(`model.restitution: ${found}. It must be from 0 to 1 at all speeds up to method.cutoff.`);
  }
  return (1 + e) / 4;
}

/** Gauss points in theta for one relative speed. The phase turns by up to speed |xi| across the rule. */
export function deflectionCount(speed: number, radius: number): number {
  return Math.ceil(0.45 * speed * radius) + 16;
}

/**
 * The gain part of equation (38) at one relative speed r, for any kernel and restitution:
 *
 *   F(k, r, s) = int b(theta) exp(i beta r xi_k.(s - sigma)) dsigma,   beta = (1 + e) / 4.
 *
 * The ring of sigma at the angle theta from s gives a cosine in 2D and J_0 in 3D. The function that is returned writes
 * weight (Re F - Im F) for a direction, which is the multiplier that serves s and -s together.
 */
export function angularIntegralTable(
  model: Model,
  box: ModeBox,
  speed: number,
): (direction: readonly number[], weight: number, out: ComplexArray) => void {
  const { nodes, weights } = gaussLegendre(deflectionCount(speed, box.radius), 0, Math.PI);
  const reaches = nodes.map((theta) => speed * transferAt(model, speed * Math.sin(theta / 2)));
  const forward = nodes.map((theta, j) => reaches[j] * (1 - Math.cos(theta)));
  const sideways = nodes.map((theta, j) => reaches[j] * Math.sin(theta));
  const rings = nodes.map(
    (theta, j) => weights[j] * ringMeasure(theta, model.dimension) * (model.angular?.at(theta) ?? 1),
  );
  // At k = 0, F must be the cross section of the loss to round-off, also where b has a kink.
  const correction = angularIntegral(model.angular, model.dimension, () => 1) / sum(rings);
  const ringMean = model.dimension === 2 ? Math.cos : besselJ0;
  return (direction, weight, { re: out }) =>
    box.forEachPair((xi, mode, opposite) => {
      const parallel = along(xi, direction);
      const across = Math.sqrt(Math.max(0, along(xi, xi) - parallel * parallel));
      let [re, im] = [0, 0];
      for (let j = 0; j < rings.length; j++) {
        const ring = rings[j] * ringMean(sideways[j] * across);
        re += ring * Math.cos(forward[j] * parallel);
        im += ring * Math.sin(forward[j] * parallel);
      }
      out[mode] = weight * correction * (re - im);
      out[opposite] = weight * correction * (re + im);
    });
}
