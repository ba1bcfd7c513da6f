import { expect, it } from "vitest";
import { weaknessOf } from "./weak-rows.ts";

const atMost = (value, source = "a paper") => ({ relation: "at-most", value, source });

it.each([
  [{ status: "differs" }, /no two-sided bound/],
  [{ status: "differs", heldTo: atMost(1) }, /no two-sided bound/],
  [{ status: "differs", heldTo: atMost(1, "round-off, so one-sided"), tables: ["Table 1"] }, /^$/],
  [{ status: "differs", heldTo: atMost(1, "round-off, so one-sided") }, /in no table/],
  [{ expected: atMost(0.5) }, /over 100 times/],
  [{ expected: atMost(0.5, "a paper; it prints one digit") }, /^$/],
  [{ expected: atMost(0.5), standardError: 0.1 }, /^$/],
  [{ expected: atMost(0.5), standardError: 0.004 }, /over 100 times/],
  [{ expected: atMost(0.5), isSnapshot: true }, /^$/],
  [{ value: 1.26, expected: atMost(2) }, /no caveat/],
  [{ value: 1.26, expected: atMost(2), caveat: "It is 126% off." }, /^$/],
])("finds in the row %j the weakness %s", (fields, weakness) => {
  expect(weaknessOf({ id: "a", kind: "error", value: 1e-3, status: "pass", ...fields }) ?? "").toMatch(weakness);
});
