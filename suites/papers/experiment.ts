import type { Case, Expectation, Measurement, Series, Tier } from "../../core/formats/types.generated.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import type { Contents, PublishedTable } from "../../references/published/contents.ts";
import type { Check } from "../expectations.ts";

export interface Bound extends Expectation {
  /** To meet it is no evidence of accuracy, so the row is counted apart from the checks. */
  readonly isSnapshot?: true;
}

/** Why a row need not give the published number, and what it must give instead. */
export interface Excuse {
  /** Anything but `unexplained` must have been shown. */
  readonly cause: NonNullable<Measurement["cause"]>;
  /** What is known of the difference. */
  readonly reason: string;
  /** Two-sided and from an independent value, unless its source says why not. Beyond it the row fails. */
  readonly heldTo: Bound;
}

/** A number that an experiment gives, and what it is held against. */
export interface Quantity extends Check {
  readonly expected: Bound;
  /** With it, a miss of the published number is `differs`, and not `fail`. */
  readonly mayDiffer?: Excuse;
  /** Why a time may differ, if there is more to say than that it depends on the machine. It excuses nothing else. */
  readonly timeRemark?: string;
}

/** A number that nothing independent can judge. It is kept for the gate. */
export interface Snapshot extends Omit<Check, "expected"> {
  readonly expected?: undefined;
  readonly isSnapshot: true;
}

/** A line of a figure. Curves with the same `figure` are drawn together, even from different experiments. */
export type Curve = Omit<Series, "suite" | "topic">;

/** Rows and curves, in lists of any depth. `false` and `undefined` are left out. */
export type Findings = Quantity | Snapshot | Curve | false | undefined | readonly Findings[];

/** An estimate, for one core. */
export interface Cost {
  readonly seconds: number;
  readonly bytes: number;
}

export interface Outcome {
  readonly quantities: readonly (Quantity | Snapshot)[];
  readonly curves: readonly Curve[];
}

export interface Experiment {
  readonly id: string;
  readonly title: string;
  /** The method, stepper or correction that `--method` selects it by. One without is run only when nothing is selected. */
  readonly method?: string;
  /** The least tier that runs it. Lower ones list it as not run. */
  readonly tier: Tier;
  readonly cases: readonly Case[];
  readonly tables: readonly PublishedTable[];
  /** It takes times, so nothing may run beside it. */
  readonly isTimed: boolean;
  cost(): Cost;
  run(options: StudyOptions): Promise<Outcome>;
}

export interface Paper {
  readonly id: string;
  /** What the ledger lists. A group of experiments that is no paper's has none. */
  readonly contents?: Contents;
  readonly experiments: readonly Experiment[];
}
