import { describe, expect, it } from "vitest";
import { setUp } from "../../../driver/setup.ts";
import { bkwCase, hardSphereCase } from "../../../suites/papers/mouhot-pareschi-rey-fast-dvm/cases.ts";

describe("the discrete-velocity methods", () => {
  it.each([
    [bkwCase(16, { id: "dvm-fast", fareyOrder: 4 }), /method.fareyOrder: 4/],
    [bkwCase(16, { id: "dvm-fast", maxOffset: 9 }), /method.maxOffset: 9/],
    [hardSphereCase(9, 4, { id: "dvm-fast", weights: "angular" }), /method.weights/],
    [{ ...bkwCase(16, "dvm-fast"), grid: { points: [16, 20], halfWidth: 5 } }, /spacings/],
  ])("refuse bad input %#", (input, message) => {
    expect(() => setUp(input, {})).toThrow(message);
  });
});
