/** A default grid for all of a run in which the gas cools, is heated or spreads, and not only for its start. */
import type { Case } from "../../core/formats/types.generated.ts";
import { range } from "../../core/numerics/arrays.ts";
import type { Scales } from "../../core/physics/initial/distribution.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { gridCase } from "../../core/states/grid.ts";
import { DEFAULT_SECONDS, wantedConfiguration } from "../../driver/configure.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { coolingRate } from "../../references/granular.ts";
import { collisionFrequency } from "./figures.ts";
import { secondsOf } from "./trial.ts";

const INSTANTS = 1000;

/** From T' = -r nu(T) T + 2 epsilon, which is exact for Maxwell molecules and rough for others. It is monotonic. */
export function finalTemperature(problem: Problem, end: number): number {
  const { restitution, heating, gamma } = problem.model;
  const first = problem.initial.scales().temperature;
  const speed = 2 * Math.sqrt(first);
  const loss = coolingRate({
    restitution: typeof restitution === "number" ? restitution : restitution(speed),
    heating,
  });
  // The mean relative speed of the pairs that collide is about 2.5 sqrt(T).
  const rateAt = (T: number): number => loss * collisionFrequency(problem) * ((6 * T) / first) ** (gamma / 2);
  const step = end / INSTANTS;
  return range(INSTANTS).reduce((T) => (T + 2 * heating * step) / (1 + rateAt(T) * step), first);
}

/** The default grids have room for a change of the temperature by this factor. */
const SLIGHT = 1.3;

/** Distant beams scatter sideways, out of a box that is narrower than so many deviations of their equilibrium. */
const LEAST_DEVIATIONS = 3;

/** The case with a grid that holds the gas at its hottest, and resolves it at its coldest as far as time allows. */
export function forWholeRun(input: Case, options: StudyOptions): Case {
  const isOpen = input.grid === undefined && input.space === undefined && input.initial.kind !== "file";
  if (!isOpen || input.time === undefined || input.model.species !== undefined) {
    return input;
  }
  const { problem, method, discretisation } = wantedConfiguration(input, options.registry);
  const scales = problem.initial.scales();
  const last = finalTemperature(problem, Number(input.time.end));
  const isCramped = Math.min(...(discretisation.grid?.halfWidth ?? [])) < LEAST_DEVIATIONS * Math.sqrt(last);
  if (Math.max(last / scales.temperature, scales.temperature / last) < SLIGHT && !isCramped) {
    return input;
  }
  const lasting: Scales = {
    ...scales,
    finest: Math.min(scales.finest, Math.sqrt(last)),
    bumps: [...scales.bumps, { centre: scales.velocity, width: Math.sqrt(last) }],
  };
  const withScales = (own: Scales): Problem => ({ ...problem, initial: { ...problem.initial, scales: () => own } });
  const spanning = withScales(lasting);
  // Heating soon smooths what a grid cannot resolve, but a box that is too small spoils the rest of the run.
  const hot = last > scales.temperature ? withScales({ ...lasting, finest: Math.sqrt(last) }) : undefined;
  const least = hot && method.discretise(hot, { options: {} }).grid?.halfWidth;
  const at = (size?: number): Case => {
    const { grid } = method.discretise(spanning, { size, options: {} });
    const halfWidth = grid?.halfWidth.map((width, axis) => Math.max(width, least?.[axis] ?? 0)) ?? [];
    return { ...input, grid: grid && gridCase({ ...grid, halfWidth }) };
  };
  const { size: wanted } = method.discretise(spanning, { options: {} });
  const smaller = method.sizes.filter((size) => size < wanted && size > discretisation.size).toReversed();
  return [wanted, ...smaller].map(at).find((each) => secondsOf(each, options) <= DEFAULT_SECONDS) ?? input;
}
