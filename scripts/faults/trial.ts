/** Tries one fault in one stage, until something catches it or its time is spent. */
import { failureIn, hasMoved, regressionIn } from "./effect.ts";
import type { Listed } from "./job-worker.ts";
import { changesOutput, type Stage, type Trial, type Trials } from "./outcome.ts";
import { JobProcess, runTest } from "./processes.ts";
import type { Fault } from "./sample.ts";
import type { Entry, Survey } from "./survey.ts";
import type { Witnesses } from "./witnesses.ts";
import type { Workshop } from "./workshop.ts";

export interface Bench {
  readonly workshop: Workshop;
  readonly survey: Survey;
  readonly witnesses: Witnesses;
  /** Seconds for one fault in one stage. */
  readonly limit: number;
}

/** A fault that is known to change some output gets so many times the limit. */
export const PATIENCE = 5;

/** Beyond this, a job or a test is taken to hang. The first term allows for loading, and for shared references. */
function hangSeconds(usual: number): number {
  return 15 + 5 * usual;
}

async function tryJob(worker: JobProcess, job: Listed, entry: Entry, trial: Trial): Promise<void> {
  const answer = await worker.ask({ job, cpuLimit: hangSeconds(Math.max(entry.seconds, job.seconds)) });
  trial.seconds += answer.spent;
  const failure = failureIn(answer);
  if (failure !== undefined) {
    trial.caught = { by: job.id, reason: failure };
    return;
  }
  const [before, after] = [entry, answer].map(({ findings }) => findings ?? { measurements: [] });
  const regression = regressionIn(before, after);
  // The curves of a timed job hold times.
  if (regression !== undefined || (!job.exclusive && hasMoved(before, after))) {
    trial.changed.push(job.id);
  }
  if (regression !== undefined && job.tier !== "quick") {
    trial.caught = { by: job.id, reason: regression, isOnlyGate: true };
  }
}

async function tryTest(copy: string, file: string, entry: Entry, trial: Trial): Promise<void> {
  // This limit is on the clock, so it leaves room for a busy machine.
  const { hasPassed, isLate, seconds } = await runTest(copy, file, 2 * hangSeconds(entry.seconds));
  trial.seconds += seconds;
  trial.caught = hasPassed ? undefined : { by: file, reason: isLate ? "It hangs." : "It fails." };
}

/** A job that only takes times has no check. */
function isWitness({ failure, findings }: Entry): boolean {
  return failure === undefined && (findings?.measurements.some(({ kind }) => kind !== "time") ?? true);
}

/** It goes on from the stage's earlier trial, if there is one. */
export function tryFault(bench: Bench, fault: Fault, stage: Stage, trials: Trials): Promise<Trial> {
  const { workshop, survey, witnesses, limit } = bench;
  const trial = structuredClone(trials[stage]) ?? {
    isRun: false,
    changed: [],
    tried: [],
    isComplete: false,
    seconds: 0,
  };
  const sofar = { ...trials, [stage]: trial };
  const canAfford = (seconds: number): boolean =>
    trial.seconds + seconds <= limit * (changesOutput(sofar) ? PATIENCE : 1);
  return workshop.withFault(fault, async (copy) => {
    // A disk cache of its own, so that no table hides this fault or carries it to another.
    const worker = new JobProcess(copy, workshop.folder());
    trial.isComplete = true;
    for (const unit of witnesses.of(fault, stage, sofar)) {
      const name = typeof unit === "string" ? unit : unit.id;
      let entry = survey.known(unit);
      if (entry === undefined && canAfford(witnesses.secondsOf(unit))) {
        entry = await survey.entry(unit);
        trial.seconds += entry.seconds;
      }
      trial.isRun ||= entry !== undefined && witnesses.isRunBy(fault, entry);
      if (
        entry !== undefined &&
        (trial.tried.includes(name) || !isWitness(entry) || !witnesses.touches(fault, entry, unit))
      ) {
        continue;
      }
      if (entry === undefined || !canAfford(entry.seconds)) {
        trial.isComplete = false;
        continue;
      }
      await (typeof unit === "string" ? tryTest(copy, unit, entry, trial) : tryJob(worker, unit, entry, trial));
      trial.tried.push(name);
      if (trial.caught) {
        break;
      }
    }
    worker.stop();
    return trial;
  });
}
