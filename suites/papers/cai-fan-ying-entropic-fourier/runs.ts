/** Figures 2 to 10: runs in time, with the comparators. */

import type { Case, Sample, SolveDocument, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import { problemOf, type StudyOptions } from "../../../driver/setup.ts";
import { closedForm } from "../../../references/closed-forms.ts";
import {
  CAI_FAN_YING_INDEPENDENT as KNOWN,
  CAI_FAN_YING as PAPER,
} from "../../../references/published/cai-fan-ying-entropic-fourier.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { atLeast, atMost, because, within } from "../../expectations.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, linear, noiseBelow, toItsDigits, trend, valueHeld, withinShare } from "../quantities.ts";
import { FAST, FEJER, HALF_WIDTHS, maxwellCase } from "./cases.ts";

const PLAIN = "spectral-carleman";

/** The nodes of the grid with N = 32 on the first axis, out to about 5. The origin is in the middle. */
const LINE = range(21).map((j) => ((j - 10) * HALF_WIDTHS[2]) / 16);

/** With a sample after each step, or after `samples` equal spans. */
function run(
  input: Case,
  step: number,
  end: number,
  options: StudyOptions,
  samples = Math.round(end / step),
): Promise<SolveDocument> {
  const time = { stepper: "ssp-rk3", step, end, samples: range(samples).map((i) => (i * end) / samples) };
  const points = LINE.map((vx) => [vx, 0, 0].slice(0, input.model.dimension));
  return solveToEnd({ ...input, time, observe: { points } }, options);
}

const lastOf = ({ samples }: SolveDocument): Sample => samples[samples.length - 1];

function profile(figure: string, label: string, values: readonly number[]): Curve {
  return {
    id: label.replace(/\W+/g, "-"),
    figure: `Cai, Fan and Ying: ${figure}`,
    label,
    x: linear("vx", LINE),
    y: linear("f", values),
  };
}

function positive({ samples }: SolveDocument): Quantity {
  const least = Math.min(...samples.map(({ minimum }) => minimum));
  return { ...valueHeld("minimum", "Least value", least, atLeast(-1e-15, ACCEPTANCE)), boundOnly: true };
}

function relativeError(id: string, title: string, { error }: SolveDocument, expected: Quantity["expected"]): Quantity {
  return { id, kind: "error", title: `Relative l1 error ${title}`, value: error?.relativeL1 ?? Number.NaN, expected };
}

/** The paper's step of 0.01 is kept at N = 64. Steps of 0.05 change none of these digits. */
function bkw(points: keyof typeof KNOWN.bkw): Experiment {
  const [error, square, entropy, fejerError] = KNOWN.bkw[points];
  return {
    id: `bkw-${points}`,
    title: `Figures 3 to 5: BKW to t = 1, N = ${points}`,
    method: FAST,
    tier: "standard",
    seconds: 2,
    async run(options) {
      const runOf = (id: string, step: number, samples?: number): Promise<SolveDocument> =>
        run(maxwellCase(2, points, id, { angles: 4 }), step, 1, options, samples);
      const [entropic, fejer, plain] = [
        await runOf(FAST, points === 64 ? 0.01 : 0.05),
        await runOf(FEJER, 0.05, 1),
        await runOf(PLAIN, 0.05, 1),
      ];
      const { samples } = entropic;
      const last = lastOf(entropic);
      const rise = Math.max(...samples.slice(1).map((sample, i) => sample.entropy - samples[i].entropy));
      const shown = samples.filter(({ time }) => Math.abs(10 * time - Math.round(10 * time)) < 1e-9);
      const label = `N = ${points}`;
      const history = {
        id: "entropy",
        figure: "Cai, Fan and Ying: entropy of BKW",
        label,
        x: linear(
          "t",
          shown.map(({ time }) => time),
        ),
        y: linear(
          "Entropy",
          shown.map((s) => s.entropy),
        ),
      };
      const others =
        points === 64
          ? [
              profile("BKW at t = 1", "Fejer with N = 64", lastOf(fejer).values),
              profile("BKW at t = 1", "no filter", lastOf(plain).values),
            ]
          : [];
      return {
        quantities: [
          relativeError("error", "of the entropic method", entropic, withinShare(2e-3, error, KNOWN.source)),
          valueHeld("energy", "<|v|^2>", 2 * last.temperature, toItsDigits(2e-3, square, KNOWN.source)),
          valueHeld("entropy", "Entropy", last.entropy, within(1e-4, entropy, KNOWN.source)),
          valueHeld("rise", "Largest change of the entropy in a step", rise, atMost(0, "the H-theorem")),
          noiseBelow("mass", "Mass drift", maxAbs(samples.map(({ density }) => density - samples[0].density)), 1e-13),
          positive(entropic),
          relativeError("fejer", "with Fejer's filter", fejer, withinShare(0.01, fejerError, KNOWN.source)),
          relativeError(
            "plain",
            "with no filter",
            plain,
            trend(atMost(error / 100, "far below the entropic method's")),
          ),
        ],
        curves: [history, profile("BKW at t = 1", label, last.values), ...others],
      };
    },
  };
}

/** Equation (4.12). */
function positivityError({ negativeMass, density }: Sample): number {
  return (2 * negativeMass) / (density + 2 * negativeMass);
}

function comparators(points: keyof typeof KNOWN.positivityError): Experiment {
  const combinations = ["galerkin", "collocation"].flatMap((scheme) =>
    ["projected", "sampled"].map((data) => ({ scheme, data })),
  );
  return {
    id: `positivity-${points}`,
    title: `Figure 2: the positivity error of BKW without the filter, N = ${points}`,
    method: PLAIN,
    tier: "standard",
    seconds: 0.6,
    async run(options) {
      const quantities: Quantity[] = [];
      const curves: Curve[] = [];
      for (const { scheme, data } of combinations) {
        const input = maxwellCase(2, points, PLAIN, { angles: 4, scheme, nyquist: "zero" });
        const { samples } = await run(
          { ...input, correction: data === "projected" ? "fourier-projection" : undefined },
          0.05,
          1,
          options,
          5,
        );
        const [id, errors] = [`${scheme}-${data}`, samples.map(positivityError)];
        const expected =
          id === "collocation-sampled"
            ? withinShare(0.03, KNOWN.positivityError[points], KNOWN.source)
            : trend(atLeast(1e-8, "Figure 2: not zero"));
        quantities.push(valueHeld(id, `At t = 1, ${scheme} with ${data} data`, errors[5], expected));
        const x = linear(
          "t",
          samples.map(({ time }) => time),
        );
        curves.push({
          id,
          figure: `Cai, Fan and Ying: positivity error, N = ${points}`,
          label: id,
          x,
          y: { label: "Positivity error", values: errors },
        });
      }
      return { quantities, curves };
    },
  };
}

const TWO_GAUSSIANS: Case["initial"] = {
  kind: "maxwellians",
  components: [2, -2].map((u) => ({ density: 0.5, velocity: [u, 0] })),
};

const twoGaussians: Experiment = {
  id: "two-gaussians",
  title: "Figures 6 and 7: two Gaussians at t = 1",
  method: FAST,
  tier: "standard",
  seconds: 2,
  async run(options) {
    const valuesOf = async (id: string, points: number, change: Partial<Case> = {}): Promise<number[]> =>
      lastOf(
        await run(
          { ...maxwellCase(2, points, id, { angles: 8 }), initial: TWO_GAUSSIANS, ...change },
          0.05,
          1,
          options,
          1,
        ),
      ).values;
    const reference = await valuesOf(PLAIN, 64, { grid: { points: 64 }, method: PLAIN });
    const [coarse, fine, fejer] = [await valuesOf(FAST, 64), await valuesOf(FAST, 128), await valuesOf(FEJER, 64)];
    const distance = (values: number[]): number => maxAbs(values.map((value, j) => value - reference[j]));
    return {
      quantities: [
        valueHeld(
          "reference",
          "f(0) by a spectral method",
          reference[10],
          within(3e-6, KNOWN.twoGaussians.converged, KNOWN.source),
        ),
        valueHeld("centre-64", "f(0), N = 64", coarse[10], within(1e-5, KNOWN.twoGaussians[64], KNOWN.source)),
        valueHeld("centre-128", "f(0), N = 128", fine[10], within(1e-5, KNOWN.twoGaussians[128], KNOWN.source)),
        valueHeld(
          "fejer",
          "Largest error over that with Fejer's filter, N = 64",
          distance(coarse) / distance(fejer),
          trend(atMost(0.5, PAPER.source)),
        ),
      ],
      curves: Object.entries({
        spectral: reference,
        "N = 64": coarse,
        "N = 128": fine,
        "Fejer with N = 64": fejer,
      }).map(([label, values]) => profile("two Gaussians at t = 1", label, values)),
    };
  },
};

const HALF_MAXWELLIANS: Case["initial"] = {
  kind: "expression",
  f: "vx > 0 ? 0.9 exp(-0.75 v^2) / pi : 0.8 exp(-v^2 / 3) / (3 pi)",
};

/** int vx |v|^2 f = 3 (2 pi)^(-1/2) (rho_1 T_1^(3/2) - rho_2 T_2^(3/2)), and it decays like exp(-t/4). */
const FINAL_FLUX = (3 * (1.2 * (2 / 3) ** 1.5 - 0.8 * 1.5 ** 1.5) * Math.exp(-0.5 / 4)) / Math.sqrt(2 * Math.PI);

/** The paper's reference has N = 2048. */
function discontinuous(points: 64 | 128 | 512, tier: Tier): Experiment {
  return {
    id: `half-maxwellians-${points}`,
    title: `Figures 8 and 9: two half Maxwellians at t = 0.5, N = ${points}`,
    method: FAST,
    tier,
    seconds: 0.5 + 10 * (points / 512) ** 2,
    async run(options) {
      const runOf = (id: string, more: object = {}): Promise<SolveDocument> =>
        run(
          { ...maxwellCase(2, points, id, { angles: 8, ...more }), initial: HALF_MAXWELLIANS },
          0.05,
          0.5,
          options,
          2,
        );
      const entropic = await runOf(FAST);
      const { values, heatFlux } = lastOf(entropic);
      const figure = "half Maxwellians at t = 0.5";
      const quantities = [
        positive(entropic),
        valueHeld(
          "flux",
          "int vx |v|^2 f",
          2 * heatFlux[0],
          because(
            withinShare(0.01 + 2 / points, FINAL_FLUX, "the heat-flux law"),
            "the jump in the data allows an error of first order",
          ),
        ),
      ];
      const curves = [profile(figure, `N = ${points}`, values)];
      if (points !== 512) {
        quantities.push(
          valueHeld("centre", "f(0)", values[10], within(1e-4, KNOWN.halfMaxwellians[points], KNOWN.source)),
        );
      }
      if (points === 64) {
        const galerkin = lastOf(await runOf(PLAIN, { scheme: "galerkin" }));
        quantities.push(
          valueHeld(
            "galerkin",
            "Least value of the Galerkin method",
            galerkin.minimum,
            atMost(-1e-12, "Figure 9: negative"),
          ),
        );
        curves.push(profile(figure, "Galerkin with N = 64", galerkin.values));
      }
      return { quantities, curves };
    },
  };
}

function threeDimensions(points: number, tier: Tier): Experiment {
  return {
    id: `bkw-3d-${points}`,
    title: `Figure 10: 3D BKW at t = 1, N = ${points}`,
    method: FEJER,
    tier,
    seconds: 20 * (points / 32) ** 3,
    async run(options) {
      const runOf = (id: string): Promise<SolveDocument> =>
        run(maxwellCase(3, points, id, { directions: 32, radialPoints: 12 }), 0.25, 1, options, 1);
      const [entropic, fejer] = [await runOf(FAST), await runOf(FEJER)];
      const exact = closedForm(problemOf(entropic.case))?.solution(1);
      const figure = `3D BKW at t = 1, N = ${points}`;
      return {
        quantities: [
          relativeError(
            "error",
            "of the entropic method",
            entropic,
            trend(atMost(fejer.error?.relativeL1 ?? 0, "that with Fejer's filter")),
          ),
          positive(fejer),
        ],
        curves: [
          profile(
            figure,
            "exact",
            LINE.map((vx) => exact?.([vx, 0, 0]) ?? Number.NaN),
          ),
          profile(figure, "entropic", lastOf(entropic).values),
          profile(figure, "Fejer", lastOf(fejer).values),
        ],
      };
    },
  };
}

export const runExperiments: readonly Experiment[] = [
  bkw(32),
  bkw(64),
  bkw(128),
  comparators(16),
  comparators(32),
  twoGaussians,
  discontinuous(64, "standard"),
  discontinuous(128, "standard"),
  discontinuous(512, "full"),
  threeDimensions(16, "standard"),
  threeDimensions(32, "full"),
];
