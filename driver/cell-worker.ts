/** A thread of cell-threads.ts. It sets the same run up for itself, and then joins in each round. */
import { workerData } from "node:worker_threads";
import { cellOf } from "../core/contract/operator.ts";
import { cellTask, type ThreadOrder } from "./cell-threads.ts";
import { Crew } from "./crew.ts";
import { collisionsOf, planRun } from "./run-plan.ts";

const { board, input, options }: ThreadOrder = workerData;
const run = planRun(input, options);
const { representation } = cellOf(run.setup.operator);
new Crew(board.cells, workerData.counters).serve(cellTask(board, representation, collisionsOf(run)));
