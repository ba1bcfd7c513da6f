/** Section 4.3: two Gaussians of width s at +-2s on the first axis. */
import { temperatureAlong } from "../../../core/states/diagnostics.ts";
import { relativeEntropy } from "../../../core/states/equilibrium.ts";
import { marginal } from "../../../core/states/marginal.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Case, Curve, Experiment, Findings, Run, Sample, Table, Tier, Watched } from "../vocabulary.ts";
import { check, experiment, is, plot, published, range, run } from "../vocabulary.ts";
import { COLLOCATION, KNOWN, PAPER } from "./cases.ts";

const WIDTH = Math.PI / 10;
const EQUILIBRIUM = { density: 1, velocity: [0, 0, 0], temperature: (7 * WIDTH ** 2) / 3 };

/** The paper's 0.005 is beyond the stability limit of a three-stage method. */
const STABLE_STEP = 0.004;

/** A finer grid also resolves more of the peak of the diffusion coefficient, so the limit falls faster than N^-2. */
const STIFFENING = 2.4;

function caseOf(points: number, time: NonNullable<Case["time"]>, options: object = {}): Case {
  const components = [2, -2].map((shift) => ({
    density: 0.5,
    velocity: [shift * WIDTH, 0, 0],
    temperature: WIDTH ** 2,
  }));
  return {
    model: COULOMB,
    initial: { kind: "maxwellians", components },
    grid: { points, halfWidth: 2.75 },
    method: { id: COLLOCATION, ...options },
    time: { stepper: "ssp-rk3", step: STABLE_STEP * (32 / points) ** STIFFENING, ...time },
  };
}

function pressures(samples: readonly Sample[]): Findings {
  return KNOWN.twoGaussians.times.map((time, i) => {
    const sample = samples.find((each) => each.time === time);
    const expected = is.within(5e-5, KNOWN.twoGaussians.pressure[i], KNOWN);
    return sample && check.value(`pressure-${time}`, `P_xx(${time})`, temperatureAlong(0, sample), expected);
  });
}

const MARGINALS = plot.figure("Filbet: two Gaussians, summed over vz, at vy = 0", "vx", "int f dvz");

/** int f dvz along the line vy = 0. */
function marginalCurve({ time }: Sample, table: Table): Curve {
  const [rows, columns, layers] = table.shape;
  const { values } = marginal(table);
  const speeds = range(rows).map((i) => table.nodes[3 * i * columns * layers]);
  const cut = range(rows).map((i) => values[i * columns + columns / 2]);
  return MARGINALS.line(`t = ${time}`, speeds, cut);
}

function initialMarginal(vx: number): number {
  return (Math.exp(-((vx / WIDTH - 2) ** 2) / 2) + Math.exp(-((vx / WIDTH + 2) ** 2) / 2)) / (4 * Math.PI * WIDTH ** 2);
}

function early(points: number, end: number, tier?: Tier): Experiment {
  const input = caseOf(points, { end, samples: KNOWN.twoGaussians.times.filter((time) => time < end) });
  return experiment(`two-gaussians-${points}`, {
    title: `Two Gaussians to t = ${end}, N = ${points}`,
    tier,
    runs: run.watch(run.solve(input), marginalCurve),
    checks({ samples, first, last, seen: curves }) {
      const peak = Math.max(...curves[0].y.values.map(Number));
      const exactPeak = Math.max(...curves[0].x.values.map(Number).map(initialMarginal));
      return [
        pressures(samples),
        check.below("temperature", "Drift of T", last.temperature - first.temperature, 1e-7),
        check.value("marginal", "Peak of the marginal at t = 0", peak, is.near(1e-12, exactPeak, "the closed form")),
        points === 32 && curves,
      ];
    },
  });
}

const UNSTABLE = is.excused(
  "unstated",
  "The fastest mode decays at about 570, so a third-order method with three stages needs a step below 0.0044. The paper does not give the number of stages.",
  is.within(0.1, KNOWN.blowUpTime, KNOWN),
);

const publishedStep = experiment("two-gaussians-published-step", {
  title: "Two Gaussians with the paper's step of 0.005, N = 32",
  tables: [PAPER.tables.step],
  runs: run.attempt(caseOf(32, { end: 0.5, step: 0.005 })),
  checks: ({ blowUp }) =>
    check.sampled("reached", "Time reached", blowUp?.time ?? 0.5, is.atLeast(0.5, PAPER), UNSTABLE),
});

const LATE = { end: 4, samples: range(17).map((i) => i / 4) };
const ALIKE = "the agreement of two consistent schemes on a resolving grid";
const FALLING =
  "With the exact kernel, both schemes keep falling. With 64 samples of it on each axis, only the plain one levels off, by t = 2. The paper gives the number of samples only for section 4.1.";
const ENTROPIES = plot.figure("Filbet: relative entropy of two Gaussians", "t", plot.log("Relative entropy"));

/** The relative entropy at each sample, without and with the steady-state term. */
function bothSchemes(options: object = {}): Run<Watched<number>>[] {
  return [false, true].map((steadyState) =>
    run.watch(run.solve(caseOf(32, LATE, { ...options, steadyState })), (_, table) =>
      relativeEntropy(table, EQUILIBRIUM),
    ),
  );
}

const [QUOTED_TIME, HALF] = [is.within(0.5, PAPER.saturationTime, PAPER), is.atMost(0.5, PAPER)];
const LEVELS_OFF = "Time from which the plain scheme's entropy levels off";
const ADVANTAGE = "Relative entropy at t = 4, steady-state over plain";

function partingTime(plain: readonly number[], kept: readonly number[]): number {
  return LATE.samples.find((_, i) => plain[i] > 2 * kept[i]) ?? LATE.end;
}

const saturation = experiment("two-gaussians-late", {
  title: "Two Gaussians to t = 4, with and without the steady-state term, N = 32",
  tier: "full",
  tables: [PAPER.tables.saturation],
  runs: bothSchemes(),
  checks([{ seen: plain }, { seen: kept, samples, last }]) {
    const [never, same] = [is.within(0.5, 4, ALIKE), is.withinFactor(1.5, 1, ALIKE)].map((heldTo) =>
      is.excused("unstated", FALLING, heldTo),
    );
    const limit = is.near(1e-3, (245 * WIDTH ** 4) / 3, "the Maxwellian's");
    return [
      pressures(samples),
      check.value("fourth-moment", "M4(4)", last.fourthMoment, limit),
      published(check.value("saturation", LEVELS_OFF, partingTime(plain, kept), QUOTED_TIME, never)),
      published(check.value("advantage", ADVANTAGE, kept[16] / plain[16], HALF, same)),
      ENTROPIES.lines(LATE.samples, { plain, "steady-state": kept }),
    ];
  },
});

/** 64 samples are what a transform of the kernel on the padded grid takes. */
const coarseKernel = experiment("two-gaussians-late-coarse-kernel", {
  title: "The same two runs with 64 samples of the kernel on each axis",
  tier: "full",
  runs: bothSchemes({ kernelSamples: 64 }),
  checks: ([{ seen: plain }, { seen: kept }]) => [
    check.value("saturation", LEVELS_OFF, partingTime(plain, kept), QUOTED_TIME),
    check.value("advantage", ADVANTAGE, kept[16] / plain[16], is.trend(HALF)),
    ENTROPIES.lines(LATE.samples, { "plain, 64 samples": plain, "steady-state, 64 samples": kept }),
  ],
});

export const twoGaussianExperiments = [early(32, 0.3), publishedStep, early(64, 0.1, "full"), saturation, coarseKernel];
