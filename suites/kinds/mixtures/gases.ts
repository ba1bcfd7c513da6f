/** The test gases of a solver for mixtures, in its own units, and the figures by which it is judged. */
import type { Case, MaxwelliansCase } from "../../../core/formats/types.generated.ts";
import { dot } from "../../../core/numerics/arrays.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { relaxationOf } from "../../../core/physics/relaxation.ts";
import { buildProblem } from "../../../driver/problem.ts";
import type { OutsideSolver } from "../../../solvers/external/declaration.ts";
import { OBLIQUE } from "../gases.ts";

export interface TestGas {
  readonly input: Case;
  readonly problem: Problem;
}

export interface Trial {
  readonly solver: OutsideSolver;
  /** One Maxwellian for each species; two; and the common equilibrium. They drift along z, as the references need. */
  readonly gases: readonly TestGas[];
  /** The same as the solver is given them: turned, so that they drift along `axis`. */
  readonly turned: readonly TestGas[];
  /** A unit vector. It lies in no plane of symmetry, unless the grid has an axis of its own. */
  readonly axis: readonly number[];
  /** Of each species, the same in all gases. */
  readonly densities: readonly number[];
  readonly masses: readonly number[];
  /** sqrt(T / m), at the solver's temperature. */
  readonly speeds: readonly number[];
  /** In which the gases change by a good part. */
  readonly relaxationTime: number;
}

export const [UNEQUAL, SPLIT, EQUILIBRIUM] = [0, 1, 2];

/** For each species, by the number of its particles: the means of v_z, v^2 / 3, v_z^2 - v_x^2 and v^4 / 15, with z along the drift. */
export const MOMENTS = ["velocity", "energy", "stress", "fourth moment"];

/** Those means for one velocity, in units of a thermal speed. About the axis, v_x^2 stands for half of the rest. */
export function momentsAt(axis: readonly number[], velocity: readonly number[]): number[] {
  const [along, square] = [dot(axis, velocity), dot(velocity, velocity)];
  return [along, square / 3, (3 * along * along - square) / 2, (square * square) / 15];
}

const UPRIGHT = [0, 0, 1];

/** Each species has this share of the density of the one before it, so that no exchange of two can hide. */
const THINNING = 0.6;

/** In thermal speeds and in the solver's temperature. The lightest gas is the coldest, which suits a common grid. */
const LIGHTEST = { drift: 0.5, temperature: 0.8 };
const OTHERS = { drift: -0.4, temperature: 1.3 };

/** The two halves of a species: beams, or on a radial grid a cold and a hot gas. */
const HALVES = {
  beams: [1, -1].map((sign) => ({ drift: 0.9 * sign, temperature: 0.75 })),
  shells: [0.6, 1.3].map((temperature) => ({ drift: 0, temperature })),
};

/** A run is at most so many collision times long, however slowly the species exchange their energy. */
const MOST_COLLISIONS = 3;

export function trialOf(solver: OutsideSolver): Trial {
  const { model, temperature, grids } = solver;
  const species = model.species ?? [];
  const masses = species.map(({ mass }) => Number(mass));
  const [densities, speeds] = [
    masses.map((_, a) => THINNING ** a),
    masses.map((mass) => Math.sqrt(temperature / mass)),
  ];
  const isRadial = grids.some(({ symmetry }) => symmetry === "isotropic");
  const axis = grids.some(({ symmetry }) => symmetry !== undefined) ? UPRIGHT : OBLIQUE[3];
  const gasOf = (partsOf: (a: number) => readonly (typeof LIGHTEST)[], direction: readonly number[]): TestGas => {
    const components = species.flatMap(({ name }, a) =>
      partsOf(a).map((part, _, all) => ({
        species: name,
        density: densities[a] / all.length,
        velocity: direction.map((share) => (isRadial ? 0 : share * part.drift * speeds[a] + 0)),
        temperature: part.temperature * temperature,
      })),
    );
    const input = { model, initial: { kind: "maxwellians", components } satisfies MaxwelliansCase };
    return { input, problem: buildProblem(input) };
  };
  const [gases, turned] = [UPRIGHT, axis].map((direction) => [
    gasOf((a) => [a === masses.indexOf(Math.min(...masses)) ? LIGHTEST : OTHERS], direction),
    gasOf(() => (isRadial ? HALVES.shells : HALVES.beams), direction),
    gasOf(() => [{ drift: 0, temperature: 1 }], direction),
  ]);
  const { fastest, slowest } = relaxationOf(gases[UNEQUAL].problem);
  return {
    solver,
    gases,
    turned,
    axis,
    densities,
    masses,
    speeds,
    relaxationTime: Math.min(1 / slowest, MOST_COLLISIONS / fastest),
  };
}

/** The changes since the start, or else the rates times the relaxation time: by gas, time, species and moment. */
export type Changes = readonly (readonly (readonly (readonly number[])[])[])[];

/** The same shape, with `entry` of the four indices. */
export function mapChanges(
  like: Changes,
  entry: (gas: number, time: number, a: number, moment: number) => number,
): Changes {
  return like.map((times, g) => times.map((all, t) => all.map((own, a) => own.map((_, k) => entry(g, t, a, k)))));
}

/** The momentum and the energy of the whole, over their thermal sizes, from the moments of the species. */
export function invariantsOf(
  { densities, masses, speeds }: Trial,
  ofSpecies: readonly (readonly number[])[],
): Record<"momentum" | "energy", number> {
  const mean = (weights: readonly number[], k: number): number =>
    weights.reduce((total, weight, a) => total + weight * ofSpecies[a][k], 0) /
    weights.reduce((total, weight) => total + weight);
  return {
    momentum: mean(
      densities.map((n, a) => n * masses[a] * speeds[a]),
      0,
    ),
    energy: mean(densities, 1),
  };
}
