/** A thread that keeps the mark of a lock young. The main thread cannot: it may be deep in a solve for hours. */
import { utimesSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { attempt } from "../../errors.ts";

const { path, milliseconds }: { path: string; milliseconds: number } = workerData;

setInterval(() => attempt(() => utimesSync(path, new Date(), new Date())), milliseconds);
