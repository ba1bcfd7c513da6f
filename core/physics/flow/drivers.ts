/** The body force and the gradients of a case. */
import { InputError } from "../../errors.ts";
import type { MeshCase, ModelCase, SlabCase } from "../../formats/types.generated.ts";
import { lazy } from "../../lazy.ts";
import { sum } from "../../numerics/arrays.ts";
import { perAxis } from "../../states/grid.ts";
import type { Distribution } from "../initial/distribution.ts";
import type { Position } from "./cell.ts";
import type { Flow } from "./flow.ts";

export function driversOf(
  space: SlabCase | MeshCase,
  given: ModelCase["acceleration"],
  { geometry, cells, boundaries }: Flow,
  initialAt: (position: Position) => Distribution,
  dimension: number,
): Pick<Flow, "acceleration" | "gradients"> {
  const acceleration = given && perAxis("model.acceleration", given, dimension);
  const forced = acceleration?.some(Boolean) ? { acceleration } : {};
  const { pressure = 0, temperature = 0 } = (space.kind === "slab" && space.gradients) || {};
  if (geometry.kind !== "slab" || (pressure === 0 && temperature === 0)) {
    return forced;
  }
  if (geometry.axis === 1 || dimension === 1) {
    throw new InputError("space.gradients: they lie along y, so they need a vy that is not the slab's own axis.");
  }
  for (const [name, size] of Object.entries({ pressure, temperature })) {
    if (Math.abs(Number(size)) >= 1) {
      const meaning = `It is the relative change of the ${name} over one width of the slab, and must be far below 1`;
      throw new InputError(
        `space.gradients.${name}: ${size} is too large. ${meaning}. Take 1e-3, and scale the results.`,
      );
    }
  }
  const gas = lazy(() => {
    const inside = cells.map(({ position }) => initialAt(position).scales());
    const mean = (key: "density" | "temperature"): number =>
      sum(cells.map(({ volume }, c) => volume * inside[c][key])) / sum(cells.map(({ volume }) => volume));
    const walls = boundaries.flatMap((end, side) =>
      end.kind === "wall" ? end.dataAt([geometry.domain[side]]).scales().temperature : [],
    );
    return { density: mean("density"), temperature: sum(walls) / walls.length || mean("temperature") };
  });
  const gap = geometry.domain[1] - geometry.domain[0];
  return { ...forced, gradients: { pressure: Number(pressure) / gap, temperature: Number(temperature) / gap, gas } };
}
