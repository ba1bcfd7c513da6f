import { describe, expect, it } from "vitest";
import { rateOf } from "../../../core/contract/operator.ts";
import { dot, maxAbs, range } from "../../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../../core/numerics/quadrature/gauss.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { prepare, setUp } from "../../../driver/setup.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { solve } from "../../../studies/solve.ts";
import { twoScaleMatrix } from "./wavelet-transform.ts";

const differences = (options = {}) => ({ id: "isotropic-difference", ...options });
const wavelets = (options = {}) => ({ id: "isotropic-multiwavelet", ...options });
const landau = (gamma) => ({ equation: "landau", dimension: 3, gamma, constant: 0.3 });
const maxwellians = (...temperatures) => ({
  kind: "maxwellians",
  components: temperatures.map((temperature) => ({ temperature, velocity: [1, 0, -2] })),
});
const caseOf = (method, points = 32, gamma = -3, initial = maxwellians(0.6, 1.3)) => ({
  model: landau(gamma),
  initial,
  grid: { points },
  method,
});
const rateIn = (input) => {
  const { operator, state } = setUp(input, {});
  return rateOf(operator, state);
};

describe.each([
  differences(),
  differences({ form: "log" }),
  differences({ nodes: "cubic", mean: "left", form: "log" }),
  wavelets({ degree: 3, threshold: 1e-4 }),
  wavelets({ degree: 2, nodes: "energy", form: "log" }),
])("%j", (method) => {
  const random = seededRandom(3);
  const rough = (state) => state.map((value) => value * (0.5 + random()));
  const start = () => {
    const { operator, state } = setUp(caseOf(method, 64, -1), {});
    const applied = (name, direction, f) => {
      const out = f.slice();
      operator[name](f, direction, out);
      return out;
    };
    return { operator, applied, f: rough(state), g: rough(state), table: operator.representation.tabulate(state) };
  };

  it.each([1, -1])("has the Jacobian and the contracted product of its rate, with a node of sign %i", (sign) => {
    const { operator, applied, f, g } = start();
    f[20] *= sign;
    const [above, below] = [1e-5, -1e-5].map((h) =>
      rateOf(
        operator,
        f.map((value, j) => value + h * g[j]),
      ),
    );
    const derivative = above.map((value, j) => (value - below[j]) / 2e-5);
    expect(relativeDifference(applied("jacobianProduct", g, f), derivative)).toBeLessThan(1e-7);
    expect(relativeDifference(applied("contractedProduct", f, f), rateOf(operator, f))).toBeLessThan(1e-11);
  });

  it("has a logarithmic product that is self-adjoint and negative", () => {
    const { applied, f, g, table } = start();
    const h = rough(f);
    const product = (a, b) =>
      dot(
        table.weights,
        applied("logarithmicProduct", a, f).map((q, j) => (q * b[j]) / f[j]),
      );
    expect(product(g, g)).toBeLessThan(0);
    expect((product(g, h) - product(h, g)) / product(g, g)).toBeCloseTo(0, 12);
  });
});

it.each([
  [differences({ nodes: "energy", mean: "left" }), true],
  [differences({ form: "log" }), true],
  [wavelets({ degree: 3, nodes: "energy", form: "log" }), true],
  [wavelets({ degree: 3, nodes: "energy" }), false],
])("%j keeps a sampled Maxwellian steady: %s", (method, isSteady) => {
  expect(maxAbs(rateIn(caseOf(method, 32, -3, maxwellians(1)))) < 1e-13).toBe(isSteady);
});

it.each([
  [differences(), -3, 4.1],
  [wavelets({ degree: 3, nodes: "energy", threshold: 1e-10 }), -1.5, 5],
])("%j does work like N at gamma = %f", (method, gamma, mostGrowth) => {
  const [coarse, fine] = [128, 512].map((points) => {
    const [setup, work] = [setUp(caseOf(method, points, gamma), {}), { operations: 0 }];
    rateOf(prepare(setup, {}, work), setup.state);
    return work.operations;
  });
  expect(fine / coarse).toBeLessThan(mostGrowth);
});

it("has wavelets with vanishing moments", () => {
  const rule = gaussLegendre(4, 0, 1);
  const matrix = twoScaleMatrix(rule);
  const moment = (k, power) => {
    const coefficients = [0, 1].flatMap((cell) =>
      rule.nodes.map((y, j) => Math.sqrt(rule.weights[j]) * (cell + y) ** power),
    );
    return Math.abs(dot(matrix.slice(8 * (4 + k), 8 * (5 + k)), coefficients));
  };
  expect(range(4).map((k) => range(8).findIndex((power) => moment(k, power) > 1e-10))).toEqual([4, 5, 6, 7]);
});

describe("on the BKW solution", () => {
  const bkw = (method, points) => ({ ...caseOf(method, points, 0, { kind: "bkw", k0: 0.7 }) });

  it.each([
    [differences(), 2],
    [differences({ form: "log" }), 2],
    [differences({ nodes: "energy", mean: "left" }), 1],
    [wavelets({ degree: 3 }), 2],
    [wavelets({ degree: 5 }), 4],
  ])("%j has the order %i", async (method, order) => {
    const [coarse, fine] = await Promise.all([192, 384].map((points) => evaluate(bkw(method, points))));
    expect(Math.log2(coarse.error.relativeMax / fine.error.relativeMax)).toBeCloseTo(order, 0);
  });

  it.each([differences(), wavelets()])(
    "%j has three digits by default, and its resolved case runs again",
    async (method) => {
      const observe = {
        points: [
          [0.3, -0.4, 1.2],
          [0, 0, 50],
        ],
      };
      const first = await solve({ model: landau(0), initial: { kind: "bkw" }, method, observe, time: { end: 0.05 } });
      const k = 1 - 0.4 * Math.exp(-4 * 0.3 * 0.05);
      const exact =
        (Math.exp(-1.69 / (2 * k)) * (5 * k - 3 + (1.69 * (1 - k)) / k)) / (2 * k * (2 * Math.PI * k) ** 1.5);
      expect(first.error.relativeMax).toBeLessThan(5e-4);
      expect(first.samples[1].values.map((value) => value / exact)).toEqual([expect.closeTo(1, 3), 0]);
      expect((await solve(first.case)).samples).toEqual(first.samples);
    },
  );
});

it.each([
  [3, 100, 128],
  [2, 4, 6],
  [2, 4096, 3072],
  [7, 4, 8],
])("at degree %i rounds %i nodes to %i", (degree, points, size) => {
  const input = caseOf(wavelets({ degree }), points);
  const { method, problem } = setUp({ ...input, grid: { points: 4 } }, {});
  expect(method.discretise(problem, { grid: input.grid, options: { degree } }).size).toBe(size);
});

it.each([differences(), wavelets({ degree: 3 })])("%j gives Euler's method a stable step", async (method) => {
  const { blowUp, samples } = await solve({ ...caseOf(method), time: { stepper: "euler", end: 30 } });
  expect([blowUp, samples[1].fourthMoment / 2]).toEqual([
    undefined,
    expect.closeTo(15 * 0.95 ** 2 + 50 * 0.95 + 25, -0.5),
  ]);
});

it("warns of the log form on data that vanish at the centre", async () => {
  const { warnings } = await evaluate(caseOf(differences({ form: "log" }), 64, 0, { kind: "bkw" }));
  expect(warnings.map(({ code }) => code)).toEqual(["not-positive"]);
});

it.each([
  [caseOf(differences({ summation: "fast" }), 32, -1), /method.summation: "fast" needs model.gamma 0 or -3, not -1/],
  [caseOf(differences({ nodes: "sped" })), /method.nodes: "sped" is not known. Did you mean "speed"/],
  [caseOf(differences({ nodes: [0, 2, 1, 3] }), 4), /method.nodes\[2\]: 1 follows 2/],
  [caseOf(differences({ nodes: [0, 1, 2, 3] })), /grid.points: it is 32, but method.nodes lists 4/],
  [caseOf(wavelets({ degree: 1, nodes: "speed" })), /method.degree: 1 is too low/],
  [caseOf(wavelets(), 32, -4), /gamma above -4/],
  [caseOf(differences(), 32, -3, maxwellians([1, 1, 2])), /isotropic about their mean velocity/],
])("refuses bad case %#", (input, message) => {
  expect(() => setUp(input, {})).toThrow(message);
});
