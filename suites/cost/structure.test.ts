import { expect, it } from "vitest";
import { judge } from "../expectations.ts";
import { boundOn } from "./structure.ts";

it.each([
  { errors: [0.255, 0.135], level: { order: 1 }, status: "pass" },
  { errors: [0.14, 0.135], level: { order: 1 }, status: "fail" },
  { errors: [0.255, 0.135], level: { order: 2 }, status: "fail" },
  { errors: [0.255, 0.135], level: "spectral", status: "fail" },
  { errors: [0.135], level: { order: 1 }, status: "fail" },
  { errors: [0.1, 0.1], level: { order: 1 }, status: "pass" },
])("an error above that of doing nothing must fall at a promised order: %j", ({ errors, level, status }) => {
  const expected = boundOn(errors, [64, 128].slice(-errors.length), level, 0.123);
  expect(judge({ id: "error", kind: "error", title: "", value: errors.at(-1), expected }).status).toBe(status);
});
