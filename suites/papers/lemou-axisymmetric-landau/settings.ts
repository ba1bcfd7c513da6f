/** The paper's algorithms, grids and data, and the measures that its experiments share. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Table } from "../../../core/contract/representation.ts";
import type { Case, GridCase, ModelCase } from "../../../core/formats/types.generated.ts";
import { range, sum } from "../../../core/numerics/arrays.ts";
import { discreteEquilibrium } from "../../../core/states/equilibrium.ts";
import type { Setup } from "../../../driver/configuration.ts";
import { type StudyOptions, setUp } from "../../../driver/setup.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Curve, Quantity } from "../experiment.ts";
import { linear } from "../quantities.ts";

export interface Algorithm {
  /** As in the published tables. */
  readonly id: string;
  readonly label: string;
  readonly method: { readonly id: string; readonly [option: string]: unknown };
  /** About one evaluation on 33 points. */
  readonly seconds: number;
}

function algorithm(id: string, label: string, seconds: number): Algorithm {
  return { id, label, method: { id: `axisymmetric-${id}` }, seconds };
}

export const QUADRATIC = algorithm("quadratic", "quadratic", 2e-3);
export const MULTIGRID = algorithm("multigrid", "Monte Carlo", 1.1e-3);
export const MULTIPOLE = algorithm("multipole", "multipole", 4e-4);

export function sublattices(...sizes: number[]): Algorithm {
  return {
    id: ["sublattice", ...sizes].join("-"),
    label: `sub-lattices (${sizes.join(", ")})`,
    method: { id: "axisymmetric-sublattice", sublattices: sizes },
    seconds: 1e-4 + 2e-3 / sizes[0] ** 2,
  };
}

export function withOptions(base: Algorithm, options: object): Algorithm {
  return { ...base, method: { ...base.method, ...options } };
}

export const MAXWELL: ModelCase = { ...COULOMB, gamma: 0 };

/** The domain of section 5, with vmax = 6. */
export function paperGrid(points: number): GridCase {
  return { points, halfWidth: 3, centre: [0, 0, 3] };
}

export function gridName(points: number): string {
  return `${points} x ${(points - 1) / 2}`;
}

/** The two beams of (5.57). */
export function beams({ method }: Algorithm, points = 33, model = COULOMB): Case {
  const components = [2, 4].map((speed) => ({ density: 2.5, velocity: [0, 0, speed], temperature: 0.45 ** 2 }));
  return { model, initial: { kind: "maxwellians", components }, grid: paperGrid(points), method };
}

/** Q of a case's data, at the nodes. */
export function rateTable(input: Case, options: StudyOptions): Table {
  const { operator, state } = setUp(input, options);
  return operator.representation.tabulate(rateOf(operator, state));
}

/** In the L2 norm of velocity space, over that of the reference. */
export function distance(values: Float64Array, reference: Table): number {
  const norm = (field: Float64Array): number => Math.sqrt(sum(field.map((x, j) => reference.weights[j] * x * x)));
  return norm(values.map((value, j) => value - reference.values[j])) / norm(reference.values);
}

/** The Maxwellian with the same discrete moments. The midpoint rule in r makes them differ from the data's. */
export function equilibriumTable({ operator: { representation }, state }: Pick<Setup, "operator" | "state">): Table {
  return representation.tabulate(discreteEquilibrium(representation, state, 3));
}

export function distanceFromEquilibrium(run: Pick<Setup, "operator" | "state">): number {
  return distance(run.operator.representation.tabulate(run.state).values, equilibriumTable(run));
}

/** The mean of independent samples, with its standard error if there are several. */
export function sampled(values: readonly number[]): Pick<Quantity, "value" | "standardError"> {
  const value = sum(values) / values.length;
  const variance = sum(values.map((x) => (x - value) ** 2)) / (values.length - 1);
  return { value, standardError: values.length > 1 ? Math.sqrt(variance / values.length) : undefined };
}

/** The options of so many independent runs. */
export function reseeded(options: StudyOptions, count: number): StudyOptions[] {
  return range(count).map((run) => ({ ...options, seed: count * (options.seed ?? 1) + run }));
}

/** The quantities of one run of an algorithm. Those of a random one are gated on their status alone. */
export function ofOneRun({ id }: Algorithm, quantities: readonly Quantity[]): Quantity[] {
  return quantities.map((quantity) => (id === MULTIGRID.id ? { ...quantity, boundOnly: true } : quantity));
}

/** A line of a figure against time. */
export function history(
  figure: string,
  label: string,
  times: readonly number[],
  name: string,
  values: readonly number[],
): Curve {
  const id = `${figure} ${label}`.toLowerCase().replace(/\W+/g, "-").replace(/-$/, "");
  return { id, figure: `Lemou: ${figure}`, label, x: linear("t", times), y: linear(name, values) };
}

/** A line of a figure of f on the innermost rings. */
export function profile(figure: string, label: string, { shape, values, firstAxis }: Table): Curve {
  const cut = range(shape[0]).map((i) => values[i * shape[1]]);
  return { ...history(figure, label, [], "f", cut), x: linear("vz", Array.from(firstAxis?.coordinates ?? [])) };
}
