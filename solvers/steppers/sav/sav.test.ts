import { describe, expect, it } from "vitest";
import { InputError } from "../../../core/errors.ts";
import { dot, maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import { discreteEquilibrium } from "../../../core/states/equilibrium.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { conservingShift } from "./cut.ts";
import { extrapolatePositive } from "./formulas.ts";
import { savSteppers } from "./steppers.ts";

const stepperOf = (id) => savSteppers.find((stepper) => stepper.id === id);

/** Q = nu (M[f] - f) for unit data in other units. Its solution is known, and it has D <= 0. */
function relaxation({ dimension = 2, density = 1, speed = 1, frequency = () => 1 } = {}) {
  const axes = (value) => Array(dimension).fill(value);
  const grid = { points: axes(16), halfWidth: axes(6 * speed), centre: axes(0), centring: "cell" };
  const representation = new PeriodicGrid(grid);
  const state = representation.project({
    valueAt(velocity) {
      const terms = velocity.map((v, axis) => (v / speed) ** 2 / [1.3, 0.7, 1][axis]);
      return Math.exp(-sum(terms) / 2);
    },
  });
  representation.combine(state, [density / dot(state, representation.tabulate(state).weights)], [state.slice()]);
  const equilibrium = (f) => discreteEquilibrium(representation, f, dimension);
  const [start, target] = [state.slice(), equilibrium(state)];
  const operator = {
    representation,
    rate: (f, out) => representation.combine(out, [frequency(), -frequency()], [equilibrium(f), f]),
    lossFrequency: (_, out) => out.fill(frequency()),
  };
  const exact = (time) => target.map((value, j) => value + Math.exp(-time) * (start[j] - value));
  return { operator, state, target, exact, weights: representation.tabulate(state).weights };
}

function march(id, steps, problem = relaxation(), options = {}) {
  const advance = stepperOf(id).prepare(problem.operator, options);
  const history = [advance.diagnostics(problem.state)];
  for (const step of steps) {
    advance(problem.state, step);
    history.push(advance.diagnostics(problem.state));
  }
  return { ...problem, history, last: history.at(-1), codes: advance.warnings.map(({ code }) => code) };
}

describe.each(savSteppers)("$id", ({ id, order, stabilityLimit }) => {
  it("has its order when every step differs from the last", () => {
    const [coarse, fine] = [12, 24].map((pairs) => {
      const { state, exact } = march(
        id,
        range(pairs).flatMap(() => [0.25 / pairs, 0.75 / pairs]),
      );
      return maxDifference(state, exact(1));
    });
    expect(Math.abs(Math.log2(coarse / fine) - order)).toBeLessThan(0.1);
  });

  it("loses no more than one Euler step's error to a tiny step", () => {
    const steps = Array(5).fill(0.1);
    const [even, broken] = [[], [1e-15]].map((tiny) => march(id, [...steps, ...tiny, ...steps]));
    const localError = (0.1 ** 2 / 2) * maxDifference(even.exact(0), even.target);
    expect(maxDifference(broken.state, even.state)).toBeLessThan(localError);
  });

  it("lowers the modified entropy, and reports the same figures throughout", () => {
    const { history, codes } = march(id, Array(8).fill(0.2));
    for (const [n, figures] of history.slice(1).entries()) {
      expect(figures.modifiedEntropy).toBeLessThan(history[n].modifiedEntropy);
      expect(Object.keys(figures)).toEqual(Object.keys(history[0]));
    }
    expect(Object.values(history[0]).every(Number.isFinite)).toBe(true);
    expect(codes).toEqual([]);
  });

  it.each([2, 3])("takes the same steps in any units, in %iD", (dimension) => {
    const [density, speed] = [1e19, 3e5];
    const [unit, scaled] = [{}, { density, speed }].map((units) =>
      march(id, [0.3, 0.3], relaxation({ dimension, ...units })),
    );
    const rescaled = scaled.state.map((f) => (f * speed ** dimension) / density);
    expect(maxDifference(rescaled, unit.state)).toBeLessThan(1e-14);
  });

  it("is stable up to its limit, and no further", () => {
    const growth = (step) => {
      const problem = relaxation();
      problem.state.set(problem.exact(20));
      const before = maxDifference(problem.state, problem.target);
      return maxDifference(march(id, Array(50).fill(step), problem).state, problem.target) / before;
    };
    expect(growth(Math.min(0.97 * stabilityLimit, 1e6))).toBeLessThan(1);
    expect(stabilityLimit === Number.POSITIVE_INFINITY || growth(1.03 * stabilityLimit) > 1).toBe(true);
  });
});

describe("positivity", () => {
  const steps = [1.9, 1.9];
  const massOf = ({ state, weights }) => dot(state, weights);

  it.each(["sav-1st", "sav-2nd"])("%s is negative; L adds the mass it reports, and LM none", (id) => {
    const [plain, cut, shifted] = ["", "-l", "-lm"].map((end) =>
      march(id + end, steps, relaxation(), { floor: 1e-12 }),
    );
    expect(plain.last.leastPredictor).toBeLessThan(-1e-5);
    expect([cut, shifted].map(({ state }) => Math.min(...state) >= 1e-12)).toEqual([true, true]);
    expect(massOf(cut) - 1).toBeGreaterThan(1e-4);
    expect(cut.history[1].cutMass).toBeCloseTo(massOf(march(`${id}-l`, [1.9], relaxation(), { floor: 1e-12 })) - 1, 14);
    expect(massOf(shifted)).toBeCloseTo(1, 14);
  });

  it.each([0.9, 1, 1.5])("finds the shift that sorting gives, for a predictor of mass %f", (scale) => {
    const before = Float64Array.from(range(200), (j) => Math.exp(-j / 10));
    const predictor = before.map((f, j) => scale * f + 1e-3 * Math.sin(j * j));
    const nodes = { weights: before.map(() => 1), volume: 200, floor: 1e-5 };
    // If the k largest values stay above the floor, the shift is this. The true one is the least of them.
    const sorted = predictor.toSorted().reverse();
    const shifts = range(200).map((k) => (sum(before) - (199 - k) * 1e-5 - sum(sorted.slice(0, k + 1))) / (k + 1));
    expect(conservingShift(predictor, before, nodes)).toBeCloseTo(Math.min(...shifts), 14);
  });

  it("extrapolates 1 / f where f falls", () => {
    const out = new Float64Array(3);
    extrapolatePositive(out, Float64Array.of(3, 1, 0), Float64Array.of(2, 4, 0), 1);
    expect([...out]).toEqual([4, 1 / (2 - 1 / 4), 0]);
  });

  it("follows a rising loss frequency with beta", () => {
    let frequency = 1;
    const { operator, state } = relaxation({ frequency: () => frequency });
    const advance = stepperOf("sav-1st-pb").prepare(operator, {});
    const { beta, auxiliary } = advance.diagnostics(state);
    expect(beta).toBeCloseTo(auxiliary / Math.sqrt(9 - Math.log(2 * Math.PI)), 6);
    frequency = 5;
    advance(state, 100);
    expect(advance.diagnostics(state).beta).toBeCloseTo(5 * beta, 12);
    expect(Math.min(...state)).toBeGreaterThan(0);
  });
});

describe("what the user is told", () => {
  const backwards = () => relaxation({ frequency: () => -1 });

  it("warns of a collapse, of D > 0 and of a small beta", () => {
    expect(march("sav-1st-lm", Array(6).fill(6)).codes).toContain("auxiliary-collapsed");
    expect(march("sav-1st", [0.01, 0.01], backwards()).codes).toEqual(["entropy-rate-positive"]);
    expect(march("sav-1st-pb", [0.1], relaxation(), { beta: 1 }).codes).toEqual(["beta-too-small"]);
  });

  it("stops where no positive r exists", () => {
    const { codes, state } = march("sav-1st-lm", [1e3], backwards());
    expect(codes).toContain("auxiliary-undefined");
    expect(state.every(Number.isNaN)).toBe(true);
  });

  it.each([
    [{ entropyConstant: 2.8 }, /entropyConstant: 2.8 .* above 2.84/],
    [{ floor: 1 }, /floor: 1 is out of range/],
  ])("refuses %o", (options, message) => {
    expect(() => march("sav-1st-lm", [], relaxation(), options)).toThrow(message);
  });

  it("refuses a state that is not nodal", () => {
    expect(() => stepperOf("sav-2nd").prepare({ representation: {} }, {})).toThrow(InputError);
  });
});
