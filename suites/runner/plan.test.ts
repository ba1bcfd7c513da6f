import { expect, it } from "vitest";
import { engineNamed } from "../../core/fft/engines.ts";
import { engineOf, orderOf } from "./plan.ts";

const LONG = { seconds: 600 };

it("a long job of the full tier takes the native engine, where there is one", () => {
  expect(engineOf(orderOf({ tier: "full" }), LONG)).toBe(engineNamed("native").id);
});

it.each([
  ["a short job", { tier: "full" }, { seconds: 5 }],
  ["a job that takes times", { tier: "full" }, { ...LONG, exclusive: true }],
  ["a lower tier", { tier: "standard" }, LONG],
  ["a run that names its engine", { tier: "full", engine: "wasm" }, LONG],
  ["an outside solver", { tier: "full", plugins: ["mine.yaml"] }, LONG],
])("%s keeps WebAssembly", (_, options, job) => {
  expect(engineOf(orderOf(options), job)).toBe("wasm");
});
