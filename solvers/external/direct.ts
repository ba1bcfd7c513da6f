/** Starts the solver for every evaluation. That is what a run in time needs, since each state follows from the last. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf } from "../../core/errors.ts";
import { lazy } from "../../core/lazy.ts";
import type { OutsideSolver } from "./declaration.ts";
import { answering, building, type Launch, launchAndWait, withLastWords } from "./launch.ts";
import type { Evaluator } from "./method.ts";
import { readAnswer, writeRequest } from "./requests.ts";

const TIME_LIMIT = 600;

export function directEvaluator(solver: OutsideSolver): Evaluator {
  function run<Value>(launch: Launch | undefined, read: () => Value): Value {
    const { failure, errors } = launch === undefined ? { failure: undefined, errors: "" } : launchAndWait(launch);
    try {
      if (failure !== undefined) {
        throw new Error(failure);
      }
      return read();
    } catch (cause) {
      throw new Error(withLastWords(`${solver.name} failed: ${messageOf(cause)}`, errors), { cause });
    }
  }
  const build = lazy(() => run(building(solver), () => undefined));
  return {
    rate(grid, values) {
      build();
      const folder = mkdtempSync(join(tmpdir(), "kinbench-"));
      try {
        const request = writeRequest(folder, solver.model, grid, [values]);
        return run(answering(solver, request, solver.timeLimit ?? TIME_LIMIT), () => readAnswer(folder, grid, 1)[0]);
      } finally {
        rmSync(folder, { recursive: true, force: true });
      }
    },
  };
}
