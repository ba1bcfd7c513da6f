import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFile, scratchFolder } from "../../tests/scratch.ts";
import { readCase, readResults, readSolver, writeFile } from "./files.ts";
import { toJson } from "./json.ts";

const TEXT = "model:\n  equation: boltzmann\n  dimension: 2\n  constant: 1 / 4\ninitial: { kind: bkw }\n";

it.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["a byte-order mark and CRLF", Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["JSON", '{"model": {"equation": "boltzmann", "dimension": 2, "constant": 0.25}, "initial": {"kind": "bkw"}}'],
])("reads a case in %s", (_, content) => {
  const model = { equation: "boltzmann", dimension: 2, constant: 0.25 };
  expect(readCase(scratchFile("case.yaml", content))).toEqual({ model, initial: { kind: "bkw" } });
});

it("takes a path in a case as relative to the case", () => {
  const path = scratchFile("case.yaml", TEXT.replace("kind: bkw", "kind: file, path: f.npy"));
  expect(readCase(path).initial.path).toBe(join(path, "../f.npy"));
});

it("names the line of a syntax error, and refuses a repeated key", () => {
  expect(() => readCase(scratchFile("case.yaml", `${TEXT}grid: [1, 2\n`))).toThrow(/line \d/);
  expect(() => readCase(scratchFile("case.yaml", `${TEXT}initial: { kind: bkw }\n`))).toThrow("unique");
});

it("refuses a legacy code page in a value, but not in a comment", () => {
  const read = (text) => readCase(scratchFile("case.yaml", Buffer.from(text, "latin1")));
  expect(read(`${TEXT}# d\xe9j\xe0`).initial.kind).toBe("bkw");
  expect(() => read(`${TEXT}method: d\xe9j\xe0`)).toThrow(/line 6.*UTF-8/);
});

it.each(["|", ">", "|+"])("reads an expression in a %s block", (style) => {
  const text = TEXT.replace("1 / 4", `${style}\n    1 / 8\n\n    + 1 / 8\n`);
  expect(readCase(scratchFile("case.yaml", text)).model.constant).toBe(0.25);
});

it.each(["time: { end: 0,5 }", "time: { end: 1,5e-3 }", "time:\n  end: 0,5", "grid:\n  points: 1,000"])(
  "names the comma of %j",
  (line) => expect(() => readCase(scratchFile("case.yaml", TEXT + line))).toThrow("Write decimals with a point"),
);

it("keeps the words of a solver's commands as they were typed", () => {
  const words = ["x", "1.0", "007", "1e-3", "0x10", "true", "null", "12345678901234567890"];
  const text = `name: mine\ncommand: &words [${words.join(", ")}]\nbuild: *words\ntimeLimit: 5\ngrid: { points: [8], halfWidth: 4 }\n${TEXT.split("initial")[0]}`;
  expect(readSolver(scratchFile("solver.yaml", text))).toMatchObject({ command: words, build: words, timeLimit: 5 });
});

it("opens results of format 1 whole, unknown fields included", () => {
  const original = JSON.parse(readFileSync("tests/fixtures/results-format-1.json", "utf8"));
  const extended = { ...original, later: 1, measurements: original.measurements.map((m) => ({ ...m, later: 2 })) };
  expect(readResults("tests/fixtures/results-format-1.json")).toEqual(original);
  expect(readResults(scratchFile("results.json", JSON.stringify(extended)))).toEqual(extended);
});

it("refuses results of a newer format", () => {
  expect(() => readResults(scratchFile("results.json", '{"format": 2}'))).toThrow("Upgrade kinbench");
});

it("leaves nothing behind when a write fails", () => {
  const folder = scratchFolder();
  writeFile(join(folder, "taken", "file"), "kept");
  expect(() => writeFile(join(folder, "taken"), "new")).toThrow("cannot write");
  expect(readdirSync(folder)).toEqual(["taken"]);
});

it("writes a number that is not finite as null, with a warning", () => {
  const { values, warnings } = JSON.parse(toJson({ values: [1, Number.NaN], warnings: [] }));
  expect(values).toEqual([1, null]);
  expect(warnings).toEqual([{ code: "not-finite", message: expect.stringContaining("values.1") }]);
});
