/** The kernel modes in Carleman's variables, as sums over directions of a(xi_l) b(xi_m). */

import type { Operator } from "../../core/contract/operator.ts";
import type { SphereRule } from "../../core/numerics/quadrature/sphere.ts";
import { besselJ1, sinc } from "../../core/numerics/special/waves.ts";
import type { Model } from "../../core/physics/model.ts";
import { PeriodicGrid } from "../../core/states/periodic-grid.ts";
import { type DirectionOptions, directionRule, halfRule } from "../fourier/directions.ts";
import { along } from "../fourier/mode-box.ts";
import type { Workspace } from "../fourier/workspace.ts";

type KernelOptions = DirectionOptions & { readonly cutoff: number };

/** Dropped collisions have |g| > R, and those between periodic images |g| > 2L - sqrt(2) R. */
export const CARLEMAN_CUTOFF_RATIO = 2 / (1 + Math.SQRT2);

/** Whether the kernel is constant in these variables: Maxwell molecules in 2D, or hard spheres in 3D. */
export function separates({ gamma, dimension, angular }: Model): boolean {
  return gamma === dimension - 2 && angular === undefined;
}

/** One of each pair of opposite directions. In 2D a quarter turn only swaps the factors, so M angles have the weight pi/M each. */
export function carlemanRule(options: DirectionOptions, dimension: number): SphereRule {
  if (dimension === 3) {
    return halfRule(options, dimension);
  }
  const whole = directionRule(options, dimension).directions;
  const directions = whole.slice(0, whole.length / 4);
  return { directions, weights: directions.map(() => Math.PI / directions.length) };
}

export function carlemanTerms(
  model: Model,
  options: KernelOptions,
  rule: SphereRule = carlemanRule(options, model.dimension),
): Term[] {
  return (model.dimension === 2 ? maxwellTerms : hardSphereTerms)(model, options.cutoff, rule);
}

/** One term a(xi_l) b(xi_m) of the kernel modes. Both factors are real and even. */
export interface Term {
  a(xi: readonly number[]): number;
  b(xi: readonly number[]): number;
}

/** Of |rho|^(d-2) on [-R, R]. */
export function lineTransform(R: number, dimension: number): (s: number) => number {
  return dimension === 2 ? (s) => 2 * R * sinc(R * s) : (s) => R * R * (2 * sinc(R * s) - sinc((R * s) / 2) ** 2);
}

export function discTransform(R: number): (p: number) => number {
  return (p) => (p === 0 ? Math.PI * R * R : (2 * Math.PI * R * besselJ1(R * p)) / p);
}

/** Bh = 2C int_0^pi psi(xi_l.e) psi(xi_m.e_perp) dtheta, with psi(s) = 2R sinc(Rs). */
function maxwellTerms({ constant }: Model, R: number, { directions, weights }: SphereRule): Term[] {
  const psi = lineTransform(R, 2);
  return directions.map(([cos, sin], i) => ({
    a: (xi) => 2 * constant * weights[i] * psi(xi[0] * cos + xi[1] * sin),
    b: (xi) => psi(xi[1] * cos - xi[0] * sin),
  }));
}

/** Bh = 4C int line(xi_l.e) disc(|xi_m x e|) de over half the sphere: transforms of |rho| on [-R, R] and of a disc. */
function hardSphereTerms({ constant }: Model, R: number, { directions, weights }: SphereRule): Term[] {
  const [line, disc] = [lineTransform(R, 3), discTransform(R)];
  return directions.map((e, i) => ({
    a: (xi) => 4 * constant * (weights[i] / 2) * line(along(xi, e)),
    b: (xi) => disc(Math.sqrt(Math.max(0, along(xi, xi) - along(xi, e) ** 2))),
  }));
}

/** Q = sum over terms of IFFT(a fh) IFFT(b fh), less f IFFT(sum of a b fh). */
export function separatedOperator(workspace: Workspace, terms: readonly Term[]): Operator<Float64Array> {
  const { box } = workspace;
  const loss = new Float64Array(box.size);
  const multipliers = terms.map((term) => {
    const [a, b] = [box.tabulate(term.a), box.tabulate(term.b)];
    for (let mode = 0; mode < box.size; mode++) {
      loss[mode] += a[mode] * b[mode];
    }
    return workspace.productTerm(a, b);
  });
  return {
    representation: new PeriodicGrid(box.grid),
    lossFrequency: workspace.lossFrequency(loss),
    rate: workspace.sumOfProducts([...multipliers, workspace.lossTerm(loss)]),
  };
}
