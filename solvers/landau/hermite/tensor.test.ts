import { readdirSync } from "node:fs";
import { afterAll, expect, it, vi } from "vitest";
import { maxAbs, maxDifference, sum } from "../../../core/arrays.ts";
import { seededRandom } from "../../../core/random.ts";
import { scratchFolder } from "../../../tests/scratch.ts";
import { theoremCoefficients } from "./coefficients/theorem.ts";
import { countUpTo, indicesUpTo } from "./indices.ts";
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

it("is the sum (4.4) over every entry of Theorem 1", () => {
  const [entry, indices, state] = [theoremCoefficients(-3, 3), indicesUpTo(3), randomState(3)];
  const expected = indices.map((alpha) =>
    sum(indices.flatMap((lambda, i) => indices.map((kappa, j) => entry(alpha, lambda, kappa) * state[i] * state[j]))),
  );
  const tensor = new CollisionTensor(-3, { degree: 3, lambdaDegree: 3 });
  expect(maxDifference(applied(tensor, state, state), expected)).toBeLessThan(1e-14 * maxAbs(expected));
});

it("is the sum (4.6) when lambda is 0", () => {
  const [entry, indices, state] = [theoremCoefficients(-1.5, 4), indicesUpTo(4), randomState(4)];
  const [zero] = indices;
  const expected = indices.map((alpha) =>
    sum(indices.map((kappa, j) => (entry(alpha, zero, kappa) + entry(alpha, kappa, zero)) * state[j])),
  );
  const tensor = new CollisionTensor(-1.5, { degree: 4, lambdaDegree: 0 });
  expect(maxDifference(applied(tensor, Float64Array.of(1), state), expected)).toBeLessThan(1e-14 * maxAbs(expected));
});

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
