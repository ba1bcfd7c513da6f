/**
 * Exact solutions for mixtures in 3D. Each species keeps the profile f = M (1 + beta (m v^2 / K - 3) / 2K), where M is
 * the Maxwellian of temperature K, and has the temperature K + beta.
 *
 * Boltzmann, with constant kernels B_ab. Let nu_ab = 4 pi B_ab n_b, mu = 4 m_a m_b / (m_a + m_b)^2 and
 * h = mu (3 - 2 mu). K is common, and each beta falls like exp(-lambda t), in the two families of Krook and Wu:
 *   (a) All beta are equal, and lambda = sum over b of nu_ab h_ab / 6 is the same for every a.
 *   (b) Two species have beta in proportion to p_1 = nu_22 - h nu_12 and p_2 = nu_11 - h nu_21, and
 *       2 mu^2 (nu_12 / p_1 + nu_21 / p_2) = 1. Then lambda = nu_11 / 6 + nu_12 (mu / 2 - mu^2 p_2 / 3 p_1).
 *
 * Landau, with gamma = 0, for any data. With l_ab = C Z_a^2 Z_b^2 n_b / (m_a m_b),
 *   T_a' = 4 sum of l_ab (T_b - T_a),   beta_a' = -4 beta_a sum of l_ab.
 */
import { dot, maxAbs, range, sum } from "../../core/numerics/arrays.ts";
import type { Distribution } from "../../core/physics/initial/distribution.ts";
import { krookWuProfile } from "../../core/physics/initial/krook-wu.ts";
import { kernelOf, kernelsOf, type Model } from "../../core/physics/model.ts";
import { type Problem, takes } from "../../core/physics/problem.ts";

/** Of one species. `k` and `beta` are energies. */
export interface Profile {
  readonly mass: number;
  readonly density: number;
  readonly k: number;
  readonly beta: number;
}

export interface ProfileSolution {
  at(time: number): Profile[];
  /** The rates of `k` and `beta` at time 0. */
  readonly slopes: readonly Pick<Profile, "k" | "beta">[];
}

/** A family's conditions must hold to this share. */
const SLACK = 1e-9;

const isClose = (one: number, other: number): boolean => Math.abs(one - other) <= SLACK * maxAbs([one, other]);

/** A Maxwellian at rest is the profile with beta = 0. */
function profileOf({ krookWu, maxwellians = [] }: Distribution, mass: number): Profile | undefined {
  const [only] = maxwellians;
  if (maxwellians.length === 1 && !only.velocity.some(Boolean) && new Set(only.temperature).size === 1) {
    return { mass, density: only.density, k: mass * only.temperature[0], beta: 0 };
  }
  return krookWu && { mass, density: krookWu.density, k: mass * krookWu.variance, beta: mass * krookWu.excess };
}

/** Undefined unless the kernels are constant, and every species has the profile. */
function profilesOf(problem: Problem, equation: Model["equation"]): Profile[] | undefined {
  const { model, initial } = problem;
  const profiles = (initial.species ?? [initial]).map((data, a) => profileOf(data, model.species?.[a].mass ?? 1));
  const isPlain = takes(problem, equation, ["species", "pairs"]) === true && model.dimension === 3;
  const isConstant = kernelsOf(model).every(({ gamma }) => gamma === 0);
  return isPlain && isConstant && profiles.every((profile) => profile !== undefined) ? profiles : undefined;
}

/** Undefined for data outside both families. */
export function krookWuSolution(problem: Problem): ProfileSolution | undefined {
  const gases = profilesOf(problem, "boltzmann");
  const decay = gases?.every(({ k }) => isClose(k, gases[0].k)) ? decayOf(problem.model, gases) : undefined;
  if (gases === undefined || decay === undefined) {
    return undefined;
  }
  const meanBeta = sum(gases.map(({ density, beta }) => density * beta)) / sum(gases.map(({ density }) => density));
  return {
    at: (time) =>
      gases.map((gas) => ({
        ...gas,
        k: gas.k - meanBeta * Math.expm1(-decay * time),
        beta: gas.beta * Math.exp(-decay * time),
      })),
    slopes: gases.map(({ beta }) => ({ k: decay * meanBeta, beta: -decay * beta })),
  };
}

function decayOf(model: Model, gases: readonly Profile[]): number | undefined {
  const nu = (a: number, b: number): number => 4 * Math.PI * kernelOf(model, a, b).constant * gases[b].density;
  const mu = (a: number, b: number): number =>
    (4 * gases[a].mass * gases[b].mass) / (gases[a].mass + gases[b].mass) ** 2;
  const h = (a: number, b: number): number => mu(a, b) * (3 - 2 * mu(a, b));
  const decays = gases.map((_, a) => sum(gases.map((_, b) => nu(a, b) * h(a, b))) / 6);
  if (gases.every(({ beta }, a) => isClose(beta, gases[0].beta) && (beta === 0 || isClose(decays[a], decays[0])))) {
    return decays[0];
  }
  if (gases.length !== 2) {
    return undefined;
  }
  const [first, second] = [nu(1, 1) - h(0, 1) * nu(0, 1), nu(0, 0) - h(0, 1) * nu(1, 0)];
  const square = mu(0, 1) ** 2;
  const isInFamily =
    isClose(gases[0].beta * second, gases[1].beta * first) &&
    isClose(2 * square * (nu(0, 1) / first + nu(1, 0) / second), 1);
  return isInFamily ? nu(0, 0) / 6 + nu(0, 1) * (mu(0, 1) / 2 - (square * second) / (3 * first)) : undefined;
}

/** Undefined unless gamma = 0, and every species has the profile. */
export function landauMixtureSolution(problem: Problem): ProfileSolution | undefined {
  const gases = profilesOf(problem, "landau");
  if (gases === undefined) {
    return undefined;
  }
  const rates = gases.map((gas, a) =>
    gases.map((other, b) => (4 * kernelOf(problem.model, a, b).constant * other.density) / (gas.mass * other.mass)),
  );
  const decays = rates.map(sum);
  const generator = rates.map((row, a) => row.map((rate, b) => rate - (a === b ? decays[a] : 0)));
  const temperatures = gases.map(({ k, beta }) => k + beta);
  return {
    at: (time) =>
      exponential(generator, time).map((row, a) => {
        const beta = gases[a].beta * Math.exp(-decays[a] * time);
        return { ...gases[a], k: dot(row, temperatures) - beta, beta };
      }),
    slopes: gases.map(({ beta }, a) => ({
      k: dot(generator[a], temperatures) + decays[a] * beta,
      beta: -decays[a] * beta,
    })),
  };
}

/** exp(time matrix), by Taylor's series of a small part of it, and squaring. The rows of `matrix` add up to 0. */
function exponential(matrix: readonly number[][], time: number): number[][] {
  const times = (left: readonly number[][], right: readonly number[][]): number[][] =>
    left.map((row) => row.map((_, j) => sum(row.map((entry, k) => entry * right[k][j]))));
  const squarings = Math.max(0, Math.ceil(Math.log2(4 * time * maxAbs(matrix.flat()))));
  const step = time / 2 ** squarings;
  const series = range(16).reduceRight(
    (inner, n) =>
      times(matrix, inner).map((row, i) => row.map((entry, j) => Number(i === j) + (step * entry) / (n + 1))),
    matrix.map((row, i) => row.map((_, j) => Number(i === j))),
  );
  // The rows of the exponential add up to 1, which keeps round-off from doubling with each squaring.
  const normalised = (rows: number[][]): number[][] => rows.map((row) => row.map((entry) => entry / sum(row)));
  return range(squarings).reduce((power) => normalised(times(power, power)), series);
}

export function profileValue({ mass, density, k, beta }: Profile): Distribution["valueAt"] {
  return krookWuProfile(3, { density, variance: k / mass, excess: beta / mass }).valueAt;
}

/** With x = m v^2 / K, df/dbeta = M (x - 3) / 2K and df/dK = df/dbeta + M beta (x^2 - 10 x + 15) / 4K^2. */
export function profileRate(profile: Profile, slope: ProfileSolution["slopes"][number]): Distribution["valueAt"] {
  const { mass, k, beta } = profile;
  const maxwellian = profileValue({ ...profile, beta: 0 });
  return (velocity) => {
    const x = (mass * dot(velocity, velocity)) / k;
    const factor =
      ((slope.k + slope.beta) * (x - 3)) / (2 * k) + (slope.k * beta * (x * x - 10 * x + 15)) / (4 * k * k);
    return factor * maxwellian(velocity);
  };
}
