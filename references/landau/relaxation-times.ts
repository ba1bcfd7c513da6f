/** The Chapman-Enskog times of the Landau equation. */
import { forEachIndex, product, range, sum } from "../../core/numerics/arrays.ts";
import { DenseLu } from "../../core/numerics/linear/lu.ts";
import { radialRule } from "../../core/numerics/quadrature/gauss.ts";
import { gaussHermite } from "../../core/numerics/quadrature/gauss-hermite.ts";
import { sphereMeasure } from "../../core/numerics/quadrature/sphere.ts";
import { sonineCoefficients } from "../../core/numerics/special/sonine.ts";
import type { Model } from "../../core/physics/model.ts";
import type { RelaxationTimes } from "../equations/answers.ts";

const SPEEDS = 32;
const FASTEST = 16;

/** The perturbations S_k(|v|^2 / 2) H(v), for k from `firstDegree` on, and all the components of a harmonic H. */
interface Family {
  readonly order: number;
  readonly firstDegree: number;
  /** The mean of the first one's square, summed over the components. */
  readonly square: number;
  /** H and its derivative along the first axis. */
  readonly components: readonly ((v: readonly number[]) => [value: number, slope: number])[];
}

/** By Galerkin's method on so many Sonine polynomials, with no grid. */
export function landauRelaxationTimes(model: Model, terms: number): RelaxationTimes {
  const d = model.dimension;
  const axes = range(d);
  const stress = axes.flatMap((i) =>
    axes.map((j): Family["components"][number] => (v) => [
      v[i] * v[j] - (i === j ? sum(v.map((x) => x * x)) / d : 0),
      (i === 0 ? v[j] : 0) + (j === 0 ? v[i] : 0) - (i === j ? (2 * v[0]) / d : 0),
    ]),
  );
  const flux = axes.map((i): Family["components"][number] => (v) => [v[i], Number(i === 0)]);
  const timeOf = (family: Family): number => {
    const brackets = landauBrackets(model, family, terms);
    const solution = new Float64Array(terms).fill(family.square, 0, 1);
    brackets.factor();
    brackets.solve(solution);
    return solution[0];
  };
  return {
    stress: timeOf({ order: d / 2 + 1, firstDegree: 0, square: (d - 1) * (d + 2), components: stress }),
    heatFlux: timeOf({ order: d / 2, firstDegree: 1, square: (d * (d + 2)) / 2, components: flux }),
    source: `a quadrature of ${terms} Sonine terms`,
  };
}

/**
 * [p, q] = (C/2) int int M M* |g|^(gamma+2) (grad p - grad p*) . (grad q - grad q*), with the gradients across g. A sum
 * over all components is isotropic, so g can lie along the last axis, and the first axis stands for all d - 1 across it.
 */
function landauBrackets({ dimension: d, gamma, constant }: Model, family: Family, terms: number): DenseLu {
  const sonines = range(terms).map((k) => sonineCoefficients(family.firstDegree + k, family.order));
  const derivatives = sonines.map((coefficients) => coefficients.slice(1).map((c, n) => (n + 1) * c));
  const slopesAt = (v: readonly number[]): number[][] => {
    const x = sum(v.map((each) => each * each)) / 2;
    const [values, slopes] = [sonines, derivatives].map((all) => all.map((c) => c.reduceRight((y, a) => y * x + a, 0)));
    return family.components.map((component) => {
      const [value, slope] = component(v);
      return values.map((sonine, k) => sonine * slope + slopes[k] * v[0] * value);
    });
  };
  const centres = gaussHermite(2 * terms);
  const speeds = radialRule(SPEEDS, FASTEST, d + gamma + 1);
  const scale = (constant * (d - 1) * sphereMeasure(d)) / (2 * (4 * Math.PI) ** (d / 2));
  const brackets = new DenseLu(terms);
  forEachIndex([SPEEDS, ...Array(d).fill(2 * terms)], ([n, ...index]) => {
    const g = speeds.nodes[n];
    const weight = scale * speeds.weights[n] * Math.exp((-g * g) / 4) * product(index.map((i) => centres.weights[i]));
    const [own, partner] = [g / 2, -g / 2].map((shift) =>
      slopesAt(index.map((i, axis) => Math.SQRT1_2 * centres.nodes[i] + (axis === d - 1 ? shift : 0))),
    );
    for (const [c, slopes] of own.entries()) {
      for (let j = 0; j < terms; j++) {
        for (let k = 0; k < terms; k++) {
          brackets.matrix[j * terms + k] += weight * (slopes[j] - partner[c][j]) * (slopes[k] - partner[c][k]);
        }
      }
    }
  });
  return brackets;
}
