/** No test can judge grammar. This one keeps out the usual fragments: those that lean on a name or on a neighbour. */
import { expect, it } from "vitest";
import { builtIn } from "../../solvers/registry.ts";
import { selected } from "../../suites/suite.ts";
import { CASE_PARTS } from "./case-fields.ts";

function standsAlone(description = "") {
  const [meaning] = description.split(" Default: ");
  const words = meaning.split(" ");
  const namesItsSubject = /^(The|An?|How|Whether|Which|Where|What) /.test(meaning);
  const startsWithPronoun = words.slice(0, 3).some((word) => /^(it|its|they|them|their|that|those)$/.test(word));
  return (
    namesItsSubject && !startsWithPronoun && words.length >= 5 && meaning.endsWith(".") && description.endsWith(".")
  );
}

it.each([
  undefined,
  "Default: 1.",
  "The stabiliser. Default: the bound for positivity.",
  "How they are found on the grid.",
  "In a cell that has the mean density of the data.",
])("%s does not stand alone", (fragment) => {
  expect(standsAlone(fragment)).toBe(false);
});

it("every option and every field of a case has a description that stands alone", () => {
  const options = selected(builtIn).flatMap(({ id, options = {} }) =>
    Object.entries(options).map(([name, { description }]) => ({ path: `${id}.${name}`, description })),
  );
  const all = [...options, ...CASE_PARTS.flatMap(({ fields }) => fields)];
  expect(all.length).toBeGreaterThan(200);
  expect(all.filter(({ description }) => !standsAlone(description))).toEqual([]);
});
