/** Data inside the family that a solver is made for, and further and further outside it. */
import { InputError } from "../../../core/errors.ts";
import type { ModelCase } from "../../../core/formats/types.generated.ts";
import type { OutsideSolver } from "../../../solvers/external/declaration.ts";
import { beams, type Gas, gasOf, hastened, type Shape } from "../gases.ts";

/** How far beyond the family, as a factor on its limit. */
export const EXCESSES = [1, 1.25, 1.5, 2];

/** Each gas of the pair lies this share of the way from a limit of the family to the other. */
const INSIDE = 0.2;

/** The beams have the temperature 1. As a gas at the family's highest temperature, the faster has `excess` times its drift. */
function shapeWithin({ family, grids }: OutsideSolver, model: ModelCase, excess: number): Shape {
  const { temperature = [1], drift = 1 } = family ?? {};
  const at = (speed: number): Shape => hastened(beams(model, 1, speed, grids[0].symmetry), speed);
  const unit = at(1);
  const speeds = (unit.problem.initial.maxwellians ?? []).map(({ velocity }) =>
    Math.hypot(...unit.drift.map((u, axis) => u + velocity[axis])),
  );
  return at((excess * drift) / Math.sqrt(Math.max(...temperature)) / Math.max(...speeds));
}

/** A cold and a hot one. `model` is in the suites' units. */
export function familyGases(solver: OutsideSolver, model: ModelCase): Gas[] | undefined {
  const { family, grids, temperature: unit } = solver;
  if (family === undefined) {
    return undefined;
  }
  if (grids[0].symmetry === "isotropic") {
    throw new InputError("family: its Maxwellians drift, which a radial grid cannot hold. Leave it out.");
  }
  const within = (limits: readonly number[], share: number): number =>
    Math.min(...limits) + share * (Math.max(...limits) - Math.min(...limits));
  const shape = shapeWithin(solver, model, 1);
  return [INSIDE, 1 - INSIDE].map((share) =>
    gasOf(shape, within(family.density, 1 - share), Math.sqrt(within(family.temperature, share) / unit)),
  );
}

/** For each way out of the family, a gas at each of `EXCESSES`. The other quantities stay inside. */
export function strangersOf(
  solver: OutsideSolver,
  model: ModelCase,
  [cold, hot]: readonly Gas[],
): [way: string, gases: Gas[]][] {
  const { family, temperature: unit } = solver;
  if (family === undefined) {
    return [];
  }
  const [coldest, hottest] = [Math.min(...family.temperature) / unit, Math.max(...family.temperature) / unit];
  const ways: Record<string, (excess: number) => Gas> = {
    denser: (excess) => gasOf(hot.shape, excess * Math.max(...family.density), hot.width),
    thinner: (excess) => gasOf(hot.shape, Math.min(...family.density) / excess, hot.width),
    hotter: (excess) => gasOf(shapeWithin(solver, model, excess ** -0.5), hot.density, Math.sqrt(excess * hottest)),
    colder: (excess) => gasOf(cold.shape, cold.density, Math.sqrt(coldest / excess)),
    faster: (excess) => gasOf(shapeWithin(solver, model, excess), hot.density, Math.sqrt(hottest)),
  };
  return Object.entries(ways).map(([way, gasAt]) => [way, EXCESSES.map(gasAt)]);
}
