/**
 * The contract as the package exports it: with the names of release 0.1.0, which programs and plug-ins may still write
 * and read. `door.ts` translates methods and steppers. Nothing else in kinbench reads these names.
 */

import type { Problem } from "../physics/problem.ts";
import type * as contract from "./method.ts";
import type { Level, Promises as Promised, Property } from "./promises.ts";
import type { Layout, Table } from "./representation.ts";

/** Plain levels, with their terms beside them. `defineMethod` takes a `Claim` in place of both. */
export interface Promises
  extends Readonly<Record<Exclude<Property, "pauliBound"> | "accuracy", Level>>,
    Pick<Promised, "highMoments" | "cost" | "sampling" | "quadratures"> {
  readonly pauliBound?: Level;
  /** The `norm` of `accuracy`. */
  readonly accuracyNorm?: "max" | "l2";
  /** A spectral `accuracy` is "geometric". */
  readonly isGeometric?: boolean;
  /** The `from` of `accuracy`. */
  readonly orderFrom?: number;
  /** The `floor` of `accuracy`. */
  readonly truncationFloor?: number;
  /** The level of `moments`. */
  readonly momentAccuracy?: Level;
  /** The `atMost` of `moments`. */
  readonly momentError?: number;
  /** `highMoments` is "not-held". */
  readonly hasDivergentMoments?: boolean;
  /** The `of` of `steadyState`. */
  readonly steadyStateOf?: "any" | "initial";
  /** The `from` of every spectral property. */
  readonly spectralFrom?: number;
}

/** A way to compute a collision operator. Once in the registry, it is in every command, suite and report. */
export interface Method<Options extends object = object, State = unknown> extends contract.Method<Options, State> {
  promises(problem: Problem, options: Options): Promises;
  /** @deprecated Write `evolution: "own-step"`. */
  readonly hasOnlyOwnStep?: boolean;
  /** @deprecated Write `evolution: "exact"`. */
  readonly isExactInTime?: boolean;
  /** @deprecated Write `evolution: "flow-rate"` or `"steady"`. */
  readonly solvesFlow?: boolean;
}

/** A time integrator, for any operator with the capabilities that it needs. */
export interface Stepper<Options extends object = object> extends Omit<contract.Stepper<Options>, "inFlow"> {
  /** What it steps in a flow. Default: "cell"; the run then stops if a step is seen to depend on earlier ones. */
  readonly inFlow?: contract.Stepper["inFlow"];
  /** @deprecated Write `inFlow: "cell"` for true, and `"never"` for false. */
  readonly hasNoMemory?: boolean;
  /** @deprecated Write `inFlow: "whole"`. */
  readonly takesFlow?: boolean;
}

/** Everything that a case or a suite can name. A plug-in module exports any of these lists. */
export interface Registry {
  readonly methods: readonly Method[];
  readonly steppers: readonly Stepper[];
  readonly corrections: readonly contract.Correction[];
}

// Operators and tables go to and fro all through a run, and pass no door. So their own types take the released names.
declare module "./operator.ts" {
  interface Operator<State = unknown> {
    /** @deprecated It belongs to `FlowOperator`. */
    readonly flow?: FlowParts;
  }
}

declare module "./representation.ts" {
  interface Representation<State = unknown> extends Partial<Packing<State>> {}

  interface Table {
    /** @deprecated Write `layout: "changing-list"`. */
    readonly isScattered?: boolean;
    /** @deprecated Write `layout: "list"`. */
    readonly isIrregular?: boolean;
    /** @deprecated Write `layout: "moving-box"`. */
    readonly isMoving?: boolean;
  }
}

const LAYOUT_FLAGS = {
  box: {},
  "moving-box": { isMoving: true },
  list: { isIrregular: true },
  "changing-list": { isScattered: true },
} satisfies Record<Layout, Partial<Table>>;

/** The members of a table that state this layout. */
export function laidOut(layout: Layout): Pick<Table, "layout"> {
  return { layout, ...LAYOUT_FLAGS[layout] };
}

/** A released name wins, since a plug-in may have set it on a copy of a built-in table. */
export function layoutOf({ layout = "box", isScattered, isIrregular, isMoving }: Table): Layout {
  if ((isScattered ?? isIrregular ?? isMoving) === undefined) {
    return layout;
  }
  if (isScattered || (isIrregular && isMoving)) {
    return "changing-list";
  }
  return isIrregular ? "list" : isMoving ? "moving-box" : "box";
}
