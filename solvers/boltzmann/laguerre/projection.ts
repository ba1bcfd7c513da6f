/** From isotropic data to their coefficients, in the units of Lemma B.1. */

import { InputError } from "../../../core/errors.ts";
import { remember } from "../../../core/lazy.ts";
import { dot, range, sum } from "../../../core/numerics/arrays.ts";
import { integrate } from "../../../core/numerics/quadrature/adaptive.ts";
import { type Distribution, reach, type Scales } from "../../../core/physics/initial/distribution.ts";
import { symmetryCentre } from "../../../core/physics/initial/symmetry.ts";
import { sampleAt } from "../../../core/states/array-representation.ts";
import { tableMap } from "../../../core/states/diagnostics.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { DOUBLES } from "./arithmetic.ts";
import { Basis, type Shell } from "./basis.ts";

/** The Maxwellian that plays the part of mu. */
export type Frame = Pick<Scales, "density" | "velocity" | "temperature">;

/** The one with the moments of the data, so that g_0 = g_1 = 0. */
export function frameOf(data: Distribution): Frame {
  const velocity = symmetryCentre(data, "isotropic");
  if (data.maxwellians !== undefined || data.bkw !== undefined) {
    return { ...data.scales(), velocity };
  }
  const [density, energy] = radialIntegrals(data, velocity, 1, (square) => [1, square]);
  if (!(density > 0 && energy > 0)) {
    throw new InputError(`initial: the mass is ${density} and the energy ${energy / 2}. Both must be positive.`);
  }
  return { density, velocity, temperature: energy / (3 * density) };
}

/** Maxwellians, Dirac masses and BKW are entered in closed form, and other data by quadrature. */
export function coefficientsOf(data: Distribution, frame: Frame, degree: number): Float64Array {
  const basis = new Basis(DOUBLES, degree);
  const { density, velocity, temperature } = frame;
  if (data.maxwellians !== undefined) {
    const scaled = data.maxwellians.map((c) => ({
      mass: c.density / density,
      temperature: c.temperature[0] / temperature,
    }));
    return Float64Array.from(basis.ofMaxwellians(scaled));
  }
  if (data.bkw !== undefined && density === 1 && temperature === 1) {
    return Float64Array.from(basis.ofBkw(data.bkw));
  }
  const integrals = radialIntegrals(data, velocity, degree, (square) => basis.polynomialsAt(square / temperature));
  return Float64Array.from(integrals, (integral) => integral / density);
}

/** r^2n exp(-r^2 / 2) peaks at sqrt(2n), and is lost in round-off this much further out. */
const MARGIN = 9;

/** int f weights(|v - centre|^2) dv, for a list of polynomials up to `degree`. */
function radialIntegrals(
  data: Distribution,
  centre: readonly number[],
  degree: number,
  weights: (square: number) => number[],
): number[] {
  const weighted = ({ square, mass }: Shell<number>): number[] =>
    mass === 0 ? Array(degree + 1).fill(0) : weights(square).map((weight) => mass * weight);
  if (data.sampled !== undefined) {
    const rows = shellsOf(data.sampled, centre).map(weighted);
    return range(degree + 1).map((n) => sum(rows.map((row) => row[n])));
  }
  const longest = reach(data.scales(), centre, Math.sqrt(2 * degree) + MARGIN);
  const known = new Map<number, number[]>();
  // r = longest x^2 crowds the nodes towards a cold core.
  const integrandsAt = (x: number): number[] => {
    const r = longest * x * x;
    const f = sampleAt(data, Float64Array.of(centre[0] + r, centre[1], centre[2]));
    return weighted({ square: r * r, mass: 8 * Math.PI * r * r * longest * x * f });
  };
  return range(degree + 1).map((n) => integrate((x) => remember(known, x, () => integrandsAt(x))[n], 0, 1));
}

/** The nodes of a file, gathered by their distance from the centre. */
function shellsOf({ grid, values }: NonNullable<Distribution["sampled"]>, centre: readonly number[]): Shell<number>[] {
  const table = new PeriodicGrid(grid).tabulate(values);
  const squares = tableMap(table, (_, v) => {
    const offset = centre.map((u, axis) => v[axis] - u);
    return dot(offset, offset);
  });
  const masses = new Map<number, number>();
  for (const [j, square] of squares.entries()) {
    masses.set(square, (masses.get(square) ?? 0) + table.weights[j] * values[j]);
  }
  return [...masses].map(([square, mass]) => ({ square, mass }));
}
