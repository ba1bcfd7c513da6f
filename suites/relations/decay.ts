/**
 * The shared code is checked with the simplest operator that there is, Q = -C f. It needs no set-up, takes any grid and
 * any species, and has exact solutions in a flow. It is in no registry.
 */

import type { Method } from "../../core/contract/method.ts";
import { cellOf } from "../../core/contract/operator.ts";
import type { Case, Sample } from "../../core/formats/types.generated.ts";
import type { Grid } from "../../core/states/grid.ts";
import { perAxis } from "../../core/states/grid.ts";
import { PeriodicGrid } from "../../core/states/periodic-grid.ts";
import { SpeciesStack } from "../../core/states/stacks.ts";
import type { Setup } from "../../driver/configuration.ts";
import { type StudyOptions, setUp } from "../../driver/setup.ts";
import { builtIn } from "../../solvers/registry.ts";
import { completed, solveToState } from "../../studies/solve.ts";

const decay: Method<object, Float64Array> = {
  id: "decay",
  title: "Q = -C f",
  sizes: [],
  supports: () => true,
  discretise({ model: { dimension }, initial }, { grid = {} }) {
    const { points = initial.sampled?.grid.points.slice() ?? 8, halfWidth = 4, centre = 0, centring = "cell" } = grid;
    const [counts, widths, middle] = [points, halfWidth, centre].map((value) => perAxis("grid", value, dimension));
    return { size: counts[0], grid: { points: counts, halfWidth: widths, centre: middle, centring }, options: {} };
  },
  promises() {
    throw new Error("Q = -C f is no collision operator, and promises nothing.");
  },
  estimate: () => ({ evaluationSeconds: 0, setupSeconds: 0, bytes: 0 }),
  prepare({ model: { species, constant }, initial }, { grid }) {
    const nodes = new PeriodicGrid(grid as Grid);
    const representation = species === undefined ? nodes : new SpeciesStack(nodes, species, initial);
    return { representation, rate: (state, out) => representation.combine(out, [-constant], [state]) };
  },
};

/** A case that names no method gets Q = -C f. */
export function withDecay(input: Case, { engine, seed }: StudyOptions = {}): [Case, StudyOptions] {
  const registry = { ...builtIn, methods: [decay, ...builtIn.methods] };
  return [
    { method: decay.id, ...input },
    { engine, seed, registry, threads: 1 },
  ];
}

export function setUpCase(input: Case, options?: StudyOptions): Setup {
  return setUp(...withDecay(input, options));
}

export interface Run {
  /** Its state is the last one. */
  readonly setup: Setup;
  readonly first: Sample;
  readonly last: Sample;
}

/** A case with no `time` is only sampled. */
export function runOf(input: Case, options?: StudyOptions): Run {
  const { document, setup } = solveToState(...withDecay({ time: { end: 0, step: 1e-9 }, ...input }, options));
  const { samples } = completed(document);
  return { setup, first: samples[0], last: samples[samples.length - 1] };
}

/** The values at the nodes: for each cell in turn, and in it for each species. */
export function valuesOf({ operator, state }: Setup, own: unknown = state): Float64Array {
  return operator.representation.tabulate(own).values;
}

/** The velocity of each node of one cell. */
export function nodesOf({ operator, problem }: Setup): number[][] {
  const { representation } = cellOf(operator);
  const { nodes, weights } = representation.tabulate(representation.create());
  const { dimension } = problem.model;
  return Array.from(weights, (_, j) => [...nodes.subarray(j * dimension, (j + 1) * dimension)]);
}
