import { expect, it } from "vitest";
import { spectralGeneral } from "../../solvers/boltzmann/spectral-general/method.ts";
import { builtIn } from "../../solvers/registry.ts";
import { MIXTURE } from "../standard-problems.ts";
import { subjectsOf } from "../subjects.ts";
import { secondJudgeJobs } from "./second-judge.ts";

it("takes a filtered method to the largest grid, but only in the full tier", () => {
  const methods = builtIn.methods.filter(({ id }) => id === "entropic-fourier-fast");
  const [standard, full] = ["standard", "full"].map((tier) =>
    subjectsOf({ tier, engine: "wasm", seed: 1, registry: builtIn, methods }, MIXTURE).flatMap(secondJudgeJobs),
  );
  expect(standard[0].run().measurements[0].status).toBe("not-run");
  expect(full[0].seconds).toBeGreaterThan(1);
});

it.each([
  [1, "pass"],
  [1.02, "fail"],
])("gives a method whose rate is %d times the true one the verdict %s", async (factor, status) => {
  const method = {
    ...spectralGeneral,
    sizes: [12, 20],
    prepare: ({ model, initial }, ...rest) =>
      spectralGeneral.prepare({ initial, model: { ...model, constant: factor * model.constant } }, ...rest),
  };
  const scope = { tier: "standard", engine: "wasm", seed: 1, registry: builtIn, methods: [method] };
  const jobs = subjectsOf(scope, MIXTURE).flatMap(secondJudgeJobs);
  expect(jobs.map(({ id }) => id)).toEqual(["convergence/spectral-general/maxwell-3d/second-judge"]);
  const { measurements } = await jobs[0].run();
  expect(measurements.map((measurement) => measurement.status)).toEqual([status, status]);
});
