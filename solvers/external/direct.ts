/** Sends the solver one state at a time. That is what a run in time needs, since each state follows from the last. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf } from "../../core/errors.ts";
import { lazy } from "../../core/lazy.ts";
import { blockingSession } from "./blocking-session.ts";
import type { OutsideSolver } from "./declaration.ts";
import { answering, building, launchAndWait, type Outcome, type Task, withLastWords } from "./launch.ts";
import type { Evaluator } from "./method.ts";
import { readAnswer, writeRequest } from "./requests.ts";

const TIME_LIMIT = 600;

export function directEvaluator(solver: OutsideSolver): Evaluator {
  function run<Value>({ failure, errors }: Outcome, read: () => Value): Value {
    try {
      if (failure !== undefined) {
        throw new Error(failure);
      }
      return read();
    } catch (cause) {
      throw new Error(withLastWords(`${solver.name} failed: ${messageOf(cause)}`, errors), { cause });
    }
  }
  const compiler = building(solver);
  const build = lazy(() => compiler && run(launchAndWait(compiler), () => undefined));
  const session = lazy(() => blockingSession(solver));
  const ask = (task: Task): Outcome => {
    const what = answering(solver, task.request, task.timeLimit);
    return what.keepAlive ? session()(task) : launchAndWait(what);
  };
  return {
    rate(grid, values) {
      build();
      const folder = mkdtempSync(join(tmpdir(), "kinbench-"));
      try {
        const request = writeRequest(folder, solver.model, grid, [values]);
        return run(ask({ request, timeLimit: solver.timeLimit ?? TIME_LIMIT }), () => readAnswer(folder, grid, 1)[0]);
      } finally {
        rmSync(folder, { recursive: true, force: true });
      }
    },
  };
}
