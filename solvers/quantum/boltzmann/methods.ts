/**
 * Fourier methods for the Boltzmann-Nordheim equation, in Carleman's variables, with q = model.quantum:
 *
 *   Q = int int B [f' f'* (1 + q f + q f*) - f f* (1 + q f' + q f'*)] dsigma dv*
 *
 * One cubic term is no convolution. Summed directly it costs O(M N^2d log N), and by Hu and Ying's offsets
 * O(M N^(d+1) log N). Conservation and steady states are spectral; neither positivity nor Pauli's bound is held.
 */

import type { Method } from "../../../core/contract/method.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { assessEvolved } from "../../../core/states/grid-assessment.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { cutoffWarnings, FOURIER_SIZES } from "../../fourier/truncation.ts";
import {
  BOSE_2D,
  type CubicTerm,
  DIRECT_SIZES,
  discretiseQuantum,
  FERMI_2D,
  FERMI_3D,
  type QuantumOptions,
  quantumCollisions,
  quantumEstimate,
  quantumPromises,
  quantumSchemas,
  supportsQuantum,
} from "./options.ts";
import { nordheimRescaled } from "./rescaled.ts";

const HU_YING = "Hu and Ying, A fast spectral algorithm for the quantum Boltzmann collision operator, 2012";

/** The first of `cubicTerms` is the default. */
function fixedBox(cubicTerms: readonly CubicTerm[]): Omit<Method<QuantumOptions, Float64Array>, "id" | "title"> {
  return {
    options: quantumSchemas(cubicTerms),
    sizes: cubicTerms[0] === "fast" ? FOURIER_SIZES : DIRECT_SIZES,
    models: [FERMI_2D],
    supports: supportsQuantum,
    discretise: (problem, request) => discretiseQuantum(problem, request, cubicTerms[0]),
    promises: quantumPromises,
    estimate: quantumEstimate,
    prepare(problem, discretisation, { engine }) {
      const { collisions } = quantumCollisions(problem, discretisation, engine);
      const grid = discretisation.grid as Grid;
      return {
        representation: new PeriodicGrid(grid),
        rate: (state, out) => collisions.rate(state, problem.model.quantum, out),
        ...(problem.model.quantum === 0 && { lossFrequency: (state, out) => collisions.frequency(state, out) }),
        review: (state) => assessEvolved(grid, state),
        warnings: cutoffWarnings(problem, discretisation),
      };
    },
  };
}

export const quantumBoltzmannMethods: readonly Method[] = [
  {
    ...fixedBox(["fast"]),
    id: "quantum-fast",
    title: "Fourier method for Bose and Fermi gases, with the fast cubic term",
    citation: HU_YING,
    models: [FERMI_2D, BOSE_2D, FERMI_3D],
  },
  {
    ...fixedBox(["modes", "wrapped-modes"]),
    id: "quantum-direct",
    title: "Fourier method for Bose and Fermi gases, with the cubic term summed over the modes",
    citation: HU_YING,
  },
  {
    ...fixedBox(["nodes", "fast"]),
    id: "nordheim-fixed",
    title: "Fourier method for Bose and Fermi gases, with the cubic term summed over the nodes",
    citation: nordheimRescaled.citation,
    stepper: "heun",
    twin: () => ({
      method: "quantum-direct",
      options: { cubicTerm: "wrapped-modes" },
      ownOptions: {},
      tolerance: 1e-11,
    }),
  } satisfies Method<QuantumOptions, Float64Array>,
  nordheimRescaled,
];
