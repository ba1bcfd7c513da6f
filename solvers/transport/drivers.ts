/** What drives a gas from within: a body force, and small gradients of pressure and temperature along the walls. */
import type { Representation } from "../../core/contract/representation.ts";
import { InputError } from "../../core/errors.ts";
import { lazy } from "../../core/lazy.ts";
import { addMultiple, product, weightedDot } from "../../core/numerics/arrays.ts";
import { type Flow, type Gradients, type Transport, wallFrameOf } from "../../core/physics/flow/flow.ts";
import { maxwellianMixture } from "../../core/physics/initial/maxwellians.ts";
import { RefinedGrid, rulesOf } from "../../core/states/refined-grid.ts";
import { type NodeSet, piecesOf } from "./nodes.ts";

/** out += factor S(f) */
type Source = (f: Float64Array, factor: number, out: Float64Array) => void;

/** The weights of f at a face, from the nearest pair of nodes outwards: of the orders 2, 4, 6 and 8. */
const FACE_WEIGHTS = [
  [1 / 2],
  [7 / 12, -1 / 12],
  [37 / 60, -8 / 60, 1 / 60],
  [533 / 840, -139 / 840, 29 / 840, -3 / 840],
];

/** A piece of a step moves the gas in velocity by this share of the spacing at most. */
const LONGEST_KICK = 0.25;

/**
 * S = -(vy / L) M0 [Xp + XT (|v|^2 / 2T - (d + 2) / 2)], where v is taken in the walls' frame. The last constant is taken from the sums on the nodes, so that XT
 * exerts no force. At small Kn, the slightest one would outweigh the creep.
 */
function gradientSource(
  nodes: NodeSet,
  { pressure, temperature: slope, gas }: Gradients,
  frame: readonly number[],
): Source {
  const { weights } = nodes;
  const { density, temperature } = gas();
  const rest = nodes.components.map((_, axis) => frame[axis] ?? 0);
  const components = nodes.components.map((values, axis) => values.map((v) => v - rest[axis]));
  const maxwellian = nodes.project(
    maxwellianMixture([{ density, velocity: rest, temperature: rest.map(() => temperature) }]),
  );
  const flux = maxwellian.map((value, j) => value * components[1][j]);
  const energies = weights.map((_, j) => components.reduce((total, v) => total + v[j] ** 2, 0) / (2 * temperature));
  const heat = flux.map((value, j) => value * energies[j]);
  const mean = weightedDot(weights, components[1], heat) / weightedDot(weights, components[1], flux);
  const source = flux.map((value, j) => -value * (pressure + slope * (energies[j] - mean)));
  return (_, factor, out) => addMultiple(out, factor, source);
}

/** S = -a df/dv along one axis, as the difference of centred fluxes. None passes the faces of the box. */
function forceSource(count: number, inner: number, pace: number): Source {
  return (f, factor, out) => {
    for (let start = 0; start < f.length; start += count * inner) {
      for (let face = 1; face < count; face++) {
        const weights = FACE_WEIGHTS[Math.min(face, count - face, FACE_WEIGHTS.length) - 1];
        for (let above = start + face * inner, end = above + inner; above < end; above++) {
          let flux = 0;
          for (let k = 0; k < weights.length; k++) {
            flux += weights[k] * (f[above + k * inner] + f[above - (k + 1) * inner]);
          }
          out[above] += factor * pace * flux;
          out[above - inner] -= factor * pace * flux;
        }
      }
    }
  };
}

/** For each axis with a force: its source, and the spacings by which it moves the gas in a unit of time. */
function forcesOn(representation: Representation, { acceleration = [] }: Flow, methodId: string): [Source, number][] {
  const rules = rulesOf(representation.species?.[0].representation ?? representation);
  const isShared = representation.species?.every((gas, _, [first]) => gas.representation === first.representation);
  return acceleration.flatMap((a, axis): [Source, number][] => {
    if (a === 0) {
      return [];
    }
    if (rules === undefined || isShared === false) {
      const remedy = "Take a Fourier method, a model equation or dsmc; or drive the flow by space.gradients.";
      throw new InputError(`model.acceleration: it needs a uniform grid, which ${methodId} does not have. ${remedy}`);
    }
    if (representation instanceof RefinedGrid && representation.axis === axis) {
      throw new InputError("space.refined: a force across the slab needs uniform nodes. Set it to false.");
    }
    const pace = a / rules[axis].weights[0];
    const inner = product(rules.slice(axis + 1).map(({ nodes }) => nodes.length));
    return [[forceSource(rules[axis].nodes.length, inner, pace), Math.abs(pace)]];
  });
}

/** The transport with the flow's drivers, if it has any. They act for half of a move before it, and half after. */
export function driven(
  transport: Transport<Float64Array>,
  nodes: NodeSet,
  representation: Representation,
  flow: Flow,
  methodId: string,
): Transport<Float64Array> {
  const forces = forcesOn(representation, flow, methodId);
  if (flow.gradients !== undefined && (representation.carriedAxes !== undefined || nodes.masses.length > 1)) {
    throw new InputError(
      `space.gradients: they need one gas, with nodes along vy. ${methodId} has no such state here.`,
    );
  }
  const sources = [
    ...forces.map(([source]) => source),
    ...(flow.gradients ? [gradientSource(nodes, flow.gradients, wallFrameOf(flow))] : []),
  ];
  if (sources.length === 0) {
    return transport;
  }
  const longest = LONGEST_KICK / Math.max(0, ...forces.map(([, pace]) => pace));
  const scratch = lazy(() => [0, 1].map(() => new Float64Array(nodes.weights.length)));
  const add: Source = (f, factor, out) => {
    for (const source of sources) {
      source(f, factor, out);
    }
  };
  // Taylor's polynomial of degree 3, which is the least that is stable for centred fluxes.
  const kick = (cells: readonly Float64Array[], duration: number): void => {
    const [[first, second], pieces] = [scratch(), piecesOf(duration, longest)];
    for (const f of cells) {
      for (let piece = 0; piece < pieces; piece++) {
        first.set(f);
        add(f, duration / pieces / 3, first);
        second.set(f);
        add(first, duration / pieces / 2, second);
        add(second, duration / pieces, f);
      }
    }
  };
  return {
    longestStep: (cells) => transport.longestStep(cells),
    longestUnsplitStep: transport.longestUnsplitStep?.bind(transport),
    diagnostics: transport.diagnostics?.bind(transport),
    move(cells, timeStep) {
      kick(cells, timeStep / 2);
      transport.move(cells, timeStep);
      kick(cells, timeStep / 2);
    },
    rate(cells, out, timeStep) {
      transport.rate?.(cells, out, timeStep);
      for (const [c, f] of cells.entries()) {
        add(f, 1, out[c]);
      }
    },
  };
}
