/** The Chapman-Enskog viscosity of a Boltzmann kernel, which a model equation takes over. */
import { remember } from "../lazy.ts";
import { forEachIndex, product, range, sum } from "../numerics/arrays.ts";
import { DenseLu } from "../numerics/linear/lu.ts";
import { radialRule } from "../numerics/quadrature/gauss.ts";
import { gaussHermite } from "../numerics/quadrature/gauss-hermite.ts";
import { sphereMeasure } from "../numerics/quadrature/sphere.ts";
import { sonineCoefficients } from "../numerics/special/sonine.ts";
import { type AngularKernel, angularIntegral } from "./angular.ts";

interface Kernel {
  readonly dimension: number;
  readonly gamma: number;
  readonly angular?: AngularKernel;
}

/** mu / p of hard spheres, in mean times between collisions. It is known as gamma1. */
export const HARD_SPHERE_VISCOSITY = 1.270042427;

/** With so many Sonine terms, hard spheres are within 1e-5. Maxwell molecules need one. */
const TERMS = 5;
const SPEEDS = { count: 32, fastest: 18 };

const isotropic = {};
const known = new WeakMap<object, Map<string, number>>();

/** p / mu for the constant C = 1, at unit density and temperature. It scales like C rho T^(gamma / 2). */
export function unitStressRate(kernel: Kernel): number {
  const { dimension: d, gamma, angular } = kernel;
  if (gamma === 0) {
    // The stress decays at half the collision frequency, which also serves in one dimension.
    return angular === undefined
      ? sphereMeasure(d) / 2
      : (d / (2 * (d - 1))) * angularIntegral(angular, d, (theta) => Math.sin(theta) ** 2);
  }
  if (gamma === 1 && d === 3 && angular === undefined) {
    return (16 * Math.sqrt(Math.PI)) / HARD_SPHERE_VISCOSITY;
  }
  const rates = remember(known, angular ?? isotropic, () => new Map<string, number>());
  return remember(rates, `${d} ${gamma}`, () => sonineStressRate(kernel, TERMS));
}

/**
 * Galerkin's method on the tensors p_k = S_k(|v|^2 / 2) (v v^T - |v|^2 I / d), with the brackets
 * [p, q] = (1/4) int int int M M* B Dp : Dq, where D is the change in a collision. They are isotropic, so g can lie along
 * the last axis, and g' in the plane of the first and the last.
 */
export function sonineStressRate({ dimension: d, gamma, angular }: Kernel, terms: number): number {
  const sonines = range(terms).map((k) => sonineCoefficients(k, d / 2 + 1));
  const centres = gaussHermite(2 * terms - 1);
  const speeds = radialRule(SPEEDS.count, SPEEDS.fastest, d + gamma + 1);
  const angles = deflections(angular, d, terms);
  const brackets = new DenseLu(terms);
  const [before, change] = range(2).map(() => new Float64Array(terms * d * d));
  forEachIndex([SPEEDS.count, ...Array(d).fill(centres.nodes.length)], ([n, ...index]) => {
    const g = speeds.nodes[n];
    const centre = index.map((i) => Math.SQRT1_2 * centres.nodes[i]);
    const weight =
      (speeds.weights[n] * Math.exp((-g * g) / 4) * product(index.map((i) => centres.weights[i]))) / g ** 2;
    addPair(sonines, centre, g, 0, -1, before.fill(0));
    for (const { theta, share } of angles) {
      change.set(before);
      addPair(sonines, centre, g, theta, 1, change);
      for (let entry = 0; entry < terms * terms; entry++) {
        const [left, right] = [Math.floor(entry / terms) * d * d, (entry % terms) * d * d];
        for (let c = 0; c < d * d; c++) {
          brackets.matrix[entry] += weight * share * change[left + c] * change[right + c];
        }
      }
    }
  });
  const solution = new Float64Array(terms).fill((d - 1) * (d + 2), 0, 1);
  brackets.factor();
  brackets.solve(solution);
  return sphereMeasure(d) / (4 * (4 * Math.PI) ** (d / 2)) / solution[0];
}

/** Dp : Dq is sin^2(theta) times a polynomial in cos^2(theta), so a few angles integrate it against any b. */
function deflections(angular: AngularKernel | undefined, d: number, count: number): { theta: number; share: number }[] {
  const thetas = range(count).map((i) => (Math.PI * (i + 0.5)) / (2 * count));
  const square = (theta: number): number => Math.sin(theta) ** 2;
  return thetas.map((theta) => {
    const roots = [0, ...thetas.filter((other) => other !== theta)].map(square);
    const cardinal = (at: number): number => product(roots.map((x) => (square(at) - x) / (square(theta) - x)));
    return { theta, share: angularIntegral(angular, d, cardinal) };
  });
}

/** Adds each p_k of two molecules with this centre of mass, and a relative velocity at the angle theta. */
function addPair(
  sonines: number[][],
  centre: number[],
  g: number,
  theta: number,
  sign: number,
  out: Float64Array,
): void {
  const d = centre.length;
  for (const half of [g / 2, -g / 2]) {
    const v = centre.map((u, axis) => u + half * (axis === 0 ? Math.sin(theta) : axis === d - 1 ? Math.cos(theta) : 0));
    const square = sum(v.map((x) => x * x));
    for (const [k, coefficients] of sonines.entries()) {
      const factor = sign * coefficients.reduceRight((y, a) => (y * square) / 2 + a, 0);
      for (let c = 0; c < d * d; c++) {
        out[k * d * d + c] += factor * (v[Math.floor(c / d)] * v[c % d] - (c % (d + 1) === 0 ? square / d : 0));
      }
    }
  }
}
