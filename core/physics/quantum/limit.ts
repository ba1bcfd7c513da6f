/**
 * The state that a quantum gas relaxes to: section 1.2 of Mouton and Rey, "On deterministic numerical methods for the
 * quantum Boltzmann-Nordheim equation", 2023. With q = model.quantum, a regular one is
 *
 *   f = 1 / |q| (exp(|v - u|^2 / 2T) / z - sign q),   rho = (2 pi T)^(d/2) K_(d/2)(z) / |q|,
 *
 * and its kinetic temperature is T K_(d/2 + 1)(z) / K_(d/2)(z).
 */
import type { QuantumFigures } from "../../formats/types.generated.ts";
import { rootOfRising } from "../../numerics/roots.ts";
import type { Distribution } from "../initial/distribution.ts";
import { maxwellianMixture } from "../initial/maxwellians.ts";
import type { Model } from "../model.ts";
import { occupation, quantumIntegral, softPlus } from "./integrals.ts";

export type Statistics = Pick<Model, "quantum" | "dimension">;

export interface Limit {
  readonly kind: QuantumFigures["limit"];
  readonly density: number;
  readonly kineticTemperature: number;
  /** 0 for a saturated ball, and where there is no limit. */
  readonly temperature: number;
  /** ln z, for a regular state or a condensate. */
  readonly logFugacity?: number;
  readonly condensedFraction: number;
}

/** So near to its threshold, a Fermi gas is a saturated ball. */
const SATURATED = 1e-9;

/** Of ln z, or of -ln(1 - z) for bosons, whose 1 - z is then below the least double. */
const FURTHEST = { fermions: 1e12, bosons: 350 };

/** eta = |q| rho / (2 pi T)^(d/2), for the kinetic temperature. */
export function degeneracy({ quantum, dimension }: Statistics, density: number, temperature: number): number {
  return (Math.abs(quantum) * density) / (2 * Math.PI * temperature) ** (dimension / 2);
}

/** Regular states have a degeneracy below this. */
export function degeneracyThreshold({ quantum, dimension }: Statistics): number {
  if (quantum < 0) {
    return dimension === 2 ? 2 : (5 / 3) * Math.sqrt(10 / Math.PI);
  }
  return dimension === 2 ? Number.POSITIVE_INFINITY : degeneracyAt(dimension, 0, 1);
}

function degeneracyAt(dimension: number, logFugacity: number, sign: number): number {
  const [lower, upper] = [0, 1].map((step) => quantumIntegral(dimension / 2 + step, logFugacity, sign));
  return lower * (lower / upper) ** (dimension / 2);
}

/** The ln z at which a rising function of it has this value. For bosons the unknown is ln(z / (1 - z)). */
function solveFor(value: number, rising: (logFugacity: number) => number, sign: number): number {
  const logFugacityOf = (x: number): number => (sign > 0 ? -softPlus(-x) : x);
  const miss = (x: number): number => Math.log(rising(logFugacityOf(x)) / value);
  const furthest = Math.max(sign > 0 ? FURTHEST.bosons : FURTHEST.fermions, -2 * Math.log(value));
  return logFugacityOf(rootOfRising(miss, Math.log(value), furthest));
}

/** The limit of a gas with this density and kinetic temperature, 2e/d. */
export function limitOf(statistics: Statistics, density: number, kineticTemperature: number): Limit {
  const { quantum, dimension } = statistics;
  const [sign, given] = [Math.sign(quantum), { density, kineticTemperature, condensedFraction: 0 }];
  if (quantum === 0) {
    return { ...given, kind: "maxwellian", temperature: kineticTemperature };
  }
  const eta = degeneracy(statistics, density, kineticTemperature);
  const excess = eta / degeneracyThreshold(statistics);
  if (!(eta > 0 && Number.isFinite(eta)) || (quantum < 0 && excess > 1 - SATURATED)) {
    return { ...given, kind: Math.abs(excess - 1) <= SATURATED ? "saturated" : "none", temperature: 0 };
  }
  if (excess >= 1) {
    // The paper's (1.13) and (1.14) hold only at the threshold. All the energy is in the regular part, at z = 1.
    const scale = (quantum * density * kineticTemperature) / ((2 * Math.PI) ** 1.5 * quantumIntegral(2.5, 0, 1));
    return limitAt(statistics, density, scale ** 0.4);
  }
  const logFugacity = solveFor(eta, (each) => degeneracyAt(dimension, each, sign), sign);
  const temperature = kineticTemperature * (eta / quantumIntegral(dimension / 2, logFugacity, sign)) ** (2 / dimension);
  return { ...given, kind: "regular", temperature, logFugacity };
}

/** The equilibrium with this density and thermodynamic temperature. */
export function limitAt(statistics: Statistics, density: number, temperature: number): Limit {
  const { quantum, dimension } = statistics;
  if (quantum === 0) {
    return limitOf(statistics, density, temperature);
  }
  const [sign, wanted] = [Math.sign(quantum), degeneracy(statistics, density, temperature)];
  const integral = (logFugacity: number): number => quantumIntegral(dimension / 2, logFugacity, sign);
  const condensedFraction = quantum > 0 && dimension === 3 ? Math.max(0, 1 - integral(0) / wanted) : 0;
  const logFugacity = condensedFraction > 0 ? 0 : solveFor(wanted, integral, sign);
  const kineticTemperature = (temperature * quantumIntegral(dimension / 2 + 1, logFugacity, sign)) / wanted;
  const kind = condensedFraction > 0 ? "condensate" : "regular";
  return { kind, density, kineticTemperature, temperature, logFugacity, condensedFraction };
}

/** Without its condensate. Where there is no limit, it is the ball with the gas's density and energy. */
export function limitDistribution(statistics: Statistics, limit: Limit, velocity: readonly number[]): Distribution {
  const { quantum, dimension } = statistics;
  const { density, kineticTemperature, temperature, logFugacity } = limit;
  if (quantum === 0) {
    return maxwellianMixture([{ density, velocity, temperature: velocity.map(() => temperature) }]);
  }
  const edge = (dimension + 2) * kineticTemperature;
  const height = density / (dimension === 2 ? Math.PI * edge : (4 / 3) * Math.PI * edge ** 1.5);
  const bumps = [{ centre: velocity, width: Math.sqrt(Math.max(temperature, kineticTemperature)) }];
  return {
    scales: () => ({ density, velocity, temperature: kineticTemperature, finest: finestOf(statistics, limit), bumps }),
    valueAt(v) {
      let square = 0;
      for (let axis = 0; axis < dimension; axis++) {
        square += (v[axis] - velocity[axis]) ** 2;
      }
      return logFugacity === undefined
        ? height * Number(square <= edge)
        : occupation(square / (2 * temperature) - logFugacity, quantum) / Math.abs(quantum);
    },
  };
}

/** A Gaussian of this share of the distance to a pole has lost as much of its spectrum, where three digits cut both. */
const POLE_SHARE = 0.55;

/** A condensate or a ball has no scale at all. They get this share of the thermal speed. */
const LEAST_FINEST = 0.25;

/** f has poles at |v|^2 = 2T ln z for bosons, and at 2T (ln z + i pi) for fermions. They set the decay of its spectrum. */
export function finestOf({ quantum }: Statistics, { temperature, kineticTemperature, logFugacity = 0 }: Limit): number {
  const distance = Math.sqrt(temperature * (Math.hypot(logFugacity, quantum < 0 ? Math.PI : 0) - logFugacity));
  const speed = Math.sqrt(kineticTemperature);
  return Math.max(LEAST_FINEST * speed, Math.min(speed, POLE_SHARE * distance));
}
