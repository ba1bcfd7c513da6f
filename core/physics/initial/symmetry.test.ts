import { expect, it } from "vitest";
import { problemOf } from "../../../driver/problem.ts";
import { hasSymmetry, symmetryCentre } from "./symmetry.ts";

const dataOf = (initial, dimension = 3) => problemOf({ model: { equation: "landau", dimension }, initial }).initial;
const expression = (f) => ({ kind: "expression", f });
const maxwellians = (...components) => ({ kind: "maxwellians", components });

it.each([
  [{ kind: "bkw" }, "isotropic", [0, 0, 0]],
  [
    maxwellians({ velocity: [0.1, 2, -3] }, { velocity: [0.1, 2, -3], temperature: 2, density: 0.3 }),
    "isotropic",
    [0.1, 2, -3],
  ],
  [maxwellians({ velocity: [1, 0, 2] }, { velocity: [1, 0, 0], temperature: [2, 2, 1] }), "axisymmetric", [1, 0, 1]],
  [expression("exp(-10 (v / 0.3 - 1)^2)"), "isotropic", [0, 0, 0]],
  [expression("exp(-(vx - pi)^2 - vy^2 - vz^2)"), "isotropic", [Math.PI, 0, 0]],
  [expression("(v < 1) (2 + vz)"), "axisymmetric", [0, 0, expect.closeTo(0.1, 1)]],
])("%j is %s about %j", (initial, symmetry, centre) => {
  expect(hasSymmetry(dataOf(initial), symmetry)).toBe(true);
  const expected = centre.map((u) => (u === Math.PI ? expect.closeTo(u, 6) : u));
  expect(symmetryCentre(dataOf(initial), symmetry)).toEqual(expected);
});

it.each([
  [
    maxwellians({ temperature: [1, 1, 1.001] }),
    "isotropic",
    /components\[0\] has different temperatures along the axes/,
  ],
  [maxwellians({ temperature: [2, 1, 1] }), "axisymmetric", /different temperatures along vx and vy/],
  [
    maxwellians({ velocity: [1, 0, 0] }, { velocity: [-1, 0, 0] }),
    "axisymmetric",
    /last axis, vz, but .* has the velocity \(1, 0, 0\)/,
  ],
  [expression("exp(-v^2) (1 + 0.01 vx vy)"), "axisymmetric", /f is .* at \(.*\) and .* at \(/],
  [expression("exp(-vx^4 - vy^4 - vz^4)"), "isotropic", /isotropic about their mean velocity/],
])("%j is not %s", (initial, symmetry, reason) => {
  expect(hasSymmetry(dataOf(initial), symmetry)).toMatch(reason);
});

it("needs three dimensions", () => {
  expect(hasSymmetry(dataOf({ kind: "bkw" }, 2), "isotropic")).toMatch(/dimension 3, not 2/);
});
