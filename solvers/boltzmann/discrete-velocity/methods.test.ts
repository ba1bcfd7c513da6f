import { describe, expect, it } from "vitest";
import { maxAbs, maxDifference } from "../../../core/arrays.ts";
import { rateOf } from "../../../core/operator.ts";
import { meets } from "../../../suites/expectations.ts";
import { accuracyExperiments } from "../../../suites/papers/mouhot-pareschi-rey-fast-dvm/accuracy.ts";
import { bkwCase, hardSphereCase } from "../../../suites/papers/mouhot-pareschi-rey-fast-dvm/cases.ts";
import { structureExperiments } from "../../../suites/papers/mouhot-pareschi-rey-fast-dvm/structure.ts";
import { setUp } from "../../../suites/studies/setup.ts";

describe("the discrete-velocity methods", () => {
  const quick = [...structureExperiments, ...accuracyExperiments].filter(({ tier }) => tier === "quick");

  it.each(quick)("meet the independent values of $id", async ({ run }) => {
    const held = (await run({})).filter(({ mayDiffer }) => mayDiffer === undefined);
    expect(held.length).toBeGreaterThan(0);
    expect(held.filter(({ value, expected }) => !meets(value, expected))).toEqual([]);
  });

  it.each(["dvm-carleman", "dvm-pseudospectral", "dvm-fast"])("%s has Q = -nu f at one of two spikes", (id) => {
    const { operator, state } = setUp(bkwCase(16, id), {});
    state.fill(0);
    state[7 * 16 + 7] = 1;
    state[8 * 16 + 8] = 1;
    const frequency = operator.representation.create();
    operator.lossFrequency(state, frequency);
    // k + l = (1, 1) in two ways, each of weight h^2 / pi.
    const expected = (2 * (11 / 16) ** 2) / Math.PI;
    const found = [frequency[7 * 16 + 7], -rateOf(operator, state)[7 * 16 + 7]];
    expect(maxDifference(found, [expected, expected]) / maxAbs(found)).toBeLessThan(1e-13);
  });

  it.each([
    [bkwCase(16, { id: "dvm-fast", fareyOrder: 4 }), /method.fareyOrder: 4/],
    [bkwCase(16, { id: "dvm-fast", maxOffset: 9 }), /method.maxOffset: 9/],
    [hardSphereCase(9, 4, { id: "dvm-fast", weights: "angular" }), /method.weights/],
    [{ ...bkwCase(16, "dvm-fast"), grid: { points: [16, 20], halfWidth: 5 } }, /spacings/],
  ])("refuse bad input %#", (input, message) => {
    expect(() => setUp(input, {})).toThrow(message);
  });
});
