/** The initial and inflow data of a field line, as one distribution that varies with the position. */
import { range } from "../arrays.ts";
import type { FieldLineCase, GridCase, InitialCase } from "../formats/types.generated.ts";
import { lazy } from "../lazy.ts";
import type { Model } from "../model.ts";
import { buildData, requireEverySpecies } from "./build.ts";
import type { Distribution } from "./distribution.ts";
import { probeScales } from "./measure-scales.ts";
import { gasOf, vacuum } from "./species.ts";

/** Where an expression in s is surveyed: at every other position of the default mesh, near its middle. */
const SURVEYED = range(11).map((k) => k / 5 - 1);

/** At an end, the velocities that point inwards have the inflow data. */
export function dataAlong({ inflow }: FieldLineCase, given: InitialCase, model: Model, grid?: GridCase): Distribution {
  const initialAt = (position: number): Distribution => buildData(given, { field: "initial", model, grid, position });
  const varies = given.kind === "expression" && given.f.match(/[A-Za-z_]\w*/g)?.includes("s");
  const surveyed = (varies ? SURVEYED : [0]).map(initialAt);
  requireEverySpecies(surveyed[0], model);
  const ends = [inflow?.lower, inflow?.upper].map((data, upper) => {
    const field = `space.inflow.${upper ? "upper" : "lower"}`;
    return data && buildData(data, { field, model, grid, position: upper ? 1 : -1 });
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

/** The mean of the data. */
function blendOf(sources: readonly Distribution[], model: Model): Distribution {
  if (sources.every(({ maxwellians }) => maxwellians !== undefined)) {
    const components = sources.flatMap(({ maxwellians = [] }) => maxwellians);
    return gasOf(
      components.map((component) => ({ ...component, density: component.density / sources.length })),
      model,
    );
  }
  const blend: Distribution = {
    sampled: sources[0].sampled,
    scales: lazy(() => probeScales(blend, model.dimension)),
    valueAt: (velocity) => sources.reduce((total, data) => total + data.valueAt(velocity), 0) / sources.length,
  };
  return blend;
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
