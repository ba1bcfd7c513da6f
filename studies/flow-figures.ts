/**
 * The figures by which two solutions of a flow are compared, whatever their cells. A slow flow departs very little from a
 * gas at rest, so they are measured against that departure, and not against the pressure.
 */
import type { Case, Sample } from "../core/formats/types.generated.ts";
import { range, sum } from "../core/numerics/arrays.ts";
import { lagrangeWeights } from "../core/numerics/lagrange.ts";
import { isFlow } from "../core/physics/flow/build.ts";
import { type Flow, wallFrameOf } from "../core/physics/flow/flow.ts";
import { departuresOf, strengthOf, unitsOf } from "../core/states/departure.ts";

/** The profiles of a slab are compared at so many equally spaced places, each from so many positions. */
const PROBES = { count: 15, stencil: 4 };

/** A load or a flow rate counts against itself, but against no less than this share of the flow's strength. */
const LEAST_SHARE = 0.05;

/** Whether its accuracy is that of `flowFigures`: a slab that is steady, or has a wall. */
export function isMeasuredAsFlow({ space, steady }: Case): boolean {
  const ends = isFlow(space) && space.kind === "slab" ? Object.values(space.boundaries ?? {}) : undefined;
  return (
    ends !== undefined && (Boolean(steady) || ends.some((end) => (typeof end === "object" ? end.kind : end) === "wall"))
  );
}

/** The loads on the walls and the flow rates, each over its natural size. */
export function loadsOf({ diagnostics = {} }: Sample, like: Sample, { geometry }: Flow): Record<string, number> {
  const { pressure, speed } = unitsOf(like);
  const gap = geometry.kind === "slab" ? geometry.domain[1] - geometry.domain[0] : 1;
  const units: [RegExp, number][] = [
    [/Force[XYZ]$/, pressure],
    [/Power$/, pressure * speed],
    [/^massFlow/, (gap * pressure) / speed],
    [/^heatFlow/, gap * pressure * speed],
  ];
  const entries = Object.entries(diagnostics).flatMap(([name, value]) =>
    units.flatMap(([pattern, unit]) => (pattern.test(name) ? [[name, value / unit]] : [])),
  );
  return Object.fromEntries(entries);
}

/** A difference of two such lists is a relative error. Both must be taken with one `like`. */
export function flowFigures(sample: Sample, like: Sample, flow: Flow): number[] {
  const [strength, own, typical] = [
    strengthOf(like, wallFrameOf(flow)),
    loadsOf(sample, like, flow),
    loadsOf(like, like, flow),
  ];
  const loads = Object.entries(typical).map(
    ([name, size]) => (own[name] ?? 0) / Math.max(Math.abs(size), LEAST_SHARE * strength),
  );
  const gas = [...departuresOf(sample, like), ...probed(sample, like, flow)];
  return [...loads, ...gas.map((departure) => departure / strength)];
}

function probed({ profile = [] }: Sample, like: Sample, { geometry }: Flow): number[] {
  if (geometry.kind !== "slab") {
    return [];
  }
  const [[lower, upper], places] = [geometry.domain, profile.map(({ position }) => position[0])];
  const figures = profile.map((cell) => [
    ...departuresOf(cell, like),
    ...(cell.species ?? []).flatMap((gas, a) => departuresOf(gas, like.species?.[a] ?? like)),
  ]);
  return range(PROBES.count).flatMap((k) => {
    const weights = lagrangeWeights(places, lower + ((k + 1) * (upper - lower)) / (PROBES.count + 1), PROBES.stencil);
    return figures[0].map((_, i) => sum(weights.map(([c, weight]) => weight * figures[c][i])));
  });
}
