/** What a run keeps besides its state. A checkpoint holds it as JSON. */

import type { Sample } from "../core/formats/types.generated.ts";
import type { Look } from "./settling.ts";

/** How far a run has got. */
export interface Progress {
  steps: number;
  readonly samples: Sample[];
  /** The mean of so many instants since `time.averageFrom`. */
  average?: { readonly mean: Sample; readonly count: number };
  /** Of a run under error control. */
  course?: Course;
}

/** All that the choice of the next step depends on. */
export interface Course {
  time: number;
  /** The length to try next. */
  step: number;
  rejected: number;
  /** The steps since the last look for a steady state, and the sum of their relative changes. */
  unseen: { steps: number; travelled: number };
  look?: Look;
  isSettled: boolean;
}
