/** The measures and figures that the paper's experiments share. */
import { discreteEquilibrium } from "../../../core/states/equilibrium.ts";
import type { Curve, Quantity, Run, Setup, Table } from "../vocabulary.ts";
import { check, is, plot, range, run, sum } from "../vocabulary.ts";
import { type Algorithm, MULTIGRID } from "./settings.ts";

/** In the L2 norm of velocity space, over that of the reference. */
export function distance(values: Float64Array, reference: Table): number {
  const norm = (field: Float64Array): number => Math.sqrt(sum(field.map((x, j) => reference.weights[j] * x * x)));
  return norm(values.map((value, j) => value - reference.values[j])) / norm(reference.values);
}

/** The Maxwellian with the same discrete moments. The midpoint rule in r makes them differ from the data's. */
export function equilibriumTable({ operator: { representation }, state }: Setup): Table {
  return representation.tabulate(discreteEquilibrium(representation, state, 3));
}

export function distanceFromEquilibrium(setup: Setup): number {
  return distance(setup.operator.representation.tabulate(setup.state).values, equilibriumTable(setup));
}

export function reseeded<Result>(count: number, one: Run<Result>): Run<Result[]> {
  return run.seeds(count, one, (seed, i) => count * seed + i);
}

/** The quantities of one run of an algorithm. Those of a random one are gated on their status alone. */
export function ofOneRun({ id }: Algorithm, quantities: readonly Quantity[]): Quantity[] {
  return quantities.map((quantity) => (id === MULTIGRID.id ? { ...quantity, boundOnly: true } : quantity));
}

/** Against time. */
export function figure(subject: string, up: plot.Axis): plot.Figure {
  return plot.figure(`Lemou: ${subject}`, "t", up);
}

/** A line of a figure of f on the innermost rings. */
export function profile(subject: string, label: string, { shape, values, firstAxis }: Table): Curve {
  const cut = range(shape[0]).map((i) => values[i * shape[1]]);
  return plot.figure(`Lemou: ${subject}, f beside the axis`, "vz", "f").line(label, firstAxis?.coordinates ?? [], cut);
}

/** The data and the equilibrium, between which the profiles of a run lie. */
export function limitProfiles(subject: string, setup: Setup): Curve[] {
  const { representation } = setup.operator;
  const initial = representation.tabulate(representation.project(setup.problem.initial));
  return [profile(subject, "t = 0", initial), profile(subject, "Maxwellian", equilibriumTable(setup))];
}

export function positive(least: number): Quantity {
  return check.value("minimum", "Least f", least, is.atLeast(Number.MIN_VALUE, "positive"), { boundOnly: true });
}
