/** The mistakes that are planted in a correct solver. */
import { dot } from "../../core/numerics/arrays.ts";
import { radialRule } from "../../core/numerics/quadrature/gauss.ts";
import {
  combination,
  type Scheme,
  type Spectral,
  spectral,
  spectralLoss,
  stencil,
  velocitiesOf,
  withModel,
} from "./schemes.ts";

export interface Fault {
  /** What a right diagnosis says. Left out if the fault has no name. */
  readonly named?: RegExp;
  /** Whether it can be planted in this built-in method, or in differences if there is none. */
  fits(method?: Spectral): boolean;
  /** `amount` is small, and has either sign. */
  plant(scheme: Scheme, amount: number, method: Spectral): Scheme;
}

const always = (): boolean => true;
const isBoltzmann = (method?: Spectral): boolean => method !== undefined && !method.id.startsWith("landau");
const hasLossTerm = (method?: Spectral): boolean => method?.id.startsWith("spectral") ?? false;
const isGeneral = (method?: Spectral): boolean => method?.id === "spectral-general";

/** Q times a function of the velocity. */
function weighted(scheme: Scheme, weight: (v: readonly number[]) => number): Scheme {
  return (request) => {
    const [rate, weights] = [scheme(request), velocitiesOf(request).map(weight)];
    return (f) => rate(f).map((value, j) => weights[j] * value);
  };
}

/** The term of one node of the radial rule: a rule of one point, whose cutoff is chosen to put it there. */
export function radialTerm(method: Spectral, count: number, index: number): Scheme {
  return (request) => {
    const power = Number(request.model.gamma) + request.model.dimension - 1;
    const [rule, single] = [count, 1].map((points) => radialRule(points, method.cutoffShare, power));
    const stretch = rule.nodes[index] / single.nodes[0];
    const term = spectral({ ...method, radialPoints: 1, cutoffShare: stretch * method.cutoffShare });
    return combination([rule.weights[index] / (single.weights[0] * stretch ** (power + 1)), term])(request);
  };
}

export const FAULTS: Readonly<Record<string, Fault>> = {
  factor: {
    named: /Q is the right one times/,
    fits: always,
    plant: (scheme, amount) => combination([1 + amount, scheme]),
  },
  gain: {
    named: /gain term is the right one times/,
    fits: hasLossTerm,
    plant: (scheme, amount, method) => combination([1 + amount / 5, scheme], [-amount / 5, spectralLoss(method)]),
  },
  loss: {
    named: /loss term is the right one times/,
    fits: hasLossTerm,
    plant: (scheme, amount, method) => combination([1, scheme], [amount / 5, spectralLoss(method)]),
  },
  gamma: {
    named: /wrong gamma/,
    fits: (method) => isGeneral(method) || method?.id === "landau-galerkin",
    plant: (scheme, amount) => withModel(scheme, ({ gamma }) => ({ gamma: Number(gamma) + amount })),
  },
  restitution: {
    named: /wrong restitution/,
    fits: (method) => method?.id === "inelastic-fast-full",
    plant: (scheme, amount) =>
      withModel(scheme, ({ restitution }) => ({ restitution: Number(restitution) + amount / 2 })),
  },
  "radial weight": {
    named: /radial quadrature/,
    fits: isGeneral,
    plant: (scheme, amount, method) => combination([1, scheme], [4 * amount, radialTerm(method, 16, 5)]),
  },
  "uneven factor": { fits: always, plant: (scheme, amount) => weighted(scheme, (v) => 1 + amount * Math.sin(v[0])) },
  heat: {
    fits: always,
    plant: (scheme, amount) => (request) => {
      const [rate, squares] = [scheme(request), velocitiesOf(request).map((v) => dot(v, v) - v.length)];
      return (f) => rate(f).map((value, j) => value + (amount / 10) * squares[j] * f[j]);
    },
  },
};

/** Faults that have no small form. They change the method, or move its output. */
export const GROSS_FAULTS: Readonly<Record<string, Fault & { change?: Partial<Spectral> }>> = {
  cutoff: {
    named: /cutoff radius is too short/,
    fits: (method) => method !== undefined,
    change: { cutoffShare: 0.4 },
    plant: (scheme) => scheme,
  },
  directions: {
    named: /too few directions|polar rule/,
    fits: isBoltzmann,
    change: { directions: 12 },
    plant: (scheme) => scheme,
  },
  shift: {
    named: /shifted one cell/,
    fits: always,
    plant: (scheme) => (request) => {
      const [rate, shifts] = [scheme(request), request.axes.map((_, axis) => stencil(request, axis, [1, 0, 0]))];
      return (f) => shifts.reduce((values, shift) => shift(values), rate(f));
    },
  },
};
