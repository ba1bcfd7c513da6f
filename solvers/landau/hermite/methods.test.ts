import { expect, it } from "vitest";
import { InputError } from "../../../core/errors.ts";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import { setUp } from "../../../driver/setup.ts";
import { biMaxwellianRate } from "../../../references/landau/temperature-laws.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { solve } from "../../../studies/solve.ts";

const COULOMB = { equation: "landau", dimension: 3, gamma: -3, constant: 1 };
const SKEWED = [
  { density: 0.6, velocity: [0.6, 0.2, -0.2], temperature: [0.6, 0.7, 0.65] },
  { density: 0.4, velocity: [-0.9, -0.3, 0.3], temperature: [0.9, 0.8, 0.85] },
];

function caseOf(options, components = SKEWED, model = {}) {
  const initial = { kind: "maxwellians", components };
  return { model: { ...COULOMB, ...model }, initial, method: { id: "landau-hermite", ...options } };
}

it("scales to any constant, density, drift and temperature", async () => {
  const components = [{ density: 3, velocity: [5, -2, 1], temperature: [4.4, 4.4, 3.6] }];
  const { rates } = await evaluate(caseOf({ degree: 8 }, components, { constant: 0.7 }));
  expect(rates.secondMoment[2][2] / (3 * biMaxwellianRate(0.7, 3, 3.6, 4.4))).toBeCloseTo(1, 5);
  expect(maxAbs([rates.density, ...rates.momentum, rates.energy])).toBeLessThan(1e-14);
});

it.each([
  [{ degree: 4 }, { degree: 4, tail: "none" }],
  [
    { degree: 5, quadraticDegree: 3 },
    { degree: 5, quadraticDegree: 3, tail: "linearised" },
  ],
  [
    { degree: 4, quadraticDegree: 9, tail: "fokker-planck" },
    { degree: 4, quadraticDegree: 4, tail: "fokker-planck" },
  ],
])("records %j as %j, which runs again to the same numbers", async (given, recorded) => {
  const first = await solve({ ...caseOf(given), time: { end: 0.5 } });
  expect(first.case.method).toEqual({ id: "landau-hermite", ...recorded });
  expect((await solve(first.case)).samples).toEqual(first.samples);
});

it("takes stable default steps on Maxwell molecules, whose stress decays at 12", async () => {
  const input = caseOf({ degree: 6 }, [{ temperature: [1.5, 0.75, 0.75] }], { gamma: 0 });
  const { samples } = await solve({ ...input, time: { end: 3, samples: [0.1] } });
  expect(samples[1].secondMoment[0][0]).toBeCloseTo(1 + 0.5 * Math.exp(-1.2), 3);
  expect(samples[2].fourthMoment).toBeCloseTo(15, 9);
});

it("warns when Q has not converged though the data have, and not at equilibrium", async () => {
  const warningsAt = async (temperature) => (await evaluate(caseOf({ degree: 6 }, [{ temperature }]))).warnings;
  expect(await warningsAt([1.01, 1, 1])).toEqual([{ code: "degree-too-low", message: expect.stringMatching(/of Q/) }]);
  expect(await warningsAt(1.7)).toEqual([]);
});

it.each([
  [{ degree: 40 }, {}, /^method.degree: .* GiB.*method.quadraticDegree/],
  [{ degree: 40, quadraticDegree: 30 }, {}, /^method.quadraticDegree: .* degree 30 would take/],
  [{ degree: 8, quadraticDegree: 4, tail: "none" }, {}, /^method.quadraticDegree: 4 is below the degree, 8/],
  [{ degree: 1 }, {}, /^method.degree: 1 /],
  [{ degree: 4 }, { gamma: -5 }, /model.gamma above -5, not -5/],
])("refuses %j with %j", (options, model, message) => {
  const start = () => setUp(caseOf(options, SKEWED, model), {});
  expect(start).toThrow(InputError);
  expect(start).toThrow(message);
});
