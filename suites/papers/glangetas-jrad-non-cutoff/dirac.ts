/** Section 5: half a Maxwellian of temperature 2, and half a Dirac mass. */

import type { Case, Sample } from "../../../core/formats/types.generated.ts";
import { maxDifference, range } from "../../../core/numerics/arrays.ts";
import { type StudyOptions, setUp } from "../../../driver/setup.ts";
import { GLANGETAS_JRAD_INDEPENDENT as KNOWN } from "../../../references/published/glangetas-jrad-non-cutoff.ts";
import { completed, solveToEnd, solveToState } from "../../../studies/solve.ts";
import { within } from "../../expectations.ts";
import type { Curve, Experiment } from "../experiment.ts";
import { linear, noiseBelow, valueHeld } from "../quantities.ts";
import { curve, EXACT, known, NON_CUTOFF, ODE, sumsFrom } from "./cases.ts";

const SPEEDS = range(41).map((i) => i / 10);

function dirac(degree: number, id = EXACT, options: object = {}): Case {
  return {
    model: NON_CUTOFF,
    initial: { kind: "maxwellians", components: [2, 0].map((temperature) => ({ density: 0.5, temperature })) },
    method: { id, degree, ...options },
    observe: { points: SPEEDS.map((speed) => [speed, 0, 0]) },
  };
}

function coefficientsAfter(input: Case, time: Case["time"], options: StudyOptions): Float64Array {
  const { document, setup } = solveToState({ ...input, time }, options);
  completed(document);
  return setup.state as Float64Array;
}

const solution: Experiment = {
  id: "dirac",
  title: "Figures 5.1 and 5.4: a Maxwellian and a Dirac mass",
  method: EXACT,
  tier: "quick",
  seconds: 0.2,
  async run(options) {
    const { times, centre, flank, linearCentre } = KNOWN.dirac;
    const samplesOf = async (input: Case): Promise<Sample[]> =>
      (await solveToEnd({ ...input, time: { end: 10, samples: [...times] } }, options)).samples;
    const runs = { 20: await samplesOf(dirac(20)), 40: await samplesOf(dirac(40)) };
    const alone = await samplesOf(dirac(40, EXACT, { linear: true }));
    const profile = (figure: string, label: string, values: number[]): Curve =>
      curve(figure, label, linear("Speed", SPEEDS), linear("f", values));
    const degrees = [20, 40] as const;
    return {
      quantities: [
        ...degrees.flatMap((degree) =>
          times.map((t, i) =>
            known(
              `centre-${degree}-${t}`,
              `f_${degree}(${t}, 0)`,
              runs[degree][i + 1].values[0],
              centre[degree][i],
              1e-9,
            ),
          ),
        ),
        known("flank", "f_40(1, 2)", runs[40][3].values[20], flank, 1e-9),
        known("linear", "The linear part of f_40(0.5, 0)", alone[2].values[0], linearCentre, 1e-5),
        valueHeld(
          "limit",
          "f_40(10, 0)",
          runs[40][5].values[0],
          within(1e-11, (2 * Math.PI) ** -1.5, "the Maxwellian"),
        ),
      ],
      curves: [
        ...degrees.map((degree) =>
          profile("the series of the Dirac data (Figure 5.1)", `N = ${degree}`, runs[degree][0].values),
        ),
        ...runs[40]
          .slice(1, 5)
          .map(({ time, values }) => profile("f from a Dirac mass (Figure 5.4)", `t = ${time}`, values)),
      ],
    };
  },
};

const parts: Experiment = {
  id: "dirac-parts",
  title: "Figures 5.2 and 5.3: the nonlinear part of that solution",
  method: EXACT,
  tier: "standard",
  seconds: 0.3,
  async run(options) {
    const { times, ratios, lastEstimate, limits } = KNOWN.dirac;
    const instants = range(41).map((i) => i / 20);
    const { samples } = await solveToEnd({ ...dirac(40), time: { end: 2, samples: instants } }, options);
    const [ratio, estimate] = ["nonlinearRatio", "nonlinearRatioEstimate"].map((name) =>
      samples.map(({ diagnostics }) => Number(diagnostics?.[name])),
    );
    const sums = sumsFrom([...(setUp(dirac(40), options).state as Float64Array)]);
    const even = range(19).map((i) => 2 * i + 4);
    const figure = "the ratio R_N (Figure 5.3)";
    return {
      quantities: [
        ...times.map((t, i) => known(`ratio-${t}`, `R_40(${t})`, ratio[instants.indexOf(t)], ratios[i], 1e-5)),
        known("estimate", "The estimate (3.11) at t = 2", estimate[40], lastEstimate, 1e-6),
        ...limits.map(([n, limit]) => known(`limit-${n}`, `The limit of h_${n}`, sums.limit(n), limit, 1e-5)),
      ],
      curves: [
        curve(
          "the limits of h_n (Figure 5.2)",
          "even n",
          linear("n", even),
          linear(
            "h_n",
            even.map((n) => sums.limit(n)),
          ),
        ),
        curve(figure, "R_40", linear("t", instants), linear("Ratio", ratio)),
        curve(figure, "estimate (3.11)", linear("t", instants), linear("Ratio", estimate)),
      ],
    };
  },
};

const crossCheck: Experiment = {
  id: "ode",
  title: "The sums of exponentials against steps of (2.11), on the Dirac data",
  method: ODE,
  tier: "quick",
  seconds: 0.2,
  run: async (options) =>
    [0.5, 1].flatMap((end) => {
      const [fine, coarse] = [40, 20].map((degree) => coefficientsAfter(dirac(degree), { end }, options));
      const stepped = coefficientsAfter(dirac(40, ODE), { end, stepper: "rk4", step: 5e-4 }, options);
      const second = (Math.sqrt(120) / 8) * Math.exp(-(1 + Math.PI / 2) * end);
      return [
        noiseBelow(
          `stepped-${end}`,
          `Largest distance of a g_n at t = ${end}`,
          maxDifference(fine, stepped),
          1e-11,
          "the error of RK4, which is largest at the earlier time",
        ),
        noiseBelow(`degree-${end}`, "Largest change of a g_n from N = 20 to 40", maxDifference(coarse, fine), 1e-12),
        noiseBelow(`second-${end}`, "g_2 less G_2 exp(-lambda_2 t)", fine[2] - second, 1e-14),
      ];
    }),
};

const smoothed: Experiment = {
  id: "smoothed",
  title: "Proposition C.2 with epsilon = 1/2, unscaled and by quadrature",
  method: EXACT,
  tier: "standard",
  seconds: 0.7,
  async run(options) {
    const [density, temperature] = [2, 5 / 8];
    const input: Case = {
      ...dirac(40),
      initial: { kind: "expression", f: "(exp(-v^2 / 2) + 8 exp(-2 v^2)) / (2 pi)^1.5" },
    };
    const initial = setUp(input, options).state as Float64Array;
    const { samples } = await solveToEnd({ ...input, time: { end: 0.5 / density } }, options);
    const found = { G_2: initial[2], G_4: initial[4], f: (samples[1].values[0] * temperature ** 1.5) / density };
    return Object.entries(found).map(([name, value], i) =>
      known(name.toLowerCase().replace("_", "-"), `The scaled ${name}`, value, KNOWN.smoothed[i], 1e-9),
    );
  },
};

export const diracExperiments = [solution, parts, crossCheck, smoothed];
