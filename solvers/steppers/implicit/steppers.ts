/**
 * Implicit steppers for the Landau equation that conserve exactly.
 * Lemou and Mieussens, "Time implicit schemes and fast approximations of the Fokker-Planck-Landau equation", 2007.
 *
 *   (I - step L) delta = step Q(f),   f' = f + delta     (53) to (57)
 *
 * The linear schemes differ in L. Each L keeps mass, momentum and energy, and so does every Krylov iterate: a solver
 * that is stopped early costs accuracy, and not conservation. Only `implicit-log` keeps f positive.
 */
import { addMultiple } from "../../../core/arrays.ts";
import { discreteEquilibrium } from "../../../core/equilibrium.ts";
import { InputError } from "../../../core/errors.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { weightedDot } from "../../../core/linear/krylov.ts";
import type { Advance, Stepper } from "../../../core/method.ts";
import type { Capabilities, Operator } from "../../../core/operator.ts";
import { logScheme } from "./log-scheme.ts";
import { PositivePart } from "./positive-part.ts";
import { type SolverOptions, Solving, solverSchemas } from "./solving.ts";

export interface ImplicitOptions extends SolverOptions {
  readonly theta: number;
  readonly damping: number;
}

/** An operator that has been seen to offer what the stepper needs. */
type Able = Operator<Float64Array> & Capabilities<Float64Array>;

type Step = (state: Float64Array, timeStep: number) => void;

/** L g = factor product(about, g). */
interface Linearisation {
  readonly product: Capabilities<Float64Array>["jacobianProduct"];
  readonly about: Float64Array;
  readonly factor: number;
  /** Of the inner product in which L is symmetric, if it is. */
  readonly weights?: Float64Array;
}

/** `linearise` writes Q(f) into `rate`, and gives L. */
function linearScheme(
  operator: Able,
  solving: Solving,
  linearise: (state: Float64Array, rate: Float64Array) => Linearisation,
): Step {
  const [rate, slope] = [0, 1].map(() => operator.representation.create());
  return (state, timeStep) => {
    const { product, about, factor, weights } = linearise(state, rate);
    const apply = (direction: Float64Array, out: Float64Array): void => {
      product(about, direction, out);
      for (let j = 0; j < out.length; j++) {
        out[j] = direction[j] - timeStep * factor * out[j];
      }
    };
    solving.solve({ apply, weights }, rate, slope);
    addMultiple(state, timeStep, slope);
  };
}

/** The Maxwellian with the discrete invariants of the first state, which are those of every later one. */
function equilibriumOnce<Result>(
  operator: Able,
  use: (equilibrium: Float64Array) => Result,
): (state: Float64Array) => Result {
  let result: Result | undefined;
  return (state) => {
    if (result === undefined) {
      const { nodes, values } = operator.representation.tabulate(state);
      result = use(discreteEquilibrium(operator.representation, state, nodes.length / values.length));
    }
    return result;
  };
}

/** A smaller difference between (L a, b) and (a, L b) is round-off. */
const ASYMMETRY = 1e-10;

/** The Jacobian is symmetric in int a b / M only where the sampled Maxwellian M is exactly steady. */
function symmetricWeights(operator: Able, equilibrium: Float64Array): Float64Array | undefined {
  if (!operator.representation.isNodal) {
    return undefined;
  }
  const { weights } = new PositivePart(operator).load(equilibrium);
  const [a, b] = [1, 2].map((phase) => equilibrium.map((value, j) => value * Math.sin(phase * j * j)));
  const [ofA, ofB] = [a, b].map((direction) => {
    const image = operator.representation.create();
    operator.jacobianProduct(equilibrium, direction, image);
    return image;
  });
  const asymmetry = Math.abs(weightedDot(weights, ofA, b) - weightedDot(weights, a, ofB));
  return asymmetry < ASYMMETRY * Math.abs(weightedDot(weights, ofA, a)) ? weights : undefined;
}

const THETA: Schema = { type: ["number", "string"], minimum: 0.5, maximum: 1, description: "The implicit share." };
const DAMPING: Schema = { type: ["number", "string"], minimum: 0.5, description: "A, the factor of L. Default: 1." };
const [GENERAL, SYMMETRIC] = [solverSchemas(["gmres", "lu"]), solverSchemas(["cg", "gmres", "lu"])];

interface Scheme extends Pick<Stepper, "id" | "title" | "order" | "needs" | "options"> {
  build(operator: Able, solving: Solving, options: Partial<ImplicitOptions>): Step;
}

const SCHEMES: readonly Scheme[] = [
  {
    id: "implicit-contracted",
    title: "The contracted scheme (7): implicit in the gradients of f only",
    order: 1,
    needs: ["contractedProduct"],
    options: GENERAL,
    build: (operator, solving) =>
      linearScheme(operator, solving, (state, rate) => {
        operator.rate(state, rate);
        return { product: operator.contractedProduct, about: state, factor: 1 };
      }),
  },
  {
    id: "implicit-theta",
    title: "The linearised theta scheme (13); of order 2 at the default theta = 1/2, and Epperlein's at 1",
    order: 2,
    needs: ["jacobianProduct"],
    options: { theta: THETA, ...GENERAL },
    build: (operator, solving, { theta = 0.5 }) =>
      linearScheme(operator, solving, (state, rate) => {
        operator.rate(state, rate);
        return { product: operator.jacobianProduct, about: state, factor: theta };
      }),
  },
  {
    id: "implicit-log",
    title: "The nonlinear logarithmic scheme (14): positive, with a falling entropy at any step",
    order: 1,
    needs: ["logarithmicProduct"],
    options: { solver: GENERAL.solver, tolerance: GENERAL.tolerance },
    build: logScheme,
  },
  {
    id: "implicit-log-linear",
    title: "The linearised logarithmic scheme (16)",
    order: 1,
    needs: ["logarithmicProduct"],
    options: { damping: DAMPING, ...SYMMETRIC },
    build(operator, solving, { damping = 1 }) {
      const positive = new PositivePart(operator);
      return linearScheme(operator, solving, (state, rate) => {
        positive.load(state).rate(rate);
        return {
          product: operator.logarithmicProduct,
          about: positive.values,
          factor: damping,
          weights: positive.weights,
        };
      });
    },
  },
  {
    id: "implicit-equilibrium-theta",
    title: "The theta scheme with the Jacobian of the equilibrium (20); the default theta is 1",
    order: 1,
    needs: ["jacobianProduct"],
    options: { theta: THETA, ...SYMMETRIC },
    build(operator, solving, { theta = 1 }) {
      const linearisation = equilibriumOnce(operator, (about) => ({
        product: operator.jacobianProduct,
        about,
        factor: theta,
        weights: symmetricWeights(operator, about),
      }));
      return linearScheme(operator, solving, (state, rate) => {
        operator.rate(state, rate);
        return linearisation(state);
      });
    },
  },
  {
    id: "implicit-equilibrium-log-linear",
    title: "The linearised logarithmic scheme with the operator of the equilibrium (21)",
    order: 1,
    needs: ["logarithmicProduct"],
    options: SYMMETRIC,
    build(operator, solving) {
      const linearisation = equilibriumOnce(operator, (equilibrium) => {
        const { values, weights } = new PositivePart(operator).load(equilibrium);
        return { product: operator.logarithmicProduct, about: values, factor: 1, weights };
      });
      return linearScheme(operator, solving, (state, rate) => {
        operator.rate(state, rate);
        return linearisation(state);
      });
    },
  },
];

export const implicitSteppers: readonly Stepper[] = SCHEMES.map(({ build, ...declaration }) => ({
  ...declaration,
  citation:
    "Lemou and Mieussens, Time implicit schemes and fast approximations of the Fokker-Planck-Landau equation, 2007",
  stabilityLimit: Number.POSITIVE_INFINITY,
  prepare<State>(operator: Operator<State>, options: Partial<ImplicitOptions>): Advance<State> {
    const blank = operator.representation.create();
    if (!(blank instanceof Float64Array)) {
      throw new InputError(`time.stepper: ${declaration.id} needs a method whose state is one array of numbers.`);
    }
    const solving = new Solving(declaration.id, blank.length, options);
    const step = build(operator as unknown as Able, solving, options);
    return Object.assign(step, {
      warnings: solving.warnings,
      diagnostics: () => solving.diagnostics(),
    }) as Advance<State>;
  },
}));
