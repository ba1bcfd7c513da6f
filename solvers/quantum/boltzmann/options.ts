/** What the four methods for the quantum Boltzmann equation share: their options, promises, costs and set-up. */

import type { Discretisation, Estimate, Request } from "../../../core/contract/method.ts";
import type { Promises } from "../../../core/contract/promises.ts";
import { InputError } from "../../../core/errors.ts";
import type { Engine } from "../../../core/fft/engine.ts";
import type { ModelCase } from "../../../core/formats/types.generated.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { type Problem, takes } from "../../../core/physics/problem.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { CARLEMAN_CUTOFF_RATIO } from "../../boltzmann/carleman-kernel.ts";
import { SPECTRAL_PROMISES } from "../../boltzmann/spectral-promises.ts";
import { directionCount, directionQuadrature, directionSchemas } from "../../fourier/directions.ts";
import { discretiseFast, fastSchemas } from "../../fourier/fast-options.ts";
import { exchanges, inversion, type Mirror, reflections } from "../../fourier/mirrors.ts";
import { ModeBox, type Nyquist } from "../../fourier/mode-box.ts";
import { givenSymmetry, type SymmetryOptions, useSymmetrySchema } from "../../fourier/symmetric-operator.ts";
import { cutoffPhase } from "../../fourier/truncation.ts";
import { transformSeconds, Workspace } from "../../fourier/workspace.ts";
import { type Cubic, fastCubic } from "./cubic.ts";
import { cubicByModes, cubicByNodes } from "./direct-cubic.ts";
import {
  type DirectedTerm,
  directedTerms,
  type KernelOptions,
  offsetRule,
  type Separated,
  separate,
} from "./kernel.ts";
import { QuantumCollisions } from "./operator.ts";

/** How Q1 is summed: by Gauss offsets; over the modes, with indices that leave the box or wrap round; or over the nodes. */
export type CubicTerm = "fast" | "modes" | "wrapped-modes" | "nodes";

export interface QuantumOptions extends KernelOptions, SymmetryOptions {
  readonly nyquist: Nyquist;
  readonly cubicTerm: CubicTerm;
  /** Of the fast term. */
  readonly radialPoints?: number;
}

/** A direct sum affords few sizes, and orders between near ones are mostly chance. */
export const DIRECT_SIZES = [8, 12, 16, 24, 32, 48, 64, 96, 128];

export const FERMI_2D: ModelCase = { equation: "boltzmann", dimension: 2, gamma: 0, quantum: -2 };
export const BOSE_2D: ModelCase = { ...FERMI_2D, quantum: 2 };
export const FERMI_3D: ModelCase = { equation: "boltzmann", dimension: 3, gamma: 1, quantum: -4 };

export function quantumSchemas(cubicTerms: readonly CubicTerm[]): Record<string, Schema> {
  return {
    cutoff: fastSchemas.cutoff,
    nyquist: fastSchemas.nyquist,
    ...directionSchemas,
    cubicTerm: {
      enum: cubicTerms,
      description: `How the cubic term that is not a convolution is computed: by a quadrature (fast), or by a sum over the modes or the nodes. Default: ${cubicTerms[0]}.`,
    },
    ...(cubicTerms.includes("fast") && {
      radialPoints: {
        type: "integer",
        minimum: 2,
        maximum: 1024,
        description: "The number J of radial quadrature points in the fast cubic term. It must be even.",
      },
    }),
    useSymmetry: useSymmetrySchema,
    halfRange: {
      type: "boolean",
      description:
        "Whether to use only the angles of a quarter turn, in 2D. Default: true if the angular kernel b is even.",
    },
    polarRule: {
      enum: ["gauss", "equal"],
      description:
        "Where the polar angles lie if polarPoints is given: at Gauss points, or at equal steps as in the papers, which gives only order 2. Default: gauss.",
    },
    disc: {
      enum: ["bessel", "printed"],
      description:
        "Which formula gives the integral over a disc in 3D: the correct one (bessel), or the misprinted one that the papers' tables used. Default: bessel.",
    },
  };
}

export function supportsQuantum(problem: Problem): true | string {
  const verdict = takes(problem, "boltzmann", ["quantum", "angular"]);
  const { dimension } = problem.model;
  return verdict === true && separate(problem.model) === undefined
    ? `its kernel must separate: in ${dimension}D, gamma = ${dimension - 2} + m + n, with b = sin(theta/2)^m cos(theta/2)^n`
    : verdict;
}

/** The least rules whose errors are below the grid's, as measured on two-beam data. */
const angularDegree = (phase: number): number => 0.36 * phase + 2;
const offsetCount = (phase: number): number => 2 * Math.ceil(0.3 * phase) + 4;

export function discretiseQuantum(
  problem: Problem,
  request: Request<QuantumOptions>,
  usual: CubicTerm,
): Discretisation<QuantumOptions> & { grid: Grid } {
  const fast = discretiseFast(problem, request, CARLEMAN_CUTOFF_RATIO, angularDegree);
  const { scheme, ...common } = fast.options;
  const { alpha, beta } = separate(problem.model) as Separated;
  const isPlane = problem.model.dimension === 2;
  const { cubicTerm = usual, radialPoints, halfRange = isPlane && alpha === beta, polarRule, disc } = request.options;
  const faults: [isWrong: boolean, message: string][] = [
    [halfRange && !(isPlane && alpha === beta), "halfRange: it needs 2D, and a b that is even about pi/2"],
    [polarRule !== undefined && common.polarPoints === undefined, "polarRule: it needs method.polarPoints, in 3D"],
    [disc !== undefined && (isPlane || beta !== 0), "disc: it needs hard spheres in 3D"],
    [radialPoints !== undefined && cubicTerm !== "fast", "radialPoints: only the fast Q1 has them"],
    [Number(radialPoints) % 2 === 1, `radialPoints: ${radialPoints} is odd, but the offsets come in pairs`],
  ];
  const fault = faults.find(([isWrong]) => isWrong);
  if (fault !== undefined) {
    throw new InputError(`method.${fault[1]}. Change it, or leave it out.`);
  }
  const options = {
    ...common,
    cubicTerm,
    ...givenSymmetry(request.options),
    ...(cubicTerm === "fast" && { radialPoints: radialPoints ?? offsetCount(cutoffPhase(fast)) }),
    ...(isPlane ? { halfRange } : { polarRule, disc }),
  };
  return { size: fast.size, grid: fast.grid as Grid, options };
}

/** The equilibria of a quantum gas have poles, so their defects reach order 6 late. */
const WITH_POLES = { level: "spectral", from: 64 } as const;

export function quantumPromises({ model: { dimension, quantum } }: Problem, { cubicTerm }: QuantumOptions): Promises {
  return {
    ...SPECTRAL_PROMISES,
    symmetry: "spectral",
    ...(quantum !== 0 && {
      // The cubic products alias, and the fast Q1 has a rule of its own for the offsets.
      mass: WITH_POLES,
      momentum: WITH_POLES,
      energy: WITH_POLES,
      steadyState: WITH_POLES,
      symmetry: WITH_POLES,
      bilinearity: "not-held",
    }),
    cost: {
      exponent: quantum === 0 ? dimension : cubicTerm === "fast" ? dimension + 1 : 2 * dimension,
      logarithmic: true,
    },
    quadratures: [directionQuadrature(dimension)],
  };
}

export function quantumEstimate({ model }: Problem, discretisation: Discretisation<QuantumOptions>): Estimate {
  const { options } = discretisation;
  const { size } = boxOf(discretisation);
  const terms = directionCount(options) / (options.halfRange ? 4 : 2);
  const isFast = options.cubicTerm === "fast";
  const cubic = isFast ? 1.5 * Number(options.radialPoints) : (options.cubicTerm === "nodes" ? 2.5 : 4) * size;
  const tables = isFast ? 2 : 2 ** model.dimension + 1;
  return {
    evaluationSeconds: (terms * (3 + (model.quantum === 0 ? 0 : cubic)) + 3) * transformSeconds(size),
    setupSeconds: 4e-7 * tables * terms * size,
    bytes: 16 * (tables * terms + 20) * size,
  };
}

function boxOf({ grid, options }: Discretisation<QuantumOptions>): ModeBox {
  return new ModeBox(grid as Grid, "collocation", options.nyquist);
}

/** The sum over the modes has -N/2 but not N/2 on each axis. Its real part is even, but it has no mirror in one axis. */
function mirrorsFor({ useSymmetry = true, cubicTerm }: QuantumOptions, dimension: number): Mirror[] {
  const ofOneAxis = cubicTerm === "modes" ? [] : reflections(dimension);
  return useSymmetry ? [inversion(dimension), ...exchanges(dimension), ...ofOneAxis] : [];
}

export function quantumCollisions(
  { model, initial }: Problem,
  discretisation: Discretisation<QuantumOptions>,
  engine: Engine,
): { collisions: QuantumCollisions; workspace: Workspace } {
  const { options } = discretisation;
  const workspace = new Workspace(boxOf(discretisation), engine);
  const { grid, radius } = workspace.box;
  const cubicOf = (terms: readonly DirectedTerm[], isEven: boolean): Cubic =>
    ({
      fast: () => fastCubic(workspace, terms, offsetRule(model, options.cutoff, Number(options.radialPoints)), isEven),
      modes: () => cubicByModes(workspace, terms, false, isEven),
      "wrapped-modes": () => cubicByModes(workspace, terms, true, isEven),
      nodes: () => cubicByNodes(workspace, terms),
    })[options.cubicTerm]();
  const terms = directedTerms(model, options, 2.2 * radius);
  const collisions = new QuantumCollisions(workspace, terms, mirrorsFor(options, model.dimension), cubicOf);
  collisions.prepareFor(new PeriodicGrid(grid).project(initial));
  return { collisions, workspace };
}
