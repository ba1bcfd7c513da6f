import { describe, expect, it } from "vitest";
import { ArrayRepresentation } from "../../states/array-representation.ts";
import { dot, maxDifference, range, sum } from "../arrays.ts";
import { conjugateGradients } from "./conjugate-gradients.ts";
import { gmres } from "./gmres.ts";

const SIZE = 24;
const space = new (class extends ArrayRepresentation {})(SIZE);
const weights = range(SIZE).map((j) => 1.3 ** j);
const weighted = (a, b) => sum(weights.map((weight, j) => (a[j] * b[j]) / weight));

/** An implicit step of a diffusion with zero flux at the ends. It keeps the sum, and is self-adjoint in `weighted`. */
function apply(x, out) {
  const flux = (j) => (j < 0 || j + 1 >= SIZE ? 0 : 20 * weights[j] * (x[j + 1] / weights[j + 1] - x[j] / weights[j]));
  out.set(x.map((value, j) => value - flux(j) + flux(j - 1)));
}

const exact = space.create().map((_, j) => Math.sin(j * j) - Math.sin(((j + 1) % SIZE) ** 2));
const rightSide = space.create();
apply(exact, rightSide);
const system = { apply, rightSide, dot, largestResidual: 1e-10, mostIterations: 5000 };

describe.each([
  ["GMRES", () => gmres(space, SIZE, SIZE), SIZE],
  ["restarted GMRES", () => gmres(space, 5, 5), 5000],
  ["conjugate gradients", () => conjugateGradients(space, weighted), SIZE + 6],
])("%s", (_, solver, mostIterations) => {
  it("solves a system, again and again", () => {
    const [solve, solution] = [solver(), space.create()];
    expect(range(2).map(() => solve({ ...system, mostIterations }, solution))).toEqual([true, true]);
    expect(maxDifference(solution, exact)).toBeLessThan(1e-9);
    expect(solve({ ...system, rightSide: space.create(), largestResidual: 0 }, solution)).toBe(true);
    expect(space.norm(solution)).toBe(0);
  });

  it("conserves when it is stopped early, and says that it was", () => {
    const solution = space.create();
    let products = 0;
    const counted = (x, out) => {
      products++;
      apply(x, out);
    };
    expect([solver()({ ...system, apply: counted, mostIterations: 3 }, solution), products]).toEqual([false, 3]);
    expect(Math.abs(sum(solution)) / space.norm(solution)).toBeLessThan(1e-13);
  });

  it("gives up on numbers that are not finite", () => {
    expect(solver()({ ...system, apply: (_, out) => out.fill(Number.NaN) }, space.create())).toBe(false);
  });
});

it("lengthens a cycle of GMRES that gains nothing, and gives up if it cannot", () => {
  const shift = (x, out) => out.set(x.map((_, j) => x.at(j - 1)));
  const hard = { ...system, apply: shift, rightSide: space.create().fill(1, 0, 1), mostIterations: Infinity };
  expect([SIZE, SIZE - 1].map((longest) => gmres(space, 2, longest)(hard, space.create()))).toEqual([true, false]);
});
