/** The Laguerre expansions against BKW, and against numbers that follow by hand. */

import type { Case, ModelCase } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { maxwellianMixture } from "../../../core/physics/initial/maxwellians.ts";
import { lookUp } from "../../../driver/configure.ts";
import { explicitSteppers } from "../../../solvers/steppers/explicit.ts";
import { solve, solveToState } from "../../../studies/solve.ts";
import { atMost } from "../../expectations.ts";
import type { Scope } from "../../suite.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation, small } from "../relation.ts";
import { boltzmann, gas, relation, rig, THREE_DIGITS } from "./kit.ts";

const ID = "laguerre-exact";

function kernel(angular: ModelCase["angular"], constant = 1): ModelCase {
  return boltzmann(3, { angular, constant });
}

const BASE: Case = {
  model: kernel({ kind: "power", s: 0.5 }),
  initial: gas({ density: 0.6, temperature: 1.3 }, { density: 0.4, temperature: 0.5 }),
  method: { id: ID, degree: 12 },
  time: { end: 0.5 },
};

function finalState(change: Partial<Case>, scope: Scope): Float64Array {
  return solveToState({ ...BASE, ...change }, scope).setup.state as Float64Array;
}

const KERNELS: Record<string, ModelCase> = {
  steep: kernel({ kind: "power", s: 0.99 }, 0.01),
  "pole-at-0": kernel("sin(theta / 2)^-3", 0.02),
  "pole-at-pi": kernel("cos(theta / 2)^-3", 0.02),
  smooth: kernel("exp(cos(theta))", 0.1),
};

const kernels = relation(ID, "kernels", "Singular and smooth kernels", (scope) =>
  Promise.all(
    Object.entries(KERNELS).map(async ([name, model]) => {
      const { error } = await solve({ ...BASE, model, initial: { kind: "bkw", k0: 0.85 } }, scope);
      const bound = atMost(1e-7, "the series, and the quadrature at a pole");
      return small(name, "The error against BKW", Number(error?.relativeMax), bound);
    }),
  ),
);

const byHand = relation(ID, "by-hand", "Coefficients that are known", (scope) => {
  // For b = sin^-3(theta / 2), lambda_2 = 2 int beta sin^2 cos^2 = 32 pi / 3.
  const decay = finalState({ model: kernel("sin(theta / 2)^-3"), time: { end: 0.01 } }, scope)[2];
  const wanted = rig(BASE, scope).state[2] * Math.exp((-0.32 * Math.PI) / 3);
  // A ball has <v^4> = 25 / 21 <v^2>^2, and g_2 = (<v^4> / T^2 - 15) / sqrt(120).
  const ball = rig({ ...BASE, initial: { kind: "expression", f: "v < 1.3 ? 1 : 0" } }, scope).state[2];
  return [
    agree("decay", "The decay of the second coefficient", decay, wanted, AMPLIFIED_ROUND_OFF),
    agree("ball", "That coefficient of a uniform ball", ball, (75 / 7 - 15) / Math.sqrt(120), AMPLIFIED_ROUND_OFF),
  ];
});

const routes = relation(ID, "routes", "Other ways to the same state", (scope) => {
  const withOptions = (options: object): Float64Array =>
    finalState({ method: { id: ID, degree: 12, ...options } }, scope);
  const { operator } = rig(BASE, scope);
  const components = [0.4, 1.1].map((T) => ({ density: 0.8, velocity: [0, 0, 0], temperature: [T, T, T] }));
  const [exact, stepped] = range(2).map(() => operator.representation.project(maxwellianMixture(components)));
  const advance = lookUp("stepper", "rk4", explicitSteppers).item.prepare(operator, {});
  operator.step?.(exact, 0.2);
  for (const _ of range(200)) {
    advance(stepped, 1e-3);
  }
  const plain = withOptions({});
  const byDefaultStep = finalState({ method: { id: "laguerre-ode", degree: 12 } }, scope);
  return [
    agree("rk4", "A state of another mass and temperature, against rk4", exact, stepped, AMPLIFIED_ROUND_OFF),
    agree("steps", "Many steps against one", finalState({ time: { end: 0.5, step: 0.125 } }, scope), plain),
    agree("digits", "Thirty digits against doubles", withOptions({ digits: 30 }), plain),
    agree("eigenvalues", "Numerical eigenvalues against exact ones", withOptions({ eigenvalues: "numerical" }), plain),
    agree("ode", "The default step of laguerre-ode", byDefaultStep, plain, THREE_DIGITS),
  ];
});

export const laguerreRelations: readonly Relation[] = [kernels, byHand, routes];
