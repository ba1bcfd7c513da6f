import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readResults } from "../core/formats/files.ts";

const ROWS = readFileSync("docs/misprints.md", "utf8")
  .split("\n")
  .filter((line) => /^\| (?!Place |---)/.test(line));
const named = (expression) => ROWS.flatMap((row) => [...row.matchAll(expression)].map((match) => match.slice(1)));
const MEASUREMENT = /`((?:papers|relations)\/[^`]+)\/([^`/]+)`/g;
const UNIT_TEST = /`([^`]+\.test\.ts)`: "([^"]+)"/g;

const baseline = readResults("references/baselines/standard.json").measurements;

it("every misprint names a check", () => {
  expect(ROWS.length).toBeGreaterThan(0);
  expect(ROWS.filter((row) => !row.match(MEASUREMENT) && !row.match(UNIT_TEST))).toEqual([]);
});

it.each(named(UNIT_TEST))("%s has the test: %s", (path, title) => {
  expect(readFileSync(path, "utf8")).toContain(`"${title}`);
});

// The gate holds the baseline to the code.
it.each(named(MEASUREMENT))("%s measures %s, which passes", (experiment, quantity) => {
  expect(baseline.find(({ id }) => id === `${experiment}/${quantity}`)?.status).toBe("pass");
});
