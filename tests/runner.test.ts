import { expect, it } from "vitest";
import { gate, run } from "../dist/index.js";
import { scratchFile } from "./scratch.ts";

const plugins = ["tests/plugins/unruly.js"];

it("turns each kind of death into a crash row, and goes on", async () => {
  const methods = ["throws", "exits", "killed", "hoards", "spectral-carleman"];
  const { measurements, partial } = await run({ suites: ["properties"], methods, plugins, memoryLimit: 2 ** 29 });
  const crashes = measurements
    .filter(({ status }) => status === "crash")
    .map(({ subject, reason }) => [subject, reason]);
  expect(Object.fromEntries(crashes)).toEqual({
    throws: "the solver gave up",
    exits: expect.stringMatching(/exit code 7.*no licence/),
    killed: expect.stringContaining("SIGKILL"),
    hoards: expect.stringContaining("out of memory"),
  });
  expect(measurements).toContainEqual(expect.objectContaining({ subject: "spectral-carleman", status: "pass" }));
  expect(partial).toBe(false);
});

it("ends a job that hangs, and runs the next in a new worker", async () => {
  const { measurements } = await run({
    suites: ["properties"],
    methods: ["hangs", "throws"],
    plugins,
    workers: 1,
    timeLimit: 8,
  });
  expect(measurements.map(({ reason }) => reason)).toEqual(["the solver gave up", "It timed out after 8 s."]);
});

it("keeps what has finished when it is stopped, and the gate does not pass that", async () => {
  const stop = new AbortController();
  const results = await run({
    suites: ["convergence"],
    methods: ["euler", "heun"],
    workers: 1,
    signal: stop.signal,
    onProgress: () => stop.abort(),
  });
  expect(results.partial).toBe(true);
  expect(new Set(results.measurements.map(({ subject }) => subject))).toEqual(new Set(["euler"]));
  expect(gate(results, results).verdict).toBe("incomplete");
});

it.each([
  ["export const x = 1;", "exports no list"],
  ["export const methods = [{ id: 'a', title: 'b' }];", 'has no "sizes"'],
  ["export const corrections = [{ id: 'rk4', title: '', needs: [], wrap() {} }];", '"rk4" is taken'],
  ["throw new Error('oops');", "cannot load"],
])("refuses the plug-in %j", async (source, message) => {
  await expect(run({ plugins: [scratchFile("plugin.mjs", source)] })).rejects.toThrow(message);
});
