import { expect, it } from "vitest";
import { maxAbs, maxDifference, range } from "../../../../core/numerics/arrays.ts";
import { korobovRule } from "../../../../core/numerics/quadrature/korobov.ts";
import { RandomStream } from "../../../../core/numerics/random.ts";
import { buildModel } from "../../../../core/physics/model.ts";
import { PairGeometry } from "./geometry.ts";
import { direct, linear, logarithmic } from "./loops.ts";

const PLAIN = { direct, linear, logarithmic };

const [HEIGHTS, RINGS, STEP] = [40, 20, 0.4];
const GRID = {
  step: STEP,
  heights: Float64Array.from(range(HEIGHTS), (i) => (i - 17.5) * STEP),
  rings: RINGS,
  centre: [0, 0, 0],
};
const GASES = [
  { name: "heavy", mass: 1 },
  { name: "light", mass: 0.4 },
];

function gas(drift, temperature) {
  const values = GASES.flatMap(({ mass }) =>
    [...GRID.heights].flatMap((p) =>
      range(RINGS).map((k) => Math.exp(-((p - mass * drift) ** 2 + ((k + 0.5) * STEP) ** 2) / (mass * temperature))),
    ),
  );
  return Float64Array.from(values);
}

function bothSums(algorithm, f) {
  const model = { ...buildModel({ equation: "boltzmann", dimension: 3, gamma: 1 }), species: GASES };
  const { points, generator } = korobovRule(20_000);
  const geometry = new PairGeometry(GRID, model, GASES, [0, 1], points, generator, 0.5);
  geometry.redraw(new RandomStream(1));
  const [found, wanted] = range(2).map(() => new Float64Array(f.length));
  const logarithms = f.map((value) => (value > 0 ? Math.log(value) : -700));
  geometry.addCollisions(algorithm, f, found, logarithms);
  PLAIN[algorithm](geometry.count, geometry.nodes, geometry.rates, geometry.shares, f, wanted, logarithms);
  return { found, wanted };
}

it.each(["direct", "linear", "logarithmic"])("%s leaves out only what is below round-off", (algorithm) => {
  const beam = gas(4, 0.3);
  const withFaintBeam = gas(0, 1).map((value, j) => value + 1e-7 * beam[j]);
  const { found, wanted } = bothSums(algorithm, withFaintBeam);
  expect(maxDifference(found, wanted)).toBeLessThan(1e-13 * maxAbs(wanted));
  expect(found.filter(Boolean).length).toBeLessThan(0.9 * wanted.filter(Boolean).length);
});

it("negative values at the far end of the box still collide", () => {
  const { found, wanted } = bothSums("linear", gas(0, 1).fill(-1e-3, 2 * HEIGHTS * RINGS - 4 * RINGS));
  expect(maxDifference(found, wanted)).toBeLessThan(1e-13 * maxAbs(wanted));
});
