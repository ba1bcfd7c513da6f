/**
 * A Galerkin method for Coulomb collisions between any species, for isotropic and axisymmetric data. Each species has its
 * own basis: B-splines of degree 5 in the speed, on its own thermal scale, times Legendre polynomials in the pitch angle.
 * The basis holds 1, v_z and v^2, so each density, the momentum and the energy are kept to round-off. Positivity and the
 * H-theorem are not held. With N cells and degree L, Q costs O(N L^2).
 */
import type { Method } from "../../../core/contract/method.ts";
import type { Level } from "../../../core/contract/promises.ts";
import { InputError } from "../../../core/errors.ts";
import { hasSymmetry, symmetryCentre } from "../../../core/physics/initial/symmetry.ts";
import { type Problem, takes } from "../../../core/physics/problem.ts";
import { isIsolated, relaxationOf } from "../../../core/physics/relaxation.ts";
import { isCoulomb } from "../rosenbluth/collocation.ts";
import { angleCount, commonEdges, MESH_POINTS } from "./collisions.ts";
import { splineOperator } from "./operator.ts";
import { degreeFor, extentsOf, type SplineOptions, staysIsotropic, USUAL } from "./resolution.ts";
import { DEGREE, knotsOf } from "./splines.ts";

export const coulombSplines: Method<SplineOptions, Float64Array> = {
  id: "coulomb-splines",
  title: "Conservative Galerkin method, with B-splines in the speed of each species",
  equation: String.raw`$\int \phi \, Q_a = -\sum\limits_b \frac{C Z_a^2 Z_b^2}{m_a} \int \nabla \phi \cdot \left( \frac{\mathrm{Hess} \, G_b \, \nabla f_a}{m_a} - \frac{f_a \nabla \psi_b}{m_b} \right)$`,
  options: {
    cells: {
      description: "The number of intervals between the spline knots in the speed, for each species. Default: 32.",
      type: "integer",
      minimum: 4,
      maximum: 512,
    },
    degree: {
      description:
        "The highest degree of the Legendre polynomials in the pitch angle. Default: 0 for isotropic data; otherwise what the data need, up to half the number of cells.",
      type: "integer",
      minimum: 0,
      maximum: 128,
    },
    reach: {
      description:
        "How far the basis of a species reaches beyond its drift speed, in units of its greatest thermal speed. Default: 8.",
      type: ["number", "string"],
      minimum: 4,
      maximum: 1000,
    },
    steadyState: {
      description:
        "Whether to subtract Q of the Maxwellian that all species relax to, which makes that Maxwellian exactly steady. Default: true if there is no electric field.",
      type: "boolean",
    },
  },
  sizes: [12, 16, 24, 32, 48, 64, 96],
  sizeOption: "cells",
  stepper: "implicit-extrapolation",

  supports(problem) {
    const checks = [
      () => takes(problem, "landau", ["species", "pairs", "electricField", "fixedIons"]),
      () => isCoulomb(problem),
      () => problem.flow === undefined || "it takes no space",
      () => hasSymmetry(problem.initial, "axisymmetric"),
      () => isOnAxis(problem),
    ];
    return checks.reduce<true | string>((verdict, check) => (verdict === true ? check() : verdict), true);
  },

  discretise(problem, { size, options }) {
    const cells = size ?? options.cells ?? USUAL.cells;
    const { degree = degreeFor(problem, cells), reach = USUAL.reach, steadyState = isIsolated(problem) } = options;
    if (degree === 0 && !staysIsotropic(problem)) {
      throw new InputError(
        "method.degree: 0 is for isotropic data at one velocity, and no field. Raise it, or leave it out.",
      );
    }
    return { size: cells, options: { cells, degree, reach, steadyState } };
  },

  promises(problem, { degree, steadyState }) {
    const { electricField, fixedIons } = problem.model;
    const unless = (obstacle: unknown, level: Level): Level => (obstacle === undefined ? level : "not-held");
    const isSubtracted = steadyState && isIsolated(problem);
    // Q has two derivatives of the splines.
    const ofValues = { order: DEGREE - 1 };
    return {
      accuracy: { level: ofValues, floor: 1e-9 },
      // They converge at least as fast as f itself.
      moments: { order: DEGREE + 1 },
      mass: "round-off",
      momentum: unless(electricField ?? fixedIons, "round-off"),
      energy: unless(electricField, "round-off"),
      steadyState: isSubtracted ? { level: "round-off", of: "initial" } : unless(electricField ?? fixedIons, ofValues),
      positivity: "not-held",
      entropy: "not-held",
      bilinearity: isSubtracted ? "not-held" : unless(electricField ?? fixedIons, "round-off"),
      symmetry: isSubtracted ? ofValues : unless(electricField, "round-off"),
      cost: { exponent: 1 },
      ...(degree > 0 && {
        quadratures: [{ option: "degree", values: [2, 4, 6, 8, 12, 16, 24], dimension: 1, accuracy: "spectral" }],
      }),
    };
  },

  estimate(problem, { options: { cells, degree, reach } }) {
    const knots = extentsOf(problem, reach).map((extent) => knotsOf(extent, cells));
    const entries = knots.length * MESH_POINTS * commonEdges(knots).length * (degree + 1);
    const evaluationSeconds = 2e-5 + entries * (1.6e-7 + 7e-9 * angleCount(degree));
    const { fastest } = relaxationOf(problem);
    const unknowns = knots.length * (cells + DEGREE) * (degree + 1);
    return {
      evaluationSeconds,
      setupSeconds: 0.03 + 1e-5 * entries,
      bytes: entries * 1000 + 8 * 1500 * unknowns,
      stateBytes: 8 * unknowns,
      // The first cell is about 3 / cells of a thermal speed wide.
      stiffness: fastest * (1 + degree ** 2 / 20) * 6 * cells ** 2,
      secondsPerUnitTime: 400 * evaluationSeconds * fastest,
    };
  },

  prepare: (problem, { options }, { work }) => splineOperator(problem, options, work),
};

function isOnAxis({ model: { electricField = [0, 0], fixedIons }, initial }: Problem): true | string {
  if (electricField[0] !== 0 || electricField[1] !== 0) {
    return "its axis of symmetry is vz, so model.electricField must point along z";
  }
  const isAtRest = fixedIons === undefined || !symmetryCentre(initial, "axisymmetric").slice(0, 2).some(Boolean);
  return isAtRest || "with model.fixedIons, the data must not drift across the last axis, vz";
}
