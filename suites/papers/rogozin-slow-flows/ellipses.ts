/** Section 5.2 by the Boltzmann equation. */
import { sideFaces, wallValue } from "../../../core/physics/flow/mesh.ts";
import { temperatureOf } from "../shock-profile.ts";
import { check, type Experiment, experiment, is, maxAbs, plot, run, type Tier } from "../vocabulary.ts";
import { asFluid, atRest, cylinders, FINE_ELLIPSES, KGF, KINETIC, kinetic, PAPER, walls } from "./cases.ts";
import { finalCells, inStages, massDrift, meshOf, vortices } from "./runs.ts";

const { space, model } = cylinders(0.5, 6, 0.5);
const ISOTHERMAL = { model, initial: atRest(1), space: { ...space, boundaries: walls(1, 1) } };
const SMALL_GRID = { radius: 4, points: 12, leastWidth: 0.4 };

const resting = experiment("ellipses-at-rest", {
  title: "A gas at the temperature of the elliptic walls",
  runs: run.solve(kinetic(ISOTHERMAL, SMALL_GRID, { cubaturePoints: 2000 }), { step: 0.01, end: 0.2 }),
  checks(solved) {
    const { density, temperature } = solved.first;
    const changes = finalCells(solved).flatMap((at) => [
      at.density - density,
      at.temperature - temperature,
      ...at.velocity,
    ]);
    return check.noise("rest", "Largest change of density, velocity or temperature", maxAbs(changes), 1e-12);
  },
});

const MAINLY_CLOCKWISE = is.trend(is.atMost(0.5, `${PAPER.source}: above Kn = 0.1 the clockwise flow dominates`));

function rarefied(cells: number, points: number, cubature: number, step: number, end: number, tier: Tier): Experiment {
  const input = kinetic(
    cylinders(0.5, cells),
    { radius: 8, points, leastWidth: 8 / points },
    { cubaturePoints: cubature },
  );
  return experiment(`ellipses-0.5-${cells}x${cells}`, {
    title: `The elliptic cylinders at Kn = 0.5, on ${cells} x ${cells} cells`,
    tier,
    runs: run.solve(input, { step, end, averageFrom: end / 2 }),
    checks: (found) => [
      check.sampled(
        "vortex",
        "Anticlockwise flux, over the strongest",
        vortices(found).anticlockwise,
        MAINLY_CLOCKWISE,
      ),
      massDrift(found),
    ],
  });
}

const competing = experiment("ellipses-0.02", {
  title: "Figures 8 and 9: the elliptic cylinders at Kn = 0.02, on the paper's mesh",
  method: KINETIC,
  tier: "full",
  // The paper's 10^5 steps, from the fluid's field. The fastest node then crosses the thinnest cell in each.
  runs: inStages(asFluid(FINE_ELLIPSES, { id: KGF, wallOrder: "second" }), {
    ...kinetic(FINE_ELLIPSES, PAPER.grids.M4, { cubaturePoints: 50_000 }),
    time: { step: 1e-4, end: 10, averageFrom: 8 },
  }),
  checks(solved) {
    const temperatures = finalCells(solved).map(temperatureOf);
    const curves = ["inner", "outer"].map((wall, end) => {
      const figure = plot.figure(`Rogozin: the gas at the ${wall} cylinder (Figure 9)`, "Polar angle", "T");
      const faces = sideFaces(meshOf(FINE_ELLIPSES), 2 + end);
      const angles = faces.map(({ position: [x, y] }) => Math.atan2(y, x));
      const values = faces.map((face) => wallValue(face, temperatures));
      return figure.line("Boltzmann", angles, values);
    });
    const [fluxes, present] = [
      Object.entries(vortices(solved)),
      is.atLeast(0.02, `${PAPER.source}: two vortices compete`),
    ];
    const both = fluxes.map(([id, flux]) => check.sampled(id, `The ${id} flux, over the strongest`, flux, present));
    return [both, massDrift(solved), curves];
  },
});

export const ellipses = [
  resting,
  rarefied(6, 12, 4000, 0.01, 3, "standard"),
  rarefied(10, 16, 10_000, 0.004, 8, "full"),
  competing,
];
