/** The laws for moments in references/: against the weak form of the equation, and against each other. */

import type { Measurement, ModelCase } from "../../core/formats/types.generated.ts";
import { dot, forEachIndex, product, range, sum } from "../../core/numerics/arrays.ts";
import { buildModel } from "../../core/physics/model.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { problemOf } from "../../driver/problem.ts";
import {
  coolingRate,
  granularFourthMoment,
  granularStressRate,
  granularTemperature,
  haffCoefficient,
  maxwellianCooling,
} from "../../references/granular.ts";
import { landauFourthMomentRate } from "../../references/landau/grid-free.ts";
import { radialSolution } from "../../references/landau/radial-solver.ts";
import { landauRelaxationTimes } from "../../references/landau/relaxation-times.ts";
import { anisotropyFrequency, biMaxwellianRate, temperaturesAfter } from "../../references/landau/temperature-laws.ts";
import {
  type CentralMoments,
  mixtureMoments,
  momentRates,
  momentsAfter,
  momentsAtRest,
  relaxationFrequency,
} from "../../references/maxwell-molecules.ts";
import { secondMomentRate } from "../../references/moment-rates.ts";
import { relaxationTimes } from "../../references/transport-coefficients.ts";
import { atMost } from "../expectations.ts";
import { entropyOf, figuresOf, type Gaussian, initialOf, momentsOf, scaled, twoBeams, valueAt } from "./gaussians.ts";
import { AMPLIFIED_ROUND_OFF, agree, DIFFERENCE, type Relation, relationsOf, slopeOf } from "./relation.ts";

const CONSTANT = 0.11;

function problemWith(model: Partial<ModelCase>, gaussians: readonly Gaussian[]): Problem {
  const dimension = gaussians[0].velocity.length as 2 | 3;
  return problemOf({
    model: { equation: "boltzmann", dimension, constant: CONSTANT, ...model },
    initial: initialOf(gaussians),
  });
}

/** A hexagon or an icosahedron: the mean over its vertices is that over the sphere, up to degree 5. */
function directionsIn(dimension: number): number[][] {
  if (dimension === 2) {
    return range(6).map((k) => [Math.cos((Math.PI * k) / 3), Math.sin((Math.PI * k) / 3)]);
  }
  const golden = (1 + Math.sqrt(5)) / 2;
  const corners = [-1, 1].flatMap((a) => [-golden, golden].map((b) => [0, a, b].map((x) => x / Math.hypot(1, golden))));
  return corners.flatMap((corner) => range(3).map((turn) => range(3).map((axis) => corner[(axis + turn) % 3])));
}

/** Gauss's rule of three points on each axis, about the mean velocity. It is exact up to degree 5. */
function quadratureOf(gaussians: readonly Gaussian[]): { c: number[]; weight: number }[] {
  const mean = figuresOf(gaussians).velocity;
  const points: { c: number[]; weight: number }[] = [];
  for (const { density, velocity, temperature } of gaussians) {
    forEachIndex(
      mean.map(() => 3),
      (index) => {
        const c = index.map((k, axis) => velocity[axis] - mean[axis] + (k - 1) * Math.sqrt(3 * temperature[axis]));
        points.push({ c, weight: density * product(index.map((k) => (k === 1 ? 2 / 3 : 1 / 6))) });
      },
    );
  }
  return points;
}

/** int Q psi for gamma = 0 and b = 1, where v' = v - (1 + e) (g - |g| sigma) / 4. It is exact for a psi of degree 4. */
function weakRate(gaussians: readonly Gaussian[], restitution: number, psi: (c: number[]) => number): number {
  const dimension = gaussians[0].velocity.length;
  const [points, directions] = [quadratureOf(gaussians), directionsIn(dimension)];
  const changes = points.flatMap(({ c, weight }) =>
    points.map((partner) => {
      const g = c.map((x, axis) => x - partner.c[axis]);
      const speed = Math.hypot(...g);
      const after = directions.map((sigma) =>
        psi(c.map((x, i) => x - ((1 + restitution) * (g[i] - speed * sigma[i])) / 4)),
      );
      return weight * partner.weight * (sum(after) / directions.length - psi(c));
    }),
  );
  return 2 * (dimension - 1) * Math.PI * CONSTANT * sum(changes);
}

const listOf = ({ second, stress, flux, fourth }: CentralMoments): number[] => [
  second,
  ...stress.flat(),
  ...flux,
  fourth,
];

function maxwellRows(d: number): Measurement[] {
  const beams = twoBeams(d);
  const problem = problemWith({}, beams);
  const { density, velocity } = figuresOf(beams);
  const [start, frequency] = [mixtureMoments(beams), relaxationFrequency(problem.model, density)];
  const { flux, fourth } = momentRates(start, frequency);
  const weak = (psi: (c: number[]) => number): number => weakRate(beams, 1, psi);
  const stress = range(d).map((i) => range(d).map((j) => weak((c) => c[i] * c[j])));
  const higher = [...range(d).map((i) => weak((c) => c[i] * dot(c, c))), weak((c) => dot(c, c) ** 2)];
  const after = (time: number): CentralMoments => momentsAfter(start, frequency, time);
  const unit = momentRates(start, relaxationFrequency(problem.model, 1));
  const times = relaxationTimes(problem.model);
  const tilted = buildModel({
    equation: "boltzmann",
    dimension: d as 2 | 3,
    constant: CONSTANT,
    angular: "1 + cos(theta)^2",
  });
  return [
    agree(
      "moments",
      "Error of the central moments of two beams",
      listOf(start),
      listOf(momentsAtRest(momentsOf(scaled(beams, 1 / density), velocity))),
    ),
    agree("stress", "The rate of the stress against the weak form", secondMomentRate(problem), stress),
    agree(
      "higher",
      "The rates of the heat flux and the fourth moment against the weak form",
      [flux, fourth],
      higher.map((rate) => rate / density),
    ),
    agree(
      "solution",
      "The solution of the laws against their start and their rates",
      [listOf(after(0)), slopeOf((t) => listOf(after(t)), 0.7)],
      [listOf(start), listOf(momentRates(after(0.7), frequency))],
      DIFFERENCE,
    ),
    agree(
      "times",
      "The relaxation times against the laws",
      [times.stress, times.heatFlux],
      [-start.stress[0][1] / unit.stress[0][1], -start.flux[0] / unit.flux[0]],
    ),
    // With the weight sin^2, the mean of cos^2 over the sphere is 1 / (d + 2).
    agree(
      "angular",
      "Error of the frequency for b = 1 + cos^2",
      relaxationFrequency(tilted, density),
      frequency * (1 + 1 / (d + 2)),
    ),
  ];
}

function granularRows(d: number): Measurement[] {
  const beams = twoBeams(d);
  const [gas, { density }, start] = [{ restitution: 0.6, heating: 0.07 }, figuresOf(beams), mixtureMoments(beams)];
  const weak = (psi: (c: number[]) => number): number => weakRate(beams, gas.restitution, psi);
  const unit = 2 * (d - 1) * Math.PI * CONSTANT * density ** 2;
  const after = (from: CentralMoments, t: number): CentralMoments => ({
    ...from,
    second: d * granularTemperature(gas, from.second / d, t),
    stress: from.stress.map((row) => row.map((entry) => entry * Math.exp(-granularStressRate(gas) * t))),
    fourth: granularFourthMoment(gas, from, t),
  });
  // The Laplacians of |c|^2 and |c|^4 are 2d and 4 (d + 2) |c|^2.
  const rates = [
    weak((c) => dot(c, c)) / unit + 2 * d * gas.heating,
    weak((c) => dot(c, c) ** 2) / unit + 4 * (d + 2) * gas.heating * start.second,
  ];
  const cooling = (model: Partial<ModelCase>): number => maxwellianCooling(problemWith(model, beams).model, 1.4);
  const angular = "sin(theta / 2)^2 * (1 + cos(theta)^2)";
  return [
    agree(
      "stress",
      "The rate of the stress against the weak form",
      secondMomentRate(problemWith({ restitution: gas.restitution }, beams)),
      range(d).map((i) => range(d).map((j) => weak((c) => c[i] * c[j]))),
    ),
    agree(
      "slopes",
      "The slopes of the heated moments against the weak form",
      slopeOf((t) => [after(start, t).second, after(start, t).fourth], 0),
      rates,
      DIFFERENCE,
    ),
    agree(
      "restart",
      "The heated moments against the same after a restart",
      listOf(after(after(start, 0.6), 0.9)),
      listOf(after(start, 1.5)),
      AMPLIFIED_ROUND_OFF,
    ),
    agree(
      "elastic",
      "Error of the temperature of a heated elastic gas",
      granularTemperature({ ...gas, restitution: 1 }, 1.4, 3),
      1.4 + 6 * gas.heating,
    ),
    agree(
      "cooling",
      "The cooling of a Maxwellian against the law for gamma = 0",
      cooling({ restitution: 0.6 }),
      (-coolingRate(gas) * 1.4 * unit) / density ** 2,
      AMPLIFIED_ROUND_OFF,
    ),
    // 1 - e^2 = |g|^2 sin^2(theta / 2) / 400 is a factor of the kernel.
    agree(
      "impact",
      "The cooling with an e that varies against that with the same factor in the kernel",
      cooling({ restitution: "sqrt(1 - impactSpeed^2 / 400)", angular: "1 + cos(theta)^2" }),
      cooling({ restitution: 0, gamma: 2, angular }) / 400,
      AMPLIFIED_ROUND_OFF,
    ),
    ...(d === 3
      ? [
          agree(
            "haff",
            "Haff's coefficient against the cooling of a Maxwellian",
            -2 * 1.4 * haffCoefficient(0.6, 1.4),
            cooling({ restitution: 0.6, gamma: 1, constant: 1 / (4 * Math.PI) }),
            AMPLIFIED_ROUND_OFF,
          ),
        ]
      : []),
  ];
}

function landauRows(d: number): Measurement[] {
  const [beam] = twoBeams(d);
  const problem = problemWith({ equation: "landau" }, [beam]);
  const frequency = anisotropyFrequency(problem.model, beam.density);
  const slopes = slopeOf((t) => temperaturesAfter(beam.temperature, frequency, t), 0);
  const diagonal = range(d).map((i) => secondMomentRate(problem)[i * (d + 1)] / beam.density);
  const { stress, heatFlux } = landauRelaxationTimes(problem.model, 2);
  // With one Sonine term, the time is that in which a slight anisotropy starts to decay.
  const slight = (excess: number): Problem =>
    problemWith({ equation: "landau", gamma: -1.62 }, [
      { ...beam, density: 1, temperature: range(d).map((i) => 1 + [excess, -excess, 0][i]) },
    ]);
  const [decay] = slopeOf((excess) => [secondMomentRate(slight(excess))[0]], 0);
  return [
    agree(
      "temperatures",
      "The temperature law against the quadrature",
      [temperaturesAfter(beam.temperature, frequency, 0), slopes],
      [beam.temperature, diagonal],
      DIFFERENCE,
    ),
    agree(
      "times",
      "The relaxation times against the temperature law and the Prandtl number",
      [stress, heatFlux],
      [1, d / (d - 1)].map((ratio) => (ratio * beam.density) / frequency),
      AMPLIFIED_ROUND_OFF,
    ),
    agree(
      "soft-time",
      "The first Sonine term against the quadrature, for gamma = -1.62",
      landauRelaxationTimes(slight(0).model, 1).stress,
      -1 / decay,
      DIFFERENCE,
    ),
  ];
}

function coulombRows(): Measurement[] {
  const coulomb = { equation: "landau", gamma: -3 } as const;
  const [density, parallel] = [1.3, 1.4];
  const gaussians = [0.7, 1.47, 2.5].map((across) => ({
    density,
    velocity: [0.3, 0, 0.5],
    temperature: [across, across, parallel],
  }));
  const closed = gaussians.map(
    ({ temperature }) => density * biMaxwellianRate(CONSTANT, density, parallel, temperature[0]),
  );
  const shells = [
    [1.3, 1.4],
    [0.55, 0.6],
  ].map(([n, T]) => ({ density: n, velocity: [0, 0, 0], temperature: [T, T, T] }));
  const radial = { constant: CONSTANT, initial: (speed: number) => valueAt(shells, [speed, 0, 0]), largestSpeed: 8 };
  const [early, later] = radialSolution(radial, [0.002, 0.004], 40);
  const { temperature, density: total } = figuresOf(shells);
  const limit = { density: total, velocity: [0, 0, 0], temperature: Array(3).fill(temperature) };
  const [last] = radialSolution({ ...radial, initial: (speed) => valueAt([limit], [speed, 0, 0]) }, [1], 40);
  const extrapolated = atMost(2e-3, "the fourth power of the spacing");
  // With Braginskii's time between the collisions of ions, two Sonine terms give his 0.96 and 3.906.
  const collisionTime = (3 * Math.sqrt(Math.PI)) / (2 * CONSTANT);
  const ions = landauRelaxationTimes(problemWith(coulomb, shells).model, 2);
  const spheres = relaxationTimes(problemWith({ gamma: 1 }, shells).model);
  const frequency = 16 * Math.sqrt(Math.PI) * CONSTANT;
  return [
    agree(
      "bi-maxwellian",
      "The bi-Maxwellian rate against the quadrature",
      closed,
      gaussians.map((gas) => secondMomentRate(problemWith(coulomb, [gas]))[8]),
      AMPLIFIED_ROUND_OFF,
    ),
    agree(
      "radial-start",
      "The radial solver's fourth moment against its exact rate",
      (later.fourthMoment - early.fourthMoment) / 0.002,
      landauFourthMomentRate(problemWith(coulomb, shells)),
      extrapolated,
    ),
    agree(
      "radial-steady",
      "Change of a Maxwellian in the radial solver",
      [
        last.density / total,
        last.centre / valueAt([limit], [0, 0, 0]),
        last.entropy / entropyOf(limit),
        last.fourthMoment / figuresOf([limit]).fourthMoment,
      ],
      [1, 1, 1, 1],
      extrapolated,
    ),
    agree(
      "ions",
      "The viscosity and the heat conductivity of ions against Braginskii's",
      [ions.stress / collisionTime, (2.5 * ions.heatFlux) / collisionTime],
      [1025 / 1068, 125 / 32],
      AMPLIFIED_ROUND_OFF,
    ),
    agree(
      "hard-spheres",
      "The times of hard spheres against the first Sonine term, times 1.016034 and 1.025218",
      [spheres.stress * frequency, spheres.heatFlux * frequency],
      [(5 / 4) * 1.016034, (15 / 8) * 1.025218],
      atMost(1e-6, "the last digit of the two factors"),
    ),
  ];
}

export function momentLawRelations(): Relation[] {
  const relation = relationsOf("references", "references");
  return [
    ...[2, 3].flatMap((d) => [
      relation(`maxwell-molecules-${d}d`, `${d}D Maxwell molecules`, () => maxwellRows(d)),
      relation(`granular-${d}d`, `${d}D granular gas`, () => granularRows(d)),
      relation(`landau-${d}d`, `${d}D Landau`, () => landauRows(d)),
    ]),
    relation("coulomb", "Coulomb, and hard spheres", coulombRows),
  ];
}
