import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { loadSolver } from "../solvers/external/declaration.ts";
import { askAll } from "../solvers/external/questions.ts";
import { examJob, kindOf } from "../suites/kinds/table.ts";
import { scratchFolder } from "./scratch.ts";

function radial(points) {
  const step = 8 / points;
  const nodes = Array.from({ length: points }, (_, j) => (j + 0.5) * step);
  return { symmetry: "radial", nodes, weights: nodes.map((v) => 4 * Math.PI * v * v * step) };
}

const species = [
  { name: "light", mass: 1 },
  { name: "heavy", mass: 4, charge: 3 },
];
const ON_GRID = {
  model: { equation: "landau", dimension: 3, constant: 0.02, species },
  grids: [32, 48, 64].map(radial),
  speciesScales: [1, 0.5],
  promises: { mass: "round-off" },
};
const FILES = {
  rate: ON_GRID,
  inBox: { ...ON_GRID, grids: undefined, grid: { points: [20, 26, 32], halfWidth: 6, centring: "cell" } },
  advance: { ...ON_GRID, offers: "advance", steps: [0.002, 0.001, 0.0005] },
  particles: {
    model: { equation: "boltzmann", dimension: 3, species: [species[0], { name: "heavy", mass: 5 }] },
    offers: "particles",
    particles: [4000],
    steps: [0.1, 0.05],
    promises: { momentum: "round-off", energy: "round-off" },
  },
};

async function rowsOf(offers, mistake) {
  const folder = scratchFolder();
  const command = [process.execPath, resolve("tests/solvers/mixture.js"), mistake];
  writeFileSync(join(folder, "solver.json"), JSON.stringify({ name: "mine", command, ...FILES[offers] }));
  const [solver, scope] = [loadSolver(join(folder, "solver.json")), { tier: "quick", seed: 1, engine: "wasm" }];
  await askAll(solver, kindOf(solver).examOf(solver, scope).questions, folder, {});
  return (await examJob(solver, scope, folder).run()).measurements;
}

it.each(["rate", "advance", "particles"])(
  "passes a right mixture solver that offers %s, and says how right",
  async (offers) => {
    const rows = await rowsOf(offers, "none");
    expect(rows.filter(({ status }) => status !== "pass")).toEqual([]);
    expect(rows[0].shown.bound).toBeLessThan(0.2);
    // 32 runs of 4000 particles leave about 0.04 of a velocity open, and a factor 1 + s moves it by 0.18 s.
    expect(rows[0].shown.sensitivity).toBeLessThan(offers === "particles" ? 0.4 : 0.1);
  },
);

it.each([
  ["rate", "charge", /The cause: it has Z where Z\^2 belongs\.$/],
  ["rate", "self", /is right, .* within a species/],
  ["rate", "slow", /collide 0\.9\d* times as often/],
  ["advance", "fast", /collide 1\.1\d* times as often/],
  ["advance", "exchanged", /The cause: the species are exchanged/],
  ["particles", "mass", /where the reduced mass belongs/],
])("names the mistake of one that offers %s: %s", async (offers, mistake, cause) => {
  const [accuracy] = await rowsOf(offers, mistake);
  expect(accuracy).toMatchObject({ status: "fail", reason: expect.stringMatching(cause) });
});

it("lets the gases in a box drift across z, so that a solver which takes z for their axis fails", async () => {
  const [[right], [upright]] = [await rowsOf("inBox", "none"), await rowsOf("inBox", "upright")];
  expect([right.status, upright.status]).toEqual(["pass", "fail"]);
});
