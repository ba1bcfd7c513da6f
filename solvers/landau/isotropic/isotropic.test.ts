import { describe, expect, it } from "vitest";
import { maxAbs, maxDifference } from "../../../core/arrays.ts";
import { rateOf } from "../../../core/operator.ts";
import { integrate } from "../../../core/quadrature/adaptive.ts";
import { gridFreeRate } from "../../../references/grid-free.ts";
import { radialSolution } from "../../../references/landau/radial-solver.ts";
import { evaluate } from "../../../suites/studies/evaluate.ts";
import { problemOf, setUp } from "../../../suites/studies/setup.ts";
import { solve } from "../../../suites/studies/solve.ts";
import { compressedProduct } from "./compression.ts";
import { isotropicKernel } from "./kernel.ts";
import { denseProduct } from "./kernel-products.ts";
import { multiwaveletMesh } from "./meshes.ts";

const velocity = [1, 0, -2];
const caseOf = (method, gamma = -3, points = undefined) => ({
  model: { equation: "landau", dimension: 3, constant: 0.7, gamma },
  initial: { kind: "maxwellians", components: [1.2, 0.5].map((temperature) => ({ velocity, temperature })) },
  grid: { points },
  method,
});
const differences = (options) => ({ id: "isotropic-difference", ...options });
const multiwavelets = (options) => ({ id: "isotropic-multiwavelet", ...options });

it.each([-4.5, -4, -3.0001, -2, -1, 1])("has the kernel of the integral over angles, for gamma = %d", (gamma) => {
  for (const [a, b] of [
    [0.7, 1.1],
    [0.02, 1.5],
  ]) {
    const term = (cos) => (1 - cos * cos) * (a * a + b * b - 2 * a * b * cos) ** (gamma / 2);
    expect(isotropicKernel(gamma, a * a, b * b) / (4 * Math.PI * (a * b) ** 3 * integrate(term, -1, 1))).toBeCloseTo(
      1,
      10,
    );
  }
});

it.each([1, 2, 5])("compresses the kernel of degree %i, and changes nothing if it drops nothing", (degree) => {
  const mesh = multiwaveletMesh(2, 32, degree);
  const values = mesh.widths.map((_, i) => Math.sin(i * i));
  const products = [
    denseProduct(-1, mesh),
    compressedProduct(-1, mesh, degree, 0),
    compressedProduct(-1, mesh, degree, 1e-6),
  ];
  const [dense, whole, cut] = products.map((product) => {
    const out = values.slice();
    product.apply(values, out);
    return out;
  });
  expect(maxDifference(whole, dense)).toBeLessThan(1e-12 * maxAbs(dense));
  expect(maxDifference(cut, dense)).toBeLessThan(1e-2 * maxAbs(dense));
  expect(products[2].entries).toBeLessThan(products[1].entries / 2);
});

it.each([
  [differences(), -3, 512, 2],
  [differences(), 0, 512, 2],
  [differences({ form: "centred-log" }), -1, 256, 2],
  [differences({ form: "log", stretch: 2 }), -3, 512, 1],
  [multiwavelets(), -1.5, 256, 1.5],
  [multiwavelets({ form: "log", degree: 5 }), 1, 96, 2],
])("%j tends to the grid-free Q away from the first cells, for gamma = %d", async (method, gamma, points, order) => {
  const probes = [1.7, 1.9, 2.1].map((speed) => [1 + 0.6 * speed, 0, -2 + 0.8 * speed]);
  const expected = probes.map((probe) => gridFreeRate(problemOf(caseOf(method, gamma)), probe, 1e-5).value);
  const [coarse, fine] = await Promise.all(
    [points, 2 * points].map((count) => evaluate({ ...caseOf(method, gamma, count), observe: { points: probes } })),
  );
  const [before, after] = [coarse, fine].map(({ values }) => maxDifference(values, expected) / maxAbs(expected));
  expect(after).toBeLessThan(Math.min(0.05, before / 2 ** (order - 0.3)));
  const { density, momentum, energy, fourthMoment } = fine.rates;
  expect(maxAbs([density, ...momentum, energy])).toBeLessThan(1e-12 * Math.abs(fourthMoment));
});

describe.each([
  differences(),
  differences({ form: "log" }),
  differences({ form: "centred-log" }),
  multiwavelets({ form: "log" }),
])("%j", (method) => {
  it("has a Jacobian product that is the derivative of its rate", () => {
    const { operator, state } = setUp(caseOf(method, -3, 32), {});
    const direction = state.map((f, i) => f * Math.sin(i));
    const [above, below] = [1e-5, -1e-5].map((h) =>
      rateOf(
        operator,
        state.map((f, i) => f + h * direction[i]),
      ),
    );
    const product = state.slice();
    operator.jacobianProduct(state, direction, product);
    expect(
      maxDifference(
        product,
        above.map((q, i) => (q - below[i]) / 2e-5),
      ),
    ).toBeLessThan(1e-8 * maxAbs(product));
  });
});

it.each([
  ["isotropic-difference", undefined],
  ["isotropic-multiwavelet", undefined],
  ["isotropic-difference", "euler"],
])("%s gives three digits with the stepper %s and no step", async (method, stepper) => {
  const input = caseOf(method);
  const { initial } = problemOf(input);
  const radial = { constant: 0.7, initial: (speed) => initial.valueAt([1 + speed, 0, -2]), largestSpeed: 8 };
  const [{ entropy }] = radialSolution(radial, [1], 100);
  const { samples, warnings } = await solve({ ...input, time: { stepper, end: 1 } });
  expect(samples[1].entropy / entropy).toBeCloseTo(1, 3);
  expect(samples[1].entropy - samples[0].entropy).toBeLessThan(-0.01);
  expect(warnings).toEqual([]);
});

it("takes any rising energies, and rounds the points of multiwavelets up", async () => {
  const energies = [0, 0.5, "4 / 3", 3, 7, 15, 30];
  expect((await evaluate(caseOf(differences({ energies })))).case.grid).toMatchObject({
    points: 7,
    halfWidth: Math.sqrt(30),
  });
  expect((await evaluate(caseOf(multiwavelets({ degree: 2 }), -3, 100))).case.grid.points).toBe(192);
});

it.each([
  [caseOf(differences({ summation: "fast" }), -1), /"fast" only for model.gamma 0 and -3, not -1/],
  [caseOf(differences({ energies: [0, 2, 1, 3] })), /energies\[2\]: 1 is out of order/],
  [caseOf(multiwavelets({ summation: "direct", threshold: 1e-9 })), /a direct sum drops nothing/],
  [
    { ...caseOf(multiwavelets()), initial: { kind: "maxwellians", components: [{ temperature: [1, 1, 2] }] } },
    /isotropic about their mean/,
  ],
])("refuses %j", async (input, message) => {
  await expect(evaluate(input)).rejects.toThrow(message);
});
