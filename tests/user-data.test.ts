/** Cases that users of other kinetic codes have reported. */
import { expect, it } from "vitest";
import { encodeNpy } from "../core/formats/arrays/npy.ts";
import { solve } from "../dist/index.js";
import { scratchFile } from "./scratch.ts";

const model = { equation: "boltzmann", dimension: 2 };
const method = "spectral-carleman";

const nodes = Array.from({ length: 1024 }, (_, j) => [Math.floor(j / 32) / 2 - 8, (j % 32) / 2 - 8]);
const drifting = ([vx, vy]) => Math.exp(-((vx - 1) ** 2 + vy ** 2) / 2) / (2 * Math.PI);
const values = Float64Array.from(nodes, drifting);

function saved(edit, data) {
  const header = encodeNpy({ shape: [32, 32], values }).toString("latin1", 0, 128);
  return Buffer.concat([Buffer.from(header.replace(...edit), "latin1"), data]);
}

const bytesOf = (array) => Buffer.from(array.slice().buffer);

it.each([
  ["in C order", saved(["", ""], bytesOf(values))],
  ["in Fortran order", saved(["False", "True "], bytesOf(Float64Array.from(nodes, (v) => drifting(v.toReversed()))))],
  ["big-endian", saved(["<f8", ">f8"], bytesOf(values).swap64())],
  ["as float32", saved(["<f8", "<f4"], bytesOf(Float32Array.from(values)))],
  ["as rows, with no grid", nodes.map((v) => [...v, drifting(v)].join(",")).join("\n")],
])("a Maxwellian drifting at (1, 0), saved %s, has that mean velocity", async (form, content) => {
  const grid = form.endsWith("no grid") ? undefined : { halfWidth: 8 };
  const initial = { kind: "file", path: scratchFile("f.npy", content) };
  const { samples } = await solve({ model, initial, grid, method, time: { end: 0.1 } });
  expect(samples[0].velocity).toEqual([expect.closeTo(1, 6), expect.closeTo(0, 6)]);
});

it("reports the negative mass of unresolved beams, and an entropy that is a number", async () => {
  const components = [2, -2].map((u) => ({ density: 0.5, velocity: [u, 0], temperature: 0.2 }));
  const { samples, warnings } = await solve({
    model,
    initial: { kind: "maxwellians", components },
    grid: { points: 16, halfWidth: 8 },
    method,
    time: { step: 0.05, end: 10, samples: [1] },
  });
  expect(samples.map(({ entropy }) => Number.isFinite(entropy))).toEqual([true, true, true]);
  expect(samples[1].negativeMass).toBeGreaterThan(1e-3);
  expect(warnings.map(({ code }) => code)).toContain("grid-too-coarse");
});

it("warns that a box of 4 is too small for a Maxwellian drifting at (2, 0)", async () => {
  const initial = { kind: "maxwellians", components: [{ velocity: [2, 0] }] };
  const { warnings } = await solve({ model, initial, grid: { halfWidth: 4 }, method, time: { end: 0.1 } });
  expect(warnings.map(({ code }) => code)).toContain("box-too-small");
});
