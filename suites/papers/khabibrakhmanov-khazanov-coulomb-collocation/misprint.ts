/** Equation (7) as it is printed. The paper's isotropic tests cannot see its missing term; these two problems do. */
import { moments } from "../../../core/states/diagnostics.ts";
import { Closure } from "../../../solvers/landau/rosenbluth/closure.ts";
import { Coefficients, Potentials } from "../../../solvers/landau/rosenbluth/coefficients.ts";
import { FluxDivergence } from "../../../solvers/landau/rosenbluth/divergence.ts";
import { LobattoGrid } from "../../../solvers/landau/rosenbluth/lobatto-grid.ts";
import { TWO_BEAMS } from "../../landau-problems.ts";
import { type Case, check, dot, experiment, is, problemOf } from "../vocabulary.ts";
import { KNOWN, METHOD } from "./common.ts";
import { l2Norm, MAXWELLIAN, MAXWELLIAN_RADIUS } from "./maxwellian.ts";

/** Q with (1 - xi^2) G_xi / 2v^3 put back into D_vxi. */
function printedRate(grid: LobattoGrid, physics: Case): { state: Float64Array; rate: Float64Array } {
  const { model, initial } = problemOf(physics);
  const work = { operations: 0 };
  const state = grid.project(initial);
  const potentials = new Potentials(grid, "collocation", work);
  const { g } = potentials.valuesOf(state.map((f) => 2 * model.constant * f));
  const coefficients = new Coefficients(grid.length);
  potentials.writeCoefficients(coefficients);
  const { count, nodes } = grid.angles;
  const derivative = grid.angles.derivativeMatrix();
  for (let node = count; node < grid.length; node++) {
    const [i, j] = [Math.floor(node / count), node % count];
    const slope = dot(g.subarray(i * count, (i + 1) * count), derivative.subarray(j * count));
    coefficients.mixedDiffusion[node] += ((1 - nodes[j] ** 2) * slope) / (2 * grid.speeds.nodes[i] ** 3);
  }
  const rate = grid.create();
  new FluxDivergence(grid, new Closure(grid), work).apply(coefficients, state, 0, rate);
  return { state, rate };
}

export const misprint = experiment("printed-mixed-term", {
  title: "Equation (7) as printed",
  method: METHOD,
  tier: "quick",
  checks() {
    const [wide, narrow] = [MAXWELLIAN_RADIUS, 5].map((radius) => new LobattoGrid([0, 0, 0], radius, 33, 16));
    const steady = printedRate(wide, MAXWELLIAN);
    const ratio = l2Norm(wide.tabulate(steady.rate)) / l2Norm(wide.tabulate(steady.state));
    const beams = printedRate(narrow, TWO_BEAMS);
    const { density } = moments(narrow, beams.state, 3);
    const { secondMoment, energy } = moments(narrow, beams.rate, 3);
    const { parallel, meanSquare } = KNOWN.beams.printedRates;
    return [
      check.value("maxwellian", "|Q| / |f| of a drifting Maxwellian", ratio, is.atLeast(1)),
      check.value("parallel", "dT_par/dt of two beams", secondMoment[2][2] / density, is.within(5e-3, parallel, KNOWN)),
      check.value("energy", "d<v^2>/dt of two beams", (2 * energy) / density, is.within(5e-2, meanSquare, KNOWN)),
    ];
  },
});
