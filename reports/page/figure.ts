/** The page's figures. */
import { formatNumber } from "../../core/formats/numbers.ts";
import type { Column } from "../../core/formats/types.generated.ts";
import { describeLeader, leaders } from "../best.ts";
import { figureTable, isTabular } from "../digest.ts";
import type { DrawnFigure } from "../figures.ts";
import { Markup, markup } from "../markup.ts";
import { fileName } from "../table.ts";
import { packed, saveButton, saveCsv, saveTable, toolbar } from "./saving.ts";
import { dataTable } from "./tables.ts";

const POINTER_DIGITS = 4;

export function besideItsTable(figure: DrawnFigure): Markup {
  return markup`<div class="beside">${figureBlock(figure)}${dataTable(figureTable(figure), false)}</div>`;
}

export function gallery(figures: readonly DrawnFigure[]): Markup[] {
  const item = (figure: DrawnFigure): Markup => {
    const best = figure.topic === "efficiency" && figure.curves.length > 1 ? leaders(figure.curves) : [];
    return figureBlock(
      figure,
      best.length > 0 &&
        markup`<figcaption><strong>★ Fastest:</strong> ${best.map(describeLeader).join("; ")}.</figcaption>`,
      isTabular(figure) &&
        markup`<details><summary>Numbers</summary>${dataTable(figureTable(figure), false)}</details>`,
    );
  };
  return figures.length > 0 ? [markup`<div class="figures">${figures.map(item)}</div>`] : [];
}

export function figureLink(title: string): Markup {
  return markup`<a href="#${anchorOf(title)}">${title}</a>`;
}

function anchorOf(title: string): string {
  return `figure-${fileName(title)}`;
}

function figureBlock(figure: DrawnFigure, ...below: readonly (Markup | false)[]): Markup {
  const { title, svg } = figure;
  const tools = toolbar(
    markup`<button class="enlarge">Enlarge</button>`,
    saveButton("SVG", title, "svg"),
    (isTabular(figure) ? saveTable : saveCsv)(figureTable(figure)),
  );
  const curves = packed(JSON.stringify(pointedCurves(figure)));
  return markup`<figure id="${anchorOf(title)}" aria-label="${title}" data-curves="${curves}">${new Markup(svg)}${tools}${below}</figure>`;
}

/** What the pointer shows: for each point, its pixel and a line for each of its values. */
function pointedCurves({ curves, pixels }: DrawnFigure): object[] {
  return curves.map(({ label, x, y, extra = [] }, c) => {
    const line = ({ label: name, names, values }: Column, i: number): string | [] => {
      const text = names?.[Number(values[i]) - 1] ?? formatNumber(values[i], POINTER_DIGITS);
      return text === "" ? [] : `${name}: ${text}`;
    };
    const points = pixels[c].flatMap((pixel, i) =>
      pixel === undefined
        ? []
        : { at: pixel.map((v) => Number(v.toFixed(1))), lines: [x, y, ...extra].flatMap((column) => line(column, i)) },
    );
    return { label, points };
  });
}
