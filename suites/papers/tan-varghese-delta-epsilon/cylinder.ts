/** The last problem of section 7: Mach 5.46 past a cylinder of unit diameter, on a polar mesh. */

import type { Case, MeshCase, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import { buildMesh, type Mesh, sideFaces, wallValue } from "../../../core/physics/flow/mesh.ts";
import {
  TAN_VARGHESE_INDEPENDENT as KNOWN,
  TAN_VARGHESE as PAPER,
} from "../../../references/published/tan-varghese-delta-epsilon.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { farFrom } from "../../caveats.ts";
import { atMost, withinFactor } from "../../expectations.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { linear, noiseBelow, sampledValue, trend, valueHeld, withinShare } from "../quantities.ts";
import { AUTHORS, lattice, SAMPLED, variableHardSpheres } from "./cases.ts";

const SPEED = 4.9843;
const [STEP, END] = [0.01, 2];

/** s is the angle from the stagnation point, and t the radius. */
function spaceOf(rings: number, sectors: number): MeshCase {
  const lower = { kind: "wall", temperature: 11.23 / 2 } as const;
  return {
    kind: "mesh",
    domain: [
      [0, Math.PI],
      [0.5, 2],
    ],
    x: "-t cos(s)",
    y: "t sin(s)",
    cells: [sectors, rings],
    knudsen: 0.3,
    splitting: "lie",
    boundaries: { lower, upper: "inflow", left: "specular", right: "specular" },
  };
}

function cylinderCase(space: MeshCase, method: object): Case {
  return {
    model: variableHardSpheres(11),
    initial: { kind: "maxwellians", components: [{ velocity: [SPEED, 0, 0], temperature: 0.5 }] },
    grid: lattice(0.9147, "cell"),
    space: { ...space },
    method: { id: SAMPLED, ...method },
    time: { step: STEP, end: END, samples: [END - STEP] },
  };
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

function stagnationCurves({ shape }: Mesh, { profile = [] }: Sample, name: string): Curve[] {
  const line = profile.filter((_, c) => c % shape[0] === 0);
  const radii = line.map(({ position }) => Math.hypot(...position));
  const readings = {
    density: line.map(({ density }) => density),
    vx: line.map(({ velocity }) => velocity[0]),
    T: line.map(({ temperature }) => 2 * temperature),
  };
  return Object.entries(readings).map(([id, values]) => ({
    id,
    figure: `${AUTHORS}: the cylinder's stagnation line (Figure 19)`,
    label: `${id}, ${name}`,
    x: linear("Radius", radii),
    y: linear("In the paper's units", values),
  }));
}

const REDUCED = spaceOf(8, 10);

const free: Experiment = {
  id: "cylinder-free",
  title: "The cylinder at Mach 5.46, without collisions",
  method: SAMPLED,
  tier: "standard",
  seconds: 4,
  async run(options) {
    const input = cylinderCase(REDUCED, { threshold: 1e-5 });
    const model = { ...input.model, constant: 0 };
    const { samples } = await solveToEnd({ ...input, model, time: { step: 4 * STEP, end: END } }, options);
    const { profile = [] } = samples[1];
    const densities = profile.map(({ density }) => density);
    const stagnation = wallValue(sideFaces(buildMesh(REDUCED), 2)[0], densities);
    const { drag, stagnationDensity } = KNOWN.freeCylinder;
    return [
      valueHeld("drag", "Drag coefficient", dragOf(samples[1]), withinShare(0.08, drag, "the closed form")),
      {
        ...valueHeld(
          "density",
          "Density at the stagnation point",
          stagnation,
          withinShare(0.15, stagnationDensity, "the closed form"),
        ),
        caveat: farFrom(
          "The density at the stagnation point",
          stagnation,
          stagnationDensity,
          "The lattice and the mesh are coarse.",
        ),
      },
    ];
  },
};

function colliding(name: string, space: MeshCase, method: object, tier: Tier, seconds: number): Experiment {
  return {
    id: `cylinder-${name}`,
    title: `Figures 19 and 20: the cylinder at Mach 5.46 and Kn = 0.3, ${name}`,
    method: SAMPLED,
    tier,
    seconds,
    async run(options) {
      const [, before, last] = (await solveToEnd(cylinderCase(space, method), options)).samples;
      const mesh = buildMesh(space);
      const changes = mesh.cells.map((_, c) => Number(last.profile?.[c].density) - Number(before.profile?.[c].density));
      const residual: Quantity = {
        ...sampledValue(
          "residual",
          "Rms change of the density in the last step",
          Math.hypot(...changes) / Math.sqrt(changes.length),
          atMost(2 * PAPER.residuals.cylinder, `twice that of ${PAPER.source}`),
        ),
        mayDiffer: {
          reason: "It is the noise of the samples, which the paper's closure at the wall and its threshold also set.",
          heldTo: withinFactor(15, PAPER.residuals.cylinder, PAPER.source),
        },
      };
      const hindered = trend(atMost(0.95 * KNOWN.freeCylinder.drag, "collisions lower it"));
      return {
        quantities: [
          sampledValue("drag", "Drag coefficient", dragOf(last), hindered),
          noiseBelow(
            "rings",
            "Largest net mass flux through a ring, over the free stream's",
            ringFlux(mesh, changes),
            0.05,
          ),
          ...(tier === "full" ? [residual] : []),
        ],
        curves: stagnationCurves(mesh, last, name),
      };
    },
  };
}

export const cylinderExperiments: readonly Experiment[] = [
  free,
  colliding("reduced", REDUCED, { threshold: 1e-5, pairs: 3000 }, "standard", 20),
  colliding("whole", spaceOf(14, 19), { threshold: 1e-6, pairs: 10_000 }, "full", 110),
];
