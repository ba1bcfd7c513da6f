/** Results that rest on random numbers, or on threads. */
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { solve } from "../index.ts";
import { gate } from "../reports/gate.ts";
import { builtIn } from "../solvers/registry.ts";
import { samplingJobs } from "../suites/convergence/sampling.ts";
import { MIXTURE } from "../suites/standard-problems.ts";
import { subjectsOf } from "../suites/subjects.ts";
import { documentOf } from "./command.ts";
import { scratchFolder } from "./scratch.ts";

const SAMPLED = ["delta-epsilon", "interpolated-monte-carlo", "mixture-projection", "dsmc"];

/** The check of the mean, for a method whose collision rate is this factor too high. */
async function meanOf(id, seed, factor = 1) {
  const own = builtIn.methods.find((method) => method.id === id);
  const faster = (problem) => ({ ...problem, model: { ...problem.model, constant: factor * problem.model.constant } });
  const methods = [{ ...own, prepare: (problem, ...rest) => own.prepare(faster(problem), ...rest) }];
  const [subject] = subjectsOf({ tier: "quick", engine: "wasm", seed, registry: builtIn, methods }, MIXTURE);
  return { provenance: { seed }, ...(await samplingJobs(subject)[0].run()) };
}

it.each(SAMPLED)("the gate on %s passes another seed, and fails a bias of a twentieth", async (id) => {
  const baseline = await meanOf(id, 1);
  expect(gate(baseline, await meanOf(id, 2)).verdict).toBe("pass");
  expect(gate(baseline, await meanOf(id, 3, 1.05)).verdict).toBe("fail");
});

it.each([
  [{ id: "dsmc", particles: 500 }, undefined],
  [
    { id: "delta-epsilon", pairs: 500 },
    { points: 8, halfWidth: 5 },
  ],
  ["interpolated-monte-carlo", { points: 7, halfWidth: 4 }],
])("a flow does not depend on the number of threads, %#", async (method, grid) => {
  const folder = scratchFolder();
  mkdirSync(folder, { recursive: true });
  const input = {
    model: { equation: "boltzmann", dimension: 3 },
    initial: { kind: "shock", mach: 1.3 },
    space: { kind: "slab", domain: [-4, 4], cells: 8 },
    // Long enough for the other threads to have started.
    time: { step: 0.02, end: 4 },
  };
  writeFileSync(join(folder, "case.json"), JSON.stringify({ ...input, method, grid }));
  const { samples } = documentOf(["solve", join(folder, "case.json"), "--threads", "3", "--out", folder]);
  expect(samples).toEqual(
    JSON.parse(JSON.stringify((await solve({ ...input, method, grid }, { threads: 1 })).samples)),
  );
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(["f-1.npy", "space.csv", "space-heat-flux.svg"]));
});
