/** The initial and inflow data of a field line, as one distribution that varies with the position. */
import { maxAbs, maxDifference, range } from "../arrays.ts";
import type { FieldLineCase, GridCase, InitialCase } from "../formats/types.generated.ts";
import { lazy } from "../lazy.ts";
import type { Model } from "../model.ts";
import { buildData, requireEverySpecies } from "./build.ts";
import type { Distribution } from "./distribution.ts";
import { probeScales } from "./measure-scales.ts";
import { gasOf, vacuum } from "./species.ts";

/** An expression in s is looked at in so many places, and at most so many of them stand for it in the blend. */
const CANDIDATES = 41;
const MOST_SURVEYED = 4;

/** Shapes that differ by less than this share of their peaks count as one, and so faint a place counts as empty. */
const NEGLIGIBLE = 1e-6;

/** At an end, the velocities that point inwards have the inflow data. */
export function dataAlong({ inflow }: FieldLineCase, given: InitialCase, model: Model, grid?: GridCase): Distribution {
  const initialAt = (position: number): Distribution => buildData(given, { field: "initial", model, grid, position });
  const varies = given.kind === "expression" && given.f.match(/[A-Za-z_]\w*/g)?.includes("s");
  const candidates = varies ? range(CANDIDATES).map((k) => (2 * k) / (CANDIDATES - 1) - 1) : [0];
  const surveyed = distinctShapes(candidates.map(initialAt), model.dimension);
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

/** The data with the highest peak, then those least like any before. Measuring all would take seconds. */
function distinctShapes(candidates: readonly Distribution[], dimension: number): Distribution[] {
  // Scattered directions, and speeds from about 1/250 to 250.
  const probes = range(129).map((i) =>
    [2, 3, 5].slice(0, dimension).map((prime) => 2 ** (i / 8 - 8) * Math.cos(2 * Math.PI * i * Math.sqrt(prime))),
  );
  const samples = candidates.map((data) => probes.map((probe) => data.valueAt(probe) || 0));
  const peaks = samples.map(maxAbs);
  const highest = Math.max(...peaks);
  const shapes = samples.map((values, k) => values.map((value) => value / peaks[k]));
  const chosen = [peaks.indexOf(highest)];
  while (chosen.length < MOST_SURVEYED) {
    const distances = shapes.map((shape, k) =>
      peaks[k] > NEGLIGIBLE * highest ? Math.min(...chosen.map((c) => maxDifference(shape, shapes[c]))) : 0,
    );
    const furthest = Math.max(...distances);
    if (!(furthest > NEGLIGIBLE)) {
      break;
    }
    chosen.push(distances.indexOf(furthest));
  }
  return chosen.map((k) => candidates[k]);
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
