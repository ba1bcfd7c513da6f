/** The initial and inflow data of a field line, as one distribution that varies with the position. */

import { namesIn } from "../../formats/expression.ts";
import type { FieldLineCase, GridCase, InitialCase } from "../../formats/types.generated.ts";
import { range } from "../../numerics/arrays.ts";
import type { Model } from "../model.ts";
import { blendOf, distinctShapes } from "./blend.ts";
import { buildData, requireEverySpecies } from "./build.ts";
import type { Distribution } from "./distribution.ts";
import { vacuum } from "./species.ts";

/** An expression in s is looked at in so many places. */
const CANDIDATES = 41;

/** At an end, the velocities that point inwards have the inflow data. */
export function dataAlong({ inflow }: FieldLineCase, given: InitialCase, model: Model, grid?: GridCase): Distribution {
  const initialAt = (s: number): Distribution => buildData(given, { field: "initial", model, grid, variables: { s } });
  const varies = given.kind === "expression" && namesIn(given.f).includes("s");
  const candidates = varies ? range(CANDIDATES).map((k) => (2 * k) / (CANDIDATES - 1) - 1) : [0];
  const surveyed = distinctShapes(candidates.map(initialAt), model.dimension);
  requireEverySpecies(surveyed[0], model);
  const ends = [inflow?.lower, inflow?.upper].map((data, upper) => {
    const field = `space.inflow.${upper ? "upper" : "lower"}`;
    return data && buildData(data, { field, model, grid, variables: { s: upper ? 1 : -1 } });
  });
  const blend = blendOf([...surveyed, ...ends.filter((data) => data !== undefined)], model);
  return {
    ...blend,
    at([position]) {
      const inside = varies ? initialAt(position) : surveyed[0];
      const isEnd = inflow !== undefined && Math.abs(position) === 1;
      return isEnd ? spliced(inside, ends[position < 0 ? 0 : 1], -position) : inside;
    },
  };
}

/** `entering` where the last velocity component has the sign of `inwards`, and `inside` elsewhere. */
function spliced(inside: Distribution, entering: Distribution | undefined, inwards: number): Distribution {
  const outside = entering ?? vacuum(inside.scales);
  return {
    scales: inside.scales,
    species: inside.species?.map((gas, a) => spliced(gas, entering?.species?.[a], inwards)),
    valueAt: (velocity) => (inwards * velocity[velocity.length - 1] > 0 ? outside : inside).valueAt(velocity),
  };
}
