import { expect, it } from "vitest";
import { readResults } from "../core/formats/files.ts";
import { scratchFile } from "../tests/scratch.ts";
import { briefBaseline } from "./brief.ts";
import { gate } from "./gate.ts";

const whole = readResults("tests/fixtures/results-format-1.json");
const text = briefBaseline(whole);
const brief = readResults(scratchFile("baseline.json", text));
const changed = (change) => ({ ...whole, measurements: whole.measurements.map((row) => ({ ...row, ...change(row) })) });

it("has one line for each measurement, and none that a time would change", () => {
  expect(text.match(/^\{"id".*\},?$/gm)).toHaveLength(whole.measurements.length);
  expect(briefBaseline(changed(({ kind }) => kind === "time" && { value: 7 }))).toBe(text);
});

it.each([
  ["nothing", () => ({}), "pass"],
  ["every value", ({ value }) => ({ value: value && 1.5 * value }), "fail"],
  ["every status", () => ({ status: "skip" }), "incomplete"],
])("gates as the whole results do when %s has changed", (_, change, verdict) => {
  const [short, long] = [brief, whole].map((baseline) => gate(baseline, changed(change)));
  expect(short.findings.map(({ id }) => id)).toEqual(long.findings.map(({ id }) => id));
  expect([short.verdict, short.compared]).toEqual([verdict, long.compared]);
});

it.each([
  ["nothing", () => ({}), "pass"],
  ["the last digits", ({ value }) => ({ value: value && value * (1 + 1e-12) }), "pass"],
  ["an error, for the better", ({ kind, value }) => kind === "error" && { value: value && 0.999 * value }, "fail"],
  ["a reference", ({ expected }) => expected && { expected: { ...expected, value: 1.001 * expected.value } }, "fail"],
])("is as good as the whole results for an exact gate when %s changed", (_, change, verdict) => {
  expect(gate(brief, changed(change)).verdict).toBe("pass");
  expect([brief, whole].map((old) => gate(old, changed(change), { exact: true }).verdict)).toEqual([verdict, verdict]);
});
