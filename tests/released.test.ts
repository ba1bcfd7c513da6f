import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { builtIn, defineMethod, loadRegistry, problemOf, solve } from "../dist/index.js";
import { scratchFolder } from "./scratch.ts";

const PROGRAM = "tests/fixtures/program-0.1.0";

it("compiles and runs a program, methods and steppers that were written for release 0.1.0", () => {
  const cwd = scratchFolder();
  cpSync(PROGRAM, cwd, { recursive: true });
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules/kinbench"));
  const flags = "--strict --skipLibCheck --module nodenext --target es2023 program.ts".split(" ");
  expect(spawnSync(resolve("node_modules/.bin/tsc"), flags, { cwd, encoding: "utf8" })).toMatchObject({
    stdout: "",
    status: 0,
  });
  const printed = execFileSync(process.execPath, ["program.js"], { cwd, encoding: "utf8" });
  expect(JSON.parse(printed)).toEqual(JSON.parse(readFileSync(join(PROGRAM, "printed.json"), "utf8")));
});

const FLOW = {
  model: { equation: "boltzmann", dimension: 2 },
  initial: { kind: "maxwellians", components: [{ temperature: 1 }] },
  space: {
    kind: "slab",
    cells: 4,
    knudsen: 0.5,
    boundaries: { lower: { kind: "wall", temperature: 1.5 }, upper: { kind: "wall" } },
  },
  grid: { points: 16, halfWidth: 6, centring: "cell" },
  method: "spectral-carleman",
};

async function temperature(stepper, step, registry, space = {}) {
  const input = { ...FLOW, space: { ...FLOW.space, ...space }, time: { end: 0.2, step, stepper } };
  return (await solve(input, { registry })).samples.at(-1).temperature;
}

it("steps a flow with the example's midpoint rule, whether or not it says that it can", async () => {
  const registry = await loadRegistry(["examples/midpoint-plugin.js"]);
  const silent = { ...builtIn, steppers: [{ ...registry.steppers.at(-1), inFlow: undefined }] };
  const gap = async (step) => (await temperature("midpoint", step, registry)) - (await temperature("rk4", step));
  expect(Math.log2((await gap(0.02)) / (await gap(0.01)))).toBeCloseTo(2, 0);
  expect(await temperature("midpoint", 0.02, silent)).toBe(await temperature("midpoint", 0.02, registry));
});

/** Adams and Bashforth's two-step rule, after so many steps of Euler's. */
function adams(startSteps, declared) {
  const prepare = ({ representation, rate }) => {
    let [now, last, count] = [representation.create(), representation.create(), 0];
    return (state, step) => {
      [now, last] = [last, now];
      rate(state, now);
      const weight = count++ < startSteps ? 0 : 0.5;
      representation.combine(state, [1, (1 + weight) * step, -weight * step], [state, now, last]);
    };
  };
  const stepper = { ...declared, id: "adams", title: "Adams", order: 2, needs: [], stabilityLimit: 1, prepare };
  return { ...builtIn, steppers: [stepper] };
}

it.each([
  ["says nothing", adams(1)],
  ["shows it late", adams(25)],
  ["is a copy of one that has none", adams(1, builtIn.steppers[0])],
])("stops a split flow whose stepper has a memory, and %s", async (_, registry) => {
  await expect(temperature("adams", 0.02, registry)).rejects.toThrow(/adams remembers/);
});

it("lets a stepper with a memory step a flow that is not split", async () => {
  const whole = { splitting: "none" };
  expect(await temperature("adams", 0.005, adams(1), whole)).toBeCloseTo(
    await temperature("rk4", 0.005, builtIn, whole),
    4,
  );
});

it("lets an override of a built-in method win, by either name", () => {
  const dsmc = builtIn.methods.find(({ id }) => id === "dsmc");
  const problem = problemOf({ ...FLOW, space: undefined });
  const promised = (more) =>
    defineMethod({ ...dsmc, promises: (...given) => ({ ...dsmc.promises(...given), ...more }) }).promises(problem, {});
  expect(promised({ orderFrom: 5 }).orderFrom).toBe(5);
  expect(promised({ orderFrom: undefined }).orderFrom).toBeUndefined();
  expect(promised({ accuracy: { level: "geometric", from: 7 } })).toMatchObject({
    accuracy: "spectral",
    isGeometric: true,
    orderFrom: 7,
  });
  const copies = [{}, { hasOnlyOwnStep: false }, { isExactInTime: true }, { evolution: "rate" }];
  expect(copies.map((more) => defineMethod({ ...dsmc, ...more }).evolution)).toEqual([
    "own-step",
    "rate",
    "exact",
    "rate",
  ]);
});
