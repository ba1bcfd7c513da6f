import { describe, expect, it } from "vitest";
import { rateOf } from "../../core/contract/operator.ts";
import { engineNamed } from "../../core/fft/engines.ts";
import { maxAbs, sum } from "../../core/numerics/arrays.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { setUp } from "../../driver/setup.ts";
import { gridFreeRate } from "../../references/grid-free.ts";
import { relativeDifference } from "../../studies/reference-rate.ts";
import { MIXTURE } from "../../suites/standard-problems.ts";
import { modeBoxOf } from "../fourier/truncation.ts";
import { Workspace } from "../fourier/workspace.ts";
import { generalOperator } from "./spectral-general/operator.ts";

const METHODS = ["spectral-direct", "spectral-carleman", "spectral-general"];
const SCHEMES = ["collocation", "galerkin"];
const each = (...lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);

function build(model, grid, method, engine) {
  const input = { model: { equation: "boltzmann", ...model }, initial: MIXTURE.initial(model.dimension), grid, method };
  return setUp(input, { engine });
}

function noise({ operator }) {
  return operator.representation.create().map(seededRandom(7));
}

/** The largest difference from the grid-free Q at two velocities, over its size. */
function errorAtPoints({ operator, state, problem }, tolerance) {
  const points = [
    [0.2, 0.3, -0.1],
    [-1, 0.9, 0.6],
  ].map((point) => point.slice(0, problem.model.dimension));
  const rate = rateOf(operator, state);
  const computed = points.map((point) => operator.representation.valueAt(rate, point));
  return relativeDifference(
    computed,
    points.map((point) => gridFreeRate(problem, point, tolerance).value),
  );
}

describe.each(each(METHODS, SCHEMES))("%s, %s,", (id, scheme) => {
  it.each([
    { points: 45, halfWidth: 10, centring: "cell" },
    { points: 48, halfWidth: 10, centring: "closed", centre: [0.5, -0.3] },
    { points: [44, 53], halfWidth: id === "spectral-direct" ? 10 : [10, 11] },
  ])("gives the grid-free Q on the grid %j", (grid) => {
    expect(errorAtPoints(build({ dimension: 2, constant: 0.3 }, grid, { id, scheme }), 1e-11)).toBeLessThan(1e-6);
  });

  it("is the same on both engines, and leaves its input alone", () => {
    const setups = ["wasm", "fftjs"].map((engine) =>
      build({ dimension: 3, gamma: 1 }, { points: [8, 7, 6] }, { id, scheme }, engine),
    );
    const state = noise(setups[0]);
    const [fast, reference] = setups.map(({ operator }) => rateOf(operator, state));
    expect(relativeDifference(fast, reference)).toBeLessThan(1e-13);
    expect(rateOf(setups[0].operator, state)).toEqual(fast);
    expect(state).toEqual(noise(setups[0]));
  });

  it("has the loss frequency C |S| rho of Maxwell molecules", () => {
    const { operator, state } = build({ dimension: 2, constant: 0.3 }, { points: 40 }, { id, scheme });
    const frequency = operator.representation.create();
    operator.lossFrequency(state, frequency);
    expect(operator.representation.valueAt(frequency, [0.4, 0])).toBeCloseTo(0.6 * Math.PI, 5);
  });
});

describe.each(["spectral-direct", "spectral-general"])("%s", (id) => {
  function expectSpectral(model, sizes, tolerance) {
    const [coarse, fine] = sizes.map((points) => errorAtPoints(build(model, { points }, id), tolerance));
    expect(Math.log(coarse / fine) / Math.log(sizes[1] / sizes[0])).toBeGreaterThan(6);
  }

  it.each([-3, -2, -1.5, 0.5, 2])("gives three digits by default, and converges, for gamma = %d", (gamma) => {
    expect(errorAtPoints(build({ dimension: 2, gamma }, {}, id), 1e-8)).toBeLessThan(1e-3);
    expectSpectral({ dimension: 2, gamma }, [32, 48], 1e-11);
  });

  it.each(["sin(theta / 2)", "exp(3 cos(theta))"])("takes the angular kernel %s", (angular) => {
    expect(errorAtPoints(build({ dimension: 2, gamma: 1, angular }, { points: 40 }, id), 1e-9)).toBeLessThan(1e-5);
  });

  it("converges for a soft, angle-dependent kernel in 3D", () => {
    expectSpectral({ dimension: 3, gamma: -1, angular: "cos(theta)^4" }, [16, 20], 1e-7);
  });
});

it.each([
  [{ id: "spectral-direct" }, { dimension: 3, gamma: 0.5, angular: "1 + cos(theta)^2" }],
  [{ id: "spectral-carleman" }, { dimension: 3, gamma: 1 }],
  [{ id: "spectral-carleman", nyquist: "zero" }, { dimension: 2 }],
  [
    { id: "spectral-carleman", polarPoints: 3 },
    { dimension: 3, gamma: 1 },
  ],
])("%j keeps the mass of noise", (method, model) => {
  const setup = build(model, { points: 8 }, method);
  const rate = rateOf(setup.operator, noise(setup));
  expect(Math.abs(sum(rate)) / (rate.length * maxAbs(rate))).toBeLessThan(1e-13);
});

it("spectral-carleman does not depend on the units of the kernel", () => {
  const [unit, tiny] = [1, 1e-20].map((constant) => {
    const { operator, state } = build({ dimension: 2, constant }, { points: 16 }, "spectral-carleman");
    return rateOf(operator, state).map((value) => value / constant);
  });
  expect(relativeDifference(tiny, unit)).toBeLessThan(1e-12);
});

it("spectral-general gives the same Q when it has no room to keep its tables", () => {
  const setup = build({ dimension: 2, angular: "1 + cos(theta)^2" }, { points: 12 }, "spectral-general");
  const { problem, discretisation, operator, state } = setup;
  const frugal = generalOperator(
    problem.model,
    discretisation.options,
    new Workspace(modeBoxOf(discretisation), engineNamed()),
    0,
  );
  expect(rateOf(frugal, state)).toEqual(rateOf(operator, state));
});
