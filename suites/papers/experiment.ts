import type { Measurement, Tier } from "../../core/formats/types.generated.ts";
import type { Check } from "../expectations.ts";
import type { StudyOptions } from "../studies/setup.ts";

/** A number that an experiment gives, and what it is held against. */
export interface Quantity extends Check {
  /** Why this implementation need not give the expected number. A miss is then `differs`, and not `fail`. */
  readonly mayDiffer?: string;
}

export interface Experiment {
  readonly id: string;
  readonly title: Measurement["setting"];
  /** The id that `--method` selects it by. One without is run only when nothing is selected. */
  readonly method?: string;
  /** The least tier that runs it. Lower ones list it as not run. */
  readonly tier: Tier;
  /** An estimate, for one core. */
  readonly seconds: number;
  run(options: StudyOptions): Promise<Quantity[]>;
}

export interface Paper {
  readonly id: string;
  readonly experiments: readonly Experiment[];
}
