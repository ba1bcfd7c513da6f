/** The report's figures, drawn. */
import { formatNumber } from "../core/formats/numbers.ts";
import type { Series } from "../core/formats/types.generated.ts";
import { bestPoints } from "./best.ts";
import type { Figure } from "./digest.ts";
import { renderPlot } from "./plot.ts";

export interface DrawnFigure extends Figure {
  readonly svg: string;
}

/** Colours, markers and dashes together repeat after this many curves. */
const STYLES = 42;

export async function drawAll(figures: readonly Figure[]): Promise<DrawnFigure[]> {
  // What follows a comma in a label is a setting, which does not change the curve's look.
  const nameOf = ({ label }: Series): string => label.replace(/,.*/, "");
  // A method keeps its look from figure to figure. The other figures have curves of their own, or very many.
  const ofMethods = new Set(
    figures.filter(({ topic }) => !["papers", "structure", "transport", "flows"].includes(topic)),
  );
  const names = [...new Set([...ofMethods].flatMap(({ curves }) => curves.map(nameOf)))];
  const drawn: DrawnFigure[] = [];
  for (const figure of figures) {
    const taken = new Set<number>();
    const styles = figure.curves.map((curve, i) => {
      let style = ofMethods.has(figure) ? names.indexOf(nameOf(curve)) : i;
      while (taken.size < STYLES && taken.has(style % STYLES)) {
        style++;
      }
      taken.add(style % STYLES);
      return style;
    });
    drawn.push({ ...figure, svg: await draw(figure, styles) });
  }
  return drawn;
}

function draw({ title, topic, curves }: Figure, styles: readonly number[]): Promise<string> {
  const best = topic === "efficiency" && curves.length > 1 ? bestPoints(curves) : [];
  const labelOf = (curve: Series): string => {
    const { label, order } = curve;
    const word = topic === "cost" ? "exponent" : "order";
    const fit = order === undefined ? "" : `: ${word} ${formatNumber(order, order < 10 ? 2 : 3)}`;
    return `${label}${fit}${best.some((point) => point.curve === curve) ? " ★" : ""}`;
  };
  const [{ x, y }] = curves;
  return renderPlot({
    title,
    xLabel: x.label,
    yLabel: y.label,
    xScale: x.scale ?? "log",
    yScale: y.scale ?? "log",
    xNames: x.names,
    curves: curves.map((curve, i) => ({
      label: labelOf(curve),
      style: styles[i],
      x: curve.x.values,
      y: curve.y.values,
    })),
    rings: best.map(({ seconds, error }) => ({ x: seconds, y: error })),
  });
}
