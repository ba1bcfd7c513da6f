/** Real solvers, with and without a fault, get the verdict that a careful person would give them. */
import { describe, expect, it } from "vitest";
import { rateOf } from "../core/contract/operator.ts";
import { setUp } from "../driver/setup.ts";
import { statementsOf } from "../reports/statements.ts";
import { verdictOf } from "../reports/verdict.ts";
import { FAULTS, radialTerm } from "../scripts/verify-study/faults.ts";
import { methodOf, resultsOf } from "../scripts/verify-study/judge.ts";
import {
  combination,
  filtered,
  landauDifferences,
  spectral,
  spectralLoss,
  withModel,
} from "../scripts/verify-study/schemes.ts";

const MAXWELL = { equation: "boltzmann", dimension: 2 };
const SPHERES = { equation: "boltzmann", dimension: 3, gamma: 1 };
const STARTER = { id: "spectral-carleman", cutoffShare: 0.763, directions: 32, nyquist: "zero" };
const GENERAL = { id: "spectral-general", cutoffShare: 0.906 };
const [COARSE, FINE] = [
  [16, 24, 32],
  [32, 48, 64],
];

async function judged(
  scheme,
  { model = MAXWELL, points = COARSE, halfWidth = 10, accuracy = "spectral", only = /beams|mixture/ },
) {
  const declared = { model, grid: { points, halfWidth, centring: "cell" }, promises: { accuracy } };
  const results = await resultsOf(methodOf(declared, scheme), only);
  const rows = results.measurements.filter(({ status }) => status === "fail" || status === "inconclusive");
  return { ...verdictOf(results), ...statementsOf(results)[0], reason: rows[0]?.reason };
}

const failure = (reason) => ({ verdict: "fail", reason: expect.stringMatching(reason) });

describe("on 16, 24 and 32 points in 3D", () => {
  const spheres = { model: SPHERES, halfWidth: 11, only: /beams/ };
  const carleman = { id: "spectral-carleman", cutoffShare: 0.763 };

  it("passes a fast spectral solver with a fixed rule, to the error that its grid leaves", async () => {
    const { verdict, bound, sensitivity } = await judged(spectral({ ...carleman, directions: 70 }), spheres);
    expect(verdict).toBe("pass");
    expect(bound).toSatisfy((value) => value > 1e-4 && value < 3e-3);
    expect(sensitivity).toBeLessThanOrEqual(1e-2);
  });

  it("says that a coarse polar rule stalls, whatever the order that is promised", async () => {
    const scheme = spectral({ ...carleman, polarPoints: 4, azimuthPoints: 16 });
    const outcome = await judged(scheme, { ...spheres, halfWidth: 8, accuracy: 2 });
    expect(outcome).toMatchObject(failure(/stalls at .*%.* tilted .* the polar rule is too coarse/));
  });

  it("fails a quadrature that is too coarse", async () => {
    const outcome = await judged(spectral({ ...GENERAL, radialPoints: 4, directions: 12 }), {
      ...spheres,
      halfWidth: 8,
    });
    expect(outcome).toMatchObject(failure(/^The error (stalls|grows)/));
  });

  it("holds fourth-order differences to order 4, and not to a spectral promise", async () => {
    const landau = { model: { equation: "landau", dimension: 3, constant: 1 }, halfWidth: 6.5, only: /beams/ };
    const outcome = await judged(landauDifferences(4), landau);
    expect(outcome).toMatchObject(failure(/falls at order (3\.\d|4).* The promise is spectral/));
    expect(outcome.reason).not.toMatch(/right one|wrong|rotated|box/);
    expect((await judged(landauDifferences(4), { ...landau, accuracy: 4 })).verdict).toBe("pass");
  });
});

it("fails one radial weight that is 1% off, in a box in which the correct solver passes", async () => {
  const method = { ...GENERAL, radialPoints: 16, directions: 48 };
  const spheres = { model: SPHERES, halfWidth: 7.7, points: [32, 40], only: /mixture/ };
  expect((await judged(spectral(method), spheres)).verdict).toBe("pass");
  const scheme = combination([1, spectral(method)], [0.01, radialTerm(method, 16, 4)]);
  expect(await judged(scheme, spheres)).toMatchObject(failure(/stalls at .*e-[34] from N = 32/));
});

describe("the starter's method", () => {
  const times = (factor) => combination([factor, spectral(STARTER)]);

  it.each([
    [1.15, "spectral"],
    [1.15, 1],
    [1.005, "spectral"],
    [1.005, 1],
  ])("has the factor %d named on coarse grids, under the promise %s", async (factor, accuracy) => {
    expect(await judged(times(factor), { accuracy })).toMatchObject(failure(`constant factor ${factor}\\.$`));
  });

  it.each([
    [FINE, 1e-6],
    [COARSE, 3e-3],
  ])("states a sensitivity on %j that is at most %d, and true", async (points, most) => {
    const { verdict, sensitivity } = await judged(times(1), { points });
    expect([verdict, sensitivity <= most]).toEqual(["pass", true]);
    for (const factor of [1 + sensitivity, 1 - sensitivity]) {
      expect((await judged(times(factor), { points })).verdict).toBe("fail");
    }
  });

  it.each([
    [{ points: [6, 8] }, /too coarse.*Add N = \d+ and \d+|box is too small/],
    [{ points: FINE, halfWidth: 4 }, /box is too small/],
  ])("is inconclusive on %j", async (grid, reason) => {
    expect(await judged(times(1), grid)).toMatchObject({
      verdict: "incomplete",
      reason: expect.stringMatching(reason),
    });
  });

  it("is judged on a hotter gas where the grids are coarse for their box", async () => {
    const outcome = await judged(times(1), { halfWidth: 20 });
    expect(outcome).toMatchObject({ verdict: "pass", heat: expect.toSatisfy((heat) => heat > 2) });
    expect(await judged(times(1.02), { halfWidth: 20 })).toMatchObject(failure(/constant factor 1\.02/));
  });
});

it("passes a second-order solver on the narrow BKW state, and finds a factor below its error", async () => {
  const scheme = filtered(spectral(STARTER), 2, 0.05);
  const second = { points: FINE, accuracy: 2, only: /bkw|beams|mixture/ };
  const { verdict, bound } = await judged(scheme, second);
  expect(verdict).toBe("pass");
  expect(await judged(combination([1 + bound / 3, scheme]), second)).toMatchObject(failure(/constant factor/));
});

const planted = (name, amount, method) => FAULTS[name].plant(spectral(method), amount, method);
const normalising = (request) => {
  const [rate, [first, second]] = [spectral(STARTER)(request), request.axes[0]];
  return (f) => {
    const density = f.reduce((total, value) => total + value) * (second - first) ** 2;
    return rate(f).map((value) => value / density);
  };
};
const GRAINS = { id: "inelastic-fast-full", cutoffShare: 0.9 };
const HEATED = { ...MAXWELL, restitution: 0.6, heating: 0.1 };

it.each([
  ["the gain", planted("gain", 0.01, STARTER), MAXWELL, /The gain term .* factor 1\.002\. The rest of Q is right\.$/],
  ["the loss", planted("loss", -0.01, STARTER), MAXWELL, /The loss term .* factor 0\.998\. The rest of Q is right\.$/],
  ["the cutoff", spectral({ ...GENERAL, cutoffShare: 0.5 }), MAXWELL, /cutoff radius .* relative speed above 5\.$/],
  [
    "Carleman's cutoff",
    spectral({ ...STARTER, cutoffShare: 0.4 }),
    MAXWELL,
    /cutoff radius .* Carleman's variables above 4\.$/,
  ],
  ["a long cutoff", spectral({ ...GENERAL, cutoffShare: 1.6 }), MAXWELL, /periodic images/],
  ["a very long cutoff", spectral({ ...STARTER, cutoffShare: 1.5 }), MAXWELL, /^The error stalls[^Q]*Q puts mass far/],
  ["the power of the density", normalising, MAXWELL, /which is 1 \/ \(the density of the test data\)/],
  ["a radial weight", planted("radial weight", 0.003, GENERAL), MAXWELL, /speeds near 2\.5 count too much/],
  ["the directions", spectral({ ...STARTER, directions: 16 }), MAXWELL, /too few directions/],
  ["a gamma that is nearly right", planted("gamma", 0.003, GENERAL), MAXWELL, /gamma = 0\.003, not 0\.$/],
  [
    "a restitution",
    withModel(spectral(GRAINS), () => ({ restitution: 0.98 })),
    MAXWELL,
    /restitution: it is that of 0\.98, not 1\.$/,
  ],
  ["the heating", withModel(spectral(GRAINS), () => ({ heating: 0.05 })), HEATED, /heating term .* factor 0\.5/],
  [
    "the angular kernel",
    withModel(spectral(GENERAL), () => ({ angular: 1 })),
    { ...MAXWELL, angular: "1 + cos(theta)^2" },
    /angular is not used/,
  ],
  [
    "the quantum sign",
    withModel(spectral({ id: "quantum-fast", cutoffShare: 0.8 }), () => ({ quantum: -1 })),
    { ...MAXWELL, quantum: 1 },
    /cubic quantum term .* wrong sign/,
  ],
])("names a fault in %s", async (_, scheme, model, cause) => {
  expect(await judged(scheme, { model, points: [32, 48], only: /beams/ })).toMatchObject(failure(cause));
});

it("blames no cutoff in an equation that has none", async () => {
  const scheme = ({ model, grid }) => {
    const { operator } = setUp({ model, grid, initial: { kind: "equilibrium" } }, {});
    return (f) => rateOf(operator, f).map((value) => value + 1e-3 * Math.max(...f));
  };
  const model = { equation: "dougherty", dimension: 2 };
  const { verdict, reason } = await judged(scheme, { model, points: [32, 48], only: /mixture/ });
  expect([verdict, reason]).toEqual(["fail", expect.not.stringContaining("cutoff")]);
});

it("passes a correct solver in a box whose sides differ", async () => {
  const scheme = (request) => {
    const input = { model: request.model, grid: request.grid, initial: { kind: "bkw" }, method: "spectral-carleman" };
    const { operator } = setUp(input, {});
    return (f) => rateOf(operator, f);
  };
  expect((await judged(scheme, { points: [24, 32], halfWidth: [8, 11], only: /beams/ })).verdict).toBe("pass");
});

it("passes differences in a box that is too small for a periodic method", async () => {
  const model = { equation: "landau", dimension: 2, constant: 1 };
  const outcome = await judged(landauDifferences(2), { model, points: FINE, halfWidth: 5, accuracy: 2 });
  expect(outcome.verdict).toBe("pass");
});

it("says that it has shown nothing if accuracy is not promised, and tells of a factor", async () => {
  const declared = { model: MAXWELL, grid: { points: [32, 48], halfWidth: 10 }, promises: { accuracy: "not-held" } };
  const results = await resultsOf(methodOf(declared, combination([1.05, spectral(STARTER)])));
  expect(verdictOf(results).headline).toContain("nothing was shown of the accuracy of solver");
  expect(results.measurements[0].caveat).toContain("constant factor 1.05.");
});

it("names no cause for a fault that is none of the usual ones", async () => {
  const outcome = await judged(planted("heat", 0.01, STARTER), { points: [32, 48], only: /beams/ });
  expect(outcome).toMatchObject(failure(/stalls at .* No usual fault explains it/));
});

describe("properties", () => {
  const failuresOf = async (declared, scheme) =>
    (await resultsOf(methodOf(declared, scheme), /properties/)).measurements.filter(({ status }) => status === "fail");
  const grid = { points: [25, 33], halfWidth: 8 };

  /** Takes a multiple of f from Q, so that its mass is 0 under these weights of the first nodes. */
  const conserving = (ends) => (request) => {
    const count = request.axes[0].length;
    const along = (j) => ends[j] ?? ends[count - 1 - j] ?? 1;
    const mass = (values) =>
      values.reduce((total, value, j) => total + along(j % count) * along(Math.floor(j / count)) * value, 0);
    const rate = spectral(STARTER)(request);
    return (f) => {
      const q = rate(f);
      const excess = mass(q) / mass(f);
      return q.map((value, j) => value - excess * f[j]);
    };
  };

  it.each([
    [[0.5], "trapezoid", 0],
    [[0.5], undefined, 0],
    [[0.5], "uniform", 1],
    [[5 / 12, 13 / 12], ["5 / 12", "13 / 12"], 0],
    [[5 / 12, 13 / 12], undefined, 1],
  ])("on a closed grid with the end weights %j, declared as %j, has %d failures", async (ends, weights, count) => {
    const declared = {
      model: MAXWELL,
      grid: { ...grid, centring: "closed", weights },
      promises: { mass: "round-off" },
    };
    expect(await failuresOf(declared, conserving(ends))).toHaveLength(count);
  });

  it.each([
    [{ weights: "simpson", points: [24] }, "odd number"],
    [{ weights: "trapezium" }, 'Did you mean "trapezoid"'],
    [{ weights: [0.25, 0.5] }, "do not cover the box"],
  ])("refuses the weights %j", (given, message) => {
    expect(() => methodOf({ model: MAXWELL, grid: { ...grid, ...given } }, spectral(STARTER))).toThrow(message);
  });

  it("allows for the linear term of a heated gas, and for no cubic one", async () => {
    const declared = { model: HEATED, grid, promises: { bilinearity: "round-off" } };
    const cubic = () => (f) => f.map((value) => 1e-6 * value ** 3);
    expect(await failuresOf(declared, spectral(GRAINS))).toEqual([]);
    expect(await failuresOf(declared, combination([1, spectral(GRAINS)], [1, cubic]))).toHaveLength(1);
  });

  it("names the Nyquist mode for a mass defect only if it is the cause", async () => {
    const declared = { model: MAXWELL, grid: { points: [32, 48], halfWidth: 10 }, promises: { mass: "round-off" } };
    // The gain keeps that mode, and the loss does not.
    const uneven = (request) => {
      const [kept, zeroed] = ["keep", "zero"].map((nyquist) => spectralLoss({ ...STARTER, nyquist })(request));
      const rate = spectral({ ...STARTER, nyquist: "keep" })(request);
      return (f) => {
        const [a, b] = [kept(f), zeroed(f)];
        return rate(f).map((value, j) => value - a[j] + b[j]);
      };
    };
    expect((await failuresOf(declared, uneven))[0].reason).toContain("The Nyquist mode");
    expect((await failuresOf(declared, planted("gain", 1e-6, STARTER)))[0].reason).not.toContain("Nyquist");
  });
});
