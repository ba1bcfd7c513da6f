/** Each kind of initial data, and the scales from which default grids are chosen. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Case, InitialCase, Measurement } from "../../core/formats/types.generated.ts";
import { range, sum } from "../../core/numerics/arrays.ts";
import type { Distribution } from "../../core/physics/initial/distribution.ts";
import { maxwellianMixture } from "../../core/physics/initial/maxwellians.ts";
import { measureScales } from "../../core/physics/initial/measure-scales.ts";
import type { Centring, Grid } from "../../core/states/grid.ts";
import { PeriodicGrid } from "../../core/states/periodic-grid.ts";
import { problemOf } from "../../driver/problem.ts";
import { atMost } from "../expectations.ts";
import { nodesOf, runOf, setUpCase } from "./decay.ts";
import { figuresOf, type Gaussian, initialOf, TWO_GASES, twoBeams, valueAt } from "./gaussians.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation, relationsOf } from "./relation.ts";

const POINTS = [
  [0.37, -0.81, 0.23],
  [-1.21, 0.44, -0.67],
  [0.9, 1.6, 1.1],
];

const modelIn = (dimension: number): Case["model"] => ({ equation: "boltzmann", dimension: dimension as 2 | 3 });

function dataOf(initial: InitialCase, dimension: number, rest: Partial<Case> = {}): Distribution {
  return problemOf({ model: modelIn(dimension), initial, ...rest }).initial;
}

function valuesOf(valueAt: (v: number[]) => number, dimension: number): number[] {
  return POINTS.map((point) => valueAt(point.slice(0, dimension)));
}

function scalesOf(data: Distribution): (number | readonly number[])[] {
  const { density, velocity, temperature } = data.scales();
  return [density, velocity, temperature];
}

function bulkOf(gaussians: readonly Gaussian[]): (number | number[])[] {
  const { density, velocity, temperature } = figuresOf(gaussians);
  return [density, velocity, temperature];
}

function formulaRows(dimension: number): Measurement[] {
  const beams = twoBeams(dimension);
  const gas = { ...beams[0], temperature: Array(dimension).fill(1.4) };
  const f = `exp(-v^2 / 3) * (2 + vx - vy / 2 + ${dimension === 3 ? "vz" : 0} / 5)`;
  const formula = ([x, y, z = 0]: number[]): number => Math.exp(-(x * x + y * y + z * z) / 3) * (2 + x - y / 2 + z / 5);
  const equilibrium: InitialCase = {
    kind: "equilibrium",
    density: gas.density,
    velocity: [...gas.velocity],
    temperature: 1.4,
  };
  const row = (id: string, initial: InitialCase, exact: (v: number[]) => number): Measurement =>
    agree(
      id,
      `Error of the values of data of the kind ${id}`,
      valuesOf(dataOf(initial, dimension).valueAt, dimension),
      valuesOf(exact, dimension),
    );
  const standard = [{ density: 1, velocity: Array(dimension).fill(0), temperature: Array(dimension).fill(1) }];
  const defaults = [
    { kind: "equilibrium" },
    { kind: "maxwellians", components: [{}] },
    { kind: "bkw", k0: 1 },
  ] as InitialCase[];
  return [
    row("maxwellians", initialOf(beams), (v) => valueAt(beams, v)),
    row("equilibrium", equilibrium, (v) => valueAt([gas], v)),
    row("expression", { kind: "expression", f }, formula),
    agree(
      "scales",
      "Error of the density, velocity and temperature of two beams",
      scalesOf(dataOf(initialOf(beams), dimension)),
      bulkOf(beams),
    ),
    agree(
      "defaults",
      "Data with no fields against the standard Maxwellian",
      defaults.map((initial) => valuesOf(dataOf(initial, dimension).valueAt, dimension)),
      defaults.map(() => valuesOf((v) => valueAt(standard, v), dimension)),
    ),
  ];
}

/** BKW has rho = T = 1, and <|v|^4> = d (d + 2) K (2 - K). By default it just vanishes at v = 0. */
function bkwRows(d: number): Measurement[] {
  const k0 = 0.8;
  const { first } = runOf({ model: modelIn(d), initial: { kind: "bkw", k0 }, grid: { points: 28, halfWidth: 7.7 } });
  const found = [first.density, first.temperature, first.fourthMoment];
  const origin = dataOf({ kind: "bkw" }, d).valueAt(Array(d).fill(0));
  return [
    agree("bkw", "Error of the moments of BKW", found, [1, 1, d * (d + 2) * k0 * (2 - k0)], AMPLIFIED_ROUND_OFF),
    agree("bkw-default", "The default BKW at v = 0", origin, 0),
  ];
}

/** Data that are known only by their values are searched for, however far and narrow or wide they are. */
function probingRows(): Measurement[] {
  return Object.entries({ narrow: [0.02, 3], far: [1.1, 55], wide: [400, -30] }).flatMap(([name, [T, u]]) => {
    const gas = { density: 1.7, velocity: [u, 0.4], temperature: [T, T] };
    const f = `${valueAt([gas], gas.velocity)} * exp(-((vx - (${u}))^2 + (vy - 0.4)^2) / ${2 * T})`;
    const data = dataOf({ kind: "expression", f }, 2);
    const { finest, bumps } = data.scales();
    return [
      agree(
        name,
        `Error of the density, velocity and temperature found in a ${name} Maxwellian`,
        scalesOf(data),
        bulkOf([gas]),
        atMost(1e-4, "the search stops when its faces hold under 1e-6 of the peak"),
      ),
      agree(
        `${name}-widths`,
        `Error of the two widths found in a ${name} Maxwellian`,
        [finest, bumps[0].width],
        [T ** 0.5, T ** 0.5],
        atMost(0.01, "second differences, on nodes a fifth of a deviation apart"),
      ),
    ];
  });
}

/** The finest scale of a Gaussian is its least deviation, whichever axis has it. */
function finestRows(): Measurement[] {
  const grid: Grid = { points: [40, 44, 36], halfWidth: [4, 4, 4], centre: [0, 0, 0], centring: "cell" };
  const found = range(3).map((axis) => {
    const gas = { density: 1.7, velocity: [0.2, -0.1, 0.3], temperature: [0.9, 1, 1.1].with(axis, 0.49) };
    return measureScales(grid, new PeriodicGrid(grid).project(maxwellianMixture([gas]))).finest;
  });
  const bound = atMost(0.02, "second differences, on nodes a third of a deviation apart");
  return [agree("finest", "Error of the finest scale found in samples", found, [0.7, 0.7, 0.7], bound)];
}

/** A table with its coordinates gives back the grid that it was written on. */
function fileRows(centring: Centring): Measurement[] {
  const beams = twoBeams(2);
  const grid = { points: [44, 41], halfWidth: [9.5, 8.6], centre: centring === "closed" ? [0.6, -0.2] : 0, centring };
  const nodes = nodesOf(setUpCase({ model: modelIn(2), initial: initialOf(beams), grid }));
  const folder = mkdtempSync(join(tmpdir(), "kinbench-"));
  try {
    const path = join(folder, "f.csv");
    writeFileSync(path, ["vx,vy,f", ...nodes.map((v) => [...v, valueAt(beams, v)].join(","))].join("\n"));
    const { first, setup } = runOf({ model: modelIn(2), initial: { kind: "file", path } });
    const { initial } = setup.problem;
    const bound = atMost(1e-8, "the grid cuts the Gaussians and their spectra at 6.5 deviations or more");
    return [
      agree("nodes", "Error of the nodes", nodesOf(setup), nodes, atMost(1e-11, "the grid is kept to 12 digits")),
      agree(
        "moments",
        "Error of the density, velocity and temperature",
        [first.density, first.velocity, first.temperature, scalesOf(initial)],
        [bulkOf(beams), bulkOf(beams)],
        bound,
      ),
      agree(
        "values",
        "Error of the values between the nodes",
        valuesOf(initial.valueAt, 2),
        valuesOf((v) => valueAt(beams, v), 2),
        bound,
      ),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A grid must also hold the equilibrium of a mixture, and what the ends of a slab send into it. */
function coverRows(): Measurement[] {
  const beams = twoBeams(2, TWO_GASES);
  const { velocity, temperature } = figuresOf(beams);
  const { species = [] } = dataOf(initialOf(beams), 2, { model: { ...modelIn(2), species: TWO_GASES } });
  const lasting = species.map((gas) =>
    gas
      .scales()
      .bumps.slice(-1)
      .map(({ centre, width }) => [centre, width]),
  );
  const [gas] = twoBeams(2);
  const wall = { density: gas.density, velocity: [0, 0.7], temperature: [1.6, 1.6] };
  const boundaries = { lower: "specular", upper: { kind: "wall", temperature: 1.6, velocity: wall.velocity } };
  const space = { kind: "slab", cells: 4, boundaries };
  const image = { ...gas, velocity: gas.velocity.with(0, -gas.velocity[0]) };
  const blend = valuesOf((v) => valueAt([gas, image, wall], v) / 3, 2);
  const f = `${valueAt([gas], gas.velocity)} * exp(-${range(2)
    .map((i) => `(v${"xy"[i]} - (${gas.velocity[i]}))^2 / ${2 * gas.temperature[i]}`)
    .join(" - ")})`;
  const blends = [initialOf([gas]), { kind: "expression", f } as const].map((initial) =>
    valuesOf(dataOf(initial, 2, { space }).valueAt, 2),
  );
  const moving = dataOf({ kind: "expression", f: "exp(-v^2) * (2 + x - y / 3)" }, 2, {
    space: { kind: "mesh", cells: [3, 3] },
  });
  return [
    agree(
      "equilibrium",
      "Error of the velocity and the width that each gas relaxes to",
      lasting,
      TWO_GASES.map(({ mass }) => [velocity, Math.sqrt(temperature / mass)]),
    ),
    agree("blend", "Error of the mean of a gas, its mirror image and a wall's Maxwellian", blends, [blend, blend]),
    agree(
      "position",
      "Error of an expression in x and y",
      moving.at?.([0.3, 0.6]).valueAt([0.5, 0]),
      Math.exp(-0.25) * (2 + 0.3 - 0.2),
    ),
  ];
}

/** The survey of a slab finds its hottest and its coldest cell, though the first is faint. */
function surveyRows(): Measurement[] {
  const components = [{ density: "300 exp(-9 x)", temperature: "exp(3 x)" }];
  const { finest, bumps } = dataOf({ kind: "maxwellians", components }, 2, {
    space: { kind: "slab", cells: 10 },
  }).scales();
  const found = [finest, Math.max(...bumps.map(({ width }) => width))];
  return [
    agree(
      "survey",
      "Error of the least and the greatest width in a slab",
      found,
      [0.05, 0.95].map((x) => Math.exp(1.5 * x)),
    ),
  ];
}

/** At an end of a field line, f is the inflow's for the molecules that enter, and 0 if there is none. */
function inflowRows(): Measurement[] {
  const [entering] = twoBeams(3);
  const space = { kind: "field-line", inflow: { upper: initialOf([entering]) } };
  const data = dataOf({ kind: "expression", f: "exp(-v^2) * (2 + s)" }, 3, { space });
  const [up, down] = POINTS;
  const own = (s: number, v: number[]): number => Math.exp(-sum(v.map((x) => x * x))) * (2 + s);
  const found = [-1, 0.4, 1].map((s) => [up, down].map((v) => data.at?.([s]).valueAt(v)));
  const wanted = [0, own(-1, down), own(0.4, up), own(0.4, down), own(1, up), valueAt([entering], down)];
  return [agree("ends", "Error of the data at both ends and between them", found, wanted)];
}

export function initialRelations(): Relation[] {
  const relation = relationsOf("initial", "initial data");
  return [
    ...[2, 3].map((d) => relation(`kinds-${d}d`, `${d}D`, () => [...formulaRows(d), ...bkwRows(d)])),
    relation("probing", "Expressions in 2D", probingRows),
    ...(["node", "cell", "closed"] as const).map((centring) =>
      relation(`file-${centring}`, `A file, centring ${centring}`, () => fileRows(centring)),
    ),
    relation("samples", "Samples in 3D", finestRows),
    relation("cover", "Mixtures and flows", () => [...coverRows(), ...surveyRows()]),
    relation("field-line", "A field line", inflowRows),
  ];
}
