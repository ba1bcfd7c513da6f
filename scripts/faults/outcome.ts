/** What the stages have found of a fault, and the one outcome that follows. */

export const STAGES = ["quick", "standard", "tests"] as const;

export type Stage = (typeof STAGES)[number];

/** One fault in one stage. */
export interface Trial {
  /** The job or test that caught it, and how. */
  caught?: { readonly by: string; readonly reason: string; readonly isOnlyGate?: boolean };
  /** Something has run its place. */
  isRun: boolean;
  /** The jobs whose output it changed, with no check failing. */
  changed: string[];
  /** The jobs or tests that have been run with it. */
  tried: string[];
  /** Nothing is left to try. */
  isComplete: boolean;
  seconds: number;
}

export type Trials = Partial<Record<Stage, Trial>>;

/** The first six are of faults that change some output. */
export const OUTCOMES = [
  "caught by the quick tier, with no baseline",
  "caught by a check of the standard tier",
  "caught by the standard tier's gate",
  "caught by the tests",
  "missed, though it changes some output",
  "not decided, and changes some output",
  "not decided, and has changed no output so far",
  "changes no output",
  "not run by anything",
] as const;

export type Outcome = (typeof OUTCOMES)[number];

export function changesOutput(trials: Trials): boolean {
  return Object.values(trials).some(({ caught, changed }) => caught !== undefined || changed.length > 0);
}

export function outcomeOf(trials: Trials): Outcome {
  const { quick, standard, tests } = trials;
  if (quick?.caught) {
    return "caught by the quick tier, with no baseline";
  }
  if (standard?.caught) {
    return standard.caught.isOnlyGate ? "caught by the standard tier's gate" : "caught by a check of the standard tier";
  }
  if (tests?.caught) {
    return "caught by the tests";
  }
  const isDecided = STAGES.every((stage) => trials[stage]?.isComplete);
  if (changesOutput(trials)) {
    return isDecided ? "missed, though it changes some output" : "not decided, and changes some output";
  }
  if (!isDecided) {
    return "not decided, and has changed no output so far";
  }
  return STAGES.some((stage) => trials[stage]?.isRun) ? "changes no output" : "not run by anything";
}

/** The count of each outcome, and the shares of the faults that change some output. */
export function summaryOf(all: readonly Trials[]): string[] {
  const counts = OUTCOMES.map((outcome) => all.filter((trials) => outcomeOf(trials) === outcome).length);
  const changing = all.filter(changesOutput).length;
  const caught = all.filter((trials) => STAGES.some((stage) => trials[stage]?.caught)).length;
  const share = (count: number): string => `${count} (${Math.floor((100 * count) / Math.max(1, changing))}%)`;
  const cutShort = all.filter(({ quick }) => !quick?.caught && !quick?.isComplete).length;
  const unreached = all.filter(({ quick }) => quick?.isComplete && !quick.isRun).length;
  return [
    ...OUTCOMES.map((outcome, i) => `${String(counts[i]).padStart(5)}  ${outcome}`),
    `Of ${all.length} faults, ${changing} are known to change some output.`,
    `Of those, the quick tier catches ${share(counts[0])} with no baseline, and all stages together ${share(caught)}.`,
    `The quick tier does not run the places of ${unreached} faults, and was not tried in full on ${cutShort}.`,
  ];
}
