import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { slipped } from "../dist/scripts/slips/slip.js";
import { SLIPS, slipsOf } from "../dist/scripts/slips/table.js";
import { catchOf } from "../dist/scripts/slips/trial.js";

it("has exactly one slip for each id of the registry", () => {
  expect(new Set(slipsOf([]))).toEqual(new Set(SLIPS));
  expect(() => slipsOf(["rk4"], [])).toThrow("rk4 has no slip");
  expect(() => slipsOf(["rk5"])).toThrow('"rk5" is not known');
});

it("finds the text of each slip exactly once in its compiled file", () => {
  for (const slip of SLIPS) {
    const code = readFileSync(`dist/solvers/${slip.file}`, "utf8");
    expect(slipped(code, slip) === code, slip.id).toBe(false);
  }
  const [slip] = SLIPS;
  expect(() => slipped("", slip)).toThrow("occurs 0 times");
  expect(() => slipped(slip.text.repeat(2), slip)).toThrow("occurs 2 times");
});

it("counts a moved value or a failed check as a catch, but not a crash or a baseline that fails", () => {
  const results = (value, status = "pass") => ({ measurements: [{ id: "job/check", kind: "value", value, status }] });
  expect(catchOf(results(1), results(1))).toBeUndefined();
  expect(catchOf(results(1), results(2))).toEqual({ check: "job/check", failsAlone: false });
  expect(catchOf(results(1), results(2, "fail"))).toEqual({ check: "job/check", failsAlone: true });
  expect(() => catchOf(results(1), results(null, "crash"))).toThrow("must change results");
  expect(() => catchOf(results(1, "fail"), results(2, "fail"))).toThrow("fails without the slip");
});
