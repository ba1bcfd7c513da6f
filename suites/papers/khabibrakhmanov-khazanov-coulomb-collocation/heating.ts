/** Section 3.2, figures 6 and 7: the shell under the diffusion A/v tends to exp(-v^3), if collisions are weak. */
import { integrateTable } from "../../../core/states/diagnostics.ts";
import { COULOMB, SHELL } from "../../landau-problems.ts";
import type { Case, Curve, Experiment, Sample } from "../vocabulary.ts";
import { check, experiment, is, plot, published, range, run } from "../vocabulary.ts";
import { figure, KNOWN, METHOD, maxwellianLike, meanSquare, PAPER } from "./common.ts";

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

const alone = experiment("heating-alone", {
  title: "Heating without collisions to t = 50, N = 48",
  tier: "quick",
  runs: run.solve(heated(0, { points: 49, halfWidth: 2 }, 50, 0.1)),
  checks({ table }) {
    const cube = integrateTable(table(), (f, v) => f * Math.hypot(...v) ** 3) / integrateTable(table(), (f) => f);
    return check.value("cube", "<v^3>", cube, is.near(1e-4, KNOWN.heating.meanCube, "d<v^3>/dt = 9A"));
  },
});

function kurtosisOf(sample: Sample): number {
  return sample.fourthMoment / sample.density / meanSquare(sample) ** 2;
}

function shapes(last: Sample): Curve[] {
  const [cubes, width] = [SPEEDS.map((v) => v ** 3), 9 * PAPER.superthermal * END];
  return figure(`the heated shell at t = ${END}`, "v^3", plot.log("f")).lines(cubes, {
    collocation: last.values,
    "exp(-v^3 / 9At)": cubes.map((cube) => (3 * last.density * Math.exp(-cube / width)) / (4 * Math.PI * width)),
    Maxwellian: SPEEDS.map((v) => maxwellianLike(last, v)),
  });
}

/** The paper's own run is the one with weak collisions. Both terms scale alike, so stronger ones keep f nearer a Maxwellian. */
function withCollisions({ id, constant, largestSpeed, value }: (typeof KNOWN.heating.kurtoses)[number]): Experiment {
  const [grid, isPapers] = [{ points: 16 * largestSpeed + 1, halfWidth: largestSpeed }, id === "weak"];
  // A fiftieth of the way to a Maxwellian.
  const shape = is.within(4e-3, KNOWN.heating.selfSimilarKurtosis, `${PAPER.source}: very close to exp(-v^3)`);
  return experiment(`heating-${id}`, {
    title: `Heating to t = ${END} with C = ${Number(constant.toPrecision(3))}, extrapolated to the step 0`,
    tables: isPapers ? [PAPER.tables.heatedShape] : [],
    runs: [0.5, 0.25].map((step) => run.solve(heated(constant, grid, END, step))),
    checks([coarse, { last }]) {
      const [title, kurtosis] = ["<v^4> / <v^2>^2", 2 * kurtosisOf(last) - kurtosisOf(coarse.last)];
      return [
        check.value("kurtosis", title, kurtosis, is.within(1e-4, value, KNOWN)),
        isPapers && [published(check.value("shape", title, kurtosis, shape)), shapes(last)],
      ];
    },
  });
}

export const heatingExperiments = [alone, KNOWN.heating.kurtoses.map(withCollisions)];
