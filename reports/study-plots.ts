/** The plots of `solve` and `evaluate`, by the names of their files. */
import { maxAbs, product, range } from "../core/arrays.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { Quantities, Sample } from "../core/formats/types.generated.ts";
import type { Block, Table } from "../core/representation.ts";
import type { Curve, Plot } from "./plot.ts";
import { AXES } from "./study-tables.ts";

export type Line = Omit<Curve, "style">;

/** More curves than this cannot be told apart. */
const MOST_CURVES = 7;

/** Few enough of a history to draw, with its last. */
export function thinned<Item>(history: readonly Item[]): Item[] {
  const stride = Math.ceil(history.length / MOST_CURVES);
  return history.filter((_, i) => (history.length - 1 - i) % stride === 0);
}

export function timeLabel(time: number): string {
  return `t = ${formatNumber(time, 6)}`;
}

function linearPlot(title: string, xLabel: string, yLabel: string, lines: readonly Line[]): Plot {
  const curves = lines.map((line, style) => ({ ...line, style }));
  return { title, xLabel, yLabel, xScale: "linear", yScale: "linear", curves };
}

function temperatureAlong(
  axis: number,
  { secondMoment, density, massDensity = density, velocity }: Quantities,
): number {
  return secondMoment[axis][axis] / density - (massDensity / density) * velocity[axis] ** 2;
}

export function samplePlots(samples: readonly Sample[]): Record<string, Plot> {
  const [{ velocity, species, profile }] = samples;
  const history = (label: string, read: (sample: Sample) => number): Line => ({
    label,
    x: samples.map(({ time }) => time),
    y: samples.map(read),
  });
  const alongAxes = velocity.map((_, i) => history(`T${AXES[i]}`, (sample) => temperatureAlong(i, sample)));
  const ofSpecies = species?.map(({ name }, a) => history(name, ({ species: gases = [] }) => gases[a].temperature));
  return {
    temperature: linearPlot("Temperature along each axis", "t", "T", alongAxes),
    entropy: linearPlot("Entropy", "t", "int f ln f", [history("entropy", ({ entropy }) => entropy)]),
    ...(ofSpecies && { "species-temperature": linearPlot("Temperature of each species", "t", "T", ofSpecies) }),
    ...(profile?.[0].position.length === 1 && spacePlots(thinned(samples))),
  };
}

function spacePlots(samples: readonly Sample[]): Record<string, Plot> {
  const plot = (name: string, read: (cell: Quantities) => number): Plot => {
    const lines = samples.map(({ time, profile = [] }) => ({
      label: timeLabel(time),
      x: profile.map(({ position }) => position[0]),
      y: profile.map(read),
    }));
    return linearPlot(`${name} in space`, "position", name.toLowerCase(), lines);
  };
  return {
    "space-density": plot("Density", ({ density }) => density),
    "space-temperature": plot("Temperature", ({ temperature }) => temperature),
  };
}

/** The line of nodes, along the first velocity axis, that holds the largest value of one species. */
export interface PeakLine extends Block {
  readonly axis: string;
  readonly entries: readonly number[];
}

/** One for each species. */
export function peakLines({ shape, values, firstAxis, blocks = [{}] }: Table): PeakLine[] {
  const length = values.length / blocks.length;
  const leadingAxes = [blocks[0].position, blocks[0].species].filter((label) => label !== undefined).length;
  const stride = product(shape.slice(leadingAxes + 1));
  const magnitudes = blocks.map((_, b) => values.subarray(b * length, (b + 1) * length).map(Math.abs));
  return [...new Set(blocks.map(({ species }) => species))].map((species) => {
    const peaks = magnitudes.map((block, b) => (blocks[b].species === species ? maxAbs(block) : -1));
    const b = peaks.indexOf(Math.max(...peaks));
    const start = b * length + (magnitudes[b].indexOf(peaks[b]) % stride);
    const entries = range(shape[leadingAxes]).map((i) => start + i * stride);
    return { ...blocks[b], axis: firstAxis?.name ?? "vx", entries };
  });
}

export function curveAlong({ entries }: PeakLine, label: string, { nodes, values, firstAxis }: Table): Line {
  return {
    label,
    x: entries.map((j, i) => firstAxis?.coordinates[i] ?? nodes[(j * nodes.length) / values.length]),
    y: entries.map((j) => values[j]),
  };
}

/** `curves[a]` are those along `lines[a]`. */
export function velocityPlots(
  name: string,
  lines: readonly PeakLine[],
  curves: readonly Line[][],
): Record<string, Plot> {
  const plots = lines.map(({ species, position, axis }, a) => {
    const whose = species === undefined ? "" : ` of ${species}`;
    const where = position === undefined ? "" : ` at ${position.map((x) => formatNumber(x)).join(", ")}`;
    const title = `${name}${whose} along ${axis}, through the initial peak${where}`;
    return [a === 0 ? "profile" : `profile-${a}`, linearPlot(title, axis, name, curves[a])];
  });
  return Object.fromEntries(plots);
}
