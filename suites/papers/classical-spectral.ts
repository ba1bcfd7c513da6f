/** The classical Fourier spectral methods on exact solutions, moment laws and independently computed values. */

import type { Case, Choice, Expectation, Sample, Tier } from "../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../core/numerics/arrays.ts";
import { DESIGN_DEGREES, sphericalDesign } from "../../core/numerics/quadrature/sphere.ts";
import type { Maxwellian } from "../../core/physics/initial/distribution.ts";
import { mixtureMoments, momentRates, momentsAfter, momentsAtRest } from "../../references/maxwell-molecules.ts";
import { CLASSICAL_SPECTRAL as KNOWN } from "../../references/published/classical-spectral.ts";
import { sphereRuleError } from "../../references/sphere-monomials.ts";
import { evaluate } from "../../studies/evaluate.ts";
import { relativeDifference } from "../../studies/reference-rate.ts";
import { solve } from "../../studies/solve.ts";
import { atLeast, atMost, because, within, withinFactor } from "../expectations.ts";
import type { Experiment, Paper, Quantity } from "./experiment.ts";
import { ACCEPTANCE, ROUND_OFF } from "./quantities.ts";

/** A known error, to the two digits that are given. */
function twoDigits(value: number): Expectation {
  return because(
    within(0.05 * 10 ** Math.floor(Math.log10(value)), value, KNOWN.source),
    "to the two digits that are given",
  );
}

/** An error against its known value, and against its acceptance bound if it has one. */
function errorChecks(title: string, value: number | undefined, known: number, bound?: number): Quantity[] {
  const error = { kind: "error", title, value: value ?? Number.NaN } as const;
  const bounded = bound === undefined ? [] : [{ ...error, id: "bound", expected: atMost(bound, ACCEPTANCE) }];
  return [{ ...error, id: "error", expected: twoDigits(known) }, ...bounded];
}

function bkw2d(points: keyof typeof KNOWN.bkw2d, bound?: number): Experiment {
  const input: Case = {
    model: { equation: "boltzmann", dimension: 2 },
    initial: { kind: "bkw", k0: 0.5 },
    grid: { points, halfWidth: 7.864 },
    method: { id: "spectral-carleman", cutoff: 6, directions: 16, nyquist: "zero" },
    time: { stepper: "ssp-rk3", step: 0.01, end: 1 },
  };
  return {
    id: `bkw-2d-${points}`,
    title: `2D BKW to t = 1, N = ${points}`,
    method: "spectral-carleman",
    tier: "quick",
    seconds: 1,
    async run(options) {
      const { error, samples } = await solve(input, options);
      const value = Math.abs(samples[1].density - samples[0].density);
      const drift: Quantity = {
        id: "mass",
        kind: "error",
        title: "Mass drift",
        value,
        expected: because(atMost(1e-13, ACCEPTANCE), ROUND_OFF),
        boundOnly: true,
      };
      return [...errorChecks("Relative l1 error", error?.relativeL1, KNOWN.bkw2d[points], bound), drift];
    },
  };
}

function bkw3d(form: keyof typeof KNOWN.bkw3d, points: number, tier: Tier, bound?: number): Experiment {
  const method =
    form === "general"
      ? { id: "spectral-general", cutoff: 6, radialPoints: points / 2 + 4, directions: 32 }
      : { id: "spectral-direct", cutoff: 6, scheme: form };
  const input: Case = {
    model: { equation: "boltzmann", dimension: 3 },
    initial: { kind: "bkw", k0: 1 - 0.4 * Math.exp(-1 / 6) },
    grid: { points, halfWidth: 6.621 },
    method,
  };
  const known: Record<number, number> = KNOWN.bkw3d[form];
  const turned = because(
    withinFactor(1.5, known[points], KNOWN.source),
    "on an unresolved grid the error depends on how the spherical design is turned",
  );
  return {
    id: `bkw-3d-${form}-${points}`,
    title: `Q of 3D BKW, ${form}, N = ${points}`,
    method: method.id,
    tier,
    seconds: form === "general" ? 0.5 : 6 * (points / 33) ** 6,
    async run(options) {
      const checks = errorChecks(
        "Largest error of Q",
        (await evaluate(input, options)).error?.max,
        known[points],
        bound,
      );
      return form === "general" && points === 16 ? [{ ...checks[0], expected: turned, revision: 2 }] : checks;
    },
  };
}

function hardSpheres(method: Exclude<Choice, string>, grid: Case["grid"], tolerance: number, tier: Tier): Experiment {
  const input: Case = {
    model: { equation: "boltzmann", dimension: 3, gamma: 1 },
    initial: { kind: "bkw", k0: 0.6 },
    grid,
    method: { ...method, cutoff: 6 },
    observe: { points: [[0, 0, 0]] },
  };
  const expected = within(tolerance, KNOWN.hardSphereRate, "adaptive quadrature of the Carleman integral");
  return {
    id: `hard-spheres-${method.id}`,
    title: "3D hard spheres on the BKW profile",
    method: method.id,
    tier,
    seconds: tier === "quick" ? 1.5 : 6,
    run: async (options) => [
      { id: "centre", kind: "value", title: "Q(0)", value: (await evaluate(input, options)).values[0], expected },
    ],
  };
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

function momentLaws(
  dimension: 2 | 3,
  method: Exclude<Choice, string>,
  grid: Case["grid"],
  tolerance: number,
): Experiment {
  const input: Case = { model: { equation: "boltzmann", dimension }, initial: caseOf(skewed(dimension)), grid, method };
  const law = momentRates(mixtureMoments(skewed(dimension)), 1);
  return {
    id: `moment-laws-${dimension}d-${method.id}`,
    title: `Moment laws of ${dimension}D Maxwell molecules`,
    method: method.id,
    tier: "quick",
    seconds: 0.5,
    async run(options) {
      const rates = momentsAtRest((await evaluate(input, options)).rates);
      return (["stress", "flux", "fourth"] as const).map((id) => ({
        id,
        kind: "error",
        title: `${{ stress: "Stress", flux: "Heat flux", fourth: "Fourth moment" }[id]}: error of its rate`,
        value: relativeDifference([rates[id]].flat(2), [law[id]].flat(2)),
        expected: because(
          atMost(tolerance, ACCEPTANCE),
          "one for all three moments, of which the highest feels the cutoff most",
        ),
      }));
    },
  };
}

const BEAMS = [2, -2].map((speed) => ({ density: 0.5, velocity: [speed, 0], temperature: [1, 1] }));

function stressOf({ secondMoment }: Sample): number {
  return secondMoment[0][0] - secondMoment[1][1];
}

function twoBeams(id: string, cutoff: number, angles: number, quantities: (last: Sample) => Quantity[]): Experiment {
  const input: Case = {
    model: { equation: "boltzmann", dimension: 2 },
    initial: caseOf(BEAMS),
    grid: { points: 128, halfWidth: (cutoff * (3 * Math.SQRT2 + 1)) / 4 },
    method: { id: "spectral-carleman", cutoff, directions: 4 * angles },
    time: { stepper: "rk4", step: 0.1, end: 1 },
    observe: { points: [[0, 0]] },
  };
  return {
    id: `two-beams-${id}`,
    title: `Two beams to t = 1, R = ${cutoff}, ${4 * angles} directions`,
    method: "spectral-carleman",
    tier: "quick",
    seconds: 0.5,
    run: async (options) => quantities((await solve(input, options)).samples[1]),
  };
}

const centre = (last: Sample): Quantity => ({
  id: "centre",
  kind: "value",
  title: "f(0)",
  value: last.values[0],
  expected: within(1e-4 * KNOWN.twoBeams.centre, KNOWN.twoBeams.centre, KNOWN.source),
});

const stress = (last: Sample, expected: Expectation): Quantity => ({
  id: "stress",
  kind: "value",
  title: "<vx^2 - vy^2>",
  value: stressOf(last),
  expected,
});

const twoBeamExperiments = [
  twoBeams("converged", 10, 16, (last) => {
    const exact = 2 * momentsAfter(mixtureMoments(BEAMS), 1, 1).stress[0][0];
    return [centre(last), stress(last, within(1e-4 * exact, exact, "the stress law, 4 exp(-1/2)"))];
  }),
  twoBeams("short-cutoff", 8, 16, (last) => [
    stress(last, within(5e-5, KNOWN.twoBeams.stressWithCutoff8, KNOWN.source)),
  ]),
  twoBeams("four-angles", 8, 4, (last) => [centre(last)]),
  twoBeams("two-angles", 8, 2, (last) =>
    errorChecks(
      "Relative error of f(0)",
      Math.abs(last.values[0] / KNOWN.twoBeams.centre - 1),
      KNOWN.twoBeams.centreErrorWithTwoAngles,
    ),
  ),
];

/** For B = 3 (1 + cos^2 theta) / 16 pi the stress decays at (3/4) int B sin^2(theta) dsigma = 0.45, and not at 0.5. */
function angularStress(method: string, points: number, seconds: number): Experiment {
  const input: Case = {
    model: { equation: "boltzmann", dimension: 3, constant: 3 / (16 * Math.PI), angular: "1 + cos(theta)^2" },
    initial: { kind: "maxwellians", components: [{ temperature: [1.3, 0.85, 0.85] }] },
    grid: { points, halfWidth: 7.5 },
    method,
    time: { stepper: "heun", step: 0.2, end: 0.4 },
  };
  return {
    id: `angular-stress-${method}`,
    title: "Stress decay with B = 3 (1 + cos^2 theta) / 16 pi",
    method,
    tier: "standard",
    seconds,
    async run(options) {
      const [first, last] = (await solve(input, options)).samples;
      const value = Math.log(stressOf(first) / stressOf(last)) / last.time;
      return [
        {
          id: "rate",
          kind: "value",
          title: "Decay rate of the stress",
          value,
          expected: within(0.0045, 0.45, "the stress law"),
        },
      ];
    },
  };
}

const designs: Experiment = {
  id: "spherical-designs",
  title: "Spherical designs of 6 to 192 points",
  tier: "quick",
  seconds: 0.5,
  async run() {
    const errors = [...DESIGN_DEGREES].map(([count, degree]) =>
      range(degree + 2).map((n) => sphereRuleError(sphericalDesign(count), n)),
    );
    const exact = {
      value: maxAbs(errors.flatMap((byDegree) => byDegree.slice(0, -1))),
      expected: because(atMost(1e-12, ACCEPTANCE), ROUND_OFF),
    };
    const beyond = {
      value: Math.min(...errors.flatMap((byDegree) => byDegree.slice(-1))),
      expected: atLeast(1e-9, "far above round-off"),
    };
    return [
      { ...exact, id: "exact", kind: "error", title: "Largest error on monomials up to the degree", boundOnly: true },
      { ...beyond, id: "beyond", kind: "value", title: "Least error at the next degree" },
    ];
  },
};

/** The direct method in time, at a size with 1e9 pairs in each evaluation. */
const directInTime: Experiment = {
  id: "bkw-3d-direct-in-time",
  title: "3D BKW to t = 1, N = 33",
  method: "spectral-direct",
  tier: "full",
  seconds: 240,
  async run(options) {
    const input: Case = {
      model: { equation: "boltzmann", dimension: 3 },
      initial: { kind: "bkw", k0: 1 - 0.4 * Math.exp(-1 / 6) },
      grid: { points: 33, halfWidth: 6.621 },
      method: { id: "spectral-direct", cutoff: 6 },
      time: { stepper: "rk4", step: 0.1, end: 1 },
    };
    const value = (await solve(input, options)).error?.max ?? Number.NaN;
    const expected = atMost(2 * KNOWN.bkw3d.collocation[33], "twice the error of Q at t = 0, over unit time");
    return [{ id: "error", kind: "error", title: "Largest error of f", value, expected }];
  },
};

export const classicalSpectral: Paper = {
  id: "classical-spectral",
  experiments: [
    bkw2d(16),
    bkw2d(32, 1e-4),
    bkw2d(64, 2e-8),
    bkw2d(128),
    ...(["galerkin", "collocation"] as const).flatMap((scheme) => [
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
    ...twoBeamExperiments,
    angularStress("spectral-general", 24, 4),
    angularStress("spectral-direct", 20, 6),
    designs,
    directInTime,
  ],
};
