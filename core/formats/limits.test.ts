import { expect, it } from "vitest";
import { scratchFile } from "../../tests/scratch.ts";
import { InputError } from "../errors.ts";
import { readCase } from "./files.ts";

const MODEL = "model: { equation: boltzmann, dimension: 2 }\n";
const withConstant = (text) =>
  `model: { equation: boltzmann, dimension: 2, constant: "${text}" }\ninitial: { kind: bkw }`;
const aliases = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`);

it.each([
  ["a long file", `${MODEL}# ${"x".repeat(2 ** 20)}`, /1 MiB/],
  ["deep nesting", `${MODEL}initial: ${"[".repeat(5000)}${"]".repeat(5000)}`, /32 levels/],
  ["aliases that multiply", ["a0: &a0 [1]", ...aliases].join("\n"), /alias/],
  ["a long expression", withConstant("1+".repeat(6000).concat("1")), /the limit is 10000/],
  ["deep brackets", withConstant(`${"(".repeat(200)}1${")".repeat(200)}`), /more than 100 deep/],
])("refuses %s, and names the limit", (_, text, limit) => {
  const read = () => readCase(scratchFile("case.yaml", text));
  expect(read).toThrow(InputError);
  expect(read).toThrow(limit);
});
