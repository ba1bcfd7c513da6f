/** What the collocation method costs. The constants were measured on one core. */

import type { Estimate } from "../../../core/contract/method.ts";
import { sum } from "../../../core/numerics/arrays.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import type { Sphere } from "./resolution.ts";

const SECONDS_PER_PRODUCT = 2.2e-9;
const SECONDS_PER_ELIMINATION = 3e-9;

/** The default step changes f by this share of its peak. */
const CHANGE_PER_STEP = 4e-4;

export interface GasRates {
  /** About D_vv at the centre of the gas. */
  readonly diffusion: number;
  /** About the norm of Q over that of f. */
  readonly change: number;
}

/** How far a gas is from a Maxwellian at the common velocity, from 0 to 1. */
function departureOf(data: Distribution): number {
  const { velocity } = data.scales();
  const spreads = data.maxwellians?.flatMap((c) =>
    c.temperature.map((T, i) => [T, T + (c.velocity[i] - velocity[i]) ** 2]),
  );
  return spreads === undefined ? 1 : 1 - Math.min(...spreads.flat()) / Math.max(...spreads.flat());
}

/**
 * Between Maxwellians whose variances add up to theta, D_vv is about (2/3) sqrt(2 / pi) C n / sqrt(theta), and their
 * temperatures approach each other at 2 D_vv m_a / (m_b theta).
 */
export function gasRates({ model, initial }: Problem): GasRates[] {
  const gases = (initial.species ?? [initial]).map((data, a) => {
    const { mass = 1, charge = 1 } = model.species?.[a] ?? {};
    return { ...data.scales(), mass, charge, departure: departureOf(data) };
  });
  return gases.map(({ mass, charge, temperature, finest, departure }) => {
    const diffusions = gases.map((other) => {
      const strength = model.constant * ((charge * other.charge) / mass) ** 2;
      return (0.53 * strength * other.density) / Math.sqrt(Math.max(temperature, other.temperature));
    });
    const exchanges = gases.map((other, b) => {
      const gap = Math.abs((other.mass * other.temperature) / (mass * temperature) - 1);
      return (2 * diffusions[b] * gap * mass) / (other.mass * (temperature + other.temperature));
    });
    const heating = (10 * model.superthermal) / Math.sqrt(temperature);
    const diffusion = sum(diffusions);
    return { diffusion, change: (1.5 * diffusion * departure + heating) / finest ** 2 + sum(exchanges) };
  });
}

export function collocationEstimate(problem: Problem, { radius }: Sphere, speeds: number, degree: number): Estimate {
  const angles = degree + 1;
  const positions = problem.fieldLine?.points ?? 0;
  const nodes = speeds * angles;
  const entries = nodes * Math.max(1, positions) * (problem.model.species?.length ?? 1);
  const evaluationSeconds = 2e-6 + SECONDS_PER_PRODUCT * entries * (7 * speeds + 10 * angles + positions + 30);
  const eliminations = (speeds ** 2 + angles ** 2) / 3 + 8 * (speeds + angles) + positions;
  const stepSeconds = evaluationSeconds + SECONDS_PER_ELIMINATION * entries * eliminations;
  const rates = gasRates(problem);
  // The first Lobatto node is 3.67 / N^2 of the interval from its end.
  const firstSpeed = (3.67 * radius) / speeds ** 2;
  const diffusion = Math.max(...rates.map((gas) => gas.diffusion)) + problem.model.superthermal / firstSpeed;
  const streaming = positions === 0 ? 0 : Math.sqrt(problem.initial.scales().temperature);
  const change = Math.max(...rates.map((gas) => gas.change)) + 2 * streaming;
  return {
    evaluationSeconds,
    setupSeconds: 1e-2 + 4 * SECONDS_PER_ELIMINATION * nodes * speeds ** 2 + 3e-7 * entries,
    bytes: 8 * (2 * nodes * speeds + 10 * speeds ** 2 + 10 * angles ** 2 + nodes * positions ** 2 + 16 * entries),
    stiffness: (diffusion * (0.7 * degree * degree + 10)) / firstSpeed ** 2 + 0.1 * radius * positions ** 2,
    ownStep: { seconds: stepSeconds },
    secondsPerUnitTime: (stepSeconds * change) / CHANGE_PER_STEP,
  };
}
