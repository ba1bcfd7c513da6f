/** The default sphere, number of speeds and degree, from the scales of the data. */
import type { GridCase } from "../../../core/formats/types.generated.ts";
import { type Distribution, reach, type Scales } from "../../../core/physics/initial/distribution.ts";
import { hasSymmetry, type Symmetry, symmetryCentre } from "../../../core/physics/initial/symmetry.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { type Grid, gridCase, perAxis } from "../../../core/states/grid.ts";
import { symmetricBox } from "../symmetric-box.ts";

/** The sphere of a grid. Its radius is the largest half width. */
export interface Sphere {
  readonly centre: readonly number[];
  readonly radius: number;
}

/** A heated gas spreads without end. The default sphere leaves it this many times its first radius. */
const HEATING_ROOM = 2;

/** Heating and transport depend on the speed itself, so they tie the sphere to v = 0. */
export function isAnchored({ model, fieldLine }: Problem): boolean {
  return model.superthermal > 0 || fieldLine !== undefined;
}

/** The centre is that of the data's symmetry. Along a mere axis of symmetry, it may be anywhere. */
export function sphereOf(problem: Problem, given: GridCase, symmetry: Symmetry, deviations: number): Sphere {
  const grid = isAnchored(problem) ? { ...given, centre: 0 } : given;
  const { centre, halfWidth } = symmetricBox(problem, grid, symmetry, deviations, symmetry === "isotropic" ? [] : [2]);
  const room = given.halfWidth === undefined && problem.model.superthermal > 0 ? HEATING_ROOM : 1;
  return { centre, radius: room * Math.max(...halfWidth) };
}

export function sphereOfGrid(problem: Problem, grid: Grid | undefined, symmetry: Symmetry): Sphere {
  return sphereOf(problem, gridCase(grid as Grid), symmetry, 0);
}

/** The largest of the counts that the case gives. */
export function givenSize({ initial }: Problem, { points }: GridCase): number | undefined {
  const counts = points === undefined ? initial.sampled?.grid.points : perAxis("grid.points", points, 3);
  return counts && Math.max(...counts);
}

/** What a result records. Data from a file keep their own grid, which places their values. */
export function recordedGrid({ initial }: Problem, size: number, { centre, radius }: Sphere): Grid {
  return (
    initial.sampled?.grid ?? {
      points: Array(3).fill(size),
      halfWidth: Array(3).fill(radius),
      centre,
      centring: "closed",
    }
  );
}

/** Data that are cut off, and whose series are cut off, at exp(-deviations^2 / 2) give three digits of Q. */
export const THREE_DIGITS = 5.5;
/** Beyond this, the cut is below the round-off of two derivatives. */
const MOST_DEVIATIONS = 8;
const FEWEST_DEVIATIONS = 4.5;

/** Data other than Maxwellians may be a shell, whose squared curvature along an axis is a fifth of the radial one. */
const SHELL_FACTOR = 5 ** -0.25;

/** A species that starts so many times as wide as it ends has no fine detail where it starts. */
const COOLING = 4;

/** Fast ions are wide at first, and narrow only once they have come to rest. Each stage is resolved by itself. */
function stagesOf(gas: Distribution): Scales[] {
  const [scales, { maxwellians = [] }] = [gas.scales(), gas];
  const first = Math.sqrt(Math.min(...maxwellians.flatMap(({ temperature }) => temperature)));
  if (maxwellians.length === 0 || first < COOLING * scales.finest) {
    return [scales];
  }
  const bumps = scales.bumps.filter(({ width }) => width < first);
  return [
    { ...scales, finest: first },
    { ...scales, bumps, temperature: scales.finest ** 2 },
  ];
}

/**
 * The speeds at which the Legendre series of every species has fallen to exp(-deviations^2 / 2). Near v the nodes are
 * pi sqrt(v (R - v)) / N apart, so a cold or heavy gas at the centre needs only the square root of R over its width.
 */
export function speedsNeeded(initial: Distribution, { centre, radius }: Sphere, deviations: number): number {
  const counts = (initial.species ?? [initial]).flatMap((gas) =>
    stagesOf(gas).map((scales) => {
      const finest = scales.finest * (gas.maxwellians === undefined ? SHELL_FACTOR : 1);
      const speed = Math.min(radius / 2, reach(scales, centre, 0.75 * deviations));
      return (deviations * Math.sqrt(speed * (radius - speed))) / finest;
    }),
  );
  return Math.max(...counts) + 5;
}

/** The deviations, to a quarter, at which the errors of the sphere and of so many speeds balance. */
export function deviationsFor(problem: Problem, given: GridCase, size: number): number {
  const fits = (deviations: number): boolean =>
    speedsNeeded(problem.initial, sphereOf(problem, given, "axisymmetric", deviations), deviations) <= size;
  let deviations = MOST_DEVIATIONS;
  while (deviations > FEWEST_DEVIATIONS && !fits(deviations)) {
    deviations -= 0.25;
  }
  return deviations;
}

/** Whether f stays a function of the distance from the centre. */
export function staysIsotropic({ initial, fieldLine }: Problem, { centre }: Sphere): boolean {
  const isCentred = symmetryCentre(initial, "isotropic").every((u, axis) => u === centre[axis]);
  return fieldLine === undefined && isCentred && hasSymmetry(initial, "isotropic") === true;
}

/**
 * Half as many harmonics as speeds resolve what lies within R/4 of the centre. A beam further out needs more, in
 * proportion to its distance. On a field line the degree is odd: a node at xi = 0 would stand still, and gather errors.
 */
export function degreeFor({ initial, fieldLine }: Problem, { centre, radius }: Sphere, size: number): number {
  const distance = Math.max(...initial.scales().bumps.map((bump) => Math.abs(bump.centre[2] - centre[2])));
  const share = Math.max(0.5, 2 * Math.min(1, distance / radius));
  return 2 * Math.ceil(((size - 1) * share) / 2) + Number(fieldLine !== undefined);
}
