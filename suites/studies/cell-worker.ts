/** A thread of cell-threads.ts. It sets the same run up for itself, and then joins in each round. */
import { workerData } from "node:worker_threads";
import type { FlowParts } from "../../core/operator.ts";
import { ROUND, type ThreadOrder, work } from "./cell-threads.ts";
import { collisionsOf, planRun } from "./run-plan.ts";

const { board, input, options }: ThreadOrder = workerData;
const run = planRun(input, options);
const { representation } = (run.setup.operator.flow as FlowParts).cell;
const [scratch, collide] = [representation.create(), collisionsOf(run)];

for (;;) {
  const round = Atomics.load(board.counters, ROUND);
  work(board, representation, scratch, collide);
  Atomics.wait(board.counters, ROUND, round);
}
