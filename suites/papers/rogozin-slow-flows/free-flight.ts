/** The plates of Section 5.1 without collisions, where the temperature has a closed form. */
import { freeTemperature } from "../../../references/slow-flows.ts";
import { farFrom } from "../../caveats.ts";
import { check, experiment, type Findings, is, type Quantity, type Run, run } from "../vocabulary.ts";
import { HARD_SPHERES, KNOWN, kinetic, PAPER, plates, type VelocityGrid } from "./cases.ts";
import { finalCells, massDrift } from "./runs.ts";

/** The temperatures at both ends of the mid-plane against the closed form, and the drift of the mass. */
function freeFlight(grid: VelocityGrid, end: number): Run<Quantity[]> {
  const input = kinetic({ ...plates(1, [16, 16]), model: { ...HARD_SPHERES, constant: 0 } }, grid);
  const wall = (x: number): number => 1 - Math.cos(2 * Math.PI * x) / 2;
  return run.solve(input, { end }).map((solved) => {
    const row = finalCells(solved).slice(-16);
    const corners = ["cold", "hot"].map((id, i) => {
      const exact = is.within(0.015, freeTemperature(wall, i / 2), "the closed form");
      return check.value(id, `T(${i / 2}, 1/2)`, 2 * row[15 * i].temperature, exact);
    });
    return [...corners, massDrift(solved)];
  });
}

const RAYS = "M1 has few directions, and its diagonals lead from the mid-plane straight to the far end of the wall.";
const SMEARED = is.within(0.25, 0.75, "rays traced on the nodes of M1, of which the cells smear out up to half");

function withRays({ id, title = "", value, expected: { value: exact } }: Quantity, traced: number): Findings {
  const source = "the closed form, plus at least half of what rays traced on the nodes of M1 add";
  const [caveat, share] = [farFrom(title, value, exact, RAYS), (value - exact) / (traced - exact)];
  return [
    check.value(id, title, value, is.between((exact + traced) / 2, traced, source), { caveat, revision: 2 }),
    check.value(`${id}-rays`, `${title} less the closed form, over what the rays add`, share, SMEARED),
  ];
}

export const freeFlights = [
  experiment("plates-free", {
    title: "The plates without collisions",
    runs: freeFlight(PAPER.grids.M1, 6),
    checks: ([cold, hot, mass]) => [withRays(cold, KNOWN.tracedRays.cold), withRays(hot, KNOWN.tracedRays.hot), mass],
  }),
  experiment("plates-free-M3", {
    title: "The plates without collisions, on M3",
    tier: "full",
    // Its molecules near v_y = 0 are slow to reach the wall.
    runs: freeFlight(PAPER.grids.M3, 20),
    checks: (rows) => rows,
  }),
];
