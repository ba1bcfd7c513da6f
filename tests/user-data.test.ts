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

const cube = Array.from({ length: 4096 }, (_, j) => [j >> 8, (j >> 4) % 16, j % 16].map((k) => 0.75 * k - 6));
const resting = (v) => Math.exp(-(Math.hypot(...v) ** 2) / 2) / (2 * Math.PI) ** 1.5;

it.each([
  ["with a box", encodeNpy({ shape: [16, 16, 16], values: Float64Array.from(cube, resting) }), { halfWidth: 6 }],
  ["with coordinates", cube.map((v) => [...v, resting(v)].join(",")).join("\n"), undefined],
])("a method with no grid takes a file %s with no warning, and its case runs again", async (_, content, grid) => {
  const initial = { kind: "file", path: scratchFile("f", content) };
  const dsmc = { id: "dsmc", particles: 500 };
  // So few particles have a noise of about 10%.
  const input = { model: { ...model, dimension: 3 }, initial, grid, method: dsmc, time: { end: 0.01 }, tolerance: 0.5 };
  const first = await solve(input);
  expect(first.warnings).toEqual([]);
  expect((await solve(first.case)).samples).toEqual(first.samples);
});

it("solves from f(vpar, vperp), and notes nothing", async () => {
  const rows = nodes.map(([along, y]) => [1.25 * along, (y + 8) / 2]);
  const f = ([along, across]) => Math.exp(-(along ** 2) / 4 - across ** 2 / 2) / (2 * Math.PI * Math.sqrt(4 * Math.PI));
  const path = scratchFile("f.dat", `# vpar vperp f\n${rows.map((v) => [...v, f(v)].join(" ")).join("\n")}`);
  const { samples, warnings } = await solve({
    model: { equation: "landau", dimension: 3, gamma: -3 },
    initial: { kind: "file", path },
    method: "rosenbluth-collocation",
    time: { end: 1e-3 },
  });
  const [{ density, secondMoment }] = samples;
  // A default grid gives three digits.
  expect([density, secondMoment[0][0], secondMoment[2][2]]).toEqual([1, 1, 2].map((x) => expect.closeTo(x, 3)));
  expect(warnings).toEqual([]);
});
