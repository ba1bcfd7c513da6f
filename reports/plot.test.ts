import { expect, it } from "vitest";
import { renderPlot } from "./plot.ts";

it.each([
  [0.5, 1e-7],
  [-3e4, 1e-6],
  [0, 1e-7],
  [1, 3e-16],
])("gives each tick its own label where values near %d differ by %d", async (middle, spread) => {
  const curves = [{ label: "T", style: 0, x: [0, 1], y: [middle - spread, middle + spread] }];
  const svg = await renderPlot({ title: "", xLabel: "x", yLabel: "T", xScale: "linear", yScale: "linear", curves });
  const [, ofY] = svg.match(/role-axis-label.*?<\/g>/g);
  const labels = [...ofY.matchAll(/>([^<]+)<\/text>/g)].map(([, label]) => label);
  expect(labels.length).toBeGreaterThan(2);
  expect(new Set(labels).size).toBe(labels.length);
});

it.each([
  [0.935, 1],
  [0.4, 1.3],
])("labels every tick of a logarithmic axis from %d to %d", async (least, most) => {
  const curves = [{ label: "e", style: 0, x: [0, 1], y: [least, most] }];
  const svg = await renderPlot({ title: "", xLabel: "x", yLabel: "e", xScale: "linear", yScale: "log", curves });
  const [, ofY] = svg.match(/role-axis-label.*?<\/g>/g);
  const labels = [...ofY.matchAll(/>([^<]*)<\/text>/g)].map(([, label]) => label);
  expect(labels).not.toContain("");
  expect(Number(labels[0])).toBeLessThan(least + 0.2 * (most - least));
});
