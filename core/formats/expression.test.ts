import { expect, it } from "vitest";
import { InputError } from "../errors.ts";
import { compileExpression, evaluateConstant } from "./expression.ts";

it.each([
  ["1 / (2 pi)", 1 / (2 * Math.PI)],
  ["v^2 exp(-2 v^2)", 9 * Math.exp(-18)],
  ["-v^2", -9],
  ["v < 4 and v > 1 ? max(v, 5) : 0", 5],
  ["gamma(v) + erf(0) + 1e-3", 2.001],
  ["exp(-v)  # the bulk\n  + 2 *\n  v\n", Math.exp(-3) + 6],
  ["1.0D-3 + 2d0 * v + .5D+1", 11.001],
  ["0.5_dp \u2212 v", -2.5],
  ["2 e - 3", 2 * Math.E - 3],
  ["2 * e-3 + 2 e^-v", 2 * Math.E - 3 + 2 * Math.exp(-3)],
])("evaluates %s", (text, value) => {
  expect(compileExpression("f", text, ["v"])([3])).toBeCloseTo(value, 14);
});

it.each([
  ["2 pii", 'Did you mean "pi"'],
  ["epx(v)", "not a known function"],
  ["5 e-3", "Write 5e-3 for a power of ten"],
  ["v * 1.5 e +3", "Write 1.5e+3"],
  ["5e- 3", "Write 5e-3"],
  ["1.0 D-3", "Write 1.0D-3"],
  ["0,5", "Write decimals with a point"],
  ["max(v", "quote an expression that has a comma"],
  ["v ** 2", "Write powers with ^"],
  ["v (1 + v)", 'write "v * (...)"'],
  ["max(1)", "does not take 1 argument"],
  ["constructor", "is not known"],
  ['evaluate("1")', "Only numbers"],
  ["v.length", "Only numbers"],
  ["g(x) = x", "Only numbers"],
  ["", "Only numbers"],
  ["1 +", "Unexpected end"],
  ["1 / (2 pi) exp(-v^2)", 'Is "exp(-v ^ 2)" part of the divisor?'],
  ["v / 2 (1 + v)", "part of the divisor"],
])("refuses %j", (text, hint) => {
  expect(() => compileExpression("f", text, ["v"])).toThrow(InputError);
  expect(() => compileExpression("f", text, ["v"])).toThrow(hint);
});

it("tells a constant from a function, and refuses one that is not finite", () => {
  expect(evaluateConstant("b", "2 pi", ["theta"])).toBe(2 * Math.PI);
  expect(evaluateConstant("b", "e / 2 pi")).toBe(Math.E / (2 * Math.PI));
  expect(evaluateConstant("b", "2theta", ["theta"])).toBeUndefined();
  expect(() => evaluateConstant("b", "1 / 0")).toThrow("finite");
});
