/** A plot's legend, as SVG. Vega's own cannot show a curve's marker and its dashes together. */
import type { Look } from "./looks.ts";
import { markup } from "./markup.ts";

const FONT_SIZE = 12;
const LINE_HEIGHT = 16;

/** Above the first line. */
const GAP = 6;

/** Of the line and the marker before a label, with the gap after them. */
const KEY_WIDTH = 40;

/** A longer legend has two columns, if they fit. */
const MOST_LINES = 6;

/** With no canvas to measure text on, this is a little above the mean width of Helvetica's characters. */
export function textWidth(text: string, fontSize: number): number {
  return 0.56 * fontSize * text.length;
}

/** Lines of at most `width` pixels, broken at spaces where there are any. */
export function wrapped(text: string, width: number, fontSize: number): string[] {
  const most = Math.floor(width / textWidth(" ", fontSize));
  return text.replace(/\s+/g, " ").match(new RegExp(`\\S.{0,${most - 1}}(?= |$)|\\S{${most}}`, "gu")) ?? [""];
}

export function renderLegend(
  labels: readonly string[],
  looks: readonly Look[],
  width: number,
): { svg: string; height: number } {
  const fitsHalf = labels.every((label) => KEY_WIDTH + 0.9 * textWidth(label, FONT_SIZE) <= width / 2);
  const perColumn = labels.length > MOST_LINES && fitsHalf ? Math.ceil(labels.length / 2) : labels.length;
  const heights = [GAP, GAP];
  const entries = labels.map((label, i) => {
    const column = Math.floor(i / perColumn);
    const lines = wrapped(label, width - KEY_WIDTH, FONT_SIZE);
    const { colour, marker, dash } = looks[i];
    const top = heights[column];
    heights[column] += LINE_HEIGHT * lines.length;
    const texts = lines.map((line, k) => markup`<text x="${KEY_WIDTH}" y="${4 + k * LINE_HEIGHT}">${line}</text>`);
    return markup`<g transform="translate(${(column * width) / 2},${top + LINE_HEIGHT / 2})"><path d="M0,0H34" stroke="${colour}" stroke-width="1.6" stroke-dasharray="${dash.join()}"/><path transform="translate(17,0) scale(4)" d="${marker}" fill="${colour}"/>${texts}</g>`;
  });
  return { svg: markup`<g class="legend" font-size="${FONT_SIZE}">${entries}</g>`.text, height: Math.max(...heights) };
}
