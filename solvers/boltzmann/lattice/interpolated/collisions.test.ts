import { expect, it } from "vitest";
import { maxAbs, maxDifference, range } from "../../../../core/numerics/arrays.ts";
import { RandomStream } from "../../../../core/numerics/random.ts";
import { buildModel } from "../../../../core/physics/model.ts";
import { requireOneSpacing } from "../isotropic-scattering.ts";
import { Collider } from "./collisions.ts";
import { cumulate, drawCumulative, partsInUnit } from "./selectors.ts";
import { deposit } from "./stencil.ts";

it("the moments of the origins give what each outcome's own stencil does, at faces, edges and corners too", () => {
  const [points, outcomes, pick] = [[4, 6, 5], 2, new RandomStream(7)];
  const grid = { points, halfWidth: points.map((count) => (count - 1) / 2), centre: [0, 0, 0], centring: "closed" };
  const model = buildModel({ equation: "boltzmann", dimension: 3, gamma: 0 });
  const collider = new Collider(grid, model, outcomes, { seed: 1, work: { operations: 0 } });
  const [random, direction] = [new RandomStream(1), new Float64Array(3)];
  const [found, wanted] = [new Float64Array(120), new Float64Array(120)];
  for (let collision = 0; collision < 3000; collision++) {
    const [a, amount] = [pick.below(120), pick.normal()];
    const b = (a + 1 + pick.below(119)) % 120;
    collider.collide(a, b, amount);
    const [v, w] = [a, b].map((node) => [Math.floor(node / 30), Math.floor(node / 5) % 6, node % 5]);
    const speed = Math.hypot(...v.map((x, axis) => x - w[axis]));
    wanted[a] -= amount;
    wanted[b] -= amount;
    for (let outcome = 0; outcome < outcomes; outcome++) {
      random.direction(direction);
      for (const sign of [1, -1]) {
        const point = v.map((x, axis) => (x + w[axis] + sign * speed * direction[axis]) / 2);
        deposit(Int32Array.from(points), wanted, ...point, amount / outcomes);
      }
    }
  }
  collider.drain(found);
  expect(maxDifference(found, wanted)).toBeLessThan(1e-12 * maxAbs(wanted));
});

it("the cumulative selector finds the node that a walk along the sum does", () => {
  const sizes = Float64Array.from(range(200), (n) => (n % 7 === 0 ? 0 : Math.exp(-(((n - 90) / 15) ** 2))));
  const [sums, starts, words] = [new Float64Array(201), new Int32Array(202), new Int32Array(4)];
  const same = new RandomStream(3);
  new RandomStream(3, words).select(-1, -1);
  cumulate(200, sizes, sums, starts);
  const walk = (own) => {
    const others = sizes.with(own, 0);
    let rest = same.uniform() * others.reduce((total, size) => total + size);
    return others.findIndex((size) => {
      rest -= size;
      return rest < 0;
    });
  };
  const owners = range(5000).map((draw) => draw % 200);
  expect(owners.map((own) => drawCumulative(200, sums, starts, partsInUnit(200, sums), own, words))).toEqual(
    owners.map(walk),
  );
});

it("the remedy for unequal spacings works on a closed grid", () => {
  const grid = { points: [8, 8, 10], halfWidth: [4, 4, 5], centre: [0, 0, 0], centring: "closed" };
  expect(() => requireOneSpacing(grid)).toThrow("in proportion to grid.points minus 1");
  expect(() => requireOneSpacing({ ...grid, halfWidth: [7, 7, 9] })).not.toThrow();
});
