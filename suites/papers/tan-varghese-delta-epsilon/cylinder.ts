/** The last problem of section 7: Mach 5.46 past a cylinder of unit diameter, on a polar mesh. */
import type { MeshCase } from "../../../core/formats/types.generated.ts";
import { buildMesh, type Mesh, sideFaces, wallValue } from "../../../core/physics/flow/mesh.ts";
import { farFrom } from "../../caveats.ts";
import { densityOf, profileOf, speedOf, temperatureOf } from "../shock-profile.ts";
import type { Case, Experiment, Sample, Tier } from "../vocabulary.ts";
import { check, experiment, is, maxAbs, plot, range, run, sum } from "../vocabulary.ts";
import { AUTHORS, KNOWN, lattice, PAPER, residual, SAMPLED, variableHardSpheres } from "./cases.ts";

const SPEED = 4.9843;
const [STEP, END] = [0.01, 2];
const GAS = variableHardSpheres(11);

/** s is the angle from the stagnation point, and t the radius. */
function spaceOf(rings: number, sectors: number): MeshCase {
  const lower = { kind: "wall", temperature: 11.23 / 2 } as const;
  const boundaries = { lower, upper: "inflow", left: "specular", right: "specular" } as const;
  const radii = [0.5, 2];
  const polar = { domain: [[0, Math.PI], radii], x: "-t cos(s)", y: "t sin(s)" };
  return { kind: "mesh", ...polar, cells: [sectors, rings], knudsen: 0.3, splitting: "lie", boundaries };
}

function cylinderCase(space: MeshCase, method: object, model = GAS): Case {
  const initial: Case["initial"] = { kind: "maxwellians", components: [{ velocity: [SPEED, 0, 0], temperature: 0.5 }] };
  return { model, initial, grid: lattice(0.9147, "cell"), space: { ...space }, method: { id: SAMPLED, ...method } };
}

/** The mesh holds half of the cylinder. */
function dragOf({ diagnostics }: Sample): number {
  return (2 * Number(diagnostics?.lowerForceX)) / (SPEED ** 2 / 2);
}

/** The largest net mass flux through a ring of faces, which is what the cells inside it gain, over the free stream's. */
function ringFlux({ shape: [sectors, rings], cells, pointAt }: Mesh, changes: readonly number[]): number {
  const gains = cells.map(({ volume }, c) => (volume * changes[c]) / STEP);
  const through = (ring: number): number =>
    sum(gains.slice(0, ring * sectors)) / (SPEED * Math.hypot(...pointAt(0, ring / rings)));
  return maxAbs(range(rings).map((j) => through(j + 1)));
}

const REDUCED = spaceOf(8, 10);

const free = experiment("cylinder-free", {
  title: "The cylinder at Mach 5.46, without collisions",
  runs: run.solve(cylinderCase(REDUCED, { threshold: 1e-5 }, { ...GAS, constant: 0 }), { step: 4 * STEP, end: END }),
  checks({ last }) {
    const found = wallValue(sideFaces(buildMesh(REDUCED), 2)[0], profileOf(last, densityOf));
    const { drag, stagnationDensity: exact } = KNOWN.freeCylinder;
    const caveat = farFrom("The density at the stagnation point", found, exact, "The lattice and the mesh are coarse.");
    const expected = is.near(0.15, exact, "the closed form");
    return [
      check.value("drag", "Drag coefficient", dragOf(last), is.near(0.08, drag, "the closed form")),
      check.value("density", "Density at the stagnation point", found, expected, { caveat }),
    ];
  },
});

const HINDERED = is.trend(is.atMost(0.95 * KNOWN.freeCylinder.drag, "collisions lower it"));
const FIGURE_19 = plot.figure(
  `${AUTHORS}: the cylinder's stagnation line (Figure 19)`,
  "Radius",
  "In the paper's units",
);

function colliding(name: string, space: MeshCase, method: object, tier: Tier): Experiment {
  return experiment(`cylinder-${name}`, {
    title: `Figures 19 and 20: the cylinder at Mach 5.46 and Kn = 0.3, ${name}`,
    tier,
    tables: tier === "full" ? [PAPER.tables.residuals] : [],
    runs: run.solve(cylinderCase(space, method), { step: STEP, end: END, samples: [END - STEP] }),
    checks({ samples, last }) {
      const [mesh, before] = [buildMesh(space), profileOf(samples[1], densityOf)];
      const changes = profileOf(last, densityOf).map((density, c) => density - before[c]);
      const line = (last.profile ?? []).filter((_, c) => c % mesh.shape[0] === 0);
      const radii = line.map(({ position }) => Math.hypot(...position));
      const readings = Object.entries({ density: densityOf, vx: speedOf, T: temperatureOf });
      return [
        check.sampled("drag", "Drag coefficient", dragOf(last), HINDERED),
        check.noise(
          "rings",
          "Largest net mass flux through a ring, over the free stream's",
          ringFlux(mesh, changes),
          0.05,
        ),
        tier === "full" && residual("the last step", changes, PAPER.residuals.cylinder, "wall"),
        readings.map(([label, read]) => FIGURE_19.line(`${label}, ${name}`, radii, line.map(read))),
      ];
    },
  });
}

export const cylinders = [
  free,
  colliding("reduced", REDUCED, { threshold: 1e-5, pairs: 3000 }, "standard"),
  colliding("whole", spaceOf(14, 19), { threshold: 1e-6, pairs: 10_000 }, "full"),
];
