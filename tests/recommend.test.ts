import { join } from "node:path";
import { expect, it } from "vitest";
import { maxDifference } from "../core/numerics/arrays.ts";
import { evaluate, gridFreeRate, problemOf, recommend } from "../dist/index.js";
import { documentOf, kinbench } from "./command.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

const BKW = { model: { equation: "boltzmann", dimension: 2 }, initial: { kind: "bkw" } };
const caseFile = (input) => scratchFile("case.json", JSON.stringify(input));

it("writes cases that meet the tolerance when they are run, cheapest first", () => {
  const out = scratchFolder();
  const flags = ["--tolerance", "1e-7", "--method", "spectral-carleman,spectral-general,dvm-fast", "--out", out];
  const { choices, others } = documentOf(["recommend", caseFile(BKW), ...flags]);
  expect(choices.map(({ name }) => name).sort()).toEqual(["spectral-carleman", "spectral-general"]);
  expect(choices[0].seconds).toBeLessThanOrEqual(choices[1].seconds);
  expect(others).toEqual([expect.objectContaining({ name: "dvm-fast" })]);
  expect(documentOf(["evaluate", join(out, "choice-1.yaml")]).error.max).toBeLessThanOrEqual(1e-7);
});

it("meets it without a closed form too, as the grid-free quadrature confirms", async () => {
  const components = [1.5, -1].map((vx) => ({ density: 0.5, velocity: [vx, 0.3], temperature: 0.8 }));
  const points = Array.from({ length: 12 }, (_, i) => [0.3 * i * Math.cos(i), 0.3 * i * Math.sin(i)]);
  const input = { ...BKW, initial: { kind: "maxwellians", components }, observe: { points } };
  const { choices, reference } = await recommend(input, { tolerance: 1e-5, methods: ["spectral-carleman"] });
  const truth = points.map((point) => gridFreeRate(problemOf(input), point, 1e-9).value);
  expect(reference.kind).toBe("computed");
  expect(maxDifference((await evaluate(choices[0].case)).values, truth)).toBeLessThanOrEqual(choices[0].error);
});

it("adds the correction that gives the required properties", () => {
  const flags = ["--tolerance", "1e-4", "--require", "positivity,energy", "--method", "spectral-carleman"];
  const [choice] = documentOf(["recommend", caseFile({ ...BKW, time: { end: 0.5 } }), ...flags]).choices;
  const { error, samples } = documentOf(["solve", caseFile(choice.case)]);
  expect(error.max).toBeLessThanOrEqual(1e-4);
  expect(samples.at(-1).minimum).toBeGreaterThan(-1e-15);
  expect(samples.at(-1).temperature).toBeCloseTo(samples[0].temperature, 12);
});

it.each([
  [["--tolerance", "1e-9", "--method", "dvm-fast"], 1, /Nothing reached 1e-9. The closest was dvm-fast/],
  [["--require", "energy", "--method", "spectral-carleman"], 1, /No method fits this case and keeps energy/],
  [["--require", "enrgy"], 2, /Did you mean "energy"/],
])("answers %j with exit code %i and the reason", (flags, status, reason) => {
  expect(kinbench("recommend", caseFile(BKW), ...flags)).toMatchObject({
    status,
    stderr: expect.stringMatching(reason),
  });
});
