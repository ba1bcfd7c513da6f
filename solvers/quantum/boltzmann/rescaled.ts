/**
 * The velocity-rescaled method of Mouton and Rey, section 3: the box is u + [-L/omega, L/omega]^d, and follows the gas.
 * On the grid of time 0, with s = omega / omega(0),
 *
 *   dG/dt + div[((s'/s) (w - centre) - s u') G] = s^-gamma Q(G), with the quantum parameter q s^d.
 *
 * The paper predicts the next frame from the moments of Q, for Euler's step. Here those moments give the frame's rate, which
 * is the same to first order and lets any explicit stepper keep its order.
 */

import type { Discretisation, Method } from "../../../core/contract/method.ts";
import { InputError } from "../../../core/errors.ts";
import { dot, range } from "../../../core/numerics/arrays.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { limitOf } from "../../../core/physics/quantum/limit.ts";
import { invariants } from "../../../core/states/diagnostics.ts";
import { type Grid, perAxis } from "../../../core/states/grid.ts";
import { assessEvolved } from "../../../core/states/grid-assessment.ts";
import { divergenceOn } from "../../fourier/derivatives.ts";
import { cutoffWarnings } from "../../fourier/truncation.ts";
import { type Framed, MovingFrame } from "./moving-frame.ts";
import {
  DIRECT_SIZES,
  discretiseQuantum,
  FERMI_2D,
  type QuantumOptions,
  quantumCollisions,
  quantumEstimate,
  quantumPromises,
  quantumSchemas,
  supportsQuantum,
} from "./options.ts";

interface RescaledOptions extends QuantumOptions {
  readonly scaling: "printed" | "support";
  /** omega', and then u'. With them omega starts at 1. */
  readonly forcedMotion?: readonly number[];
}

/** The time over which the rate of omega is taken as a difference, in times of change of the gas. */
const PROBE = 1e-2;

/** sqrt(T), as printed, shrinks the box of a hot gas. Its inverse follows the support. */
function omegaOf(
  { model }: Problem,
  scaling: RescaledOptions["scaling"],
  density: number,
  velocity: readonly number[],
  kinetic: number,
): number {
  const classical = kinetic + dot(velocity, velocity) / model.dimension;
  const temperature = model.quantum === 0 ? classical : limitOf(model, density, kinetic).temperature;
  return temperature ** (scaling === "printed" ? 0.5 : -0.5);
}

function firstOmega(problem: Problem, { scaling = "printed", forcedMotion }: Partial<RescaledOptions>): number {
  const { density, velocity, temperature } = problem.initial.scales();
  const omega = forcedMotion === undefined ? omegaOf(problem, scaling, density, velocity, temperature) : 1;
  if (!(omega > 0 && Number.isFinite(omega))) {
    throw new InputError(
      "initial: these fermions have no limit with a temperature, so the box has no scale. Use nordheim-fixed.",
    );
  }
  return omega;
}

/** The case gives the box and the cutoff in units of 1 / omega. */
function divided<Options extends { cutoff?: number }>(
  { grid, options, size }: Discretisation<Options>,
  omega: number,
): Discretisation<Options> {
  const halfWidth = (grid as Grid).halfWidth.map((width) => width / omega);
  return {
    size,
    grid: { ...(grid as Grid), halfWidth },
    options: { ...options, cutoff: Number(options.cutoff) / omega },
  };
}

export const nordheimRescaled: Method<RescaledOptions, Framed> = {
  id: "nordheim-rescaled",
  title: "Fourier method for Bose and Fermi gases, in a box that moves and stretches with the gas",
  citation: "Mouton and Rey, On deterministic numerical methods for the quantum Boltzmann-Nordheim equation. I, 2023",
  options: {
    ...quantumSchemas(["nodes", "fast"]),
    scaling: {
      enum: ["printed", "support"],
      description:
        "How the scale omega of the moving box depends on the temperature: as sqrt(T), which the paper prints, or as its inverse, which follows the support of f. Default: printed.",
    },
    forcedMotion: {
      type: "array",
      items: { type: "number" },
      description:
        "The constant rates at which the scale omega and the centre u of the box change, starting from omega = 1. Default: the box follows the gas.",
    },
  },
  sizes: DIRECT_SIZES,
  models: [FERMI_2D],
  stepper: "heun",

  supports(problem) {
    const isMovable = problem.flow === undefined && problem.initial.sampled === undefined;
    return isMovable ? supportsQuantum(problem) : "it moves its grid, so it takes neither space nor data from a file";
  },

  discretise(problem, { size, grid = {}, options }) {
    const { dimension } = problem.model;
    const { scaling = "printed", forcedMotion } = options;
    const omega = firstOmega(problem, options);
    if (forcedMotion !== undefined && forcedMotion.length !== dimension + 1) {
      throw new InputError(
        `method.forcedMotion: it has ${forcedMotion.length} entries. Give omega', and ${dimension} for u'.`,
      );
    }
    const halfWidth =
      grid.halfWidth && perAxis("grid.halfWidth", grid.halfWidth, dimension).map((width) => width / omega);
    const request = {
      size,
      grid: { ...grid, halfWidth, centre: [...problem.initial.scales().velocity] },
      options: { ...options, cutoff: options.cutoff && options.cutoff / omega },
    };
    const own = divided(discretiseQuantum(problem, request, "nodes"), 1 / omega);
    return { ...own, options: { ...own.options, scaling, forcedMotion } };
  },

  promises: quantumPromises,
  estimate: quantumEstimate,

  prepare(problem, given, { engine }) {
    const { dimension, quantum, gamma } = problem.model;
    const discretisation = divided(given, firstOmega(problem, given.options));
    const grid = discretisation.grid as Grid;
    const { collisions, workspace } = quantumCollisions(problem, discretisation, engine);
    const representation = new MovingFrame(grid);
    const { nodes } = representation.fixed.tabulate(representation.fixed.create());
    const divergence = divergenceOn(workspace.waves, workspace.products);
    const flux = range(dimension).map(() => representation.fixed.create());
    return {
      representation,
      warnings: cutoffWarnings(problem, discretisation),
      review: ({ values }) => assessEvolved(grid, values),
      diagnostics: ({ frame }) => ({ omega: (1 + frame[0]) * firstOmega(problem, given.options) }),
      rate(state, out) {
        const stretch = 1 + state.frame[0];
        collisions.rate(state.values, quantum * stretch ** dimension, out.values);
        representation.fixed.combine(out.values, [stretch ** -gamma], [out.values]);
        out.isRate = true;
        out.frame.set(state.frame);
        out.motion.set(
          given.options.forcedMotion ?? motionOf(problem, given.options.scaling, representation, state, out),
        );
        for (let axis = 0; axis < dimension; axis++) {
          for (let j = 0; j < out.values.length; j++) {
            const offset = nodes[j * dimension + axis] - grid.centre[axis];
            flux[axis][j] = (stretch * out.motion[1 + axis] - (out.motion[0] / stretch) * offset) * state.values[j];
          }
        }
        divergence(flux, workspace.result);
        workspace.readResult(out.drift);
      },
    };
  },
};

/** s' and u', from the moments of Q. A gas whose limit has no temperature leaves the box as wide as it is. */
function motionOf(
  problem: Problem,
  scaling: RescaledOptions["scaling"],
  representation: MovingFrame,
  state: Framed,
  rate: Framed,
): number[] {
  const { dimension } = problem.model;
  const [now, change] = [state, rate].map((each) => invariants(representation, each, dimension));
  const time = (PROBE * representation.norm(state)) / (representation.norm(rate) + representation.norm(state));
  const [before, after] = [-time, time].map((t) => {
    const density = now.density + t * change.density;
    const velocity = now.momentum.map((p, axis) => (p + t * change.momentum[axis]) / density);
    const kinetic = ((2 * (now.energy + t * change.energy)) / density - dot(velocity, velocity)) / dimension;
    return [Math.log(omegaOf(problem, scaling, density, velocity, kinetic)), ...velocity];
  });
  const rates = after.map((value, k) => (value - before[k]) / (2 * time));
  return rates.with(0, rates[0] * (1 + state.frame[0])).map((value) => (Number.isFinite(value) ? value : 0));
}
