import type { Measurement, Series, Tier } from "../../core/formats/types.generated.ts";
import type { Check } from "../expectations.ts";
import type { StudyOptions } from "../studies/setup.ts";

/** A number that an experiment gives, and what it is held against. */
export interface Quantity extends Check {
  /** Why this implementation need not give the expected number. A miss is then `differs`, and not `fail`. */
  readonly mayDiffer?: string;
}

/** A line of a figure. Curves with the same `figure` are drawn together, even from different experiments. */
export type Curve = Omit<Series, "suite" | "topic">;

export interface Outcome {
  readonly quantities: readonly Quantity[];
  readonly curves?: readonly Curve[];
}

export interface Experiment {
  readonly id: string;
  readonly title: Measurement["setting"];
  /** The method, stepper or correction that `--method` selects it by. One without is run only when nothing is selected. */
  readonly method?: string;
  /** The least tier that runs it. Lower ones list it as not run. */
  readonly tier: Tier;
  /** An estimate, for one core. */
  readonly seconds: number;
  /** It takes times, so nothing may run beside it. */
  readonly isTimed?: boolean;
  run(options: StudyOptions): Promise<Quantity[] | Outcome>;
}

export interface Paper {
  readonly id: string;
  readonly experiments: readonly Experiment[];
}
