import type { Context } from "../../../core/contract/method.ts";
import { type Operator, polarised, rateOf } from "../../../core/contract/operator.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";
import { lazy } from "../../../core/lazy.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { rateWarnings } from "./convergence.ts";
import { HermiteExpansion } from "./expansion.ts";
import { countUpTo, degreeOf, indicesUpTo } from "./indices.ts";
import { type HermiteOptions, type Scheme, schemeOf } from "./options.ts";
import { type Frame, frameOf } from "./projection.ts";
import { CollisionTensor } from "./tensor.ts";

/** A smaller rate is the noise of a projection, and has no digits to lose. */
const AT_EQUILIBRIUM = 1e-8;

/** A linear model. It writes the rates of all degrees. */
interface LinearModel {
  readonly operations: number;
  apply(state: Float64Array, scale: number, out: Float64Array): void;
}

/** C rho T^(gamma/2), the unit of the rates, with which the paper's rho = T = Lambda = 1 covers every case. */
export function unitFrequency({ constant, gamma }: Problem["model"], { density, temperature }: Frame): number {
  return constant * density * temperature ** (gamma / 2);
}

export function hermiteOperator(
  { model, initial }: Problem,
  options: HermiteOptions,
  { engine, work }: Context,
): Operator<Float64Array> {
  const representation = new HermiteExpansion(frameOf(initial), options.degree);
  const frequency = unitFrequency(model, representation.frame);
  const scheme = schemeOf(options);
  const tail = linearModel(model.gamma, scheme, representation);
  const quadratic = new CollisionTensor(model.gamma, scheme.quadratic, engine);
  const operator = {
    representation,
    rate(state: Float64Array, out: Float64Array): void {
      tail?.apply(state, frequency, out);
      // This replaces the linear model's rates up to M0.
      quadratic.apply(state, state, frequency, out);
      work.operations += quadratic.operations + (tail?.operations ?? 0);
    },
  };
  const warnings = lazy(() => assessRate(representation, rateOf(operator, representation.project(initial)), frequency));
  return {
    ...operator,
    // A linear part does not spoil the polarisation.
    jacobianProduct: polarised(operator),
    get warnings() {
      return warnings();
    },
  };
}

function assessRate(expansion: HermiteExpansion, rate: Float64Array, frequency: number): Warning[] {
  if (expansion.norm(rate) < AT_EQUILIBRIUM * frequency) {
    return [];
  }
  const last = rate.slice().fill(0, 0, countUpTo(expansion.degree - 2));
  return rateWarnings(expansion.degree, expansion.peak(last) / expansion.peak(rate));
}

function linearModel(gamma: number, scheme: Scheme, { degree }: HermiteExpansion): LinearModel | undefined {
  if (scheme.linearised !== undefined) {
    return linearised(new CollisionTensor(gamma, scheme.linearised));
  }
  return scheme.tail === "fokker-planck" ? fokkerPlanck(degree) : undefined;
}

/** Villani's model (2.10), which the basis makes diagonal: (3.1). */
function fokkerPlanck(degree: number): LinearModel {
  const rates = Float64Array.from(indicesUpTo(degree), (alpha) => -2 * degreeOf(alpha));
  return {
    operations: rates.length,
    apply(state, scale, out) {
      for (let i = 0; i < rates.length; i++) {
        out[i] = scale * rates[i] * state[i];
      }
    },
  };
}

/** Q(M, f) + Q(f, M): (2.11) and (4.6). */
function linearised(tensor: CollisionTensor): LinearModel {
  const maxwellian = Float64Array.of(1);
  return { operations: tensor.operations, apply: (state, scale, out) => tensor.apply(maxwellian, state, scale, out) };
}
