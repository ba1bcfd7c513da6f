/** A gas in space: df/dt + v.grad f = Q / Kn, on the cells of a mesh. Any collision operator can stand for Q. */

import type { Distribution } from "../initial/distribution.ts";
import type { Cell, Position } from "./cell.ts";
import type { Mesh } from "./mesh.ts";

export type Boundary =
  | { readonly kind: "periodic" | "outflow" | "specular" }
  /** An inflow holds f at its data. A wall emits a multiple of its data, for each species as much as it receives. */
  | { readonly kind: "inflow" | "wall"; dataAt(position: Position): Distribution };

/** Equal cells along one axis. Its boundaries are the lower end and the upper one. */
export interface Slab {
  readonly kind: "slab";
  /** The velocity component that carries molecules along it. */
  readonly axis: number;
  readonly domain: readonly [lower: number, upper: number];
}

export type Geometry = Slab | Mesh;

export type TransportScheme = "upwind" | "van-leer" | "fourth-order" | "shasta";

export interface Flow {
  readonly geometry: Geometry;
  readonly cells: readonly Cell[];
  /** In the geometry's order. */
  readonly boundaries: readonly Boundary[];
  /** Of each cell. It is infinite in a gas without collisions. */
  readonly knudsen: readonly number[];
  /** What the case leaves out is the method's own, or else the usual one. */
  readonly scheme?: TransportScheme;
  readonly splitting?: "strang" | "lie" | "none";
  /** The initial data collide for so long before they move. */
  readonly settle: number;
}

/** Moves the molecules of all cells, without collisions. */
export interface Transport<State = unknown> {
  /** The longest step that it takes in one piece. */
  longestStep(cells: readonly State[]): number;
  /** The longest that a stepper may take with `rate`, if that is shorter. */
  longestUnsplitStep?(): number;
  /** In place, in as many equal pieces as its stability needs. */
  move(cells: readonly State[], timeStep: number): void;
  /** out = -v.grad f, as a step of that length would apply it; in the limit of short steps if there is none. */
  rate?(cells: readonly State[], out: readonly State[], timeStep?: number): void;
  /** Such as the force on each wall. */
  diagnostics?(cells: readonly State[]): Record<string, number>;
}
