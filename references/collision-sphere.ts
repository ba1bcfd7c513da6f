/** The innermost integral of the Boltzmann operator: over the outgoing directions s, for one v and one g = r e. */

import { sum } from "../core/numerics/arrays.ts";
import { gaussLegendre } from "../core/numerics/quadrature/gauss.ts";
import { circleRule, type SphereRule } from "../core/numerics/quadrature/sphere.ts";
import { ringMeasure } from "../core/physics/angular.ts";
import type { Distribution } from "../core/physics/initial/distribution.ts";
import type { Model } from "../core/physics/model.ts";

type Vector = readonly number[];

/** For a direction e, the integral as a function of r. */
export type SphereIntegral = (e: Vector) => (r: number) => number;

/** Directions s about the first axis, with b in the weights. */
interface Deflections extends SphereRule {
  readonly angles: Vector;
}

/** The integrands f' f'* - f f*, f' f'* f*, f' f'* f, and the mean of f f* f' and f f* f'*. */
export type QuantumTerm = "classical" | "Q1" | "Q2" | "Q3";

/** With `only`, the operator is that one term. */
export type TermModel = Model & { readonly only?: QuantumTerm };

/** With about `count` deflection angles in each quarter turn. */
export function sphereIntegral(model: TermModel, data: Distribution, v: Vector, count: number): SphereIntegral {
  return (model.restitution === 1 ? elastic : inelastic)(model, data, v, count);
}

/**
 * int b [f' f'* (1 + q f + q f*) - f f* (1 + q f' + q f'*)] ds, where q is `model.quantum`, and the outgoing velocities
 * are v - g/2 + r s/2 and v - g/2 - r s/2. s and -s give the same, so theta <= pi/2.
 */
function elastic(model: TermModel, data: Distribution, v: Vector, count: number): SphereIntegral {
  const b = (theta: number): number => model.angular?.at(theta) ?? 1;
  const { directions, weights } = deflections(model, count, Math.PI / 2, (theta) => b(theta) + b(Math.PI - theta));
  const [crossSection, here, q] = [sum(weights), data.valueAt(v), model.quantum];
  const [first, second] = [v.slice(), v.slice()];
  return (e) => {
    const outgoing = inFrame(directions, frameAround(e));
    return (r) => {
      let products = 0;
      let sums = 0;
      for (let j = 0; j < weights.length; j++) {
        for (let axis = 0; axis < v.length; axis++) {
          const s = outgoing[j * v.length + axis];
          first[axis] = v[axis] + (r * (s - e[axis])) / 2;
          second[axis] = v[axis] - (r * (s + e[axis])) / 2;
        }
        const one = data.valueAt(first);
        const other = data.valueAt(second);
        products += weights[j] * one * other;
        sums += weights[j] * (one + other);
      }
      const partner = data.valueAt(v.map((x, axis) => x - r * e[axis]));
      const classical = products - here * partner * crossSection;
      const terms = { classical, Q1: products * partner, Q2: products * here, Q3: (here * partner * sums) / 2 };
      return model.only === undefined ? classical + q * (terms.Q1 + terms.Q2 - 2 * terms.Q3) : terms[model.only];
    };
  };
}

/**
 * At fixed g and s, a collision only shifts a velocity. So the pair that ends at v starts at w and w - g, with
 * w = v + (1 + restitution) (g - r s) / 4, and no Jacobian arises: the integral is of b [f(w) f(w - g) - f(v) f(v - g)].
 */
function inelastic(model: Model, data: Distribution, v: Vector, count: number): SphereIntegral {
  const { restitution } = model;
  const { directions, weights, angles } = deflections(
    model,
    2 * count,
    Math.PI,
    (theta) => model.angular?.at(theta) ?? 1,
  );
  const [crossSection, here] = [sum(weights), data.valueAt(v)];
  const [first, second] = [v.slice(), v.slice()];
  return (e) => {
    const outgoing = inFrame(directions, frameAround(e));
    return (r) => {
      let gain = 0;
      for (let j = 0; j < weights.length; j++) {
        const share =
          (1 + (typeof restitution === "number" ? restitution : restitution(r * Math.sin(angles[j] / 2)))) / 4;
        for (let axis = 0; axis < v.length; axis++) {
          first[axis] = v[axis] + share * r * (e[axis] - outgoing[j * v.length + axis]);
          second[axis] = first[axis] - r * e[axis];
        }
        gain += weights[j] * data.valueAt(first) * data.valueAt(second);
      }
      return gain - crossSection * here * data.valueAt(v.map((x, axis) => x - r * e[axis]));
    };
  };
}

/** A Gauss rule takes theta up to `widest`, and equal angles take the azimuth. */
function deflections({ dimension }: Model, count: number, widest: number, b: (theta: number) => number): Deflections {
  const polar = gaussLegendre(count, 0, widest);
  const ring = dimension === 2 ? [[1], [-1]] : circleRule(Math.round((count * Math.PI) / widest)).directions;
  return {
    angles: polar.nodes.flatMap((theta) => ring.map(() => theta)),
    directions: polar.nodes.flatMap((theta) =>
      ring.map((t) => [Math.cos(theta), ...t.map((x) => x * Math.sin(theta))]),
    ),
    weights: polar.nodes.flatMap((theta, i) =>
      ring.map(() => (polar.weights[i] * ringMeasure(theta, dimension) * b(theta)) / ring.length),
    ),
  };
}

/** Vectors that are given in the basis `frame`, as their Cartesian components one after another. */
function inFrame(vectors: readonly Vector[], frame: readonly Vector[]): number[] {
  const components: number[] = [];
  for (const vector of vectors) {
    for (let axis = 0; axis < frame.length; axis++) {
      components.push(vector.reduce((total, x, k) => total + x * frame[k][axis], 0));
    }
  }
  return components;
}

/** An orthonormal basis that starts with e. A Gauss rule has no node at a pole. */
export function frameAround(e: Vector): Vector[] {
  const [x, y, z] = e;
  if (e.length === 2) {
    return [e, [-y, x]];
  }
  const sin = Math.hypot(x, y);
  return [e, [-y / sin, x / sin, 0], [(z * x) / sin, (z * y) / sin, -sin]];
}
