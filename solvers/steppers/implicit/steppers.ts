/**
 * Implicit schemes for the Landau equation. Lemou and Mieussens, "Time implicit schemes and fast approximations of the
 * Fokker-Planck-Landau equation", 2007, section 2; equation numbers in this folder are theirs.
 *
 * Each keeps the invariants that the operator keeps, to round-off, however early its Krylov solver is stopped.
 */

import type { Stepper } from "../../../core/contract/method.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { type SolverOptions, solverSchemas } from "./increment.ts";
import { aboutEquilibrium, aboutState } from "./linear-schemes.ts";
import { logLinear, nonlinearLog } from "./log-schemes.ts";

interface ImplicitOptions extends SolverOptions {
  readonly theta: number;
  readonly factor: number;
}

const COMMON = {
  citation:
    "Lemou and Mieussens, Time implicit schemes and fast approximations of the Fokker-Planck-Landau equation, 2007",
  options: solverSchemas,
  order: 1,
  stabilityLimit: Number.POSITIVE_INFINITY,
};

function linearScheme(operator: string): string {
  return String.raw`$(I - \Delta t \, L) (f^{n+1} - f^n) = \Delta t \, Q(f^n)$, with $L = ${operator}$`;
}

function thetaSchema(byDefault: string): Schema {
  const description = `The weight of the new time level in the theta scheme. Below 1/2, long steps are unstable. Default: ${byDefault}.`;
  return { type: ["number", "string"], minimum: 0, maximum: 1, description };
}

const factorSchema: Schema = {
  type: ["number", "string"],
  exclusiveMinimum: 0,
  description:
    "The factor A on the implicit term. The entropy falls in any step in which f keeps at least 1 / (2A) of its value. Default: 1.",
};

export const implicitSteppers: readonly Stepper<ImplicitOptions>[] = [
  {
    ...COMMON,
    id: "implicit-contracted",
    title: "Linearly implicit in the gradients of f; not the Jacobian",
    equation: linearScheme(String.raw`q^c(f^n, \cdot)`),
    needs: ["contractedProduct"],
    inFlow: "cell",
    prepare: (operator, options) => aboutState(operator, { product: "contractedProduct", factor: 1 }, options),
  },
  {
    ...COMMON,
    id: "implicit-theta",
    title: "The linearised theta scheme: of order 2 only at theta = 1/2, and Epperlein's at theta = 1",
    equation: linearScheme(String.raw`\theta \, Q'(f^n)`),
    options: { ...solverSchemas, theta: thetaSchema("1/2") },
    variants: { epperlein: { theta: 1 } },
    order: 2,
    inFlow: "cell",
    needs: ["jacobianProduct"],
    prepare: (operator, { theta = 0.5, ...options }) =>
      aboutState(operator, { product: "jacobianProduct", factor: theta }, options),
  },
  {
    ...COMMON,
    id: "implicit-log",
    title: "Implicit in ln f, by Newton's method: positive and entropic at any step",
    equation: String.raw`$f^{n+1} = f^n + \Delta t \, q^l(f^n, f^n \, \ln f^{n+1})$`,
    needs: ["logarithmicProduct"],
    inFlow: "never",
    prepare: nonlinearLog,
  },
  {
    ...COMMON,
    id: "implicit-log-linear",
    title: "Linearly implicit in ln f",
    equation: linearScheme(String.raw`A \, q^l(f^n, \cdot)`),
    options: { ...solverSchemas, factor: factorSchema },
    variants: { damped: { factor: 2 } },
    needs: ["logarithmicProduct"],
    inFlow: "never",
    prepare: (operator, { factor = 1, ...options }) => logLinear(operator, factor, options),
  },
  {
    ...COMMON,
    id: "implicit-equilibrium-theta",
    title: "The theta scheme with the Jacobian at equilibrium",
    equation: linearScheme(String.raw`\theta \, Q'(M)`),
    options: { ...solverSchemas, theta: thetaSchema("1") },
    variants: { centred: { theta: 0.5 } },
    inFlow: "never",
    needs: ["jacobianProduct"],
    prepare: (operator, { theta = 1, ...options }) =>
      aboutEquilibrium(operator, { product: "jacobianProduct", factor: theta }, options),
  },
  {
    ...COMMON,
    id: "implicit-equilibrium-log-linear",
    title: "The log-linear scheme with its implicit term at equilibrium",
    equation: linearScheme(String.raw`q^l(M, \cdot)`),
    needs: ["logarithmicProduct"],
    inFlow: "never",
    prepare: (operator, options) => aboutEquilibrium(operator, { product: "logarithmicProduct", factor: 1 }, options),
  },
];
