/** One distribution that stands for all those of a space, to choose a velocity grid and to test for a symmetry. */

import { lazy } from "../../lazy.ts";
import { maxAbs, maxDifference, range } from "../../numerics/arrays.ts";
import type { Model } from "../model.ts";
import type { Distribution } from "./distribution.ts";
import { probeScales } from "./measure-scales.ts";
import { gasOf, mixtureOf } from "./species.ts";

const MOST_SURVEYED = 4;

/** Shapes that differ by less than this share of their peaks count as one, and so faint a place counts as empty. */
const NEGLIGIBLE = 1e-6;

/** The data with the highest peak, then those least like any before. Measuring all would take seconds. */
export function distinctShapes(candidates: readonly Distribution[], dimension: number): Distribution[] {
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
export function blendOf(sources: readonly Distribution[], model: Model): Distribution {
  if (sources.every(({ maxwellians }) => maxwellians !== undefined)) {
    const components = sources.flatMap(({ maxwellians = [] }) => maxwellians);
    return gasOf(
      components.map((component) => ({ ...component, density: component.density / sources.length })),
      model,
    );
  }
  if (model.species !== undefined) {
    const alone = { ...model, species: undefined };
    const blendAt = (a: number): Distribution =>
      blendOf(
        sources.map((data) => data.species?.[a] ?? data),
        alone,
      );
    return mixtureOf(range(model.species.length).map(blendAt), model);
  }
  const blend: Distribution = {
    sampled: sources[0].sampled,
    warnings: sources.flatMap(({ warnings = [] }) => warnings),
    scales: lazy(() => probeScales(blend, model.dimension)),
    valueAt: (velocity) => sources.reduce((total, data) => total + data.valueAt(velocity), 0) / sources.length,
  };
  return blend;
}
