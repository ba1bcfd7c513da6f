import { expect, it } from "vitest";
import { markup } from "./markup.ts";
import { renderPlot } from "./plot.ts";

/** What the production Char of XML 1.0 leaves out. */
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const NAME = "a\x01\x1b\ufffe\ud800<b>&\u00e9\u{1d453}";

it("writes any name as text that XML allows", async () => {
  const curves = [{ label: NAME, style: 0, x: [1, 2], y: [1, 2] }];
  const plot = await renderPlot({ title: NAME, xLabel: NAME, yLabel: "f", xScale: "log", yScale: "log", curves });
  for (const text of [plot, markup`${NAME}`.text]) {
    expect(text).not.toMatch(FORBIDDEN);
    expect(text).not.toContain("<b>");
    expect(text).toContain("\u00e9\u{1d453}");
  }
});
