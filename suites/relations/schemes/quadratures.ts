/** Quadrature rules and special functions against integrals that are known exactly. */
import { dot, maxAbs, product, range, sum } from "../../../core/numerics/arrays.ts";
import { integrate } from "../../../core/numerics/quadrature/adaptive.ts";
import { gaussLegendre, radialRule } from "../../../core/numerics/quadrature/gauss.ts";
import { gaussHermite } from "../../../core/numerics/quadrature/gauss-hermite.ts";
import { LobattoPoints, legendreValues } from "../../../core/numerics/quadrature/lobatto.ts";
import { integrateFromPole } from "../../../core/numerics/quadrature/singular.ts";
import { circleRule, mergeOpposites, productRule, sphericalDesign } from "../../../core/numerics/quadrature/sphere.ts";
import * as waves from "../../../core/numerics/special/waves.ts";
import { quantumIntegral } from "../../../core/physics/quantum/integrals.ts";
import { limitAt, limitOf } from "../../../core/physics/quantum/limit.ts";
import { sphereRuleError } from "../../../references/sphere-monomials.ts";
import { atMost } from "../../expectations.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation, small } from "../relation.ts";
import { relation } from "./kit.ts";

type Rule = ReturnType<typeof gaussLegendre>;

function apply({ nodes, weights }: Rule, integrand: (x: number) => number): number {
  return dot(weights, nodes.map(integrand));
}

/** How far the ratios are from 1. */
function misses(ratios: readonly number[]): number {
  return maxAbs(ratios.map((ratio) => ratio - 1));
}

const gauss = relation("quadratures", "gauss", "Gauss rules", () => {
  const counts = [1, 2, 7, 40];
  const legendre = counts.flatMap((count) =>
    range(2 * count).map((n) => (n + 1) * apply(gaussLegendre(count, 0, 1), (x) => x ** n)),
  );
  const hermite = counts.flatMap((count) =>
    range(count).map((k) => apply(gaussHermite(count), (x) => x ** (2 * k)) / product(range(k).map((i) => 2 * i + 1))),
  );
  const radial = [-2.9, -2, -1, -0.5, 0, 0.3, 2, 3.7].map(
    (p) => apply(radialRule(8, 2, p), (r) => r ** 2 + r ** 5) / (2 ** (p + 3) / (p + 3) + 2 ** (p + 6) / (p + 6)),
  );
  // The mean of exp(a x) is exp(a^2 / 2), and comes from the nodes near a, whose weights are about 1e-50.
  const tail = apply(gaussHermite(160), (x) => Math.exp(15 * x - 112.5));
  return [
    small("legendre", "Gauss-Legendre rules on the powers below 2n", misses(legendre)),
    small("hermite", "Gauss-Hermite rules on the powers below 2n", misses(hermite)),
    small("radial", "Rules that take up a power of r", misses(radial)),
    agree("tail", "The smallest Gauss-Hermite weights, on exp(15 x)", tail, 1, AMPLIFIED_ROUND_OFF),
  ];
});

const lobatto = relation("quadratures", "lobatto", "Lobatto points", () => {
  const times = (matrix: Float64Array, values: readonly number[]): number[] =>
    values.map((_, i) => dot(values, matrix.subarray(i * values.length)));
  const seven = new LobattoPoints(7, -1, 1);
  const polynomials = range(7).map((n) => seven.nodes.map((x) => legendreValues(n, x)[n]));
  const coefficients = polynomials.map((values) => times(seven.legendreTransform(), values));
  const identity = range(7).map((n) => range(7).map((m) => Number(m === n)));
  const rows = [2, 7, 32].flatMap((count) => {
    const [points, N] = [new LobattoPoints(count, 1, 4), count - 1];
    const power = (n: number): number[] => points.nodes.map((x) => ((x - 1) / 3) ** n);
    const found = [dot(points.weights, power(2 * N - 1)), dot(points.interpolationWeights(3.97), power(N))];
    const slopes = power(N - 1).map((value) => (N * value) / 3);
    return [
      agree(`values-${count}`, "The integral and a value of a power", found, [1.5 / N, 0.99 ** N]),
      agree(`slopes-${count}`, "The derivative of a power", times(points.derivativeMatrix(), power(N)), slopes),
    ];
  });
  return [...rows, agree("transform", "The coefficients of Legendre's polynomials", coefficients, identity)];
});

const adaptive = relation("quadratures", "adaptive", "Adaptive rules", () => {
  const hard = [(x: number) => Math.cos(200 * x), (x: number) => x ** -0.5, (x: number) => Number(x < 0.3)];
  const poles = [
    (x: number) => x ** -0.98 + x,
    (x: number) => x ** -0.5 + x ** -0.25,
    (x: number) => (x > 1e-5 ? x ** -0.5 : 0),
  ];
  const [found, atPoles] = [hard.map((f) => integrate(f, 0, 1)), poles.map((f) => integrateFromPole(f, 1))];
  const lossy = integrateFromPole((x) => Math.sin(x) * (1 - Math.cos(x)) ** -0.75, 1);
  const halfDigits = atMost(1e-7, "1 - cos x loses half of its digits");
  return [
    agree("hard", "An oscillation, a pole and a jump", found, [Math.sin(200) / 200, 2, 0.3], AMPLIFIED_ROUND_OFF),
    agree("poles", "Powers at a pole", atPoles, [50.5, 10 / 3, 2 - 2 * Math.sqrt(1e-5)], AMPLIFIED_ROUND_OFF),
    agree("lossy", "A pole in a form that loses digits", lossy, 4 * (1 - Math.cos(1)) ** 0.25, halfDigits),
  ];
});

const sphere = relation("quadratures", "sphere", "Rules on the sphere", () => {
  const merged = [circleRule(8), sphericalDesign(32), productRule(3, 4), productRule(2, 3)].map(mergeOpposites);
  const found = merged.map(({ directions, weights }) => [directions.length, sum(weights) / Math.PI]);
  const errors = range(12).map((degree) => sphereRuleError(productRule(6, 12), degree));
  return [
    small("product", "A product rule of 6 by 12 points, up to degree 11", maxAbs(errors)),
    agree("merged", "The sizes and areas of rules whose opposites are merged", found, [4, 2, 16, 4, 6, 4, 6, 4]),
  ];
});

const bessel = relation("special-functions", "waves", "Bessel functions and plane waves", () => {
  const ARGUMENTS = [0, 1e-8, 1e-3, 0.7, 2.404825557695773, 31, 400];
  const radial = (x: number, dimension: number, count: number): Float64Array => {
    const out = new Float64Array(count);
    waves.evenRadialWaves(x, dimension, out);
    return out;
  };
  const byIntegral = (x: number): number[] =>
    [0, 2, 4, 6, 1].map((n) => integrate((t) => Math.cos(n * t - x * Math.sin(t)), 0, Math.PI) / Math.PI);
  const functions = ARGUMENTS.map((x) => [radial(x, 2, 4), waves.besselJ1(x)]);
  const errors = ARGUMENTS.flatMap((x) =>
    [2, 3].flatMap((d) => {
      const terms = radial(x, d, Math.ceil(waves.lastSignificantDegree(x) / 2));
      const series = terms.map((wave, i) => (-1) ** i * waves.multiplicity(2 * i, d) * wave);
      return [0.3, -0.85, 1].map((c) => waves.evenZonalSum(series, 0, series.length, c, d) - Math.cos(x * c));
    }),
  );
  return [
    agree("bessel", "Bessel functions against Bessel's integral", functions, ARGUMENTS.map(byIntegral)),
    small("plane", "The series of a plane wave", maxAbs(errors), atMost(1e-11, "round-off in a phase of 400")),
  ];
});

const quantum = relation("special-functions", "quantum", "Bose and Fermi integrals", () => {
  // Values of the zeta function, and Sommerfeld's expansion.
  const known = [
    [1.5, 0, 1, 2.612375348685488],
    [2.5, 0, 1, 1.341487257250917],
    [2, 0, -1, Math.PI ** 2 / 12],
    [2, 1e4, -1, 5e7 + Math.PI ** 2 / 6],
    [1.5, 1e6, -1, (4e9 / (3 * Math.sqrt(Math.PI))) * (1 + Math.PI ** 2 / 8e12)],
  ].map(([order, logFugacity, sign, value]) => quantumIntegral(order, logFugacity, sign) / value);
  const returns = ([2, 3] as const).flatMap((dimension) =>
    [-1e4, -30, -1e-12, 1e-12, 10, dimension === 2 ? 300 : 41].flatMap((quantum) => {
      const { kineticTemperature, logFugacity } = limitAt({ quantum, dimension }, 1.3, 1.2);
      const found = limitOf({ quantum, dimension }, 1.3, kineticTemperature);
      return [found.temperature / 1.2, Number(found.logFugacity) / Number(logFugacity)];
    }),
  );
  const degenerate = atMost(1e-6, "round-off, which a degenerate gas magnifies");
  return [
    small("integrals", "The integrals against known values", misses(known)),
    small("limits", "The temperature and fugacity that the energy gives back", misses(returns), degenerate),
  ];
});

export const quadratureRelations: readonly Relation[] = [gauss, lobatto, adaptive, sphere, bessel, quantum];
