import { expect, it } from "vitest";
import { checkCase } from "../../core/formats/validate.ts";
import { experimentsFrom } from "./listing.ts";

it("gives every experiment valid case files and a cost, and over four hours only to two of Rogozin's", () => {
  const { experiments } = experimentsFrom("papers");
  expect(() => experiments.flatMap(({ cases }) => cases).map(checkCase)).not.toThrow();
  expect(experiments.filter(({ seconds }) => !(seconds > 0))).toEqual([]);
  const longest = experiments.filter(({ seconds }) => seconds > 4 * 3600);
  expect(longest.map(({ id }) => id.split("/")[1])).toEqual(["rogozin-slow-flows", "rogozin-slow-flows"]);
});
