/** Line plots as SVG, through Vega-Lite. It is slow to load, so it is loaded for the first plot. */
import type { TopLevelSpec } from "vega-lite";
import { renderLegend, textWidth, wrapped } from "./legend.ts";
import { type Look, looksOf } from "./looks.ts";
import { xmlCharacters } from "./markup.ts";
import { slimmed } from "./slim-svg.ts";

export interface Curve {
  readonly label: string;
  /** Picks the colour and the marker, so that a method looks the same in every plot. */
  readonly style: number;
  readonly x: readonly (number | null)[];
  readonly y: readonly (number | null)[];
}

export type Scale = "log" | "linear";

export interface Plot {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly xScale: Scale;
  readonly yScale: Scale;
  readonly curves: readonly Curve[];
  /** The lines of text that the x axis shows for 1, 2, ... */
  readonly xNames?: readonly (readonly string[])[];
  /** Points that get a ring round them. */
  readonly rings?: readonly { readonly x: number; readonly y: number }[];
}

export interface Drawing {
  readonly svg: string;
  /** The pixel of each point of each curve, unless an axis cannot show it. */
  readonly pixels: readonly (readonly ([x: number, y: number] | undefined)[])[];
}

/** In pixels: the box of the axes, the margin of the drawing, and the least width that its title and legend get. */
const [WIDTH, HEIGHT, MARGIN, TEXT_WIDTH] = [420, 250, 5, 470];

const TITLE_SIZE = 13;

/** On one curve. More would hide its dashes. */
const MOST_MARKERS = 16;

const USUAL_DIGITS = 6;

/** Values that differ by less than this share of themselves are drawn as a flat line. */
const ROUND_OFF = 1e-12;

export const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";

export async function renderPlot(plot: Plot): Promise<string> {
  return (await drawPlot(plot)).svg;
}

export async function drawPlot(plot: Plot): Promise<Drawing> {
  const [vega, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  // With no canvas to measure text on, Vega assumes characters half as wide again as they are.
  Object.assign(Reflect.get(vega, "textMetrics"), {
    width: ({ fontSize = 11 }, text: unknown) => textWidth(String(text), fontSize),
  });
  const looks = looksOf(plot.curves.map(({ style }) => style));
  const view = new vega.View(vega.parse(compile(specification(plot, looks)).spec), { renderer: "none" });
  try {
    const svg = withLegend(slimmed(xmlCharacters(await view.toSVG())), plot, looks);
    const [left, top] = view.origin().map((offset) => offset + MARGIN);
    const pixel = (x: number | null, y: number | null): [number, number] | undefined =>
      isDrawable(x, plot.xScale) && isDrawable(y, plot.yScale)
        ? [left + view.scale("x")(x), top + view.scale("y")(y)]
        : undefined;
    return { svg, pixels: plot.curves.map(({ x, y }) => x.map((_, i) => pixel(x[i], y[i]))) };
  } finally {
    view.finalize();
  }
}

/** Puts the legend under what Vega drew. */
function withLegend(svg: string, { curves }: Plot, looks: readonly Look[]): string {
  const [start, drawnWidth, top] = /^<svg[^>]* width="([\d.]+)" height="([\d.]+)".*?<rect[^>]*>/.exec(svg) ?? [""];
  const legend = renderLegend(
    curves.map(({ label }) => label),
    looks,
    TEXT_WIDTH,
  );
  const [width, height] = [Math.max(Number(drawnWidth), TEXT_WIDTH + 2 * MARGIN), Number(top) + legend.height + MARGIN];
  const size = `width="${width}" height="${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" font-family="${FONT}">`,
    `<rect ${size} fill="white"/>`,
    svg.slice(start.length, -"</svg>".length),
    `<g transform="translate(${MARGIN},${top})">${legend.svg}</g></svg>`,
  ].join("");
}

function isDrawable(value: number | null, scale: Scale): boolean {
  return Number.isFinite(value) && (scale === "linear" || Number(value) > 0);
}

function specification(plot: Plot, looks: readonly Look[]): TopLevelSpec {
  const { title, xLabel, yLabel, xScale, yScale, curves, xNames, rings = [] } = plot;
  const points = curves
    .flatMap(({ label, x, y }) =>
      x.map((_, i) => ({ label, index: i, x: x[i], y: y[i], isMarked: i % Math.ceil(x.length / MOST_MARKERS) === 0 })),
    )
    .filter(({ x, y }) => isDrawable(x, xScale) && isDrawable(y, yScale));
  const channel = (field: "x" | "y", label: string, scale: Scale): object => ({
    field,
    type: "quantitative",
    title: label,
    ...(scale === "log" ? logAxis : linearAxis)(points.map((point) => Number(point[field]))),
  });
  const byCurve = (part: keyof Look): object => ({
    field: "label",
    type: "nominal",
    scale: { domain: curves.map(({ label }) => label), range: looks.map((look) => look[part]) },
    legend: null,
  });
  const color = byCurve("colour");
  return {
    title: { text: wrapped(title, TEXT_WIDTH, TITLE_SIZE), anchor: "start", fontSize: TITLE_SIZE },
    width: WIDTH,
    height: HEIGHT,
    padding: MARGIN,
    data: { values: points },
    encoding: {
      x: { ...channel("x", xLabel, xScale), ...(xNames && namedAxis(xNames)) },
      y: channel("y", yLabel, yScale),
    },
    layer: [
      {
        mark: { type: "line", strokeWidth: 1.6 },
        encoding: { color, order: { field: "index" }, strokeDash: byCurve("dash") },
      },
      {
        transform: [{ filter: "datum.isMarked" }],
        mark: { type: "point", filled: true, size: xScale === "log" ? 55 : 20, opacity: 0.9 },
        encoding: { color, shape: byCurve("marker") },
      },
      { data: { values: rings }, mark: { type: "point", size: 230, color: "#1a2028", strokeWidth: 1, opacity: 1 } },
    ],
    config: {
      font: FONT,
      aria: false,
      axis: { gridColor: "#e8e8e8", labelFontSize: 11, titleFontSize: 12, titleFontWeight: "normal" },
    },
  } as TopLevelSpec;
}

function namedAxis(names: readonly (readonly string[])[]): object {
  const labelExpr = `${JSON.stringify(names)}[datum.value - 1]`;
  return {
    scale: { domain: [0.8, names.length + 0.2], nice: false },
    axis: { values: names.map((_, i) => i + 1), labelExpr, labelAngle: names.length > 5 ? -90 : 0, labelFlush: false },
  };
}

/** Enough significant digits to tell apart the ticks between these two, if there are at most twenty. */
export function tickDigits([least, most]: readonly number[]): number {
  const needed = Math.ceil(Math.log10(Math.max(-least, most) / (most - least))) + 3;
  return most > least ? Math.min(17, Math.max(USUAL_DIGITS, needed)) : USUAL_DIGITS;
}

function linearAxis(values: readonly number[]): object {
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), values[0] ?? 0));
  const margin = ROUND_OFF * Math.abs(most);
  const domain = most - least < margin ? [least - margin, most + margin] : undefined;
  return {
    scale: { zero: false, domain },
    axis: { format: `.${tickDigits(domain ?? [least, most])}~g`, tickCount: 6 },
  };
}

/** Whole numbers, such as sizes, are ticked where they are. A wide range is ticked at powers of ten. */
function logAxis(values: readonly number[]): object {
  if (values.length === 0) {
    return {};
  }
  const [least, most] = [Math.min(...values), Math.max(...values)];
  if (values.every(Number.isInteger)) {
    const ticks = [...new Set(values)].sort((a, b) => a - b);
    return {
      scale: { type: "log", domain: [least / 1.1, most * 1.1], nice: false },
      axis: { values: ticks, format: "d" },
    };
  }
  if (most < 5 * least) {
    // With a plain format, Vega labels only some ticks of a logarithmic axis.
    const axis = { labelExpr: "format(datum.value, '.3~g')", tickCount: 6 };
    return { scale: { type: "log", domain: [least / 1.1, most * 1.1], nice: false }, axis };
  }
  const first = Math.floor(Math.log10(least));
  const decades = Math.max(1, Math.ceil(Math.log10(most)) - first);
  const stride = Math.ceil(decades / 8);
  const ticks = Array.from({ length: Math.ceil(decades / stride) + 1 }, (_, i) => Number(`1e${first + i * stride}`));
  return {
    scale: { type: "log", domain: [ticks[0], ticks.at(-1)], nice: false },
    axis: { values: ticks, labelExpr: "replace(replace(format(datum.value, '.0e'), '1e+0', '1'), '+', '')" },
  };
}
