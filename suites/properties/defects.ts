/** How far an operator is from each property on one state. Every defect is relative, and 0 if the property holds. */

import type { Operator } from "../../core/contract/operator.ts";
import type { Property } from "../../core/contract/promises.ts";
import { layoutOf } from "../../core/contract/released.ts";
import type { Table } from "../../core/contract/representation.ts";
import { remember } from "../../core/lazy.ts";
import { dot, maxAbs, maxDifference } from "../../core/numerics/arrays.ts";
import { maxwellianMixture } from "../../core/physics/initial/maxwellians.ts";
import type { Symmetry } from "../../core/physics/initial/symmetry.ts";
import type { Model } from "../../core/physics/model.ts";
import { entropyVariable, massAboveBound } from "../../core/physics/quantum/figures.ts";
import { limitAt, limitDistribution } from "../../core/physics/quantum/limit.ts";
import { integrateTable, invariants, negativeMass, tableMap } from "../../core/states/diagnostics.ts";
import { finiteRate } from "../../studies/evaluate.ts";
import { type Probes, valuesAt } from "../../studies/reference-rate.ts";
import { buildNodal, type NodalState } from "./nodal-states.ts";
import type { Mixture } from "./states.ts";

export const PROPERTY_TITLES: Record<Property, string> = {
  mass: "Mass defect",
  momentum: "Momentum defect",
  energy: "Energy defect",
  positivity: "Negative mass after a short step",
  entropy: "Entropy growth",
  steadyState: "Q of an equilibrium",
  bilinearity: "Departure from a quadratic form",
  symmetry: "Change under a reflection",
  pauliBound: "Mass above Pauli's bound after a short step",
};

/** Well below the inverse of any loss frequency of the standard models, as a proof of positivity asks. */
const EULER_STEP = 0.01;

/** A state with its rate. Collision frequencies are of the order of `density`, so Q is of the order of density f. */
interface Evaluated {
  readonly state: unknown;
  readonly rate: unknown;
  readonly f: Table;
  readonly q: Table;
  readonly density: number;
}

export type Defects = Record<Property, (mixture: Mixture) => number>;

export function defectsOf(operator: Operator, probes: Probes, model: Model, symmetry?: Symmetry): Defects {
  const { representation } = operator;
  const { dimension, quantum } = model;
  const hasLinearTerm = model.heating !== 0 || model.superthermal !== 0;
  const reflection = symmetry === undefined ? EXCHANGE : REVERSAL;
  const cache = new Map<string, Evaluated>();
  const evaluated = (mixture: Mixture): Evaluated =>
    remember(cache, JSON.stringify(mixture), () =>
      evaluateOn(operator, belowBound(operator, representation.project(maxwellianMixture(mixture)), quantum)),
    );
  const equilibriumOf = (mixture: Mixture): Evaluated => {
    const [{ density, velocity, temperature }] = mixture;
    const data = limitDistribution(
      { quantum, dimension },
      limitAt({ quantum, dimension }, density, temperature[0]),
      velocity,
    );
    return quantum === 0 ? evaluated(maxwellianFrom(mixture)) : evaluateOn(operator, representation.project(data));
  };
  const conserved = (name: "density" | "momentum" | "energy", power: number) => (mixture: Mixture) => {
    const { rate, f, q, density } = evaluated(mixture);
    const size = (table: Table): number =>
      integrateTable(table, (value, v) => Math.abs(value) * dot(v, v) ** (power / 2));
    return maxAbs([invariants(representation, rate, dimension)[name]].flat()) / (density * size(f) + size(q));
  };
  // A second state that costs no further evaluation where it can be the mirror image.
  const partnerOf = (mixture: Mixture): Mixture =>
    symmetry === "isotropic" ? mixture.slice(1) : reflected(mixture, reflection);
  return {
    mass: conserved("density", 0),
    momentum: conserved("momentum", 1),
    energy: conserved("energy", 2),
    positivity: (mixture) => positivityDefect(operator, evaluated(mixture)),
    entropy: (mixture) => entropyDefect(operator, evaluated(mixture), quantum),
    pauliBound: (mixture) => pauliDefect(operator, evaluated(mixture), quantum),
    steadyState(mixture) {
      const equilibrium = equilibriumOf(mixture);
      return maxAbs(equilibrium.q.values) / sizeOfRate(equilibrium, 0);
    },
    bilinearity: (mixture) =>
      bilinearityDefect(operator, evaluated(mixture), evaluated(partnerOf(mixture)), hasLinearTerm),
    symmetry(mixture) {
      const [original, image] = [evaluated(mixture), evaluated(reflected(mixture, reflection))];
      const values = valuesAt(operator, image.rate, probes.map(reflection.velocity));
      return maxDifference(values, valuesAt(operator, original.rate, probes)) / sizeOfRate(original, 1);
    },
  };
}

/** Those that are tightest on states which are set node by node. */
export const NODAL_DEFECTS: Partial<Record<Property, typeof entropyDefect>> = {
  positivity: positivityDefect,
  entropy: entropyDefect,
  pauliBound: pauliDefect,
};

export function nodalDefect(operator: Operator, property: Property, quantum: number): (recipe: NodalState) => number {
  return (recipe) => {
    const state = belowBound(operator, buildNodal(operator, recipe), quantum, property === "pauliBound");
    return Number(NODAL_DEFECTS[property]?.(operator, evaluateOn(operator, state), quantum));
  };
}

/** Fermions that exceed Pauli's bound are thinned until they touch it. With `touches`, thin ones are raised to it. */
function belowBound(operator: Operator, state: unknown, quantum: number, touches = false): unknown {
  const share = quantum < 0 ? -quantum * maxAbs(operator.representation.tabulate(state).values) : 0;
  return share > 1 || touches ? combined(operator, [1 / share], [state]) : state;
}

function pauliDefect(operator: Operator, { state, rate, density }: Evaluated, quantum: number): number {
  const next = combined(operator, [1, EULER_STEP], [state, rate]);
  return massAboveBound(operator.representation.tabulate(next), quantum) / density;
}

/** After the operator's own step if it has one, since that is where such a method keeps f positive. */
function positivityDefect(operator: Operator, { state, rate, density }: Evaluated): number {
  const next = combined(operator, [1, operator.step === undefined ? EULER_STEP : 0], [state, rate]);
  operator.step?.(next, EULER_STEP);
  return negativeMass(operator.representation.tabulate(next)) / density;
}

function entropyDefect({ representation }: Operator, { state, f, q, density }: Evaluated, quantum: number): number {
  const values =
    layoutOf(q) === "changing-list" ? tableMap(q, (_, v) => representation.valueAt(state, [...v])) : f.values;
  const production = q.values.map((rate, j) => rate * entropyVariable(values[j], quantum));
  return Math.max(0, dot(q.weights, production)) / density ** 2;
}

function evaluateOn(operator: Operator, state: unknown): Evaluated {
  const { representation } = operator;
  const rate = finiteRate(operator, state);
  const f = representation.tabulate(state);
  return { state, rate, f, q: representation.tabulate(rate), density: integrateTable(f, Math.abs) };
}

function sizeOfRate({ f, q, density }: Evaluated, ownWeight: number): number {
  return density * maxAbs(f.values) + ownWeight * maxAbs(q.values);
}

/** The first component, with one temperature. */
export function maxwellianFrom([{ density, velocity, temperature }]: Mixture): Mixture {
  return [{ density, velocity, temperature: temperature.map(() => temperature[0]) }];
}

/** What a reflection does to a velocity, and to the temperatures along the axes. */
type Reflection = Record<"velocity" | "temperature", (values: readonly number[]) => readonly number[]>;

/** The first and the last axis change places. */
const EXCHANGE: Reflection = { velocity: (v) => v.toReversed(), temperature: (T) => T.toReversed() };

/** The axis of symmetry turns round. */
const REVERSAL: Reflection = { velocity: (v) => v.with(-1, -v[v.length - 1]), temperature: (T) => T };

function reflected(mixture: Mixture, reflection: Reflection): Mixture {
  return mixture.map(({ density, velocity, temperature }) => ({
    density,
    velocity: reflection.velocity(velocity),
    temperature: reflection.temperature(temperature),
  }));
}

function combined(operator: Operator, coefficients: readonly number[], states: readonly unknown[]): unknown {
  const out = operator.representation.create();
  operator.representation.combine(out, coefficients, states);
  return out;
}

/**
 * Q(a f + b g) + Q(a f - b g) = 2 a^2 Q(f) + 2 b^2 Q(g): the parallelogram law and the scaling law in one. A linear term L
 * leaves L h in that, with h = 2 (a - a^2) f - 2 b^2 g. It is found from L f = 2 Q(f) - Q(2 f) / 2.
 */
function bilinearityDefect(operator: Operator, f: Evaluated, g: Evaluated, hasLinearTerm: boolean): number {
  const [a, b] = [1.3, 0.6];
  const [plus, minus] = [b, -b].map((factor) =>
    finiteRate(operator, combined(operator, [a, factor], [f.state, g.state])),
  );
  const residual = combined(operator, [1, 1, -2 * a * a, -2 * b * b], [plus, minus, f.rate, g.rate]);
  for (const [{ state, rate }, weight] of hasLinearTerm
    ? ([
        [f, 2 * (a - a * a)],
        [g, -2 * b * b],
      ] as const)
    : []) {
    const doubled = finiteRate(operator, combined(operator, [2], [state]));
    operator.representation.combine(residual, [1, -2 * weight, weight / 2], [residual, rate, doubled]);
  }
  return maxAbs(operator.representation.tabulate(residual).values) / (4 * sizeOfRate(f, 1));
}
