/** The plates of Section 5.1 without collisions, where the temperature has a closed form. */

import type { StudyOptions } from "../../../driver/setup.ts";
import { ROGOZIN as PAPER, ROGOZIN_INDEPENDENT } from "../../../references/published/rogozin-slow-flows.ts";
import { freeTemperature } from "../../../references/slow-flows.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { farFrom } from "../../caveats.ts";
import { between, within } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { valueHeld } from "../quantities.ts";
import { finalCells, HARD_SPHERES, KINETIC, kinetic, plates, type VelocityGrid } from "./cases.ts";
import { massDrift } from "./stages.ts";

const { M1, M3 } = PAPER.grids;

const RAYS = "M1 has few directions, and its diagonals lead from the mid-plane straight to the far end of the wall.";

/** The temperatures at both ends of the mid-plane, against the closed form. */
async function freeFlight(grid: VelocityGrid, end: number, options: StudyOptions): Promise<Quantity[]> {
  const input = { ...plates(1, [16, 16]), ...kinetic(grid), model: { ...HARD_SPHERES, constant: 0 }, time: { end } };
  const document = await solveToEnd(input, options);
  const row = finalCells(document).slice(-16);
  const wall = (x: number): number => 1 - Math.cos(2 * Math.PI * x) / 2;
  const corners = ["cold", "hot"].map((id, i) => {
    const exact = within(0.015, freeTemperature(wall, i / 2), "the closed form");
    return valueHeld(id, `T(${i / 2}, 1/2)`, 2 * row[15 * i].temperature, exact);
  });
  return [...corners, massDrift(document)];
}

const freeOnM1: Experiment = {
  id: "plates-free",
  title: "The plates without collisions",
  method: KINETIC,
  tier: "standard",
  seconds: 7,
  async run(options) {
    const [cold, hot, mass] = await freeFlight(M1, 6, options);
    const withRays = (corner: Quantity, traced: number): Quantity[] => [
      {
        ...corner,
        expected: between(
          (corner.expected.value + traced) / 2,
          traced,
          "the closed form, plus at least half of what rays traced on the nodes of M1 add",
        ),
        caveat: farFrom(String(corner.title), corner.value, corner.expected.value, RAYS),
        revision: 2,
      },
      valueHeld(
        `${corner.id}-rays`,
        `${corner.title} less the closed form, over what the rays add`,
        (corner.value - corner.expected.value) / (traced - corner.expected.value),
        within(0.25, 0.75, "rays traced on the nodes of M1, of which the cells smear out up to half"),
      ),
    ];
    const { tracedRays } = ROGOZIN_INDEPENDENT;
    return [...withRays(cold, tracedRays.cold), ...withRays(hot, tracedRays.hot), mass];
  },
};

/** Its molecules near v_y = 0 are slow to reach the wall. */
const freeOnM3: Experiment = {
  id: "plates-free-M3",
  title: "The plates without collisions, on M3",
  method: KINETIC,
  tier: "full",
  seconds: 150,
  run: (options) => freeFlight(M3, 20, options),
};

export const freeExperiments: readonly Experiment[] = [freeOnM1, freeOnM3];
