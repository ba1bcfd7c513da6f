/** The equilibria of quantum gases, and the figures that a sample gives of them, against their definitions. */

import type { Case, InitialCase, Measurement } from "../../core/formats/types.generated.ts";
import { dot, sum } from "../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../core/numerics/quadrature/gauss.ts";
import { limitDistribution, limitOf } from "../../core/physics/quantum/limit.ts";
import { problemOf } from "../../driver/problem.ts";
import { atMost } from "../expectations.ts";
import { nodesOf, runOf } from "./decay.ts";
import { entropyOf, initialOf, valueAt } from "./gaussians.ts";
import { AMPLIFIED_ROUND_OFF, agree, agreeByField, type Relation, relationsOf } from "./relation.ts";

const TEMPERATURE = 1.3;
const DRIFT = [0.5, -0.25, 0.75];

/** zeta(3/2) and zeta(5/2) */
const ZETA = [2.612375348685488, 1.341487257250917];

const RULE = gaussLegendre(400, 0, 14);

const describe = (field: string): string => `Error of ${field} against its definition`;

interface Equilibrium {
  readonly density: number;
  readonly kineticTemperature: number;
  /** int f ln f - (1 + q f) ln(1 + q f) / q */
  readonly entropy: number;
  /** At this square of the speed about the mean. */
  valueAt(square: number): number;
}

/** By a quadrature over the speed. */
function equilibriumOf(dimension: number, q: number, fugacity: number, T: number): Equilibrium {
  const valueAt = (square: number): number =>
    1 / (Math.abs(q) * (Math.exp(square / (2 * T)) / fugacity - Math.sign(q)));
  const integral = (integrand: (f: number, square: number) => number): number => {
    const shells = RULE.nodes.map((c) => c ** (dimension - 1) * integrand(valueAt(c * c), c * c));
    return 2 * (dimension - 1) * Math.PI * dot(RULE.weights, shells);
  };
  const density = integral((f) => f);
  const entropy = integral((f) => f * Math.log(f) - ((1 + q * f) * Math.log1p(q * f)) / q);
  return { density, kineticTemperature: integral((f, square) => f * square) / (dimension * density), entropy, valueAt };
}

function modelOf(dimension: number, quantum: number): Case["model"] {
  return { equation: "boltzmann", dimension: dimension as 2 | 3, quantum };
}

/** The fugacities lie in each range for which the integrals have a formula of their own. */
function limitRows(dimension: number, q: number): Measurement[] {
  return (q > 0 ? [0.3, 0.6, 0.95] : [0.3, 0.8, 3, 200]).flatMap((fugacity) => {
    const exact = equilibriumOf(dimension, q, fugacity, TEMPERATURE);
    const limit = limitOf({ dimension, quantum: q }, exact.density, exact.kineticTemperature);
    const velocity = DRIFT.slice(0, dimension);
    const initial: InitialCase = { kind: "equilibrium", density: exact.density, velocity, temperature: TEMPERATURE };
    const data = problemOf({ model: modelOf(dimension, q), initial }).initial;
    const found = [data.valueAt(velocity.map((u) => u + 0.7)), data.scales().temperature];
    return [
      agree(
        `limit-${fugacity}`,
        `Error of ln z and T of the limit, at z = ${fugacity}`,
        [limit.logFugacity, limit.temperature],
        [Math.log(fugacity), TEMPERATURE],
        AMPLIFIED_ROUND_OFF,
      ),
      agree(
        `data-${fugacity}`,
        `Error of an equilibrium and its kinetic temperature, at z = ${fugacity}`,
        found,
        [exact.valueAt(0.49 * dimension), exact.kineticTemperature],
        AMPLIFIED_ROUND_OFF,
      ),
    ];
  });
}

/** Of a Maxwellian that has the density and the energy of the equilibrium with z = 0.3. */
function figureRows(q: number): Measurement[] {
  const limit = equilibriumOf(2, q, 0.3, TEMPERATURE);
  const { density, kineticTemperature: T } = limit;
  const gas = { density, velocity: DRIFT.slice(0, 2), temperature: [T, T] };
  const input = {
    model: modelOf(2, q),
    initial: initialOf([gas]),
    grid: { points: 80, halfWidth: 10, centring: "node" },
  } as const;
  const { first, setup } = runOf(input);
  const integral = (integrand: (f: number, square: number) => number): number =>
    sum(nodesOf(setup).map((v) => integrand(valueAt([gas], v), (v[0] - DRIFT[0]) ** 2 + (v[1] - DRIFT[1]) ** 2))) / 16;
  const peak = valueAt([gas], gas.velocity);
  const entropy = integral((f) => f * Math.log(f) - ((1 + q * f) * Math.log1p(q * f)) / q);
  const figures = {
    fugacity: 0.3,
    temperature: TEMPERATURE,
    condensedFraction: 0,
    distance: integral((f, square) => Math.abs(f - limit.valueAt(square))),
    maxwellianDistance: 0,
    classicalEntropy: entropyOf(gas),
    maximum: peak,
    l2Norm: Math.sqrt((peak * density) / 2),
    aboveBound: 0,
  };
  const slab = runOf({ ...input, space: { kind: "slab", cells: 3 } }).first;
  return [
    ...agreeByField(describe, first.quantum, figures, AMPLIFIED_ROUND_OFF),
    ...agreeByField(describe, first, { entropy, relativeEntropy: entropy - limit.entropy }, AMPLIFIED_ROUND_OFF),
    agree(
      "slab",
      describe("the entropy and the distance of a uniform slab"),
      [slab.entropy, slab.quantum?.distance],
      [entropy, figures.distance],
      AMPLIFIED_ROUND_OFF,
    ),
  ];
}

/** A Maxwellian with the peak P has the mass 2 pi T (P - b - b ln(P / b)) above the bound b. */
function pauliRows(): Measurement[] {
  const gas = { density: 1.7, velocity: [0.5, -0.25], temperature: [TEMPERATURE, TEMPERATURE] };
  const [peak, bound] = [valueAt([gas], gas.velocity), 1 / 9];
  const initial = { ...initialOf([gas]), allowAbovePauliBound: true };
  const { quantum } = runOf({ model: modelOf(2, -1 / bound), initial, grid: { points: 100, halfWidth: 5 } }).first;
  const exact = 2 * Math.PI * TEMPERATURE * (peak - bound - bound * Math.log(peak / bound));
  return [
    agree(
      "aboveBound",
      describe("aboveBound"),
      quantum?.aboveBound,
      exact,
      atMost(2e-3, "the integrand has a kink, which costs h^2 / 5"),
    ),
  ];
}

/** A condensate's regular part has z = 1. Fermions with the least energy fill a ball up to Pauli's bound. */
function extremeRows(): Measurement[] {
  const [q, fraction] = [1.9, 0.35];
  const regular = ((2 * Math.PI * TEMPERATURE) ** 1.5 * ZETA[0]) / q;
  const kinetic = ((1 - fraction) * TEMPERATURE * ZETA[1]) / ZETA[0];
  const { condensedFraction, temperature, kineticTemperature } = limitOf(
    { dimension: 3, quantum: q },
    regular / (1 - fraction),
    kinetic,
  );
  const balls = [2, 3].map((dimension) => {
    const [statistics, radius, centre] = [{ dimension, quantum: -q }, 1.6, DRIFT.slice(0, dimension)];
    const volume = (2 * (dimension - 1) * Math.PI * radius ** dimension) / dimension;
    const limit = limitOf(statistics, volume / q, radius ** 2 / (dimension + 2));
    const ball = limitDistribution(statistics, limit, centre);
    const values = [0.999, 1.001].map((share) => ball.valueAt(centre.with(0, centre[0] + share * radius)));
    return agree(
      `ball-${dimension}d`,
      `Error of a saturated ball in ${dimension}D, on both sides of its edge`,
      [Number(limit.kind === "saturated"), values],
      [1, 1 / q, 0],
    );
  });
  const found = [condensedFraction, temperature, kineticTemperature];
  return [
    agree(
      "condensate",
      "Error of the fraction and the temperatures of a condensate",
      found,
      [fraction, TEMPERATURE, kinetic],
      AMPLIFIED_ROUND_OFF,
    ),
    ...balls,
  ];
}

export function quantumRelations(): Relation[] {
  const relation = relationsOf("quantum", "quantum gases");
  return [
    ...Object.entries({ bosons: 1.9, fermions: -1.9 }).flatMap(([name, q]) => [
      ...[2, 3].map((d) => relation(`${name}-${d}d`, `Equilibria of ${name} in ${d}D`, () => limitRows(d, q))),
      relation(`${name}-figures`, `A Maxwellian of ${name} in 2D`, () => figureRows(q)),
    ]),
    relation("extremes", "Condensates and saturated gases", () => [...pauliRows(), ...extremeRows()]),
  ];
}
