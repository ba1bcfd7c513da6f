/** Correct solvers of the orders 2, 4 and spectral, as functions on a grid. */

import { rateOf } from "../../core/contract/operator.ts";
import type { Case, ModelCase } from "../../core/formats/types.generated.ts";
import { dot, product, range } from "../../core/numerics/arrays.ts";
import { setUp } from "../../driver/setup.ts";
import type { SolverRequest } from "../../solvers/external/requests.ts";

export type Rate = (f: Float64Array) => Float64Array;

export type Request = SolverRequest & { readonly axes: readonly Float64Array[] };

/** Q as a function of f, for one request. */
export type Scheme = (request: Request) => Rate;

/** A built-in method's id and options. Its cutoff is `cutoffShare` times the half width. */
export interface Spectral {
  readonly id: string;
  readonly cutoffShare: number;
  readonly [option: string]: unknown;
}

function operatorOf(
  { model, grid }: Request,
  { cutoffShare, ...method }: Spectral,
): ReturnType<typeof setUp>["operator"] {
  const cutoff = cutoffShare * Number(grid.halfWidth);
  const input: Case = {
    model,
    grid,
    method: { ...method, cutoff },
    initial: { kind: "maxwellians", components: [{}] },
  };
  return setUp(input, { engine: "wasm", threads: 1 }).operator;
}

export function spectral(method: Spectral): Scheme {
  return (request) => {
    const operator = operatorOf(request, method);
    return (f) => rateOf(operator, f) as Float64Array;
  };
}

/** The loss term alone, with its minus sign. */
export function spectralLoss(method: Spectral): Scheme {
  return (request) => {
    const operator = operatorOf(request, method);
    const { lossFrequency } = operator;
    if (lossFrequency === undefined) {
      throw new Error(`${method.id} has no loss term of its own.`);
    }
    return (f) => {
      const frequency = new Float64Array(f.length);
      lossFrequency(f, frequency);
      return frequency.map((nu, j) => -nu * f[j]);
    };
  };
}

export function withModel(scheme: Scheme, change: (model: ModelCase) => Partial<ModelCase>): Scheme {
  return (request) => scheme({ ...request, model: { ...request.model, ...change(request.model) } });
}

/** The sum of these schemes, each times its factor. */
export function combination(...terms: readonly [factor: number, scheme: Scheme][]): Scheme {
  return (request) => {
    const rates = terms.map(([, scheme]) => scheme(request));
    return (f) => {
      const values = rates.map((rate) => rate(f));
      return f.map((_, j) => terms.reduce((total, [factor], i) => total + factor * values[i][j], 0));
    };
  };
}

/** The velocity of each node, in row-major order. */
export function velocitiesOf({ axes }: Request): number[][] {
  return axes.reduce<number[][]>((all, nodes) => all.flatMap((v) => Array.from(nodes, (x) => [...v, x])), [[]]);
}

/** A stencil along one axis, centred on each node. Values beyond the box are 0. */
export function stencil({ axes }: Request, axis: number, weights: readonly number[]): Rate {
  const count = axes[axis].length;
  const stride = product(axes.slice(axis + 1).map(({ length }) => length));
  const reach = (weights.length - 1) / 2;
  return (f) =>
    f.map((_, j) => {
      const index = Math.floor(j / stride) % count;
      let total = 0;
      for (let k = Math.max(-reach, -index); k <= Math.min(reach, count - 1 - index); k++) {
        total += weights[k + reach] * f[j + k * stride];
      }
      return total;
    });
}

/** 1 + strength times the central difference of that order, along each axis. It changes smooth data by h^order. */
const DIFFERENCES = { 2: [1, -2, 1], 4: [-1, 4, -6, 4, -1] };

/** A scheme with a filter before and after it, as positive and entropic Fourier methods have. */
export function filtered(scheme: Scheme, order: 2 | 4, strength: number): Scheme {
  const weights = DIFFERENCES[order].map((weight, k) => strength * weight + Number(k === order / 2));
  return (request) => {
    const filters = request.axes.map((_, axis) => stencil(request, axis, weights));
    const smooth: Rate = (f) => filters.reduce((values, filter) => filter(values), f);
    const rate = scheme(request);
    return (f) => smooth(rate(smooth(f)));
  };
}

const DERIVATIVES = { 2: [-1 / 2, 0, 1 / 2], 4: [1 / 12, -2 / 3, 0, 2 / 3, -1 / 12] };

/**
 * Central differences for the Landau equation of Maxwell molecules. With S = int (v - v*) (v - v*)^T f* dv*, it is
 * Q = C div [(trace S - S) grad f + (d - 1) (density v - momentum) f].
 */
export function landauDifferences(order: 2 | 4): Scheme {
  return (request) => {
    const axes = range(request.axes.length);
    const steps = request.axes.map((nodes) => nodes[1] - nodes[0]);
    const along = axes.map((i) =>
      stencil(
        request,
        i,
        DERIVATIVES[order].map((weight) => weight / steps[i]),
      ),
    );
    const nodes = velocitiesOf(request);
    const v = axes.map((i) => Float64Array.from(nodes, (node) => node[i]));
    return (f) => {
      const mass = f.map((value) => product(steps) * value);
      const density = mass.reduce((total, value) => total + value);
      const momentum = v.map((component) => dot(component, mass));
      const second = v.map((a) =>
        v.map((b) =>
          dot(
            a.map((x, j) => x * b[j]),
            mass,
          ),
        ),
      );
      const s = (i: number, k: number, j: number): number =>
        density * v[i][j] * v[k][j] - v[i][j] * momentum[k] - momentum[i] * v[k][j] + second[i][k];
      const gradient = along.map((derivative) => derivative(f));
      const divergences = axes.map((i) =>
        along[i](
          f.map((value, j) =>
            axes.reduce(
              (flux, k) => flux + s(k, k, j) * gradient[i][j] - s(i, k, j) * gradient[k][j],
              (axes.length - 1) * (density * v[i][j] - momentum[i]) * value,
            ),
          ),
        ),
      );
      return f.map((_, j) => Number(request.model.constant) * divergences.reduce((total, term) => total + term[j], 0));
    };
  };
}
