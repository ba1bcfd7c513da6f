/** A field on a mesh in bands of colour, with streamlines, as SVG. */

import { formatNumber } from "../core/formats/numbers.ts";
import { maxAbs, range } from "../core/numerics/arrays.ts";
import type { Mesh } from "../core/physics/flow/mesh.ts";
import { type Corner, contours, type Polygon, regionAbove, triangulate } from "./contours.ts";
import { markup } from "./markup.ts";
import { FONT, tickDigits } from "./plot.ts";

export interface FieldPlot {
  readonly title: string;
  readonly mesh: Mesh;
  /** In the cells. */
  readonly values: readonly number[];
  /** At the vertices. Left out for a gas at rest. */
  readonly streamFunction?: Float64Array;
}

/** The most that the mesh takes, and the room about it, in pixels. */
const [WIDTH, HEIGHT] = [520, 420];
const MARGIN = { left: 52, top: 34, right: 100, bottom: 40 };

const BANDS = 12;
const STREAMLINES = 12;

/** A vortex is drawn if it carries at least this share of the strongest one's flux. */
const FAINT = 0.01;

/** From blue through cream to red; light enough for dark lines. */
const RAMP = [
  [88, 140, 200],
  [176, 212, 232],
  [252, 246, 205],
  [250, 180, 112],
  [222, 88, 66],
];

function colourAt(share: number): string {
  const terms = RAMP.map((_, k) => Math.max(0, 1 - Math.abs(share * (RAMP.length - 1) - k)));
  return `rgb(${range(3).map((i) => Math.round(terms.reduce((total, term, k) => total + term * RAMP[k][i], 0)))})`;
}

function extentOf(values: readonly number[]): number[] {
  return [Math.min, Math.max].map((pick) => values.reduce((best, value) => pick(best, value)));
}

/** About so many round numbers between the two. */
function ticks([least, most]: readonly number[], count: number): number[] {
  const power = 10 ** Math.floor(Math.log10((most - least) / count));
  const step = power * ([1, 2, 5].find((factor) => factor * power * count * 1.3 >= most - least) ?? 10);
  const first = Math.ceil(least / step - 1e-9);
  return range(Math.floor(most / step + 1e-9) - first + 1).map((k) => (first + k) * step);
}

function text(x: number, y: number, anchor: string, content: string, style = ""): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}"${style}>${markup`${content}`.text}</text>`;
}

/** Equal steps of flux, so that lines crowd where the flow is fast; and at least two for a weak counter-vortex. */
function streamLevels(psi: Float64Array): number[] {
  const extremes = extentOf([...psi]).filter((extreme) => Math.abs(extreme) > FAINT * maxAbs(psi));
  return extremes.flatMap((extreme) => {
    const count = Math.max(2, Math.round((STREAMLINES * Math.abs(extreme)) / maxAbs(psi)));
    return range(count).map((k) => (extreme * (k + 0.5)) / count);
  });
}

export function renderFieldPlot({ title, mesh, values, streamFunction }: FieldPlot): string {
  const triangles = triangulate(mesh, values);
  const [xs, ys] = range(2).map((axis) => extentOf(triangles.flat().map((corner) => corner[axis])));
  const scale = Math.min(WIDTH / (xs[1] - xs[0]), HEIGHT / (ys[1] - ys[0]));
  const place = ([x, y]: readonly number[]): number[] => [
    MARGIN.left + scale * (x - xs[0]),
    MARGIN.top + scale * (ys[1] - y),
  ];
  const [right, bottom] = place([xs[1], ys[0]]);
  const pixel = (corner: Corner): string => String(place(corner).map((x) => x.toFixed(1)));
  const path = (lines: readonly Polygon[], style: string): string =>
    `<path d="${lines.map((line) => `M${line.map(pixel).join("L")}`).join("")}" ${style}/>`;
  const [least, most] = extentOf(values);
  const cuts = most - least > 1e-9 * Math.abs(most) ? ticks([least, most], BANDS) : [];
  const bands = [Number.NEGATIVE_INFINITY, ...cuts].map((level, k) => ({
    region: regionAbove(triangles, level),
    colour: colourAt((k + 0.5) / (cuts.length + 1)),
  }));
  const streamlines = streamFunction === undefined ? [] : streamlinesOf(mesh, streamFunction);
  const arrows = streamlines.map((line) => arrowOn(line.map(place)));
  const [width, height] = [Math.max(right + MARGIN.right, 460), Math.max(bottom, MARGIN.top + 200) + MARGIN.bottom];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${Math.ceil(width)}" height="${Math.ceil(height)}" font-family="${FONT}" font-size="11">`,
    '<rect width="100%" height="100%" fill="white"/>',
    text(8, 18, "start", title, ' font-size="13" font-weight="bold"'),
    ...bands.map(({ region, colour }) => path(region, `fill="${colour}"`)),
    `<g class="streamlines">${path(streamlines, 'fill="none" stroke="#222" stroke-width="0.9"')}${arrows.join("")}</g>`,
    path(bands[0].region, 'fill="none" stroke="black"'),
    ...ticks(xs, 5).map((x) => text(place([x, 0])[0], bottom + 15, "middle", formatNumber(x, tickDigits(xs)))),
    ...ticks(ys, 5).map((y) => text(MARGIN.left - 6, place([0, y])[1] + 4, "end", formatNumber(y, tickDigits(ys)))),
    text((MARGIN.left + right) / 2, bottom + 32, "middle", "x", ' font-size="12"'),
    text(10, (MARGIN.top + bottom) / 2, "middle", "y", ' font-size="12"'),
    ...colourBar(right + 18, height - MARGIN.bottom, bands, cuts, least),
    "</svg>\n",
  ].join("\n");
}

function streamlinesOf(mesh: Mesh, psi: Float64Array): Polygon[] {
  const triangles = triangulate(mesh, psi);
  return streamLevels(psi).flatMap((level) => contours(triangles, level));
}

/** At the middle of a line of pixels. */
function arrowOn(line: readonly number[][]): string {
  const middle = Math.floor((line.length - 1) / 2);
  const [[x, y], [toX, toY]] = [line[middle], line[Math.min(middle + 2, line.length - 1)]];
  const angle = (180 / Math.PI) * Math.atan2(toY - y, toX - x);
  return `<path d="M4,0L-4,3V-3Z" fill="#222" transform="translate(${x.toFixed(1)},${y.toFixed(1)}) rotate(${angle.toFixed(0)})"/>`;
}

/** `uniform` labels the one band of a field that does not vary. */
function colourBar(
  left: number,
  bottom: number,
  bands: readonly { readonly colour: string }[],
  cuts: readonly number[],
  uniform: number,
): string[] {
  const height = (bottom - MARGIN.top) / bands.length;
  const digits = tickDigits([cuts[0] ?? uniform, cuts.at(-1) ?? uniform]) + 1;
  const label = (value: number, k: number): string =>
    text(left + 20, bottom - k * height + 4, "start", formatNumber(value, digits));
  return [
    ...bands.map(
      ({ colour }, k) =>
        `<rect x="${left}" y="${(bottom - (k + 1) * height).toFixed(1)}" width="14" height="${(height + 0.3).toFixed(1)}" fill="${colour}"/>`,
    ),
    ...(cuts.length === 0 ? [label(uniform, 0.5)] : cuts.map((cut, k) => label(cut, k + 1))),
  ];
}
