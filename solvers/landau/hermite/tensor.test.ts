import { readdirSync } from "node:fs";
import { afterAll, expect, it, vi } from "vitest";
import { seededRandom } from "../../../core/numerics/random.ts";
import { scratchFolder } from "../../../tests/scratch.ts";
import { countUpTo } from "./indices.ts";
import { buildEntries, CollisionTensor, estimatedEntries } from "./tensor.ts";

afterAll(() => vi.unstubAllEnvs());

function randomState(degree) {
  const random = seededRandom(degree);
  return new Float64Array(countUpTo(degree)).map(() => 2 * random() - 1);
}

function applied(tensor, first, second) {
  const out = second.map(() => Number.NaN);
  tensor.apply(first, second, 1, out);
  return out;
}

it("keeps one file for each gamma and shape, and gives the same numbers from it", () => {
  const folder = scratchFolder();
  vi.stubEnv("KINBENCH_CACHE", folder);
  const state = randomState(4);
  const rates = () =>
    [-3, -2].flatMap((gamma) =>
      [4, 0].map((lambdaDegree) => applied(new CollisionTensor(gamma, { degree: 4, lambdaDegree }), state, state)),
    );
  const built = rates();
  expect(readdirSync(folder)).toHaveLength(4);
  expect(rates()).toEqual(built);
});

it.each([8, 0])("stores about as many entries as estimated, with lambda up to %i", (lambdaDegree) => {
  const shape = { degree: 8, lambdaDegree };
  expect(estimatedEntries(shape) / buildEntries(0, shape).length).toBeCloseTo(1, 0.3);
});
