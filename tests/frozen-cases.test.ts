/** No study changes the case that it is given, and what it gives back is the user's own. */
import { expect, it } from "vitest";
import { checkCase } from "../core/formats/validate.ts";
import { converge, evaluate, readCase, solve } from "../index.ts";
import { scratchFile } from "./scratch.ts";

function frozen(value) {
  for (const item of typeof value === "object" ? Object.values(value) : []) {
    frozen(item);
  }
  return Object.freeze(value);
}

const model = { equation: "boltzmann", dimension: 2, constant: "1 / (2 pi)" };
const method = { id: "spectral-carleman" };
const time = { end: 0.02, step: 0.01 };
const nodes = Array.from({ length: 256 }, (_, j) => [Math.floor(j / 16) - 8, (j % 16) - 8]);
const rows = nodes.map(([x, y]) => [x, y, Math.exp(-(x * x + y * y) / 2)].join(",")).join("\n");
const gas = { model, initial: { kind: "maxwellians", components: [{ temperature: [1, 1.2] }] }, method, time };

const CASES = {
  "a gas": () => ({ ...gas, grid: { points: 16 }, observe: { points: [[0, 0]] } }),
  "data that bring their own grid": () => ({ ...gas, initial: { kind: "file", path: scratchFile("f.csv", rows) } }),
  "a flow with no scheme": () => ({ ...gas, grid: { points: 12 }, space: readCase("examples/couette.yaml").space }),
};

// A checked case is used as it is, so freezing one also guards the copy that a study would make.
it.each(Object.keys(CASES))("solves, evaluates and refines a deeply frozen case: %s", async (name) => {
  const plain = CASES[name]();
  const expected = (await solve(structuredClone(plain))).case;
  // Only a flow that is stepped needs nodes that reach its walls, so one evaluation has a default grid of its own.
  const evaluated = (await evaluate(structuredClone(plain))).case;
  for (const input of [frozen(plain), frozen(checkCase(plain))]) {
    expect((await solve(input)).case).toEqual(expected);
    expect((await evaluate(input)).case).toEqual(evaluated);
    expect((await converge(input, { refine: "step", levels: [0.01, 0.005] })).case.grid).toEqual(expected.grid);
  }
});

it("completes the grid of data from a file, and the scheme of a flow", async () => {
  const placed = CASES["data that bring their own grid"]();
  expect((await solve(placed)).case.grid).toMatchObject({ points: 16, halfWidth: 8 });
  expect((await solve(CASES["a flow with no scheme"]())).case.space.scheme).toBe("van-leer");
});

it("checks a case once, and again after the user has changed it", async () => {
  const checked = checkCase(gas);
  expect(checkCase(checked)).toBe(checked);
  for (const own of [readCase("examples/bkw.yaml"), (await evaluate(CASES["a gas"]())).case]) {
    own.model.dimension = 7;
    own.grid = {};
    await expect(evaluate(own)).rejects.toThrow(/model\.dimension/);
  }
});
