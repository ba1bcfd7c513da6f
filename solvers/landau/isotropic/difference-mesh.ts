import type { FluxPoints } from "./flux-sums.ts";
import { EnergyMesh, polynomialThrough } from "./mesh.ts";

/** Which f multiplies a difference: that of its left node, as printed, or the mean of its two nodes. */
export type Mean = "left" | "centred";

/** Values are interpolated by the cubic in e through the nearest nodes. */
const STENCIL = 4;

/** A speed that is on the last sphere but for round-off counts as inside. */
const OUTSIDE = 1 + 1e-12;

/**
 * Finite differences on any rising energies, (28) and (29). Flux point i lies between the nodes i and i + 1, where
 * e^(3/2) is the mean of theirs. A node's weight is int sqrt(e) de between its flux points: half of what (24) prints.
 */
export class DifferenceMesh extends EnergyMesh {
  readonly fluxPoints: FluxPoints;
  readonly derivativeTerms: number;
  private readonly inverseSteps: Float64Array;
  private readonly inverseWeights: Float64Array;

  constructor(
    centre: readonly number[],
    private readonly energies: Float64Array,
    private readonly rule: Mean,
  ) {
    const last = energies.length - 1;
    const powers = energies.map((e) => e ** 1.5);
    const weights = powers.map((_, i) => (powers[Math.min(i + 1, last)] - powers[Math.max(i - 1, 0)]) / 3);
    super(centre, energies, weights);
    this.fluxPoints = {
      speeds: powers.subarray(1).map((power, i) => Math.cbrt((powers[i] + power) / 2)),
      weights: energies.subarray(1).map((e, i) => e - energies[i]),
    };
    this.derivativeTerms = last;
    this.inverseSteps = this.fluxPoints.weights.map((step) => 1 / step);
    this.inverseWeights = weights.map((weight) => 1 / weight);
  }

  differentiate(values: Float64Array, out: Float64Array): void {
    const { inverseSteps } = this;
    for (let i = 0; i < out.length; i++) {
      out[i] = (values[i + 1] - values[i]) * inverseSteps[i];
    }
  }

  diverge(flux: Float64Array, out: Float64Array): void {
    const { inverseWeights } = this;
    let below = 0;
    for (let i = 0; i < flux.length; i++) {
      out[i] = (flux[i] - below) * inverseWeights[i];
      below = flux[i];
    }
    out[flux.length] = -below * inverseWeights[flux.length];
  }

  mean(values: Float64Array, out: Float64Array): void {
    const right = this.rule === "left" ? 0 : 1;
    for (let i = 0; i < out.length; i++) {
      out[i] = 0.5 * (values[i] + values[i + right]);
    }
  }

  geometricMean(values: Float64Array, out: Float64Array): void {
    const isLeft = this.rule === "left";
    for (let i = 0; i < out.length; i++) {
      // The product of two values of the tail would underflow.
      out[i] = isLeft ? values[i] : values[i] * Math.sqrt(values[i + 1] / values[i]);
    }
  }

  protected interpolate(state: Float64Array, radius: number, height: number): number {
    const { energies, length } = this;
    const e = radius * radius + height * height;
    if (e > OUTSIDE * energies[length - 1]) {
      return 0;
    }
    const below = energies.findLastIndex((node) => node <= e);
    const first = Math.max(0, Math.min(below - 1, length - STENCIL));
    return polynomialThrough(energies.subarray(first, first + STENCIL), state.subarray(first, first + STENCIL), e);
  }
}
