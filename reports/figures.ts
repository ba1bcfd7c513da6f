/** The report's figures, drawn. */
import { formatNumber } from "../core/formats/numbers.ts";
import type { Series } from "../core/formats/types.generated.ts";
import { bestPoints } from "./best.ts";
import type { Figure } from "./digest.ts";
import { stylesOf } from "./looks.ts";
import { type Drawing, drawPlot } from "./plot.ts";

export interface DrawnFigure extends Figure, Drawing {}

/** `methods` are the ids of the report's methods, steppers and corrections. */
export async function drawAll(figures: readonly Figure[], methods: readonly string[]): Promise<DrawnFigure[]> {
  const styles = stylesOf(figures, methods);
  const drawn: DrawnFigure[] = [];
  for (const [i, figure] of figures.entries()) {
    drawn.push({ ...figure, ...(await draw(figure, styles[i])) });
  }
  return drawn;
}

function draw({ title, topic, curves }: Figure, styles: readonly number[]): Promise<Drawing> {
  const best = topic === "efficiency" && curves.length > 1 ? bestPoints(curves) : [];
  const labelOf = (curve: Series): string => {
    const { label, order } = curve;
    const word = topic === "cost" ? "exponent" : "order";
    const fit = order === undefined ? "" : `: ${word} ${formatNumber(order, order < 10 ? 2 : 3)}`;
    return `${label}${fit}${best.some((point) => point.curve === curve) ? " ★" : ""}`;
  };
  const [{ x, y, extra = [] }] = curves;
  return drawPlot({
    title,
    xLabel: x.label,
    yLabel: y.label,
    xScale: x.scale ?? "log",
    yScale: y.scale ?? "log",
    xNames: x.names?.map((_, i) => [x, ...extra].flatMap(({ names }) => names?.[i] || [])),
    curves: curves.map((curve, i) => ({
      label: labelOf(curve),
      style: styles[i],
      x: curve.x.values,
      y: curve.y.values,
    })),
    rings: best.map(({ seconds, error }) => ({ x: seconds, y: error })),
  });
}
