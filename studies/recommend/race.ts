/** Shares a budget among the contenders' searches: the next trial is always that of the one which has had least. */
import type { Case } from "../../core/formats/types.generated.ts";
import type { Outcome } from "../outcome.ts";
import type { Contender } from "./contenders.ts";
import type { Judge } from "./judge.ts";
import type { Search } from "./search.ts";
import type { Workbench } from "./workbench.ts";

interface Attempt {
  readonly outcome: Outcome;
  readonly error: number;
}

export interface Standing {
  readonly name: string;
  /** The cheapest that meets the tolerance, or else the most accurate. */
  best?: Attempt;
  /** Why its search ended. */
  ending: string;
}

interface Runner extends Standing {
  readonly search: Search;
  next?: { readonly input: Case; readonly seconds: number };
  spent: number;
}

interface Rules {
  readonly tolerance: number;
  readonly budget: number;
  searchOf(contender: Contender): Search;
  onProgress?(fraction: number, contender: string): void;
}

export function race(contenders: readonly Contender[], judge: Judge, workbench: Workbench, rules: Rules): Standing[] {
  const { tolerance, budget } = rules;
  const queued = (input: Case | undefined): Runner["next"] => input && { input, seconds: workbench.secondsFor(input) };
  const runners = contenders.map((contender): Runner => {
    const steps = rules.searchOf(contender);
    const next = queued(steps.next().value ?? undefined);
    return { name: contender.name, search: steps, next, spent: 0, ending: "Its sizes do not reach the tolerance." };
  });
  const finish = ({ spent, next }: Runner): number => spent + (next?.seconds ?? Number.POSITIVE_INFINITY);
  for (;;) {
    const [runner] = runners.filter(({ next }) => next).sort((a, b) => finish(a) - finish(b));
    if (runner?.next === undefined) {
      return runners;
    }
    const [{ input, seconds }, start] = [runner.next, workbench.elapsed()];
    if (start + seconds > budget) {
      Object.assign(runner, { next: undefined, ending: "The budget ran out." });
      continue;
    }
    const outcome = workbench.run(input);
    const error = typeof outcome === "string" ? Number.NaN : judge.errorOf(outcome);
    const hasRun = typeof outcome !== "string" && Number.isFinite(error);
    if (hasRun && isBetter({ outcome, error }, runner.best, tolerance)) {
      runner.best = { outcome, error };
    }
    const trial = hasRun ? { case: outcome.setup.resolved, error } : { case: input, error: Number.POSITIVE_INFINITY };
    runner.next = queued(runner.search.next(trial).value ?? undefined);
    runner.ending = runner.best === undefined && typeof outcome === "string" ? outcome : runner.ending;
    runner.spent += workbench.elapsed() - start;
    rules.onProgress?.(Math.min(1, workbench.elapsed() / budget), runner.name);
  }
}

/** The method's own estimate, which unlike a clock tells close settings apart. */
function workOf({ outcome: { setup } }: Attempt): number {
  const { method, problem, discretisation, resolved } = setup;
  return method.estimate(problem, discretisation).evaluationSeconds / Number(resolved.time?.step ?? 1);
}

function isBetter(attempt: Attempt, best: Attempt | undefined, tolerance: number): boolean {
  if (best === undefined || Math.max(attempt.error, best.error) > tolerance || workOf(attempt) === workOf(best)) {
    return attempt.error < (best?.error ?? Number.POSITIVE_INFINITY);
  }
  return workOf(attempt) < workOf(best);
}
