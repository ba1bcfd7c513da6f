/** Section 5.2 by the Boltzmann equation. */

import type { Case, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import { sideFaces, wallValue } from "../../../core/physics/flow/mesh.ts";
import { ROGOZIN as PAPER } from "../../../references/published/rogozin-slow-flows.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { atLeast, atMost } from "../../expectations.ts";
import type { Curve, Experiment } from "../experiment.ts";
import { linear, noiseBelow, sampledValue, trend } from "../quantities.ts";
import {
  asFluid,
  atRest,
  cylinders,
  finalCells,
  fineEllipses,
  KGF,
  KINETIC,
  kinetic,
  meshOf,
  vortices,
} from "./cases.ts";
import { massDrift, solveInStages, stageSeconds } from "./stages.ts";

const resting: Experiment = {
  id: "ellipses-at-rest",
  title: "A gas at the temperature of the elliptic walls",
  method: KINETIC,
  tier: "standard",
  seconds: 0.4,
  async run(options) {
    const { space, model } = cylinders(0.5, 6, 0.5);
    const wall = { kind: "wall", temperature: 0.5 };
    const boundaries = { lower: wall, upper: wall, left: "specular", right: "specular" };
    const own = kinetic({ radius: 4, points: 12, leastWidth: 0.4 }, { cubaturePoints: 2000 });
    const input = {
      model,
      initial: atRest(1),
      space: { ...space, boundaries },
      ...own,
      time: { step: 0.01, end: 0.2 },
    };
    const document = await solveToEnd(input, options);
    const [{ density, temperature }] = document.samples;
    const changes = finalCells(document).flatMap((cell) => [
      cell.density - density,
      cell.temperature - temperature,
      ...cell.velocity,
    ]);
    return [noiseBelow("rest", "Largest change of density, velocity or temperature", maxAbs(changes), 1e-12)];
  },
};

function rarefied(
  cells: number,
  points: number,
  cubaturePoints: number,
  step: number,
  end: number,
  tier: Tier,
): Experiment {
  const input: Case = {
    ...cylinders(0.5, cells),
    ...kinetic({ radius: 8, points, leastWidth: 8 / points }, { cubaturePoints }),
    time: { step, end, averageFrom: end / 2 },
  };
  return {
    id: `ellipses-0.5-${cells}x${cells}`,
    title: `The elliptic cylinders at Kn = 0.5, on ${cells} x ${cells} cells`,
    method: KINETIC,
    tier,
    get seconds() {
      return stageSeconds(input);
    },
    async run(options) {
      const document = await solveToEnd(input, options);
      const mainly = trend(atMost(0.5, `${PAPER.source}: above Kn = 0.1 the clockwise flow dominates`));
      return [
        sampledValue("vortex", "Anticlockwise flux, over the strongest", vortices(document).anticlockwise, mainly),
        massDrift(document),
      ];
    },
  };
}

/** The paper's 10^5 steps, from the fluid's field. The fastest node then crosses the thinnest cell in each. */
const WHOLE: Case = {
  ...fineEllipses(),
  ...kinetic(PAPER.grids.M4, { cubaturePoints: 50_000 }),
  time: { step: 1e-4, end: 10, averageFrom: 8 },
};

const competing: Experiment = {
  id: "ellipses-0.02",
  title: "Figures 8 and 9: the elliptic cylinders at Kn = 0.02, on the paper's mesh",
  method: KINETIC,
  tier: "full",
  get seconds() {
    return stageSeconds(WHOLE);
  },
  async run(options) {
    const document = await solveInStages([asFluid(WHOLE, { id: KGF, wallOrder: "second" }), WHOLE], options);
    const temperatures = finalCells(document).map(({ temperature }) => 2 * temperature);
    const curves = ["inner", "outer"].map((wall, end): Curve => {
      const faces = sideFaces(meshOf(WHOLE), 2 + end);
      return {
        id: wall,
        figure: `Rogozin: the gas at the ${wall} cylinder (Figure 9)`,
        label: "Boltzmann",
        x: linear(
          "Polar angle",
          faces.map(({ position: [x, y] }) => Math.atan2(y, x)),
        ),
        y: linear(
          "T",
          faces.map((face) => wallValue(face, temperatures)),
        ),
      };
    });
    const both = Object.entries(vortices(document)).map(([id, flux]) =>
      sampledValue(
        id,
        `The ${id} flux, over the strongest`,
        flux,
        atLeast(0.02, `${PAPER.source}: two vortices compete`),
      ),
    );
    return { quantities: [...both, massDrift(document)], curves };
  },
};

export const ellipseExperiments: readonly Experiment[] = [
  resting,
  rarefied(6, 12, 4000, 0.01, 3, "standard"),
  rarefied(10, 16, 10_000, 0.004, 8, "full"),
  competing,
];
