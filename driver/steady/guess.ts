/** Between two walls the steady state depends on nothing of the data but their mass. */
import type { Case, SlabCase } from "../../core/formats/types.generated.ts";
import { sum } from "../../core/numerics/arrays.ts";
import { type Flow, wallFrameOf } from "../../core/physics/flow/flow.ts";
import type { Problem } from "../../core/physics/problem.ts";

/** Data are far if they are so many times as hot or cold as any wall, or move at so many thermal speeds against them. */
const FAR = { temperature: 4, speed: 1 };

/** Far data would stretch the grid and mislead the search. The gas then starts with the walls' velocity and temperature. */
export function withNearGuess(input: Case, { model, initial, flow }: Problem): Case {
  const { geometry, boundaries, cells } = flow as Flow;
  const walls = boundaries.flatMap((end, side) =>
    geometry.kind === "slab" && end.kind === "wall" && end.accommodation > 0
      ? [end.dataAt([geometry.domain[side]]).scales()]
      : [],
  );
  const given = Object.values((input.space?.boundaries as SlabCase["boundaries"]) ?? {}).map((end) =>
    Number(typeof end === "object" ? (end.temperature ?? 1) : 1),
  );
  const isPlain = input.initial.kind === "maxwellians" && model.species === undefined && model.quantum === 0;
  if (walls.length < 2 || !isPlain || !given.every(Number.isFinite)) {
    return input;
  }
  const [frame, temperatures] = [wallFrameOf(flow as Flow), walls.map(({ temperature }) => temperature)];
  const distanceOf = (velocity: readonly number[]): number => Math.hypot(...velocity.map((u, axis) => u - frame[axis]));
  // Sliding walls heat the gas, and a good guess may have its velocity at each of them.
  const slide = distanceOf(walls[0].velocity);
  const [coldest, hottest] = [Math.min(...temperatures), Math.max(...temperatures) + slide ** 2];
  const gases = cells.map(({ position }) => (initial.at?.(position) ?? initial).scales());
  const isFar = gases.some(
    ({ temperature, velocity }) =>
      temperature > FAR.temperature * hottest ||
      FAR.temperature * temperature < coldest ||
      distanceOf(velocity) > slide + FAR.speed * Math.sqrt(hottest),
  );
  const density = sum(cells.map(({ volume }, c) => volume * gases[c].density)) / sum(cells.map(({ volume }) => volume));
  const guess = { density, velocity: frame, temperature: sum(given) / given.length };
  return isFar ? { ...input, initial: { kind: "maxwellians", components: [guess] } } : input;
}
