/** Rough costs, from the number of terms in each sum. The constants are fitted to two beams, a shell and BKW. */

import type { Estimate } from "../../../core/contract/method.ts";
import { sum } from "../../../core/numerics/arrays.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { STABLE_STEP } from "./operator.ts";
import type { RingLayout } from "./rings.ts";
import type { Combination } from "./sublattice.ts";

/** Seconds for a pair in a run of pairs, for a drawn pair, for a set of integrals, and for all else that a ring needs. */
const PAIR = 1.6e-8;
const DRAWN_PAIR = 5e-8;
const INTEGRALS = 3e-7;
const RING = 1e-7;

/** A ring has 35 near partners, and 27 drawn ones on each level. Each pair serves two rings. */
const NEAR_PAIRS = 17.5;
const DRAWN_PAIRS = 13.5;

/** What a sum over pairs takes. */
export interface SumCost {
  readonly seconds: number;
  /** How many sets of angular integrals it tabulates. */
  readonly integrals: number;
}

export function latticeCost(
  { along, across }: RingLayout,
  sizes: readonly number[],
  combination: Combination,
): SumCost {
  const rings = (along - 1) * (across - 1);
  // With their mirror images, about 2 / size of the rows take part.
  const share = sum(sizes.map((size) => Math.min(1, 2 / size) / size));
  const seconds = (PAIR * share * rings ** 2) / 2 / (combination === "mean" ? 1 : sizes.length);
  return { seconds, integrals: (share * rings * across) / 2 };
}

export function multigridCost({ along, across }: RingLayout): SumCost {
  const rings = (along - 1) * (across - 1);
  // The highest levels have few boxes, and so few partners.
  const levels = Math.max(0, Math.log2(rings) / 2 - 2.5);
  return { seconds: rings * (PAIR * NEAR_PAIRS + DRAWN_PAIR * DRAWN_PAIRS * levels), integrals: (rings * across) / 2 };
}

export function multipoleCost({ along, across }: RingLayout, gamma: number): SumCost {
  const seconds = along * across * PAIR * (gamma === 0 ? 3 : 2.5 * NEAR_PAIRS);
  return { seconds, integrals: 30 * across };
}

export function ringEstimate(problem: Problem, layout: RingLayout, { seconds, integrals }: SumCost): Estimate {
  const rings = layout.along * layout.across;
  const evaluationSeconds = seconds + RING * rings;
  const stiffness = fastestRate(problem, layout);
  return {
    evaluationSeconds,
    setupSeconds: INTEGRALS * integrals + 50 * RING * rings,
    bytes: 24 * integrals + 1000 * rings,
    stiffness,
    ownStep: { seconds: evaluationSeconds, secondsPerTime: (evaluationSeconds * stiffness) / STABLE_STEP },
    secondsPerUnitTime: evaluationSeconds * (stiffness / STABLE_STEP + accurateSteps(problem)),
  };
}

/**
 * The diffusion coefficient is about C rho |g|^(gamma + 2). It is largest in the bulk for a soft kernel, and otherwise
 * in the corners of the box, where the steep tails make it act a few times faster.
 */
function fastestRate({ model: { constant, gamma }, initial }: Problem, layout: RingLayout): number {
  const { density, finest } = initial.scales();
  const { along, across, heightStep, radiusStep } = layout;
  const corner = Math.hypot(((along - 1) * heightStep) / 2, across * radiusStep);
  const diffusion = constant * density * Math.max(finest ** (gamma + 2), 3 * corner ** (gamma + 2));
  return diffusion * (2 / heightStep ** 2 + 0.5 / radiusStep ** 2);
}

/** Three digits take Euler's method 2500 steps in the time that f needs to change by as much as itself. */
function accurateSteps({ model: { constant, gamma }, initial }: Problem): number {
  const { density, temperature, finest } = initial.scales();
  return (2500 * 12 * 3 ** gamma * constant * density * temperature ** (gamma / 2 + 1)) / finest ** 2;
}
