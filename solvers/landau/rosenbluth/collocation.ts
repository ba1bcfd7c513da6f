/**
 * Spectral collocation of the Coulomb operator in Rosenbluth's form, in the speed and the pitch angle.
 * Khabibrakhmanov and Khazanov, "The spectral collocation method for the kinetic equation with the nonlinear
 * two-dimensional Coulomb collisional operator", 2000.
 *
 *   Q = div(Hess(G) grad f / 2 - f grad H),   G = 2C int f* |v - v*| dv*,   H = 2C int f* / |v - v*| dv*
 *
 * With N speeds and X harmonics, Q costs O(X N^2 + N X^2), and an implicit step O(X N^3 + N X^3). Q, the invariants and
 * the steady state are spectrally accurate; a step has order 1, and keeps neither positivity nor the H-theorem.
 */

import type { Method } from "../../../core/contract/method.ts";
import type { Level } from "../../../core/contract/promises.ts";
import { InputError } from "../../../core/errors.ts";
import { hasSymmetry, symmetryCentre } from "../../../core/physics/initial/symmetry.ts";
import { type Problem, takes } from "../../../core/physics/problem.ts";
import { Closure } from "./closure.ts";
import { Potentials } from "./coefficients.ts";
import { collocationEstimate } from "./estimates.ts";
import { FrozenEquation } from "./frozen-equation.ts";
import { LobattoGrid } from "./lobatto-grid.ts";
import { type Splitting, splitOperator } from "./operator.ts";
import type { PotentialRoute } from "./potentials.ts";
import {
  degreeFor,
  deviationsFor,
  givenSize,
  isAnchored,
  recordedGrid,
  speedsNeeded,
  sphereOf,
  sphereOfGrid,
  staysIsotropic,
  THREE_DIGITS,
} from "./resolution.ts";

export interface CollocationOptions {
  readonly degree: number;
  readonly splitting: Splitting;
  readonly potentials: PotentialRoute;
  readonly densityConstraint: boolean;
}

export const CITATION =
  "Khabibrakhmanov and Khazanov, The spectral collocation method for the kinetic equation with the nonlinear two-dimensional Coulomb collisional operator, 2000";

/** Studies stop at 65, where smooth data are at round-off, and round-off still grows. */
const SIZES = [13, 17, 21, 25, 29, 33, 41, 49, 65];

/** A heavy species may need more speeds than any study takes. Beyond so many, round-off costs the third digit. */
const LARGEST_DEFAULT = 257;

/** Derivatives and the factor 1/v^2 amplify round-off by about N^6 next to v = 0: to about 1e-7 of f at the largest size. */
const ROUND_OFF_FLOOR = 1e-6;

export function isCoulomb({ model }: Problem): true | string {
  return (
    model.gamma === -3 || model.constant === 0 || `Rosenbluth's potentials need model.gamma = -3, not ${model.gamma}`
  );
}

export const rosenbluthCollocation: Method<CollocationOptions, Float64Array> = {
  id: "rosenbluth-collocation",
  title: "Lobatto collocation in speed and pitch angle, with Rosenbluth potentials",
  equation: String.raw`$Q = \nabla \cdot (\tfrac{1}{2} \, \mathrm{Hess} \, G \, \nabla f - f \nabla H)$, with $G = 2 C |v| * f$ and $H = 2 C |v|^{-1} * f$`,
  citation: CITATION,
  options: {
    degree: {
      description:
        "The highest degree X of the Legendre polynomials in the pitch angle. The grid has X + 1 angles. Default: 0 for isotropic data; otherwise N/2, or more for a fast beam.",
      type: "integer",
      minimum: 0,
      maximum: 1024,
    },
    splitting: {
      description:
        "How own-step splits its implicit system: into one factor each for the speed, the position and the angle, or by the paper's alternating directions (adi). Default: factored.",
      type: "string",
      enum: ["factored", "adi"],
    },
    potentials: {
      description:
        "How the Rosenbluth potentials are computed: by collocation of their boundary-value problems, or from Green's functions with the trapezoid rule. Default: collocation.",
      type: "string",
      enum: ["collocation", "green"],
    },
    densityConstraint: {
      description:
        "Whether to keep the density exactly, by putting that condition in place of the equation at one low speed. A flow cannot use this. Default: false.",
      type: "boolean",
    },
  },
  sizes: SIZES,
  stepper: "own-step",
  variants: { green: { potentials: "green" }, constrained: { densityConstraint: true } },

  supports(problem) {
    const checks = [
      () => takes(problem, "landau", ["species", "superthermal", "fieldLine", "collisionless"]),
      () => isCoulomb(problem),
      () => hasSymmetry(problem.initial, "axisymmetric"),
      () => isOnAxis(problem),
    ];
    return checks.reduce<true | string>((verdict, check) => (verdict === true ? check() : verdict), true);
  },

  discretise(problem, { size: wanted, grid: given = {}, options }) {
    const sphereAt = (deviations: number): ReturnType<typeof sphereOf> =>
      sphereOf(problem, given, "axisymmetric", deviations);
    const size =
      wanted ??
      givenSize(problem, given) ??
      Math.min(LARGEST_DEFAULT, Math.ceil(speedsNeeded(problem.initial, sphereAt(THREE_DIGITS), THREE_DIGITS)));
    const sphere = sphereAt(deviationsFor(problem, given, size));
    const isIsotropic = staysIsotropic(problem, sphere);
    const { degree = isIsotropic ? 0 : degreeFor(problem, sphere, size), splitting = "factored" } = options;
    const { potentials = "collocation", densityConstraint = false } = options;
    if (degree < 2 && !(degree === 0 && isIsotropic)) {
      const remedy = "Use 2 or more; 0 is for homogeneous data that are isotropic about grid.centre.";
      throw new InputError(`method.degree: ${degree} is too low to hold the second moments. ${remedy}`);
    }
    if (densityConstraint && problem.fieldLine !== undefined) {
      throw new InputError(
        "method.densityConstraint: true cannot be used with space, where density flows. Leave it out.",
      );
    }
    return {
      size,
      grid: recordedGrid(problem, size, sphere),
      options: { degree, splitting, potentials, densityConstraint },
    };
  },

  promises({ model, fieldLine }, { degree, potentials, densityConstraint }) {
    // Next to v = 0 the trapezoid rule has a fixed number of nodes. The error of Q there does not fall, and spreads to
    // every value between the nodes; integrals give it no weight.
    const isGreen = potentials === "green";
    const ofIntegrals: Level = isGreen ? { order: 2 } : "spectral";
    const ifClosed = (level: Level): Level => (fieldLine === undefined ? level : "not-held");
    const ifAlone = (level: Level): Level => ifClosed(model.superthermal === 0 ? level : "not-held");
    return {
      accuracy: { level: isGreen ? { order: 0.5 } : "spectral", floor: ROUND_OFF_FLOOR },
      mass: ifClosed(densityConstraint ? "round-off" : ofIntegrals),
      momentum: ifAlone(ofIntegrals),
      energy: ifAlone(ofIntegrals),
      steadyState: ifAlone(isGreen ? "not-held" : "spectral"),
      positivity: "not-held",
      entropy: "not-held",
      // Both are exact but for round-off, which here is far above that of a sum.
      bilinearity: ifAlone("spectral"),
      symmetry: ifClosed("spectral"),
      cost: { exponent: degree === 0 ? 2 : 3 },
    };
  },

  estimate: (problem, { size, grid, options }) =>
    collocationEstimate(problem, sphereOfGrid(problem, grid, "axisymmetric"), size, options.degree),

  prepare(problem, { size, grid: box, options }, { work }) {
    const { centre, radius } = sphereOfGrid(problem, box, "axisymmetric");
    const grid = new LobattoGrid(centre, radius, size, options.degree);
    const potentials = new Potentials(grid, options.potentials, work);
    const closure = new Closure(grid, options.densityConstraint ? freedSpeed(problem, grid) : undefined);
    const operator = splitOperator(new FrozenEquation(problem, grid, potentials, closure, work), options.splitting);
    return problem.model.superthermal > 0 ? { ...operator, review: (state) => grid.review(state) } : operator;
  },
};

function isOnAxis(problem: Problem): true | string {
  const [x, y] = symmetryCentre(problem.initial, "axisymmetric");
  const reason = `with model.superthermal or space, the data must not drift across the last axis, but they do at (${x}, ${y})`;
  return !isAnchored(problem) || (x === 0 && y === 0) || reason;
}

/** The row that the density constraint replaces: the last within half a thermal speed, where f is large. */
function freedSpeed({ initial }: Problem, { speeds }: LobattoGrid): number {
  const temperature = Math.min(...(initial.species ?? [initial]).map((gas) => gas.scales().temperature));
  return Math.max(
    1,
    speeds.nodes.slice(0, -1).findLastIndex((v) => v <= Math.sqrt(temperature) / 2),
  );
}
