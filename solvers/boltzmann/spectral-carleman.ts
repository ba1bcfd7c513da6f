/**
 * The fast spectral method in Carleman's variables.
 * Mouhot and Pareschi, "Fast algorithms for computing the Boltzmann collision operator", 2006.
 *
 *   Q = int int_{|y|, |z| <= R} Bt delta(y.z) [f(v + y) f(v + z) - f(v) f(v + y + z)] dy dz
 *
 * Bt = 2^(d-1) B |g|^(2-d) is constant only for Maxwell molecules in 2D and hard spheres in 3D. The kernel modes are
 * then sums over directions e of a(xi_l.e) b(xi_m, e), and each direction is one fused term: O(M N^d log N).
 * The loss uses the same directions, which keeps mass to round-off.
 */
import { product } from "../../core/arrays.ts";
import type { Method } from "../../core/method.ts";
import type { Model } from "../../core/model.ts";
import type { Operator } from "../../core/operator.ts";
import { PeriodicGrid } from "../../core/periodic-grid.ts";
import { takes } from "../../core/problem.ts";
import { mergeOpposites } from "../../core/quadrature/sphere.ts";
import { besselJ1, sinc } from "../../core/special/waves.ts";
import { directionCount, directionQuadrature, directionRule } from "../fourier/directions.ts";
import { discretiseFast, type FastOptions, fastSchemas } from "../fourier/fast-options.ts";
import { along } from "../fourier/mode-box.ts";
import { cutoffWarnings, FOURIER_SIZES, modeBoxOf } from "../fourier/truncation.ts";
import { transformSeconds, Workspace } from "../fourier/workspace.ts";
import { SPECTRAL_PROMISES } from "./spectral-promises.ts";

export type CarlemanOptions = FastOptions;

/** Dropped collisions have |g| > R, and those between periodic images |g| > 2L - sqrt(2) R. */
const CUTOFF_RATIO = 2 / (1 + Math.SQRT2);

/** The least degree of the angular rule whose error is below the grid's, as measured on two-beam data. */
const angularDegree = (phase: number): number => 0.43 * phase + 2;

export const spectralCarleman: Method<CarlemanOptions, Float64Array> = {
  id: "spectral-carleman",
  title: "Fast Fourier spectral method in Carleman's variables",
  citation: "Mouhot and Pareschi, Fast algorithms for computing the Boltzmann collision operator, 2006",
  options: fastSchemas,
  sizes: FOURIER_SIZES,
  variants: { galerkin: { scheme: "galerkin" } },

  supports(problem) {
    const { gamma, dimension } = problem.model;
    const verdict = takes(problem, "boltzmann", []);
    if (verdict === true && gamma !== dimension - 2) {
      return `in ${dimension}D its kernel separates only for model.gamma = ${dimension - 2}, not ${gamma}`;
    }
    return verdict;
  },

  discretise: (problem, request) => discretiseFast(problem, request, CUTOFF_RATIO, angularDegree),

  promises: ({ model: { dimension } }) => ({
    ...SPECTRAL_PROMISES,
    // A spherical design does not have the symmetries of the grid.
    symmetry: dimension === 2 ? "round-off" : "spectral",
    cost: { exponent: dimension, logarithmic: true },
    quadratures: [directionQuadrature(dimension)],
  }),

  estimate({ model }, discretisation) {
    const { size, productPoints } = modeBoxOf(discretisation);
    const terms = directionCount(discretisation.options) / (model.dimension === 2 ? 4 : 2) + 3;
    return {
      evaluationSeconds: terms * transformSeconds(product(productPoints)),
      setupSeconds: 5e-7 * terms * size,
      bytes: 16 * terms * size + 64 * product(productPoints),
    };
  },

  prepare(problem, discretisation, { engine }) {
    const { options } = discretisation;
    const terms = problem.model.dimension === 2 ? maxwellTerms : hardSphereTerms;
    const operator = separatedOperator(new Workspace(modeBoxOf(discretisation), engine), terms(problem.model, options));
    return { ...operator, warnings: cutoffWarnings(problem, discretisation) };
  },
};

/** One term a(xi_l) b(xi_m) of the kernel modes. Both factors are real and even. */
interface Term {
  a(xi: readonly number[]): number;
  b(xi: readonly number[]): number;
}

/**
 * Bh = 2C int_0^pi psi(xi_l.e) psi(xi_m.e_perp) dtheta, with psi(s) = 2R sinc(Rs).
 * A quarter turn only swaps the factors, so M angles on [0, pi/2) have the weight pi/M each.
 */
function maxwellTerms({ constant }: Model, options: CarlemanOptions): Term[] {
  const R = options.cutoff;
  const angles = directionCount(options) / 4;
  const psi = (s: number): number => 2 * R * sinc(R * s);
  return directionRule(options, 2)
    .directions.slice(0, angles)
    .map(([cos, sin]) => ({
      a: (xi) => 2 * constant * (Math.PI / angles) * psi(xi[0] * cos + xi[1] * sin),
      b: (xi) => psi(xi[1] * cos - xi[0] * sin),
    }));
}

/** Bh = 4C int line(xi_l.e) disc(|xi_m x e|) de over half the sphere: transforms of |rho| on [-R, R] and of a disc. */
function hardSphereTerms({ constant }: Model, options: CarlemanOptions): Term[] {
  const R = options.cutoff;
  const line = (s: number): number => R * R * (2 * sinc(R * s) - sinc((R * s) / 2) ** 2);
  const disc = (p: number): number => (p === 0 ? Math.PI * R * R : (2 * Math.PI * R * besselJ1(R * p)) / p);
  const { directions, weights } = mergeOpposites(directionRule(options, 3));
  return directions.map((e, i) => ({
    a: (xi) => 4 * constant * (weights[i] / 2) * line(along(xi, e)),
    b: (xi) => disc(Math.sqrt(Math.max(0, along(xi, xi) - along(xi, e) ** 2))),
  }));
}

/** Q = sum over terms of IFFT(a fh) IFFT(b fh), less f IFFT(sum of a b fh). */
function separatedOperator(workspace: Workspace, terms: readonly Term[]): Operator<Float64Array> {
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
