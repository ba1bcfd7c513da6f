/** Section 3.2, figures 6 and 7: the shell under the diffusion A/v tends to exp(-v^3), if collisions are weak. */

import type { Case, Sample } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { integrateTable } from "../../../core/states/diagnostics.ts";
import {
  KHABIBRAKHMANOV_INDEPENDENT as KNOWN,
  KHABIBRAKHMANOV as PAPER,
} from "../../../references/published/khabibrakhmanov-khazanov-coulomb-collocation.ts";
import { solveToState } from "../../../studies/solve.ts";
import { within } from "../../expectations.ts";
import { COULOMB, SHELL } from "../../landau-problems.ts";
import type { Curve, Experiment } from "../experiment.ts";
import { linear, valueHeld, withinShare } from "../quantities.ts";
import { completeRun, curve, METHOD, maxwellianLike, meanSquare } from "./common.ts";

const END = 300;
const SPEEDS = range(49).map((i) => i / 16);

function heated(constant: number, grid: Case["grid"], end: number, step: number): Case {
  return {
    ...SHELL,
    model: { ...COULOMB, constant, superthermal: PAPER.superthermal },
    grid,
    method: { id: METHOD, splitting: "adi" },
    time: { step, end },
    observe: { points: SPEEDS.map((v) => [0, 0, v]) },
  };
}

const alone: Experiment = {
  id: "heating-alone",
  title: "Heating without collisions to t = 50, N = 48",
  method: METHOD,
  tier: "quick",
  seconds: 0.5,
  async run(options) {
    const { operator, state } = solveToState(heated(0, { points: 49, halfWidth: 2 }, 50, 0.1), options).setup;
    const table = operator.representation.tabulate(state);
    const value = integrateTable(table, (f, v) => f * Math.hypot(...v) ** 3) / integrateTable(table, (f) => f);
    return [valueHeld("cube", "<v^3>", value, withinShare(1e-4, KNOWN.heating.meanCube, "d<v^3>/dt = 9A"))];
  },
};

function kurtosisOf(sample: Sample): number {
  return sample.fourthMoment / sample.density / meanSquare(sample) ** 2;
}

function figure(last: Sample): Curve[] {
  const cubes = linear(
    "v^3",
    SPEEDS.map((v) => v ** 3),
  );
  const line = (label: string, values: number[]): Curve =>
    curve(`the heated shell at t = ${END}`, label, cubes, { label: "f", values });
  const width = 9 * PAPER.superthermal * END;
  return [
    line("collocation", last.values),
    line(
      "exp(-v^3 / 9At)",
      SPEEDS.map((v) => (3 * last.density * Math.exp(-(v ** 3) / width)) / (4 * Math.PI * width)),
    ),
    line(
      "Maxwellian",
      SPEEDS.map((v) => maxwellianLike(last, v)),
    ),
  ];
}

/** The paper's own run is the one with weak collisions. Both terms scale alike, so stronger ones keep f nearer a Maxwellian. */
function withCollisions({ id, constant, largestSpeed, value }: (typeof KNOWN.heating.kurtoses)[number]): Experiment {
  return {
    id: `heating-${id}`,
    title: `Heating to t = ${END} with C = ${Number(constant.toPrecision(3))}, extrapolated to the step 0`,
    method: METHOD,
    tier: "standard",
    seconds: 2,
    async run(options) {
      const grid = { points: 16 * largestSpeed + 1, halfWidth: largestSpeed };
      const finalWith = async (step: number): Promise<Sample> =>
        (await completeRun(heated(constant, grid, END, step), options)).last;
      const [coarse, last] = [await finalWith(0.5), await finalWith(0.25)];
      const [title, kurtosis] = ["<v^4> / <v^2>^2", 2 * kurtosisOf(last) - kurtosisOf(coarse)];
      const known = valueHeld("kurtosis", title, kurtosis, within(1e-4, value, KNOWN.source));
      // A fiftieth of the way to a Maxwellian.
      const shape = within(4e-3, KNOWN.heating.selfSimilarKurtosis, `${PAPER.source}: very close to exp(-v^3)`);
      return id === "weak"
        ? { quantities: [known, valueHeld("shape", title, kurtosis, shape)], curves: figure(last) }
        : [known];
    },
  };
}

export const heatingExperiments = [alone, ...KNOWN.heating.kurtoses.map(withCollisions)];
