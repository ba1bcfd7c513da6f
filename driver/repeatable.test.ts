import { expect, it } from "vitest";
import { wantedConfiguration } from "./configure.ts";
import { isRepeatable } from "./repeatable.ts";

it.each([
  ["axisymmetric-quadratic", true],
  ["axisymmetric-multipole", true],
  ["rosenbluth-collocation", true],
  ["axisymmetric-multigrid", false],
  ["axisymmetric-sublattice", false],
  [{ id: "axisymmetric-sublattice", sublattices: [7, 8] }, false],
  [{ id: "axisymmetric-sublattice", combination: "mean" }, true],
])("finds whether %j repeats its Q", (method, expected) => {
  const initial = { kind: "maxwellians", components: [{ temperature: [1, 1, 2] }] };
  const model = { equation: "landau", dimension: 3, gamma: -3 };
  expect(isRepeatable(wantedConfiguration({ model, initial, method }))).toBe(expected);
});
