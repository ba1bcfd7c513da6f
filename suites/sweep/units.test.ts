import { expect, it } from "vitest";
import { seededRandom } from "../../core/numerics/random.ts";
import { atSize, wantedConfiguration } from "../../driver/configure.ts";
import { builtIn } from "../../solvers/registry.ts";
import { evaluate } from "../../studies/evaluate.ts";
import { relativeDifference } from "../../studies/reference-rate.ts";
import { drawCase } from "./draw.ts";

/** A power of two, so that no node or draw moves by round-off. */
const FACTOR = 2 ** 64;

const drawn = builtIn.methods
  .map((method) => [method.id, drawCase(method, seededRandom(3))?.input])
  .filter(([, input]) => input);

it.each(drawn)("%s gives the same Q / n for a density that is 2e19 times as large", async (_, input) => {
  const { method, discretisation } = wantedConfiguration(input);
  const { model, initial } = input;
  // A default threshold of f is rounded to one digit, so it does not scale exactly.
  const { threshold } = method.id.startsWith("delta-epsilon") ? discretisation.options : {};
  const dense = {
    ...input,
    method: { id: method.id, ...(threshold && { threshold: FACTOR * threshold }) },
    model: { ...model, constant: model.constant / FACTOR, ...(model.quantum && { quantum: model.quantum / FACTOR }) },
    initial: {
      ...initial,
      components: initial.components.map((each) => ({ ...each, density: FACTOR * each.density })),
    },
  };
  const rateOf = async (each) => (await evaluate(atSize(each, method, method.sizes[1]))).rates.fourthMoment;
  expect(relativeDifference([(await rateOf(dense)) / FACTOR], [await rateOf(input)])).toBeLessThan(1e-6);
});
