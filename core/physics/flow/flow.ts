/** A gas in space: df/dt + v.grad f = Q / Kn, on the cells of a mesh. Any collision operator can stand for Q. */

import type { Distribution } from "../initial/distribution.ts";
import type { Cell, Position } from "./cell.ts";
import type { Mesh } from "./mesh.ts";

export type Boundary =
  | { readonly kind: "periodic" | "outflow" | "specular" }
  /** It holds f at its data. */
  | { readonly kind: "inflow"; dataAt(position: Position): Distribution }
  /** Of what each species brings, it emits the share `accommodation` as a multiple of its data, and reflects the rest. */
  | { readonly kind: "wall"; readonly accommodation: number; dataAt(position: Position): Distribution };

/** Cells along one axis. Its boundaries are the lower end and the upper one. */
export interface Slab {
  readonly kind: "slab";
  /** The velocity component that carries molecules along it. */
  readonly axis: number;
  readonly domain: readonly [lower: number, upper: number];
  readonly widths: readonly number[];
}

/** d ln p / dy and d ln T / dy. They are small, and act on the gas that rests with the walls. */
export interface Gradients {
  readonly pressure: number;
  readonly temperature: number;
  /** The mean density of the data, and the mean temperature of the walls. */
  gas(): { readonly density: number; readonly temperature: number };
}

export type Geometry = Slab | Mesh;

export type TransportScheme = "upwind" | "van-leer" | "fourth-order" | "shasta";

export interface Flow {
  readonly geometry: Geometry;
  /** The places that hold a gas. With the scheme `galerkin`, each cell of the slab has three. */
  readonly cells: readonly Cell[];
  /** In the geometry's order. */
  readonly boundaries: readonly Boundary[];
  /** Of each cell. It is infinite in a gas without collisions. */
  readonly knudsen: readonly number[];
  /** What the case leaves out is the method's own, or else the usual one. */
  readonly scheme?: TransportScheme | "galerkin";
  readonly splitting?: "strang" | "lie" | "none";
  /** The initial data collide for so long before they move. */
  readonly settle: number;
  readonly acceleration?: readonly number[];
  readonly gradients?: Gradients;
  /** As the case has them. */
  readonly refined?: boolean | number;
  readonly conserve?: boolean;
  /** The steady state of a `shock` between its own two sides is asked for. */
  readonly hasStandingShock?: boolean;
}

export function hasWall({ boundaries }: Flow): boolean {
  return boundaries.some(({ kind }) => kind === "wall");
}

/** The mean velocity of the walls of a slab, which is the frame in which its gas is at rest. Empty for any other flow. */
export function wallFrameOf({ geometry, boundaries }: Pick<Flow, "geometry" | "boundaries">): number[] {
  const walls = boundaries.flatMap((end, side) =>
    geometry.kind === "slab" && end.kind === "wall" ? [end.dataAt([geometry.domain[side]]).scales().velocity] : [],
  );
  return (walls[0] ?? []).map((_, axis) => walls.reduce((mean, velocity) => mean + velocity[axis] / walls.length, 0));
}

export type FlowFeature =
  "accommodation" | "grading" | "galerkin" | "acceleration" | "pressureGradient" | "temperatureGradient";

/** Moves the molecules of all cells, without collisions. */
export interface Transport<State = unknown> {
  /** Of a method's own transport. A flow with any other feature is refused. Default: none. */
  readonly honours?: readonly FlowFeature[];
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
