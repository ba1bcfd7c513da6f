import { expect, it } from "vitest";
import { builtIn } from "../solvers/registry.ts";
import { wrapped } from "./legend.ts";
import { looksOf, stylesOf } from "./looks.ts";

const figure = (...labels) => ({ curves: labels.map((label) => ({ label })) });
const marks = (styles) => looksOf(styles).map(({ colour, marker }) => colour + marker);

it("gives no two built-in methods the same colour and marker", () => {
  const ids = Object.values(builtIn).flatMap((items) => items.map(({ id }) => id));
  const [styles] = stylesOf([figure(...ids)], ids);
  expect(new Set(marks(styles)).size).toBe(ids.length);
});

it("keeps a method's style under any label, and tells all curves of a figure apart", () => {
  const figures = [
    figure("a", "b", "b (log)"),
    figure("exact", "b, N = 32", "density, b", "a + c", "b (log)", "c on a shock"),
    figure("c"),
  ];
  const [[, b, log], second, [c]] = stylesOf(figures, ["a", "b", "c"]);
  expect(second.slice(1)).toEqual([b, b, c, log, c]);
  expect(log).not.toBe(b);
  expect(new Set(looksOf(second).map((look) => JSON.stringify(look))).size).toBe(second.length);
  expect(stylesOf([figure("c")], ["a", "b", "c"])).toEqual([[c]]);
});

it("wraps a text without losing any of it", () => {
  const text = `two words ${"x".repeat(25)} and (1 + cos(theta)^2) / 4`;
  const lines = wrapped(text, 60, 10);
  expect(lines.join("").replaceAll(" ", "")).toBe(text.replaceAll(" ", ""));
  expect(Math.max(...lines.map(({ length }) => length))).toBe(10);
});
