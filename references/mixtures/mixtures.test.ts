import { expect, it } from "vitest";
import { problemOf } from "../../driver/problem.ts";
import { closedForm } from "../closed-forms.ts";
import { gridFreeRate } from "../grid-free.ts";
import { lorentzDrift, spitzerDrift } from "./conductivity.ts";
import { exchangeRates } from "./exchange.ts";
import { maxwellianHistory } from "./maxwellian-history.ts";

const V = [0.3, 0.2, 0.5];
const named = (masses, charges = []) => masses.map((mass, a) => ({ name: "ABC"[a], mass, charge: charges[a] }));
const each = (components) => components.map((component, a) => ({ species: "ABC"[a], ...component }));
const profiles = (...components) => ({ kind: "krook-wu", components: each(components) });
const maxwellians = (...components) => ({ kind: "maxwellians", components: each(components) });
const coulomb = (species) => ({ equation: "landau", dimension: 3, gamma: -3, constant: 1, species });

function expectNear(found, known, tolerance) {
  expect(found).toHaveLength(known.length);
  expect(Math.max(...found.map((value, i) => Math.abs(value - known[i])))).toBeLessThan(tolerance);
}

const constantKernels = (between) => ({
  equation: "boltzmann",
  dimension: 3,
  species: named([1, 2]),
  pairs: [{ species: ["A", "B"], constant: between / (4 * Math.PI) }],
});
const TWO_TEMPERATURES = profiles({ k: 0.7, beta: 0.3 }, { density: 2, k: 0.7, beta: 0.15 });
const LANDAU = {
  model: { ...coulomb(named([1, 5], [1, 2])), gamma: 0 },
  initial: profiles({ k: 0.7, beta: 0.3 }, { density: 0.5, k: 1.3, beta: 0.1 }),
};

it.each([
  [{ model: constantKernels(81 / 344), initial: TWO_TEMPERATURES }, [0.0123900525, 0.0014641231], 1e-9],
  [LANDAU, [0.196706802, 0.083758796], 1e-8],
])("has the same Q from the closed form and from the definition", (input, known, tolerance) => {
  const problem = problemOf(input);
  expectNear(
    closedForm(problem).rate.species.map((rate) => rate(V)),
    known,
    tolerance,
  );
  expectNear(
    gridFreeRate(problem, V, 30 * tolerance).species.map(({ value }) => value),
    known,
    tolerance,
  );
});

it("has the family of equal beta, and refuses data outside both families", () => {
  const equal = profiles({ k: 0.7, beta: 0.3 }, { k: 0.7, beta: 0.3 });
  const problem = problemOf({ model: constantKernels(0.5), initial: equal });
  expect(closedForm(problem).rate(V)).toBeCloseTo(gridFreeRate(problem, V, 1e-5).value, 6);
  expect(closedForm(problemOf({ model: constantKernels(0.5), initial: TWO_TEMPERATURES }))).toBeUndefined();
});

it("has solutions whose slope is Q of their state at any time", () => {
  for (const input of [LANDAU, { model: constantKernels(81 / 344), initial: TWO_TEMPERATURES }]) {
    const { solution, rate } = closedForm(problemOf(input));
    expect((4 * solution(1e-5)(V) - solution(2e-5)(V) - 3 * solution(0)(V)) / 2e-5).toBeCloseTo(rate(V), 7);
  }
  const mean = (1 + 0.5 * 1.4) / 1.5;
  const last = problemOf({
    ...LANDAU,
    initial: maxwellians({ temperature: mean }, { density: 0.5, temperature: mean }),
  });
  expect(closedForm(problemOf(LANDAU)).solution(1e9)(V)).toBeCloseTo(last.initial.valueAt(V), 12);
});

const DRIFTING = maxwellians({ velocity: [0, 0, 0.5] }, { density: 0.5, velocity: [0, 0, -0.25], temperature: 0.5 });

it.each([
  [coulomb(named([1, 4], [1, 2])), [-0.72096523, -0.1882835]],
  [{ equation: "boltzmann", dimension: 3, gamma: 1, species: named([1, 4]) }, [-0.710290713, -0.221804794]],
  [{ equation: "boltzmann", dimension: 3, gamma: 0.38, species: named([1, 4]) }, [-0.410900545, -0.125201742]],
])("gives the exchange between drifting Maxwellians that a direct quadrature gives", (model, known) => {
  const [first, second] = exchangeRates(problemOf({ model, initial: DRIFTING }));
  expectNear([first.momentum[2], first.energy], known, 1e-8);
  expectNear([-second.momentum[2], -second.energy], known, 1e-8);
});

it("follows the temperatures of Maxwellians", () => {
  const hydrogen = problemOf({ model: coulomb(named([1, 1836])), initial: maxwellians({}, { temperature: 0.5 }) });
  const history = maxwellianHistory(hydrogen, [100, 500, 1000, 1e9]);
  expectNear(
    history.map(([electrons]) => electrons),
    [0.972096, 0.881734, 0.81233, 0.75],
    1e-6,
  );
});

it("has the conductivity of Spitzer and Harm", () => {
  const charges = [1, 2, 4];
  expectNear(
    charges.map((charge) => spitzerDrift(charge)),
    [3.71449, 2.18865, 1.25321],
    2e-5,
  );
  expectNear(
    charges.map((charge) => spitzerDrift(charge) / lorentzDrift(charge)),
    [0.5816, 0.6833, 0.7849],
    3e-3,
  );
  expect(spitzerDrift(4, 50)).toBeCloseTo(spitzerDrift(4), 6);
});
