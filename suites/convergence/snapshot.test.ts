import { expect, it } from "vitest";
import { gate } from "../../reports/gate.ts";
import { builtIn } from "../../solvers/registry.ts";
import { snapshotJobs } from "./snapshot.ts";

/** With the collision constant of the method off by `factor`. */
async function snapshotOf(id, { engine = "wasm", seed = 1, factor = 1 }) {
  const method = builtIn.methods.find((each) => each.id === id);
  const prepare = ({ model, ...problem }, ...rest) =>
    method.prepare({ ...problem, model: { ...model, constant: factor * model.constant } }, ...rest);
  const [job] = snapshotJobs({ tier: "quick", engine, seed, registry: builtIn, methods: [{ ...method, prepare }] });
  return await job.run();
}

it.each(["spectral-general", "delta-epsilon"])("%s passes another seed and engine, but not 0.1% more", async (id) => {
  const baseline = await snapshotOf(id, {});
  expect(gate(baseline, await snapshotOf(id, { seed: 2, engine: "fftjs" })).verdict).toBe("pass");
  expect(gate(baseline, await snapshotOf(id, { factor: 1.001 })).verdict).toBe("fail");
});
