/** The default knots and degree, from the data. */
import { remember } from "../../../core/lazy.ts";
import { maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import { hasSymmetry, symmetryCentre } from "../../../core/physics/initial/symmetry.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { Angles, onRings } from "./harmonics.ts";
import { type Extent, knotsOf, speedRule } from "./splines.ts";

export interface SplineOptions {
  readonly cells: number;
  readonly degree: number;
  readonly reach: number;
  readonly steadyState: boolean;
}

export const USUAL = { cells: 32, reach: 8 };

/** Species whose thermal speeds and radii differ by less than these factors share their knots, which halves the mesh. */
const ALIKE = { thermalSpeed: 1.3, radius: 1.7 };

/** The harmonics that are left out hold this share of f with the usual cells. It falls as the error of the splines does. */
const TAIL = { share: 1e-6, order: 6 };

/** The most harmonics that a default takes, and those that it takes for a field, for each cell. */
const DEGREE_PER_CELL = { most: 1 / 2, field: 1 / 8 };

const centres = new WeakMap<Distribution, number[]>();

/** The common velocity; or 0, at which fixed ions rest. */
export function centreOf({ model, initial }: Problem): number[] {
  const own = (): number[] => symmetryCentre(initial, "axisymmetric");
  return model.fixedIons === undefined ? remember(centres, initial, own) : [0, 0, 0];
}

/** Of each species: its least thermal speed, at the start or in the equilibrium, and `reach` times its greatest. */
export function extentsOf(problem: Problem, reach: number): Extent[] {
  const centre = centreOf(problem);
  const own = (problem.initial.species ?? [problem.initial]).map((data): Extent => {
    const { finest, bumps, temperature, velocity } = data.scales();
    const relaxed = { centre: velocity, width: Math.sqrt(temperature) };
    const reaches = [...bumps, relaxed].map((bump) => Math.abs(bump.centre[2] - centre[2]) + reach * bump.width);
    return { thermalSpeed: Math.min(finest, relaxed.width), radius: Math.max(...reaches) };
  });
  const isAlike = (one: Extent, other: Extent): boolean =>
    (["thermalSpeed", "radius"] as const).every(
      (key) => Math.abs(Math.log(one[key] / other[key])) < Math.log(ALIKE[key]),
    );
  return own.map((extent) => {
    const alike = own.filter((other) => isAlike(extent, other));
    return {
      thermalSpeed: Math.min(...alike.map(({ thermalSpeed }) => thermalSpeed)),
      radius: Math.max(...alike.map(({ radius }) => radius)),
    };
  });
}

/** Whether f stays a function of the distance from the centre. */
export function staysIsotropic(problem: Problem): boolean {
  const { model, initial } = problem;
  const isCentred = model.fixedIons === undefined || !symmetryCentre(initial, "isotropic").some(Boolean);
  return model.electricField === undefined && isCentred && hasSymmetry(initial, "isotropic") === true;
}

const MEASURED_DEGREE = 72;
const spectra = new WeakMap<Distribution, number[]>();

/** Entry l is the share of the L2 norm that lies above the harmonic l, in the species where that is largest. */
function tailsOf(problem: Problem): number[] {
  return remember(spectra, problem.initial, () => {
    const angles = new Angles(MEASURED_DEGREE, MEASURED_DEGREE + 2);
    const ofSpecies = extentsOf(problem, USUAL.reach).map((extent, a) => {
      const { nodes, weights } = speedRule(knotsOf(extent, USUAL.cells), 2);
      const { valueAt } = problem.initial.species?.[a] ?? problem.initial;
      const series = new Float64Array(nodes.length * angles.harmonics);
      angles.analyse(onRings(valueAt, centreOf(problem), nodes, angles), angles.value, series);
      const squares = range(angles.harmonics).map((l) =>
        sum(weights.map((weight, q) => weight * series[q * angles.harmonics + l] ** 2)),
      );
      return squares.map((_, l) => Math.sqrt(sum(squares.slice(l + 1)) / sum(squares)));
    });
    return range(angles.harmonics).map((l) => maxAbs(ofSpecies.map((tails) => tails[l])));
  });
}

/** It rises with the cells, so that a run with other cells also shows the error of the degree. */
export function degreeFor(problem: Problem, cells: number): number {
  if (staysIsotropic(problem)) {
    return 0;
  }
  const allowed = TAIL.share * (USUAL.cells / cells) ** TAIL.order;
  const needed = tailsOf(problem).findIndex((tail) => !(tail > allowed));
  const least = problem.model.electricField === undefined ? 2 : Math.max(2, DEGREE_PER_CELL.field * cells);
  return Math.ceil(Math.max(least, Math.min(needed, DEGREE_PER_CELL.most * cells)));
}
