/** Section 5: half a Maxwellian of temperature 2, and half a Dirac mass. */
import { type Case, check, experiment, is, maxDifference, type Run, range, run } from "../vocabulary.ts";
import { AT_SPEEDS, EXACT, figure, KNOWN, known, NON_CUTOFF, ODE, SPEEDS, sumsFrom } from "./cases.ts";

const { times, centre, flank, linearCentre, ratios, lastEstimate, limits } = KNOWN.dirac;

function dirac(degree: number, options: object = {}): Case {
  const components = [2, 0].map((temperature) => ({ density: 0.5, temperature }));
  const method = { id: EXACT, degree, ...options };
  return { model: NON_CUTOFF, initial: { kind: "maxwellians", components }, method, observe: AT_SPEEDS };
}

const coefficients = (input: Case): Run<Float64Array> => run.onArrays(input).map(({ state }) => state);

const SERIES = figure("the series of the Dirac data (Figure 5.1)", "Speed", "f");
const PROFILES = figure("f from a Dirac mass (Figure 5.4)", "Speed", "f");

const solution = experiment("dirac", {
  title: "Figures 5.1 and 5.4: a Maxwellian and a Dirac mass",
  tier: "quick",
  runs: [dirac(20), dirac(40), dirac(40, { linear: true })].map((input) =>
    run.solve(input, { end: 10, samples: [...times] }).map(({ samples }) => samples.map(({ values }) => values)),
  ),
  checks: ([coarse, fine, linear]) => [
    times.map((t, i) => known(`centre-20-${t}`, `f_20(${t}, 0)`, coarse[i + 1][0], centre[20][i], 1e-9)),
    times.map((t, i) => known(`centre-40-${t}`, `f_40(${t}, 0)`, fine[i + 1][0], centre[40][i], 1e-9)),
    known("flank", "f_40(1, 2)", fine[3][20], flank, 1e-9),
    known("linear", "The linear part of f_40(0.5, 0)", linear[2][0], linearCentre, 1e-5),
    check.value("limit", "f_40(10, 0)", fine[5][0], is.within(1e-11, (2 * Math.PI) ** -1.5, "the Maxwellian")),
    SERIES.lines(SPEEDS, { "N = 20": coarse[0], "N = 40": fine[0] }),
    times.map((t, i) => PROFILES.line(`t = ${t}`, SPEEDS, fine[i + 1])),
  ],
});

const INSTANTS = range(41).map((i) => i / 20);
const EVEN = range(19).map((i) => 2 * i + 4);

const parts = experiment("dirac-parts", {
  title: "Figures 5.2 and 5.3: the nonlinear part of that solution",
  runs: [run.solve(dirac(40), { end: 2, samples: INSTANTS }), coefficients(dirac(40))],
  checks([{ history }, initial]) {
    const ratio = history(({ diagnostics }) => diagnostics?.nonlinearRatio);
    const estimate = history(({ diagnostics }) => diagnostics?.nonlinearRatioEstimate);
    const sums = sumsFrom([...initial]);
    const evenLimits = EVEN.map((n) => sums.limit(n));
    return [
      times.map((t, i) => known(`ratio-${t}`, `R_40(${t})`, ratio[INSTANTS.indexOf(t)], ratios[i], 1e-5)),
      known("estimate", "The estimate (3.11) at t = 2", estimate[40], lastEstimate, 1e-6),
      limits.map(([n, limit]) => known(`limit-${n}`, `The limit of h_${n}`, sums.limit(n), limit, 1e-5)),
      figure("the limits of h_n (Figure 5.2)", "n", "h_n").line("even n", EVEN, evenLimits),
      figure("the ratio R_N (Figure 5.3)", "t", "Ratio").lines(INSTANTS, { R_40: ratio, "estimate (3.11)": estimate }),
    ];
  },
});

const crossCheck = experiment("ode", {
  title: "The sums of exponentials against steps of (2.11), on the Dirac data",
  method: ODE,
  tier: "quick",
  runs: run.each([0.5, 1], (end) => [
    ...[40, 20].map((degree) => run.solve(dirac(degree), { end })),
    run.solve(dirac(40, { id: ODE }), { end, stepper: "rk4", step: 5e-4 }),
  ]),
  checks: (found) =>
    found.map(([end, runs]) => {
      const [fine, coarse, stepped] = runs.map(({ setup }) => setup.state as Float64Array);
      const second = (Math.sqrt(120) / 8) * Math.exp(-(1 + Math.PI / 2) * end);
      const distance = maxDifference(fine, stepped);
      const why = "the error of RK4, which is largest at the earlier time";
      return [
        check.noise(`stepped-${end}`, `Largest distance of a g_n at t = ${end}`, distance, 1e-11, why),
        check.noise(`degree-${end}`, "Largest change of a g_n from N = 20 to 40", maxDifference(coarse, fine), 1e-12),
        check.noise(`second-${end}`, "g_2 less G_2 exp(-lambda_2 t)", fine[2] - second, 1e-14),
      ];
    }),
});

const SMOOTH: Case = {
  ...dirac(40),
  initial: { kind: "expression", f: "(exp(-v^2 / 2) + 8 exp(-2 v^2)) / (2 pi)^1.5" },
};
const [DENSITY, TEMPERATURE] = [2, 5 / 8];

const smoothed = experiment("smoothed", {
  title: "Proposition C.2 with epsilon = 1/2, unscaled and by quadrature",
  runs: [coefficients(SMOOTH), run.solve(SMOOTH, { end: 0.5 / DENSITY })],
  checks: ([initial, { last }]) => [
    [2, 4].map((n, i) => known(`g-${n}`, `The scaled G_${n}`, initial[n], KNOWN.smoothed[i], 1e-9)),
    known("f", "The scaled f", (last.values[0] * TEMPERATURE ** 1.5) / DENSITY, KNOWN.smoothed[2], 1e-9),
  ],
});

export const diracExperiments = [solution, parts, crossCheck, smoothed];
