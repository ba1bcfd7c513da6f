import { readFileSync } from "node:fs";
import { afterEach, expect, it } from "vitest";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import { problemOf } from "../../driver/problem.ts";
import { closedForm } from "../closed-forms.ts";
import { equalTemperatureRate, hasEqualTemperatureRate } from "../equal-temperatures.ts";
import { gridFreeRate, hasGridFreeRate } from "../grid-free.ts";
import { hasFourthMomentLaw, hasSecondMomentLaw, secondMomentRate } from "../moment-rates.ts";
import { hasRelaxationTimes, relaxationTimes } from "../transport-coefficients.ts";
import { ANSWERS } from "./table.generated.ts";

const BEAMS = { kind: "maxwellians", components: [1, -1].map((u) => ({ velocity: [u, 0, 0], temperature: 1 })) };

function problemWith(equation, initial) {
  const problem = problemOf({ model: { equation: "boltzmann", dimension: 3 }, initial });
  return { ...problem, model: { ...problem.model, equation } };
}

afterEach(() => {
  delete ANSWERS.other;
});

it("has the laws and the answers of every equation that a case may name", () => {
  const schema = JSON.parse(readFileSync("schemas/case.schema.json", "utf8"));
  const names = schema.definitions.ModelCase.properties.equation.enum.toSorted();
  expect([LAWS, ANSWERS].map((table) => Object.keys(table).toSorted())).toEqual([names, names]);
});

it("gives an equation of which nothing is known no answer of another", () => {
  ANSWERS.other = { bkwDecay: () => undefined };
  const problem = problemWith("other", BEAMS);
  const { model, initial } = problem;
  expect([hasGridFreeRate, hasSecondMomentLaw, hasFourthMomentLaw].filter((has) => has(problem))).toEqual([]);
  expect([hasRelaxationTimes, hasEqualTemperatureRate].filter((has) => has(model))).toEqual([]);
  expect(closedForm(problemWith("other", { kind: "bkw" }))).toBeUndefined();
  for (const ask of [
    () => gridFreeRate(problem, [0, 0, 0], 1e-3),
    () => secondMomentRate(problem),
    () => relaxationTimes(model),
    () => equalTemperatureRate(model, initial.maxwellians),
  ]) {
    expect(ask).toThrow(/no reference .* for "other"/);
  }
});

it("does not hold the Boltzmann equation to Landau's law for the fourth moment", () => {
  expect(["boltzmann", "landau"].map((name) => hasFourthMomentLaw(problemWith(name, BEAMS)))).toEqual([false, true]);
});
