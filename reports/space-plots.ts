/** The plots of a run in one space dimension, by the names of their files. */

import type { Quantities, Sample, SolveDocument } from "../core/formats/types.generated.ts";
import { sum } from "../core/numerics/arrays.ts";
import { pressureOf } from "../core/states/diagnostics.ts";
import type { Plot } from "./plot.ts";
import { type Line, linearPlot, steadyLabel, thinned, timeLabel } from "./study-plots.ts";
import { AXES } from "./study-tables.ts";

type Reading = (cell: Quantities) => number;

/** Only the largest components are drawn, and none that stays below this share of the first: the rest is noise. */
const MOST_COMPONENTS = 3;
const FAINT = 0.02;

function lineOf({ profile = [] }: Sample, label: string, read: Reading): Line {
  return { label, x: profile.map(({ position }) => position[0]), y: profile.map(read) };
}

/** The pressure tensor less its mean diagonal. */
function stressOf(cell: Quantities, i: number, j: number): number {
  return (
    pressureOf(cell, i, j) -
    (i === j ? sum(cell.velocity.map((_, k) => pressureOf(cell, k, k))) / cell.velocity.length : 0)
  );
}

export function spacePlots({ samples, average, steady }: SolveDocument): Record<string, Plot> {
  const last = average ?? samples[samples.length - 1];
  const labelOf = ({ time }: Sample): string => (steady === undefined ? timeLabel(time) : steadyLabel(steady));
  const when = average === undefined ? labelOf(last) : "mean in time";
  const axes = last.velocity.map((_, axis) => axis);
  const vector = (name: string, of: (cell: Quantities) => number[]): Record<string, Reading> =>
    Object.fromEntries(axes.map((i) => [name + AXES[i], (cell) => of(cell)[i]]));
  const entries = axes.flatMap((i) => axes.slice(i).map((j) => [i, j]));
  const stresses = entries.map(([i, j]): [string, Reading] => [AXES[i] + AXES[j], (cell) => stressOf(cell, i, j)]);
  const inTime = (name: string, read: Reading): Plot => {
    const lines = thinned(samples).map((sample) => lineOf(sample, labelOf(sample), read));
    return linearPlot(`${name} in space`, "position", name.toLowerCase(), lines);
  };
  const atEnd = (name: string, readings: Record<string, Reading>): Plot =>
    linearPlot(`${name}, ${when}`, "position", name.toLowerCase(), ofEachGas(last, strongest(last, readings)));
  return {
    "space-density": inTime("Density", ({ density }) => density),
    "space-temperature": inTime("Temperature", ({ temperature }) => temperature),
    "space-velocity": atEnd(
      "Velocity",
      vector("u", ({ velocity }) => velocity),
    ),
    "space-stress": atEnd("Stress", Object.fromEntries(stresses)),
    "space-heat-flux": atEnd(
      "Heat flux",
      vector("q", ({ heatFlux }) => heatFlux),
    ),
    ...(last.species && {
      "space-species-density": atEnd("Density", { n: ({ density }) => density }),
      "space-species-temperature": atEnd("Temperature", { T: ({ temperature }) => temperature }),
    }),
  };
}

function strongest({ profile = [] }: Sample, readings: Record<string, Reading>): [string, Reading][] {
  const size = (read: Reading): number => Math.hypot(...profile.map(read));
  const sorted = Object.entries(readings).sort(([, a], [, b]) => size(b) - size(a));
  return sorted.slice(0, MOST_COMPONENTS).filter(([, read]) => size(read) >= FAINT * size(sorted[0][1]));
}

function ofEachGas(sample: Sample, readings: readonly [string, Reading][]): Line[] {
  return readings.flatMap(
    ([label, read]) =>
      sample.species?.map(({ name }, a) =>
        lineOf(sample, `${label}, ${name}`, ({ species = [] }) => read(species[a])),
      ) ?? lineOf(sample, label, read),
  );
}
