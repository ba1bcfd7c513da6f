import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { answerBatches } from "../../solvers/external/answering.ts";
import { askAll } from "../../solvers/external/questions.ts";
import { kindOf } from "../kinds/table.ts";
import type { RunOptions } from "../runner/options.ts";
import { exchangeFolder, type Order } from "../runner/plan.ts";
import type { Job, Scope } from "../suite.ts";
import { rehearse } from "./rehearsal.ts";

/** Has each outside solver answer all that the jobs will ask of it, with nothing else running, and then goes on. */
export async function withAnswers(
  order: Order,
  scope: Scope,
  jobs: readonly Job[],
  { timeLimit, signal, onLaunch }: RunOptions,
  proceed: (order: Order) => Promise<void>,
): Promise<void> {
  const examinees = (scope.examinees ?? []).filter(({ name }) => jobs.some(({ subject }) => subject === name));
  const hasBatches = jobs.length > 0 && scope.methods.some(({ outside }) => outside?.isBatched);
  if (order.answers !== undefined || (!hasBatches && examinees.length === 0)) {
    return proceed(order);
  }
  const wanted = hasBatches ? await rehearse(order, jobs) : [];
  const answered = { ...order, scratch: mkdtempSync(join(tmpdir(), "kinbench-")) };
  try {
    for (const { solver, batches } of wanted) {
      await answerBatches(solver, batches, exchangeFolder(answered, solver), {
        timeLimit,
        signal,
        isTimed: jobs.some(({ subject, exclusive }) => subject === solver.name && exclusive),
        onStart: (size, states) => onLaunch?.(solver.name, size, states),
      });
    }
    for (const solver of examinees) {
      await askAll(solver, kindOf(solver).examOf(solver, scope).questions, exchangeFolder(answered, solver), {
        timeLimit,
        signal,
        onStart: (size, states) => onLaunch?.(solver.name, size, states),
      });
    }
    await proceed(answered);
  } finally {
    rmSync(answered.scratch, { recursive: true, force: true });
  }
}
