/** Section 4.3: two Gaussians of width s at +-2s on the first axis. */

import type { Table } from "../../../core/contract/representation.ts";
import type { Case, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { temperatureAlong } from "../../../core/states/diagnostics.ts";
import { relativeEntropy } from "../../../core/states/equilibrium.ts";
import { marginal } from "../../../core/states/marginal.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { FILBET, FILBET_INDEPENDENT as KNOWN } from "../../../references/published/filbet-landau-collocation.ts";
import { solve, solveToEnd } from "../../../studies/solve.ts";
import { atLeast, atMost, within, withinFactor } from "../../expectations.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { errorBelow, linear, valueHeld, withinShare } from "../quantities.ts";

const WIDTH = Math.PI / 10;
const EQUILIBRIUM = { density: 1, velocity: [0, 0, 0], temperature: (7 * WIDTH ** 2) / 3 };

/** The paper's 0.005 is beyond the stability limit of a three-stage method. */
const STABLE_STEP = 0.004;

/** A finer grid also resolves more of the peak of the diffusion coefficient, so the limit falls faster than N^-2. */
const STIFFENING = 2.4;

function caseOf(points: number, time: Case["time"] & object, steadyState = false): Case {
  return {
    model: COULOMB,
    initial: {
      kind: "maxwellians",
      components: [2, -2].map((shift) => ({ density: 0.5, velocity: [shift * WIDTH, 0, 0], temperature: WIDTH ** 2 })),
    },
    grid: { points, halfWidth: 2.75 },
    method: { id: "landau-collocation", steadyState },
    time: { stepper: "ssp-rk3", step: STABLE_STEP * (32 / points) ** STIFFENING, ...time },
  };
}

function pressures(samples: readonly Sample[]): Quantity[] {
  return KNOWN.twoGaussians.times.flatMap((time, i) => {
    const sample = samples.find((each) => each.time === time);
    const expected = within(5e-5, KNOWN.twoGaussians.pressure[i], KNOWN.source);
    return sample === undefined
      ? []
      : [valueHeld(`pressure-${time}`, `P_xx(${time})`, temperatureAlong(0, sample), expected)];
  });
}

/** int f dvz along the line vy = 0. */
function marginalCurve(time: number, table: Table): Curve {
  const [rows, columns, layers] = table.shape;
  const { values } = marginal(table);
  return {
    id: `marginal-${time}`,
    figure: "Filbet: two Gaussians, summed over vz, at vy = 0",
    label: `t = ${time}`,
    x: linear(
      "vx",
      range(rows).map((i) => table.nodes[3 * i * columns * layers]),
    ),
    y: linear(
      "int f dvz",
      range(rows).map((i) => values[i * columns + columns / 2]),
    ),
  };
}

function early(points: number, end: number, tier: Tier): Experiment {
  return {
    id: `two-gaussians-${points}`,
    title: `Two Gaussians to t = ${end}, N = ${points}`,
    method: "landau-collocation",
    tier,
    seconds: 20 * end * (points / 32) ** 5,
    async run(options) {
      const curves: Curve[] = [];
      const input = caseOf(points, { end, samples: KNOWN.twoGaussians.times.filter((time) => time < end) });
      const { samples } = await solveToEnd(input, {
        ...options,
        onSample: ({ time }, table) => curves.push(marginalCurve(time, table)),
      });
      const drift = samples[samples.length - 1].temperature - samples[0].temperature;
      const peak = Math.max(...curves[0].y.values.map(Number));
      const exactPeak = Math.max(...curves[0].x.values.map((vx) => initialMarginal(Number(vx))));
      return {
        quantities: [
          ...pressures(samples),
          errorBelow("temperature", "Drift of T", drift, 1e-7),
          valueHeld(
            "marginal",
            "Peak of the marginal at t = 0",
            peak,
            withinShare(1e-12, exactPeak, "the closed form"),
          ),
        ],
        curves: points === 32 ? curves : [],
      };
    },
  };
}

function initialMarginal(vx: number): number {
  return (Math.exp(-((vx / WIDTH - 2) ** 2) / 2) + Math.exp(-((vx / WIDTH + 2) ** 2) / 2)) / (4 * Math.PI * WIDTH ** 2);
}

const publishedStep: Experiment = {
  id: "two-gaussians-published-step",
  title: "Two Gaussians with the paper's step of 0.005, N = 32",
  method: "landau-collocation",
  tier: "standard",
  seconds: 5,
  async run(options) {
    const end = 0.5;
    const { blowUp } = await solve(caseOf(32, { end, step: 0.005 }), options);
    const reached = valueHeld("reached", "Time reached", blowUp?.time ?? end, atLeast(end, FILBET.source));
    const reason =
      "The fastest mode decays at about 570, so SSP-RK3 needs a step below 0.0044. The paper does not give its tableau.";
    return [
      { ...reached, mayDiffer: { reason, heldTo: within(0.1, KNOWN.blowUpTime, KNOWN.source) }, boundOnly: true },
    ];
  },
};

const LATE_TIMES = range(17).map((i) => i / 4);

async function lateHistory(
  steadyState: boolean,
  options: StudyOptions,
): Promise<{ samples: Sample[]; entropies: number[] }> {
  const entropies: number[] = [];
  const { samples } = await solveToEnd(caseOf(32, { end: 4, samples: LATE_TIMES }, steadyState), {
    ...options,
    onSample: (_, table) => entropies.push(relativeEntropy(table, EQUILIBRIUM)),
  });
  return { samples, entropies };
}

const saturation: Experiment = {
  id: "two-gaussians-late",
  title: "Two Gaussians to t = 4, with and without the steady-state term, N = 32",
  method: "landau-collocation",
  tier: "full",
  seconds: 120,
  async run(options) {
    const [plain, kept] = [await lateHistory(false, options), await lateHistory(true, options)];
    const parting = LATE_TIMES.find((_, i) => plain.entropies[i] > 2 * kept.entropies[i]) ?? 4;
    const alike = "the agreement of two consistent schemes on a resolving grid";
    const reason =
      "Here the plain scheme does not level off: both keep falling, and at t = 4 they are at 1.5e-7 and 1.3e-7.";
    const limit = withinShare(1e-3, (245 * WIDTH ** 4) / 3, "the Maxwellian's");
    return {
      quantities: [
        ...pressures(kept.samples),
        valueHeld("fourth-moment", "M4(4)", kept.samples[16].fourthMoment, limit),
        {
          ...valueHeld(
            "saturation",
            "Time from which the plain scheme's entropy levels off",
            parting,
            within(0.5, FILBET.saturationTime, FILBET.source),
          ),
          mayDiffer: { reason, heldTo: within(0.5, 4, alike) },
        },
        {
          ...valueHeld(
            "advantage",
            "Relative entropy at t = 4, steady-state over plain",
            kept.entropies[16] / plain.entropies[16],
            atMost(0.5, FILBET.source),
          ),
          mayDiffer: { reason, heldTo: withinFactor(1.5, 1, alike) },
        },
      ],
      curves: Object.entries({ plain, "steady-state": kept }).map(([label, { entropies }]) => ({
        id: label,
        figure: "Filbet: relative entropy of two Gaussians",
        label,
        x: linear("t", LATE_TIMES),
        y: { label: "Relative entropy", values: entropies },
      })),
    };
  },
};

export const twoGaussianExperiments: readonly Experiment[] = [
  early(32, 0.3, "standard"),
  publishedStep,
  early(64, 0.1, "full"),
  saturation,
];
