/** The classical Fourier spectral methods on exact solutions, moment laws and independently computed values. */
import { DESIGN_DEGREES, sphericalDesign } from "../../core/numerics/quadrature/sphere.ts";
import type { Maxwellian } from "../../core/physics/initial/distribution.ts";
import { mixtureMoments, momentRates, momentsAfter, momentsAtRest } from "../../references/maxwell-molecules.ts";
import { CLASSICAL_SPECTRAL as KNOWN } from "../../references/published/classical-spectral.ts";
import { sphereRuleError } from "../../references/sphere-monomials.ts";
import type { Bound, Case, Choice, Experiment, Findings, Quantity, Sample, Tier } from "./vocabulary.ts";
import { check, experiment, is, maxAbs, paper, range, relativeDifference, run } from "./vocabulary.ts";

type Method = Exclude<Choice, string>;

/** An error against its known value, and against its acceptance bound if it has one. */
function errorChecks(title: string, value: number | undefined, known: number, bound?: number): Findings {
  const expected = is.within(
    0.05 * 10 ** Math.floor(Math.log10(known)),
    known,
    KNOWN,
    "to the two digits that are given",
  );
  return [
    check.error("error", title, value, expected),
    bound !== undefined && check.below("bound", title, value, bound),
  ];
}

function bkw2d(points: keyof typeof KNOWN.bkw2d, bound?: number): Experiment {
  return experiment(`bkw-2d-${points}`, {
    title: `2D BKW to t = 1, N = ${points}`,
    tier: "quick",
    runs: run.solve({
      model: { equation: "boltzmann", dimension: 2 },
      initial: { kind: "bkw", k0: 0.5 },
      grid: { points, halfWidth: 7.864 },
      method: { id: "spectral-carleman", cutoff: 6, directions: 16, nyquist: "zero" },
      time: { stepper: "ssp-rk3", step: 0.01, end: 1 },
    }),
    checks: ({ error, drift }) => [
      errorChecks("Relative l1 error", error?.relativeL1, KNOWN.bkw2d[points], bound),
      check.noise("mass", "Mass drift", drift("density"), 1e-13),
    ],
  });
}

function bkw3dCase(points: number, method: Method): Case {
  return {
    model: { equation: "boltzmann", dimension: 3 },
    initial: { kind: "bkw", k0: 1 - 0.4 * Math.exp(-1 / 6) },
    grid: { points, halfWidth: 6.621 },
    method: { ...method, cutoff: 6 },
  };
}

function bkw3d(form: keyof typeof KNOWN.bkw3d, points: number, tier: Tier, bound?: number): Experiment {
  const general = { id: "spectral-general", radialPoints: points / 2 + 4, directions: 32 };
  const [known, title] = [(KNOWN.bkw3d[form] as Record<number, number>)[points], "Largest error of Q"];
  const why = "on an unresolved grid the error depends on how the spherical design is turned";
  return experiment(`bkw-3d-${form}-${points}`, {
    title: `Q of 3D BKW, ${form}, N = ${points}`,
    tier,
    runs: run.evaluate(bkw3dCase(points, form === "general" ? general : { id: "spectral-direct", scheme: form })),
    checks: ({ error }) =>
      form === "general" && points === 16
        ? check.error("error", title, error?.max, is.withinFactor(1.5, known, KNOWN, why), { revision: 2 })
        : errorChecks(title, error?.max, known, bound),
  });
}

function hardSpheres(method: Method, grid: Case["grid"], tolerance: number, tier: Tier): Experiment {
  const expected = is.within(tolerance, KNOWN.hardSphereRate, "adaptive quadrature of the Carleman integral");
  return experiment(`hard-spheres-${method.id}`, {
    title: "3D hard spheres on the BKW profile",
    tier,
    runs: run.evaluate({
      model: { equation: "boltzmann", dimension: 3, gamma: 1 },
      initial: { kind: "bkw", k0: 0.6 },
      grid,
      method: { ...method, cutoff: 6 },
      observe: { points: [[0, 0, 0]] },
    }),
    checks: ({ values }) => check.value("centre", "Q(0)", values[0], expected),
  });
}

/** Unit density, at rest, with a stress and a heat flux. */
function skewed(dimension: number): Maxwellian[] {
  const axes = (values: number[]): number[] => values.slice(0, dimension);
  return [
    { density: 0.6, velocity: axes([0.6, 0.2, -0.2]), temperature: axes([0.6, 0.7, 0.65]) },
    { density: 0.4, velocity: axes([-0.9, -0.3, 0.3]), temperature: axes([0.9, 0.8, 0.85]) },
  ];
}

function caseOf(components: readonly Maxwellian[]): Case["initial"] {
  return {
    kind: "maxwellians",
    components: components.map((c) => ({ ...c, velocity: [...c.velocity], temperature: [...c.temperature] })),
  };
}

const MOMENTS = [
  ["stress", "Stress"],
  ["flux", "Heat flux"],
  ["fourth", "Fourth moment"],
] as const;

function momentLaws(dimension: 2 | 3, method: Method, grid: Case["grid"], tolerance: number): Experiment {
  const law = momentRates(mixtureMoments(skewed(dimension)), 1);
  const why = "one for all three moments, of which the highest feels the cutoff most";
  return experiment(`moment-laws-${dimension}d-${method.id}`, {
    title: `Moment laws of ${dimension}D Maxwell molecules`,
    tier: "quick",
    runs: run.evaluate({
      model: { equation: "boltzmann", dimension },
      initial: caseOf(skewed(dimension)),
      grid,
      method,
    }),
    checks: ({ rates }) =>
      MOMENTS.map(([id, name]) => {
        const error = relativeDifference([momentsAtRest(rates)[id]].flat(2), [law[id]].flat(2));
        return check.below(id, `${name}: error of its rate`, error, tolerance, why);
      }),
  });
}

const BEAMS = [2, -2].map((speed) => ({ density: 0.5, velocity: [speed, 0], temperature: [1, 1] }));

function stressOf({ secondMoment }: Sample): number {
  return secondMoment[0][0] - secondMoment[1][1];
}

function twoBeams(id: string, cutoff: number, angles: number, checks: (last: Sample) => Findings): Experiment {
  const input: Case = {
    model: { equation: "boltzmann", dimension: 2 },
    initial: caseOf(BEAMS),
    grid: { points: 128, halfWidth: (cutoff * (3 * Math.SQRT2 + 1)) / 4 },
    method: { id: "spectral-carleman", cutoff, directions: 4 * angles },
    time: { stepper: "rk4", step: 0.1, end: 1 },
    observe: { points: [[0, 0]] },
  };
  const title = `Two beams to t = 1, R = ${cutoff}, ${4 * angles} directions`;
  return experiment(`two-beams-${id}`, {
    title,
    tier: "quick",
    runs: run.solve(input).map(({ last }) => last),
    checks,
  });
}

const { centre: CENTRE, stressWithCutoff8, centreErrorWithTwoAngles } = KNOWN.twoBeams;
const STRESS_LAW = 2 * momentsAfter(mixtureMoments(BEAMS), 1, 1).stress[0][0];

const centre = ({ values }: Sample): Quantity => check.value("centre", "f(0)", values[0], is.near(1e-4, CENTRE, KNOWN));
const stress = (last: Sample, bound: Bound): Quantity => check.value("stress", "<vx^2 - vy^2>", stressOf(last), bound);

const twoBeamExperiments = [
  twoBeams("converged", 10, 16, (last) => [
    centre(last),
    stress(last, is.near(1e-4, STRESS_LAW, "the stress law, 4 exp(-1/2)")),
  ]),
  twoBeams("short-cutoff", 8, 16, (last) => stress(last, is.within(5e-5, stressWithCutoff8, KNOWN))),
  twoBeams("four-angles", 8, 4, centre),
  twoBeams("two-angles", 8, 2, ({ values }) =>
    errorChecks("Relative error of f(0)", Math.abs(values[0] / CENTRE - 1), centreErrorWithTwoAngles),
  ),
];

/** For B = 3 (1 + cos^2 theta) / 16 pi the stress decays at (3/4) int B sin^2(theta) dsigma = 0.45, and not at 0.5. */
function angularStress(method: string, points: number): Experiment {
  return experiment(`angular-stress-${method}`, {
    title: "Stress decay with B = 3 (1 + cos^2 theta) / 16 pi",
    runs: run.solve({
      model: { equation: "boltzmann", dimension: 3, constant: 3 / (16 * Math.PI), angular: "1 + cos(theta)^2" },
      initial: { kind: "maxwellians", components: [{ temperature: [1.3, 0.85, 0.85] }] },
      grid: { points, halfWidth: 7.5 },
      method,
      time: { stepper: "heun", step: 0.2, end: 0.4 },
    }),
    checks({ first, last }) {
      const rate = Math.log(stressOf(first) / stressOf(last)) / last.time;
      return check.value("rate", "Decay rate of the stress", rate, is.within(0.0045, 0.45, "the stress law"));
    },
  });
}

const designs = experiment("spherical-designs", {
  title: "Spherical designs of 6 to 192 points",
  tier: "quick",
  checks() {
    const errors = [...DESIGN_DEGREES].map(([count, degree]) =>
      range(degree + 2).map((n) => sphereRuleError(sphericalDesign(count), n)),
    );
    const exact = maxAbs(errors.flatMap((byDegree) => byDegree.slice(0, -1)));
    const beyond = Math.min(...errors.flatMap((byDegree) => byDegree.slice(-1)));
    return [
      check.noise("exact", "Largest error on monomials up to the degree", exact, 1e-12),
      check.value("beyond", "Least error at the next degree", beyond, is.atLeast(1e-9, "far above round-off")),
    ];
  },
});

/** The direct method in time, at a size with 1e9 pairs in each evaluation. */
const directInTime = experiment("bkw-3d-direct-in-time", {
  title: "3D BKW to t = 1, N = 33",
  tier: "full",
  runs: run.solve(bkw3dCase(33, { id: "spectral-direct" }), { stepper: "rk4", step: 0.1, end: 1 }),
  checks({ error }) {
    const expected = is.atMost(2 * KNOWN.bkw3d.collocation[33], "twice the error of Q at t = 0, over unit time");
    return check.error("error", "Largest error of f", error?.max, expected);
  },
});

export const classicalSpectral = paper("classical-spectral", undefined, [
  [bkw2d(16), bkw2d(32, 1e-4), bkw2d(64, 2e-8), bkw2d(128)],
  (["galerkin", "collocation"] as const).flatMap((scheme) => [
    bkw3d(scheme, 17, "quick"),
    bkw3d(scheme, 25, "standard", 2e-6),
    bkw3d(scheme, 33, "standard"),
  ]),
  bkw3d("general", 16, "quick"),
  bkw3d("general", 32, "quick", 6e-8),
  hardSpheres({ id: "spectral-direct" }, { points: 33, halfWidth: 6.62 }, 2e-7, "standard"),
  hardSpheres({ id: "spectral-carleman", directions: 70 }, { points: 32, halfWidth: 7.864 }, 2e-7, "quick"),
  hardSpheres({ id: "spectral-general", directions: 32 }, { points: 32, halfWidth: 6.62 }, 1e-5, "quick"),
  momentLaws(2, { id: "spectral-direct", cutoff: 8.5 }, { points: 48, halfWidth: 9 }, 1e-4),
  momentLaws(2, { id: "spectral-general", cutoff: 8.5 }, { points: 48, halfWidth: 9 }, 1e-4),
  // Carleman's cutoff lets |g| reach sqrt(2) R, so the same R needs the wider box (3 sqrt(2) + 1) R / 4.
  momentLaws(2, { id: "spectral-carleman", cutoff: 8.5 }, { points: 64, halfWidth: 11.14 }, 1e-6),
  momentLaws(3, { id: "spectral-general", cutoff: 8.5, directions: 70 }, { points: 32, halfWidth: 9 }, 3e-3),
  twoBeamExperiments,
  angularStress("spectral-general", 24),
  angularStress("spectral-direct", 20),
  designs,
  directInTime,
]);
