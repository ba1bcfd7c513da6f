/**
 * The spectral operator for the quantum Landau equation, Appendix A of Hu, Jin and Yan, "A numerical scheme for the quantum
 * Fokker-Planck-Landau equation efficient in the fluid regime", 2012. With h = f (1 + q f), and A cut off at |g| = R,
 *
 *   Q = div[(A * h) grad f - (A * grad f) h]
 *
 * Each convolution is a multiplier, so the cost is O(N^d log N). Mass is kept to round-off.
 */

import type { Method } from "../../core/contract/method.ts";
import type { Operator } from "../../core/contract/operator.ts";
import { maxAbs, product, range } from "../../core/numerics/arrays.ts";
import type { Model } from "../../core/physics/model.ts";
import type { Grid } from "../../core/states/grid.ts";
import { assessEvolved } from "../../core/states/grid-assessment.ts";
import { PeriodicGrid } from "../../core/states/periodic-grid.ts";
import { component, type Derivative, differentiator, divergenceOn, GRADIENT } from "../fourier/derivatives.ts";
import { along } from "../fourier/mode-box.ts";
import {
  cutoffWarnings,
  discretiseBox,
  FOURIER_SIZES,
  modeBoxOf,
  type TruncationOptions,
  truncationSchemas,
} from "../fourier/truncation.ts";
import { transformSeconds, Workspace } from "../fourier/workspace.ts";
import { fourierPromises, fourierStiffness, LANDAU_CUTOFF_RATIO, takesIntegrable } from "../landau/fourier-traits.ts";
import { kernelModes } from "../landau/galerkin/kernel-modes.ts";

export const HU_JIN_YAN =
  "Hu, Jin and Yan, A numerical scheme for the quantum Fokker-Planck-Landau equation efficient in the fluid regime, 2012";

export const quantumLandau: Method<TruncationOptions, Float64Array> = {
  id: "quantum-landau",
  title: "Fourier method for the Landau equation of Bose and Fermi gases",
  equation: String.raw`$Q = \nabla \cdot [(A * h) \nabla f - (A * \nabla f) h]$, with $h = f (1 + q f)$ and $A = C |g|^\gamma (|g|^2 I - g g^T)$`,
  citation: HU_JIN_YAN,
  options: truncationSchemas,
  sizes: FOURIER_SIZES,
  variants: { galerkin: { scheme: "galerkin" } },
  models: [
    { equation: "landau", dimension: 2, gamma: -3, constant: 1, quantum: -2 },
    { equation: "landau", dimension: 3, gamma: -3, constant: 1, quantum: 2 },
  ],
  supports: (problem) => takesIntegrable(problem, ["quantum"]),
  discretise: (problem, request) => discretiseBox(problem, request, LANDAU_CUTOFF_RATIO),
  promises: ({ model }) => ({
    ...fourierPromises(model.dimension),
    ...(model.quantum !== 0 && { bilinearity: "not-held", accuracy: model.dimension === 3 ? "geometric" : "spectral" }),
  }),

  estimate(problem, discretisation) {
    const { size, productPoints, grid } = modeBoxOf(discretisation);
    const transforms = problem.model.dimension === 2 ? 14 : 20;
    return {
      evaluationSeconds: transforms * transformSeconds(product(productPoints)),
      setupSeconds: 0.05 + 4e-6 * size,
      bytes: 20 * transforms * product(productPoints),
      stiffness: fourierStiffness(problem, grid),
    };
  },

  prepare(problem, discretisation, { engine }) {
    const workspace = new Workspace(modeBoxOf(discretisation), engine);
    return {
      ...landauOperator(problem.model, discretisation.options.cutoff, workspace),
      review: (state) => assessEvolved(discretisation.grid as Grid, state),
      warnings: cutoffWarnings(problem, discretisation),
    };
  },
};

/** Each has one value for each node of the lattice of products. */
type Fields = readonly Float64Array[];

function landauOperator(model: Model, cutoff: number, workspace: Workspace): Operator<Float64Array> {
  const { box, waves, products, modes, result } = workspace;
  const { radii, ofMode } = box.shells();
  const kernel = kernelModes(model, cutoff, radii);
  // A * h shares a transform with h, and would be swamped by it if the units made it far smaller.
  const unit = roughSize(maxAbs(kernel.map(({ across }) => across)));
  const shells = kernel.map((shell) => ({ along: shell.along / unit, across: shell.across / unit }));
  const [axes, count] = [range(model.dimension), product(box.productPoints)];
  const entries = axes.flatMap((i) => axes.slice(i).map((j) => [i, j]));
  const diffusion = entries.map(([i, j]): Derivative => {
    const table = box.tabulate((xi, mode) => {
      const projection = (xi[i] * xi[j]) / (along(xi, xi) || 1);
      return shells[ofMode[mode]].along * projection + shells[ofMode[mode]].across * (Number(i === j) - projection);
    });
    return { order: 0, symbol: (_x, _y, _z, mode) => table[mode] };
  });
  const parallel = box.tabulate((_, mode) => shells[ofMode[mode]].along);
  const drag = axes.map(
    (i): Derivative => ({ order: 1, symbol: (x, y, z, mode) => parallel[mode] * component(i, x, y, z) }),
  );
  const ofCrowded = differentiator(waves, products, count, [...diffusion, { order: 0, symbol: () => 1 }]);
  const ofPlain = differentiator(waves, products, count, [...GRADIENT.slice(0, axes.length), ...drag]);
  const divergence = divergenceOn(waves, products);
  const [crowded, flux] = [new Float64Array(product(box.grid.points)), axes.map(() => new Float64Array(count))];
  const [formFlux, largest] = model.dimension === 2 ? [fluxInPlane, largestInPlane] : [fluxInSpace, largestInSpace];
  const rate = (state: Float64Array, out: Float64Array): Fields => {
    for (let j = 0; j < state.length; j++) {
      crowded[j] = state[j] * (1 + model.quantum * state[j]);
    }
    workspace.load(crowded);
    const matrix = ofCrowded(modes);
    workspace.load(state);
    formFlux(matrix, ofPlain(modes), flux);
    divergence(flux, result);
    workspace.readResult(out);
    for (let j = 0; unit !== 1 && j < out.length; j++) {
      out[j] *= unit;
    }
    return matrix;
  };
  return {
    representation: new PeriodicGrid(box.grid),
    rate,
    diffusiveRate: (state, out) => unit * largest(rate(state, out)),
  };
}

/** The nearest power of two, which divides without round-off; or 1 within 2^24 of 1, where at most 7 digits are lost. */
function roughSize(value: number): number {
  const exponent = Math.round(Math.log2(value || 1));
  return Math.abs(exponent) <= 24 ? 1 : 2 ** exponent;
}

/** `matrix` holds the entries of A * h and then h; `slopes` holds grad f and then A * grad f. */
function fluxInPlane([xx, xy, yy, h]: Fields, [fx, fy, dragX, dragY]: Fields, [alongX, alongY]: Fields): void {
  for (let j = 0; j < h.length; j++) {
    const x = fx[j];
    const y = fy[j];
    alongX[j] = xx[j] * x - h[j] * dragX[j] + xy[j] * y;
    alongY[j] = xy[j] * x - h[j] * dragY[j] + yy[j] * y;
  }
}

function fluxInSpace([xx, xy, xz, yy, yz, zz, h]: Fields, [fx, fy, fz, ...drags]: Fields, flux: Fields): void {
  const rows = [
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ];
  for (const [axis, [byX, byY, byZ]] of rows.entries()) {
    const [drag, out] = [drags[axis], flux[axis]];
    for (let j = 0; j < h.length; j++) {
      out[j] = byX[j] * fx[j] - h[j] * drag[j] + byY[j] * fy[j] + byZ[j] * fz[j];
    }
  }
}

/** The largest eigenvalue at any node, (3.7). */
function largestInPlane([xx, xy, yy]: Fields): number {
  let largest = 0;
  for (let j = 0; j < xx.length; j++) {
    largest = Math.max(largest, (xx[j] + yy[j]) / 2 + Math.sqrt(((xx[j] - yy[j]) / 2) ** 2 + xy[j] * xy[j]));
  }
  return largest;
}

/** By the trigonometric solution of the characteristic cubic. */
function largestInSpace([xx, xy, xz, yy, yz, zz]: Fields): number {
  let largest = 0;
  for (let j = 0; j < xx.length; j++) {
    const mean = (xx[j] + yy[j] + zz[j]) / 3;
    const [a, b, c] = [xx[j] - mean, yy[j] - mean, zz[j] - mean];
    const spread = Math.sqrt((a * a + b * b + c * c + 2 * (xy[j] ** 2 + xz[j] ** 2 + yz[j] ** 2)) / 6);
    const determinant = a * b * c + 2 * xy[j] * xz[j] * yz[j] - a * yz[j] ** 2 - b * xz[j] ** 2 - c * xy[j] ** 2;
    const cosine = Math.max(-1, Math.min(1, determinant / (2 * spread ** 3) || 0));
    largest = Math.max(largest, mean + 2 * spread * Math.cos(Math.acos(cosine) / 3));
  }
  return largest;
}
