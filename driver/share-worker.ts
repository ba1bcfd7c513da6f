/** A thread of share-threads.ts. */
import { workerData } from "node:worker_threads";
import { type Shares, sharesOf } from "../core/contract/shares.ts";
import { Crew } from "./crew.ts";
import { setUp } from "./setup.ts";
import { IDLE_MS, type ShareOrder, shareTask } from "./share-threads.ts";

const order: ShareOrder = workerData;
const { operator, state } = setUp(order.input, { ...order.options, threads: 1 });
const shares = sharesOf(operator.rate) as Shares;
// One share on its own data builds every kernel, so that nothing can fail once the others rely on this thread.
shares.load(state as Float64Array);
shares.compute(shares.count - 1, new Float64Array(order.state.length));
new Crew(shares.count, workerData.counters).serve(shareTask(shares, order), IDLE_MS);
