/** Figures 2 to 10: runs in time, with the comparators. */
import { closedForm } from "../../../references/closed-forms.ts";
import type { Bound, Case, Curve, Experiment, Quantity, Run, Sample, Solved, Tier } from "../vocabulary.ts";
import { check, experiment, is, maxDifference, plot, range, run } from "../vocabulary.ts";
import { FAST, FEJER, HALF_WIDTHS, KNOWN, maxwellCase, PAPER, PLAIN } from "./cases.ts";

/** The nodes of the grid with N = 32 on the first axis, out to about 5. The origin is in the middle. */
const LINE = range(21).map((j) => ((j - 10) * HALF_WIDTHS[2]) / 16);

/** With a sample after each of so many equal spans. */
function relax(input: Case, spans = 1, step = 0.05, end = 1): Run<Solved> {
  const points = LINE.map((vx) => [vx, 0, 0].slice(0, input.model.dimension));
  const samples = range(spans).map((i) => (i * end) / spans);
  return run.solve({ ...input, observe: { points } }, { stepper: "ssp-rk3", step, end, samples });
}

function profiles(title: string, byLabel: Record<string, readonly number[]>): Curve[] {
  return plot.figure(`Cai, Fan and Ying: ${title}`, "vx", "f").lines(LINE, byLabel);
}

function positive({ history }: Solved): Quantity {
  return check.value("minimum", "Least value", Math.min(...history("minimum")), is.atLeast(-1e-15), {
    boundOnly: true,
  });
}

function l1Error(id: string, title: string, { error }: Solved, expected: Bound): Quantity {
  return check.error(id, `Relative l1 error ${title}`, error?.relativeL1, expected);
}

const FALLING = is.atMost(0, "the H-theorem");

/** The paper's step of 0.01 is kept at N = 64. Steps of 0.05 change none of these digits. */
function bkw(points: keyof typeof KNOWN.bkw): Experiment {
  const [error, square, entropy, fejerError] = KNOWN.bkw[points];
  const [first, ...others] = [FAST, FEJER, PLAIN].map((id) => maxwellCase(2, points, id, { angles: 4 }));
  const [steps, label] = [points === 64 ? 100 : 20, `N = ${points}`];
  const tenths = (values: number[]): number[] => values.filter((_, i) => i % (steps / 10) === 0);
  const entropies = plot.figure("Cai, Fan and Ying: entropy of BKW", "t", "Entropy");
  return experiment(`bkw-${points}`, {
    title: `Figures 3 to 5: BKW to t = 1, N = ${points}`,
    runs: [relax(first, steps, 1 / steps), ...others.map((input) => relax(input))],
    checks: ([entropic, fejer, plain]) => [
      l1Error("error", "of the entropic method", entropic, is.near(2e-3, error, KNOWN)),
      check.value("energy", "<|v|^2>", 2 * entropic.last.temperature, is.toItsDigits(2e-3, square, KNOWN)),
      check.value("entropy", "Entropy", entropic.last.entropy, is.within(1e-4, entropy, KNOWN)),
      check.value("rise", "Largest change of the entropy in a step", entropic.rise("entropy"), FALLING),
      check.noise("mass", "Mass drift", entropic.drift("density"), 1e-13),
      positive(entropic),
      l1Error("fejer", "with Fejer's filter", fejer, is.near(0.01, fejerError, KNOWN)),
      l1Error("plain", "with no filter", plain, is.trend(is.atMost(error / 100, "far below the entropic method's"))),
      entropies.line(label, tenths(entropic.times), tenths(entropic.history("entropy"))),
      profiles("BKW at t = 1", { [label]: entropic.last.values }),
      points === 64 &&
        profiles("BKW at t = 1", { "Fejer with N = 64": fejer.last.values, "no filter": plain.last.values }),
    ],
  });
}

/** Equation (4.12). */
const positivityError = ({ negativeMass, density }: Sample): number =>
  (2 * negativeMass) / (density + 2 * negativeMass);

const COMPARATORS = ["galerkin", "collocation"].flatMap((scheme) =>
  ["projected", "sampled"].map((data) => [scheme, data]),
);

function comparators(points: keyof typeof KNOWN.positivityError): Experiment {
  const figure = plot.figure(`Cai, Fan and Ying: positivity error, N = ${points}`, "t", plot.log("Positivity error"));
  const known = is.near(0.03, KNOWN.positivityError[points], KNOWN);
  return experiment(`positivity-${points}`, {
    title: `Figure 2: the positivity error of BKW without the filter, N = ${points}`,
    runs: COMPARATORS.map(([scheme, data]) => {
      const correction = data === "projected" ? "fourier-projection" : undefined;
      return relax({ ...maxwellCase(2, points, PLAIN, { angles: 4, scheme, nyquist: "zero" }), correction }, 5);
    }),
    checks: (runs) =>
      COMPARATORS.map(([scheme, data], i) => {
        const [id, title] = [`${scheme}-${data}`, `At t = 1, ${scheme} with ${data} data`];
        const expected = id === "collocation-sampled" ? known : is.trend(is.atLeast(1e-8, "Figure 2: not zero"));
        return [
          check.value(id, title, positivityError(runs[i].last), expected),
          figure.history(id, runs[i], positivityError),
        ];
      }),
  });
}

function gaussians(id: string, points: number, change?: Partial<Case>): Run<number[]> {
  const components = [2, -2].map((u) => ({ density: 0.5, velocity: [u, 0] }));
  const input: Case = { ...maxwellCase(2, points, id, { angles: 8 }), initial: { kind: "maxwellians", components } };
  return relax({ ...input, ...change }).map(({ last }) => last.values);
}

const twoGaussians = experiment("two-gaussians", {
  title: "Figures 6 and 7: two Gaussians at t = 1",
  method: FAST,
  runs: {
    spectral: gaussians(PLAIN, 64, { grid: { points: 64 }, method: PLAIN }),
    others: [gaussians(FAST, 64), gaussians(FAST, 128), gaussians(FEJER, 64)],
  },
  checks({ spectral, others: [coarse, fine, fejer] }) {
    const known = KNOWN.twoGaussians;
    const smaller = is.trend(is.atMost(0.5, PAPER));
    const ratio = maxDifference(coarse, spectral) / maxDifference(fejer, spectral);
    return [
      check.value("reference", "f(0) by a spectral method", spectral[10], is.within(3e-6, known.converged, KNOWN)),
      check.value("centre-64", "f(0), N = 64", coarse[10], is.within(1e-5, known[64], KNOWN)),
      check.value("centre-128", "f(0), N = 128", fine[10], is.within(1e-5, known[128], KNOWN)),
      check.value("fejer", "Largest error over that with Fejer's filter, N = 64", ratio, smaller),
      profiles("two Gaussians at t = 1", { spectral, "N = 64": coarse, "N = 128": fine, "Fejer with N = 64": fejer }),
    ];
  },
});

const HALF_MAXWELLIANS = "vx > 0 ? 0.9 exp(-0.75 v^2) / pi : 0.8 exp(-v^2 / 3) / (3 pi)";
const JUMP = "the jump in the data allows an error of first order";
const NEGATIVE = is.atMost(-1e-12, "Figure 9: negative");

/** int vx |v|^2 f = 3 (2 pi)^(-1/2) (rho_1 T_1^(3/2) - rho_2 T_2^(3/2)), and it decays like exp(-t/4). */
const FINAL_FLUX = (3 * (1.2 * (2 / 3) ** 1.5 - 0.8 * 1.5 ** 1.5) * Math.exp(-0.5 / 4)) / Math.sqrt(2 * Math.PI);

/** The paper's reference has N = 2048. */
function discontinuous(points: 64 | 128 | 512, tier?: Tier): Experiment {
  const initial = { kind: "expression", f: HALF_MAXWELLIANS } as const;
  const runOf = (id: string, more?: object): Run<Solved> =>
    relax({ ...maxwellCase(2, points, id, { angles: 8, ...more }), initial }, 2, 0.05, 0.5);
  const figure = "half Maxwellians at t = 0.5";
  const flux = is.near(0.01 + 2 / points, FINAL_FLUX, "the heat-flux law", JUMP);
  const centre = points !== 512 && is.within(1e-4, KNOWN.halfMaxwellians[points], KNOWN);
  return experiment(`half-maxwellians-${points}`, {
    title: `Figures 8 and 9: two half Maxwellians at t = 0.5, N = ${points}`,
    tier,
    runs: points === 64 ? [runOf(FAST), runOf(PLAIN, { scheme: "galerkin" })] : [runOf(FAST)],
    checks: ([entropic, galerkin]) => [
      positive(entropic),
      check.value("flux", "int vx |v|^2 f", 2 * entropic.last.heatFlux[0], flux),
      centre && check.value("centre", "f(0)", entropic.last.values[10], centre),
      profiles(figure, { [`N = ${points}`]: entropic.last.values }),
      galerkin && check.value("galerkin", "Least value of the Galerkin method", galerkin.last.minimum, NEGATIVE),
      galerkin && profiles(figure, { "Galerkin with N = 64": galerkin.last.values }),
    ],
  });
}

function threeDimensions(points: number, tier?: Tier): Experiment {
  return experiment(`bkw-3d-${points}`, {
    title: `Figure 10: 3D BKW at t = 1, N = ${points}`,
    method: FEJER,
    tier,
    runs: [FAST, FEJER].map((id) => relax(maxwellCase(3, points, id, { directions: 32, radialPoints: 12 }), 1, 0.25)),
    checks([entropic, fejer]) {
      const exact = LINE.map((vx) => Number(closedForm(entropic.setup.problem)?.solution(1)([vx, 0, 0])));
      const smaller = is.trend(is.atMost(fejer.error?.relativeL1 ?? 0, "that with Fejer's filter"));
      return [
        l1Error("error", "of the entropic method", entropic, smaller),
        positive(fejer),
        profiles(`3D BKW at t = 1, N = ${points}`, { exact, entropic: entropic.last.values, Fejer: fejer.last.values }),
      ];
    },
  });
}

export const runExperiments = [
  [bkw(32), bkw(64), bkw(128), comparators(16), comparators(32), twoGaussians],
  [discontinuous(64), discontinuous(128), discontinuous(512, "full"), threeDimensions(16), threeDimensions(32, "full")],
];
