/** Proof that the checks can fail: the quick tier catches each broken solver, and names what is wrong. */
import { beforeAll, expect, it } from "vitest";
import { run, verdictOf } from "../dist/index.js";

const METHODS = [
  "sound",
  "energy-leak",
  "zero",
  "scaled",
  "bgk",
  "transposed",
  "nan",
  "few-directions",
  "boastful",
  "heating",
];
let results;

beforeAll(async () => {
  const plugins = ["tests/plugins/broken.js"];
  results = await run({ suites: ["properties", "convergence"], methods: [...METHODS, "overstated"], plugins });
  // Timings judge nothing, so the other solvers are spared them.
  results.measurements.push(...(await run({ suites: ["cost"], methods: ["sound", "boastful"], plugins })).measurements);
});

const problemsOf = (subject) =>
  results.measurements.filter((m) => m.subject === subject && ["fail", "crash"].includes(m.status));

it.each([
  ["zero", "mixture/order", /Q is zero/],
  ["scaled", "mixture/order", /constant factor 1.01\./],
  ["scaled", "bkw/order", /constant factor 1.01\./],
  ["scaled", "agreement/distance", /Distance from spectral-direct/],
  ["bgk", "mixture/order", /BGK model, 0.5 \(M - f\)/],
  ["bgk", "bilinearity", /quadratic form/],
  ["few-directions", "directions/default", /too few directions/],
  ["few-directions", "mixture/order", /too few directions/],
  ["transposed", "mixture/order", /transposed relative to the input/],
  ["energy-leak", "energy", /Energy defect is .*e-1[01], .*"energy: round-off" fails/],
  ["overstated", "time/order", /claims order 2 and shows order 1\./],
  ["nan", "mixture/crash", /not finite.*NaN/],
  ["boastful", "positivity", /Negative mass/],
  ["boastful", "work/exponent", /Exponent of counted work/],
  ["heating", "mass", /Mass defect/],
  ["heating", "momentum", /Momentum defect/],
  ["heating", "entropy", /Entropy growth/],
  ["heating", "steadyState", /Q of an equilibrium/],
])("%s is caught by %s", (subject, check, reason) => {
  expect(problemsOf(subject).find(({ id }) => id.endsWith(`/${check}`))?.reason).toMatch(reason);
});

it("passes the sound solver, and blames the leaking one for nothing but its leak", () => {
  expect(results.measurements.filter((m) => m.subject === "sound" && m.status === "pass").length).toBeGreaterThan(20);
  expect(problemsOf("sound")).toEqual([]);
  expect(problemsOf("energy-leak").filter(({ suite }) => suite === "properties")).toHaveLength(1);
  expect(problemsOf("scaled").filter(({ suite }) => suite === "properties")).toEqual([]);
  expect(verdictOf(results).verdict).toBe("incomplete");
});

it("prints a shrunk case, and a command that replays the failure", async () => {
  const leak = problemsOf("energy-leak").find(({ id }) => id.endsWith("/energy"));
  const { components } = JSON.parse(leak.reason.split("initial: ")[1]);
  expect(components[0]).toEqual({ density: 0.3, velocity: [0, 0], temperature: expect.any(Array) });
  const only = /--tier quick --seed 1 .*--only (\S+)/.exec(leak.replay)[1];
  const again = await run({ only, plugins: ["tests/plugins/broken.js"] });
  expect(again.measurements).toContainEqual(leak);
});
