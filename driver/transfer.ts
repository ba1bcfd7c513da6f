/** Carries the state of one run over to the velocity grid and the mesh of another. */

import type { Representation } from "../core/contract/representation.ts";
import { InputError } from "../core/errors.ts";
import { sum } from "../core/numerics/arrays.ts";
import { lagrangeWeights } from "../core/numerics/lagrange.ts";
import type { Flow } from "../core/physics/flow/flow.ts";
import type { Distribution } from "../core/physics/initial/distribution.ts";
import { maxwellianMixture } from "../core/physics/initial/maxwellians.ts";
import { invariants, sampleState } from "../core/states/diagnostics.ts";
import type { Setup } from "./configuration.ts";

/** Where the interpolant is not positive, f gets this share of the Maxwellian. */
const FLOOR = 0.01;

type Run = Pick<Setup, "problem" | "operator" | "state">;

/** Replaces the target's state by the source's. The target keeps its own mass. */
export function transfer(source: Run, target: Run): void {
  const { dimension, species } = target.problem.model;
  if (species !== undefined || source.problem.model.dimension !== dimension) {
    throw new InputError("startFrom: it carries over one gas, between runs of the same model.dimension.");
  }
  const { representation } = target.operator;
  const massOf = (): number => invariants(representation, target.state, dimension).density;
  const mass = massOf();
  const [from, to] = [source, target].map(({ operator: { representation: whole }, state }) =>
    (whole.cells ?? [{ representation: whole, stateOf: () => state }]).map((cell) => ({
      representation: cell.representation,
      state: cell.stateOf(state),
    })),
  );
  const mixes = mixesOf(source.problem.flow, target.problem.flow, from.length, to.length);
  const own = to[0].representation;
  const carried = from.map((cell) => {
    const data = interpolant(cell.representation, cell.state, dimension);
    const state = own.project(data);
    own.combine(state, [data.scales().density / invariants(own, state, dimension).density], [state]);
    return state;
  });
  for (const [c, mix] of mixes.entries()) {
    own.combine(
      to[c].state,
      mix.map(([, weight]) => weight),
      mix.map(([cell]) => carried[cell]),
    );
  }
  representation.combine(target.state, [mass / massOf()], [target.state]);
}

/** Only the departure from the Maxwellian is interpolated. In a slow flow it is small, and so is its error. */
function interpolant(representation: Representation, state: unknown, dimension: number): Distribution {
  const { density, velocity, temperature } = sampleState(representation, state, dimension, []);
  const maxwellian = maxwellianMixture([{ density, velocity, temperature: velocity.map(() => temperature) }]);
  const projected = representation.project(maxwellian);
  return {
    scales: maxwellian.scales,
    valueAt(at) {
      const v = Array.from(at);
      const value = maxwellian.valueAt(v) + representation.valueAt(state, v) - representation.valueAt(projected, v);
      return value > 0 ? value : FLOOR * maxwellian.valueAt(v);
    },
  };
}

/** For each cell of the target, [cell, weight] of the source: bilinear in the parameters of two meshes. */
function mixesOf(source: Flow | undefined, target: Flow | undefined, from: number, to: number): number[][][] {
  if (source?.geometry.kind !== "mesh" || target?.geometry.kind !== "mesh") {
    if (from !== to) {
      throw new InputError(`startFrom: it has ${from} cells, and this run ${to}. Only two meshes may differ.`);
    }
    return Array.from({ length: to }, (_, c) => [[c, 1]]);
  }
  const [own, other] = [source, target].map(({ cells }) => sum(cells.map(({ volume }) => volume)));
  if (Math.abs(own / other - 1) > 0.2) {
    throw new InputError("startFrom: its mesh covers another region. Change only space.cells and space.grading.");
  }
  const { centres, shape } = source.geometry;
  const [columns, rows] = target.geometry.centres.map((places, axis) => {
    const nodes = centres[axis];
    return places.map((x) => lagrangeWeights(nodes, Math.min(nodes[nodes.length - 1], Math.max(nodes[0], x)), 2));
  });
  return rows.flatMap((row) =>
    columns.map((column) => row.flatMap(([j, b]) => column.map(([i, a]) => [i + j * shape[0], a * b]))),
  );
}
