/**
 * Direct simulation Monte Carlo, by Bird's no-time-counter rule, for variable hard or soft spheres of any number of species. It is
 * the comparator of Morris, "Investigation of a Discrete Velocity Monte Carlo Boltzmann Equation Solver", 2009.
 *
 * It conserves exactly and is positive. Its noise falls like the root of the number of particles.
 */

import type { Method } from "../../../core/contract/method.ts";
import { InputError } from "../../../core/errors.ts";
import { sum } from "../../../core/numerics/arrays.ts";
import { RandomStream } from "../../../core/numerics/random.ts";
import { type Distribution, reach } from "../../../core/physics/initial/distribution.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { type Grid, perAxis } from "../../../core/states/grid.ts";
import { CONSERVATIVE, meanFrequencyOf, takesIsotropic } from "../lattice/isotropic-scattering.ts";
import { ParticleCollisions } from "./collisions.ts";
import { Flight } from "./flight.ts";
import { ParticleCloud, type Particles, STRIDE } from "./particles.ts";

export interface DsmcOptions {
  readonly particles: number;
  /** Of a mixture. */
  readonly weights?: readonly number[];
}

/** A rarer species gets a smaller weight by default, so that it has this share of `particles`. */
const LEAST_SHARE = 0.01;

function weightsOf({ model: { species }, initial }: Problem, given?: readonly number[]): readonly number[] | undefined {
  if (given !== undefined && given.length !== (species?.length ?? 1)) {
    throw new InputError(`method.weights: it has ${given.length} entries. Give one for each of model.species.`);
  }
  const shares = initial.species?.map((gas) => gas.scales().density / initial.scales().density);
  return given ?? shares?.map((share) => Number(Math.min(1, share / LEAST_SHARE).toPrecision(3)));
}

/** The bins of the histogram. Their width falls like the seventh root of the particles, which balances bias and noise. */
function binsOf({ initial }: Problem, particles: number): Grid {
  const centre = initial.scales().velocity.map((u) => Number(u.toFixed(6)) + 0);
  const count = 2 * Math.max(3, Math.min(16, Math.round(1.5 * particles ** (1 / 7)))) + 1;
  const halfWidth = perAxis("", Number((reach(initial.scales(), centre, 4) || 1).toPrecision(4)), 3);
  return { points: [count, count, count], halfWidth, centre, centring: "cell" };
}

export const dsmc: Method<DsmcOptions, Particles> = {
  id: "dsmc",
  title: "Direct simulation Monte Carlo",
  citation:
    "Bird's method, as in Morris, Investigation of a Discrete Velocity Monte Carlo Boltzmann Equation Solver, 2009",
  options: {
    particles: {
      type: "integer",
      minimum: 2,
      maximum: 1e8,
      description:
        "The number of particles in a uniform gas, or in a cell of a flow that has the mean density. Default: 256000, or at most 4000 in a flow.",
    },
    weights: {
      type: "array",
      items: { type: ["number", "string"], exclusiveMinimum: 0 },
      description:
        "The relative number of molecules that one particle stands for, with one entry for each species. Default: 1, and less for a species below 1% of the gas.",
    },
  },
  sizes: [1000, 4000, 16_000, 64_000, 256_000, 1_000_000],
  sizeOption: "particles",
  stepper: "own-step",
  evolution: "own-step",
  // A bound on |g|^gamma needs gamma >= 0.
  supports: (problem) => takesIsotropic(problem, ["species", "pairs", "angular", "diracMass"], 0),

  discretise(problem, { size, options }) {
    const particles = size ?? options.particles ?? (problem.flow === undefined ? 256_000 : 4000);
    const weights = weightsOf(problem, options.weights);
    return { size: particles, options: { particles, ...(weights && { weights }) } };
  },

  promises: (_, { weights }) => ({
    ...CONSERVATIVE,
    // A collision between unequal weights conserves only on average.
    ...(new Set(weights).size > 1 && { momentum: "not-held", energy: "not-held" }),
    positivity: "round-off",
    accuracy: { level: "not-held", from: 1000 },
    cost: { exponent: 1 },
    sampling: { option: "particles", values: [500, 2000, 8000], bias: 0 },
  }),

  estimate(problem, { size: wanted, options: { weights } }) {
    const shareOf = (gas: Distribution): number => gas.scales().density / problem.initial.scales().density;
    const parts = problem.initial.species?.map((gas, a) => shareOf(gas) / (weights?.[a] ?? 1)) ?? [1];
    const size = Math.round(wanted * sum(parts));
    return {
      evaluationSeconds: (problem.flow === undefined ? 6e-7 : 4e-8) * size,
      setupSeconds: 4e-7 * size,
      bytes: 100 * STRIDE * size,
      stateBytes: 16 * STRIDE * size,
      secondsPerUnitTime: 3e-6 * size,
      ownStep: { seconds: 4e-8 * size, secondsPerTime: 4e-7 * size * meanFrequencyOf(problem) },
    };
  },

  prepare(problem, { size, options: { weights = [1] } }, { seed, work }) {
    const random = new RandomStream(seed);
    const cloud = new ParticleCloud(
      binsOf(problem, size),
      weights.map((factor) => (factor * problem.initial.scales().density) / size),
      random,
      problem.model.species,
    );
    const collisions = new ParticleCollisions(problem.model, random, work);
    let flight: Flight | undefined;
    return {
      representation: cloud,
      rate: (state, out) => collisions.rate(state, out),
      step: (state, timeStep) => collisions.step(state, timeStep),
      meanFrequency: () => meanFrequencyOf(problem),
      stream(step, cell) {
        random.select(step, cell);
        if (flight !== undefined) {
          flight.step = step;
        }
      },
      transport(flow) {
        if (flow.geometry.kind !== "slab") {
          throw new InputError("space: dsmc moves its particles along a slab, and on no other mesh.");
        }
        flight = new Flight(problem, flow, flow.geometry, cloud.weights, random);
        return flight;
      },
    };
  },
};
