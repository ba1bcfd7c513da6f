/** The plots of `solve` and `evaluate`, by the names of their files. */

import { layoutOf } from "../core/contract/released.ts";
import type { Block, Table } from "../core/contract/representation.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { Sample, SolveDocument } from "../core/formats/types.generated.ts";
import { BOLTZMANN, degreeOf, UNIT_CHARGE } from "../core/formats/units.ts";
import { maxAbs, product, range } from "../core/numerics/arrays.ts";
import { LAWS } from "../core/physics/equations/table.generated.ts";
import { temperatureAlong } from "../core/states/diagnostics.ts";
import { latticeMarginal } from "../core/states/marginal.ts";
import type { Curve, Plot } from "./plot.ts";
import { AXES } from "./study-tables.ts";

export type Line = Omit<Curve, "style">;

type Steadiness = NonNullable<SolveDocument["steady"]>;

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

export function steadyLabel({ converged }: Steadiness): string {
  return converged ? "steady" : "last iterate";
}

/** None if there is no line to draw. */
export function residualPlots({ history, iterations, by }: Steadiness): Record<string, Plot> {
  const step = by === "iteration" ? "iteration" : "test";
  const points = history.flatMap((residual, i) => (residual > 0 ? [[i + 1, residual]] : []));
  const line = { label: "residual", x: points.map(([x]) => x), y: points.map(([, y]) => y) };
  const plot = linearPlot(`The way to the steady state, in ${iterations} iterations`, step, "residual", [line]);
  return points.length > 1 ? { residual: { ...plot, yScale: "log" } } : {};
}

export function linearPlot(title: string, xLabel: string, yLabel: string, lines: readonly Line[]): Plot {
  const curves = lines.map((line, style) => ({ ...line, style }));
  return { title, xLabel, yLabel, xScale: "linear", yScale: "linear", curves };
}

export function samplePlots(
  samples: readonly Sample[],
  { case: input, ifMaxwellian }: Pick<SolveDocument, "case" | "ifMaxwellian">,
): Record<string, Plot> {
  const [{ velocity, species }] = samples;
  // Plasma physicists read temperatures in eV.
  const isInVolts = input.units === "si" && LAWS[input.model.equation].hasCharges;
  const [unit, T] = isInVolts ? [UNIT_CHARGE / BOLTZMANN, "T (eV)"] : [1, "T"];
  const history = (label: string, read: (sample: Sample) => number): Line => ({
    label,
    x: samples.map(({ time }) => time),
    y: samples.map(read),
  });
  const alongAxes = velocity.map((_, i) =>
    history(`T${AXES[i]}`, (sample) => temperatureAlong(i, sample) / (degreeOf(input) * unit)),
  );
  const ofSpecies = species?.map(({ name }, a) =>
    history(name, ({ species: gases = [] }) => gases[a].temperature / unit),
  );
  const byFormula = (ifMaxwellian === undefined ? [] : (species ?? [])).map(({ name }, a) => ({
    label: `${name}, if Maxwellian`,
    x: ifMaxwellian?.map(({ time }) => time) ?? [],
    y: ifMaxwellian?.map(({ temperatures }) => temperatures[a] / unit) ?? [],
  }));
  return {
    temperature: linearPlot("Temperature along each axis", "t", T, alongAxes),
    entropy: linearPlot("Entropy", "t", samples[0].quantum ? "quantum entropy" : "int f ln f", [
      history("entropy", ({ entropy }) => entropy),
    ]),
    ...(ofSpecies && {
      "species-temperature": linearPlot("Temperature of each species", "t", T, [...ofSpecies, ...byFormula]),
    }),
  };
}

/** The line of nodes, along the first velocity axis, that holds the largest value of one species. */
export interface PeakLine extends Block {
  readonly axis: string;
  /** Scattered nodes form no line, and f is integrated over the other components instead. */
  readonly entries?: readonly number[];
}

/** One for each species. */
export function peakLines(table: Table): PeakLine[] {
  const { shape, values, firstAxis, blocks = [{}] } = table;
  if (["list", "changing-list"].includes(layoutOf(table))) {
    return [{ axis: "vx" }];
  }
  const length = values.length / blocks.length;
  const leadingAxes = [blocks[0].position, blocks[0].species].filter((label) => label !== undefined).length;
  const stride = product(shape.slice(leadingAxes + 1));
  const magnitudes = blocks.map((_, b) => values.subarray(b * length, (b + 1) * length).map(Math.abs));
  return [...new Set(blocks.map(({ species }) => species))].map((species) => {
    const peaks = magnitudes.map((block, b) => (blocks[b].species === species ? maxAbs(block) : -1));
    const b = peaks.indexOf(Math.max(...peaks));
    const start = b * length + (magnitudes[b].indexOf(peaks[b]) % stride);
    const entries = range(shape[leadingAxes]).map((i) => start + i * stride);
    const { coordinates, ...block } = blocks[b];
    return {
      ...block,
      ...(coordinates && { coordinates: Array.from(coordinates) }),
      axis: firstAxis?.name ?? "vx",
      entries,
    };
  });
}

export function curveAlong({ entries, coordinates }: PeakLine, label: string, table: Table): Line {
  const { nodes, values, firstAxis } = table;
  if (entries === undefined) {
    return { label, ...latticeMarginal(table) };
  }
  return {
    label,
    x: entries.map((j, i) => (coordinates ?? firstAxis?.coordinates)?.[i] ?? nodes[(j * nodes.length) / values.length]),
    y: entries.map((j) => values[j]),
  };
}

/** `curves[a]` are those along `lines[a]`. */
export function velocityPlots(
  name: string,
  lines: readonly PeakLine[],
  curves: readonly Line[][],
): Record<string, Plot> {
  const plots = lines.map(({ species, position, axis, entries }, a) => {
    const whose = species === undefined ? "" : ` of ${species}`;
    const where = position === undefined ? "" : ` at ${position.map((x) => formatNumber(x)).join(", ")}`;
    const how =
      entries === undefined
        ? "integrated over the other components"
        : `through the node nearest the initial peak${where}`;
    const title = `${name}${whose} along ${axis}, ${how}`;
    return [a === 0 ? "profile" : `profile-${a}`, linearPlot(title, axis, name, curves[a])];
  });
  return Object.fromEntries(plots);
}
