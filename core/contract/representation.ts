import type { Warning } from "../formats/types.generated.ts";
import type { Distribution } from "../physics/initial/distribution.ts";

/** coefficient v_0^powers[0] v_1^powers[1] ... */
export interface Monomial {
  readonly coefficient: number;
  readonly powers: readonly number[];
}

export type Polynomial = readonly Monomial[];

/**
 * A state as a quadrature: int g(v, f) dv is the sum of weights[j] g(v_j, values[j]).
 * Where a node stands for a ring or a sphere, that holds for a g with the same symmetry.
 */
export interface Table {
  /** How the entries are arranged, row-major. */
  readonly shape: readonly number[];
  /** Component i of v_j is nodes[j d + i]. */
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /** Densities in velocity. They may be the state's own memory. */
  readonly values: Float64Array;
  /** What varies along the first axis of `shape`, for plots. Default: vx. */
  readonly firstAxis?: { readonly name: string; readonly coordinates: ArrayLike<number> };
  /** Default: "box". Read it with `layoutOf`, and write it with `laidOut`: those also serve the released names. */
  readonly layout?: Layout;
  /** Each node also stands for its image with this component reversed. */
  readonly evenAxis?: number;
  /** What each of the equal runs of entries holds, with species or space. These make the leading axes of `shape`. */
  readonly blocks?: readonly Block[];
}

/**
 * Where the nodes of a table lie.
 * - `box`: at fixed places, which fill its `shape`.
 * - `moving-box`: they keep their arrangement, but move from state to state.
 * - `list`: at fixed places, which fill no box.
 * - `changing-list`: each state has a list of its own.
 */
export type Layout = "box" | "moving-box" | "list" | "changing-list";

export interface Block {
  readonly species?: string;
  readonly position?: readonly number[];
  /** Along the table's `firstAxis`, where a species has its own. */
  readonly coordinates?: ArrayLike<number>;
}

/** A piece of a state that is a state itself, of another representation. */
export interface Part<State = unknown> {
  readonly representation: Representation;
  /** It is for reading, and may share the memory of the whole. */
  stateOf(whole: State): unknown;
}

export interface SpeciesPart<State = unknown> extends Part<State> {
  readonly name: string;
  readonly mass: number;
}

export interface CellPart<State = unknown> extends Part<State> {
  readonly position: readonly number[];
  /** Of the whole volume. */
  readonly share: number;
}

/**
 * One kind of state: values on a grid, coefficients, a tensor. A rate of change is a state too.
 * Steppers and diagnostics are written on this interface alone, and never look inside a state.
 */
export interface Representation<State = unknown> {
  /** A state is its own table of values, so a stepper can work node by node, through `tabulate(state).values`. */
  readonly isNodal?: boolean;
  /** The only velocity components along which its nodes can carry a gas through space. Default: all. */
  readonly carriedAxes?: readonly number[];
  /** The gases of a mixture, in the model's order. The other members then read f as the sum of their number densities. */
  readonly species?: readonly SpeciesPart<State>[];
  /** The positions in space. The other members, and `species`, then read f as its mean over them. */
  readonly cells?: readonly CellPart<State>[];
  /** A new state of zeros. */
  create(): State;
  /** A new state that approximates the data. It does not renormalise them. */
  project(data: Distribution): State;
  /** out = sum of coefficients[i] states[i]. `out` may be states[0], but none of the others. */
  combine(out: State, coefficients: ArrayLike<number>, states: readonly State[]): void;
  /** int weight(v) f(v) dv. A polynomial weight lets each representation integrate in its own exact way. */
  integrate(state: State, weight: Polynomial): number;
  /** The density at any velocity. */
  valueAt(state: State, velocity: readonly number[]): number;
  /** For what is not linear in f: entropy, negative mass, norms of an error. */
  tabulate(state: State): Table;
  /** Any norm that is cheap enough for every time step. Not finite if a part of the state is not. */
  norm(state: State): number;
  /** Any cheap inner product, such as the plain one of the stored numbers. Implicit steppers need it. */
  dot?(left: State, right: State): number;
  /** Warnings if `state`, the projection of `data`, represents them badly. */
  assess?(state: State, data: Distribution): Warning[];
}

/** What a representation adds if its states are not of the type Float64Array. */
export interface Packing<State = unknown> {
  /** A state as numbers, for a checkpoint or another thread. */
  pack(state: State): Float64Array;
  unpack(numbers: Float64Array, out: State): void;
}

export function hasPacking<State>(
  representation: Representation<State> & Partial<Packing<State>>,
): representation is Representation<State> & Packing<State> {
  return representation.pack !== undefined;
}

/** It may be the state's own memory. */
export function pack<State>(representation: Representation<State>, state: State): Float64Array {
  return hasPacking(representation) ? representation.pack(state) : (state as Float64Array);
}

export function unpack<State>(representation: Representation<State>, numbers: Float64Array, out: State): void {
  if (hasPacking(representation)) {
    representation.unpack(numbers, out);
  } else {
    (out as Float64Array).set(numbers);
  }
}
