/** Puts a collision operator into each cell of a flow. */

import type { FlowOperator, Operator } from "../../core/contract/operator.ts";
import type { Representation } from "../../core/contract/representation.ts";
import { InputError } from "../../core/errors.ts";
import { lazy } from "../../core/lazy.ts";
import type { Position } from "../../core/physics/flow/cell.ts";
import { CellList } from "../../core/physics/flow/cell-list.ts";
import { requireHonoured } from "../../core/physics/flow/features.ts";
import type { Flow, Slab, Transport } from "../../core/physics/flow/flow.ts";
import { normalAxis, sideFaces } from "../../core/physics/flow/mesh.ts";
import type { Distribution } from "../../core/physics/initial/distribution.ts";
import { driven } from "./drivers.ts";
import { GalerkinTransport } from "./galerkin.ts";
import { MeshTransport } from "./mesh.ts";
import { type NodeSet, nodesOf, reflects } from "./nodes.ts";
import { SlabTransport } from "./slab.ts";

export function transportOn(nodes: NodeSet, flow: Flow, engine?: string): Transport<Float64Array> {
  const { geometry, scheme = "van-leer" } = flow;
  if (scheme === "galerkin") {
    return new GalerkinTransport(nodes, flow, geometry as Slab);
  }
  return geometry.kind === "mesh"
    ? new MeshTransport(nodes, flow, geometry, scheme, engine)
    : new SlabTransport(nodes, flow, geometry, scheme, engine);
}

/** Its rate is Q / Kn - v.grad f. */
export function flowOperator<State>(
  cell: Operator<State>,
  flow: Flow,
  methodId: string,
  engine?: string,
): FlowOperator<State> {
  const own = cell.transport?.(flow);
  if (own !== undefined) {
    requireHonoured(flow, own.honours, methodId);
  }
  const transport = own ?? (nodalTransport(cell.representation, flow, methodId, engine) as Transport<State>);
  const scratch = lazy(() => cell.representation.create());
  const parts = { cell, transport, knudsen: flow.knudsen, step: 0 };
  return {
    representation: new CellList(cell.representation, flow.cells),
    flow: parts,
    warnings: cell.warnings,
    diagnostics: transport.diagnostics?.bind(transport),
    stream(step) {
      parts.step = step;
    },
    rate(state, out) {
      if (transport.rate === undefined) {
        throw new InputError(
          `space: ${methodId} moves its molecules by whole steps, so the flow has no rate to evaluate.`,
        );
      }
      transport.rate(state, out);
      for (const [c, knudsen] of flow.knudsen.entries()) {
        if (Number.isFinite(knudsen)) {
          cell.stream?.(parts.step, c);
          cell.rate(state[c], scratch());
          cell.representation.combine(out[c], [1, 1 / knudsen], [out[c], scratch()]);
        }
      }
    },
  };
}

function nodalTransport(representation: Representation, flow: Flow, methodId: string, engine?: string): Transport {
  const { isNodal, carriedAxes } = representation;
  const { geometry } = flow;
  if (!isNodal || carriedAxes?.length === 0) {
    throw new InputError(
      `space: ${methodId} stores no values at velocities with a direction, so it cannot move a gas.`,
    );
  }
  if (carriedAxes !== undefined && !(geometry.kind === "slab" && carriedAxes.includes(geometry.axis))) {
    throw new InputError(`space: ${methodId} stores f on rings about vz, so it needs a slab with space.axis z.`);
  }
  const nodes = nodesOf(representation as Representation<Float64Array>);
  return driven(transportOn(nodes, flow, engine), nodes, representation, flow, methodId);
}

/** All that the boundaries hold or emit. */
export function boundaryData({ geometry, boundaries }: Flow): Distribution[] {
  const placesOn = (side: number): Position[] =>
    geometry.kind === "mesh" ? sideFaces(geometry, side).map(({ position }) => position) : [[geometry.domain[side]]];
  return boundaries.flatMap((boundary, side) => ("dataAt" in boundary ? placesOn(side).map(boundary.dataAt) : []));
}

/** The velocity components that a reflecting boundary reverses. */
export function specularAxes({ geometry, boundaries }: Flow): number[] {
  const axisOf = (side: number): number =>
    Number(geometry.kind === "mesh" ? normalAxis(geometry, side) : geometry.axis);
  return [...new Set(boundaries.flatMap((boundary, side) => (reflects(boundary) ? axisOf(side) : [])))];
}
