/** The kernel modes as a sum over directions e of a(xi_l) b(xi_m): Hu and Ying's (2.13), for Bt = c |x|^alpha |y|^beta. */
import { dot, range } from "../../../core/numerics/arrays.ts";
import { gaussLegendre, type Rule, radialRule } from "../../../core/numerics/quadrature/gauss.ts";
import { circleRule, mergeOpposites, type SphereRule } from "../../../core/numerics/quadrature/sphere.ts";
import { besselJ0, sinc } from "../../../core/numerics/special/waves.ts";
import type { Model } from "../../../core/physics/model.ts";
import { discTransform, lineTransform, type Term } from "../../boltzmann/carleman-kernel.ts";
import { type DirectionOptions, directionRule } from "../../fourier/directions.ts";
import { along } from "../../fourier/mode-box.ts";

export interface KernelOptions extends DirectionOptions {
  readonly cutoff: number;
  /** In 2D. */
  readonly halfRange?: boolean;
  /** In 3D. */
  readonly polarRule?: "gauss" | "equal";
  readonly disc?: "bessel" | "printed";
}

export interface DirectedTerm extends Term {
  readonly direction: readonly number[];
  /** a is this times the transform of the line. */
  readonly weight: number;
}

export interface Separated {
  readonly scale: number;
  readonly alpha: number;
  readonly beta: number;
}

/**
 * Bt = 2^(d-1) C |g|^(gamma - d + 2) b(theta), with |x| = |g| sin(theta/2) and |y| = |g| cos(theta/2). It is homogeneous, so
 * it separates only if b is a product of powers of that sine and cosine, which add up to the power of |g|.
 */
export function separate({ constant, gamma, dimension, angular }: Model): Separated | undefined {
  const power = gamma - dimension + 2;
  const rest = (theta: number): number => (angular?.at(theta) ?? 1) / Math.cos(theta / 2) ** power;
  const alpha = Number((Math.log(rest(2) / rest(1)) / Math.log(Math.tan(1) / Math.tan(0.5))).toFixed(10)) + 0;
  const scales = range(8).map((i) => rest(0.2 + 0.39 * i) / Math.tan(0.1 + 0.195 * i) ** alpha);
  const isSeparable = scales.every((scale) => Math.abs(scale / scales[0] - 1) < 1e-8) && alpha >= 0 && alpha <= power;
  return isSeparable ? { scale: 2 ** (dimension - 1) * constant * scales[0], alpha, beta: power - alpha } : undefined;
}

/** `widest` is the largest |xi| at which the terms are asked for. */
export function directedTerms(model: Model, options: KernelOptions, widest: number): DirectedTerm[] {
  const { dimension } = model;
  const { scale, alpha, beta } = separate(model) as Separated;
  const R = options.cutoff;
  // (2.21) and (2.22), with so many points that they resolve every mode to round-off.
  const byQuadrature = (power: number, wave: (x: number) => number, factor: number): ((s: number) => number) => {
    const { nodes, weights } = radialRule(Math.ceil(0.33 * R * widest) + 24, R, power + dimension - 2);
    return (s) => factor * weights.reduce((total, weight, j) => total + weight * wave(s * nodes[j]), 0);
  };
  const lineOf = (power: number): ((s: number) => number) =>
    power === 0 ? lineTransform(R, dimension) : byQuadrature(power, Math.cos, 2);
  const bessel = beta === 0 ? discTransform(R) : byQuadrature(beta, besselJ0, 2 * Math.PI);
  // (2.25) has a spurious sine in its measure, which gives this in place of the disc.
  const printed = (p: number): number => 2 * R * R * sinc((R * p) / 2) ** 2;
  const [line, across] = [
    lineOf(alpha),
    dimension === 2 ? lineOf(beta) : options.disc === "printed" ? printed : bessel,
  ];
  const { directions, weights } = halfSphere(options, dimension);
  return directions.map((e, i) => ({
    direction: e,
    weight: scale * weights[i],
    a: (xi) => scale * weights[i] * line(along(xi, e)),
    b: (xi) =>
      across(dimension === 2 ? xi[1] * e[0] - xi[0] * e[1] : Math.sqrt(Math.max(0, dot(xi, xi) - along(xi, e) ** 2))),
  }));
}

/** One of each pair of opposite directions. A quarter turn only swaps x and y, so the half range needs half of those. */
function halfSphere(options: KernelOptions, dimension: number): SphereRule {
  const { halfRange, polarRule, polarPoints = 0, azimuthPoints = 0 } = options;
  const whole = polarRule === "equal" ? equalAngles(polarPoints, azimuthPoints) : directionRule(options, dimension);
  const { directions, weights } = mergeOpposites(whole);
  const count = directions.length / (halfRange ? 2 : 1);
  return {
    directions: directions.slice(0, count),
    weights: weights.map((weight) => (halfRange ? weight : weight / 2)),
  };
}

/** (2.26). The sine has a kink at the poles, so it is of second order. */
function equalAngles(polarPoints: number, azimuthPoints: number): SphereRule {
  const angles = range(polarPoints - 1).map((q) => (Math.PI * (q + 1)) / polarPoints);
  const ring = circleRule(azimuthPoints);
  return {
    directions: angles.flatMap((t) => ring.directions.map(([x, y]) => [x * Math.sin(t), y * Math.sin(t), Math.cos(t)])),
    weights: angles.flatMap((t) => ring.weights.map((weight) => (weight * Math.PI * Math.sin(t)) / polarPoints)),
  };
}

/** The positive half of the rule (2.29) for |rho|^(alpha + d - 2) on [-R, R]. At a kink, each side has its own. */
export function offsetRule(model: Model, cutoff: number, count: number): Rule {
  const power = (separate(model) as Separated).alpha + model.dimension - 2;
  if (power !== 0) {
    return radialRule(count / 2, cutoff, power);
  }
  const { nodes, weights } = gaussLegendre(count, -cutoff, cutoff);
  return { nodes: nodes.slice(count / 2), weights: weights.slice(count / 2) };
}
