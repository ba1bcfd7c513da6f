/** What this process may use of the machine. A container, a batch system or `ulimit` may grant less than it has. */
import { readFileSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import { getEnvironmentData, isMainThread, setEnvironmentData } from "node:worker_threads";
import { attempt } from "./errors.ts";
import { lazy } from "./lazy.ts";

const [MIB, GIB] = [2 ** 20, 2 ** 30];

/** Node reserves about so many addresses for itself, and up to half as many for each further thread. */
const NODE_ADDRESSES = GIB;

/** With it, WebAssembly checks its bounds in code. Without it, Node reserves 10 GiB of addresses for each memory. */
export const BOUNDS_FLAG = "--disable-wasm-trap-handler";

/** The limit of `ulimit -v` in bytes, where Linux tells it. */
export const addressSpace = lazy((): number => {
  const limits = attempt(() => readFileSync("/proc/self/limits", "utf8")) ?? "";
  return Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Number.POSITIVE_INFINITY);
});

export function hasAddressLimit(): boolean {
  return Number.isFinite(addressSpace());
}

// The flag holds for the whole process, but a thread does not see it in its own `execArgv`.
if (isMainThread) {
  setEnvironmentData(BOUNDS_FLAG, [...process.execArgv, process.env.NODE_OPTIONS].join(" ").includes(BOUNDS_FLAG));
}

export function hasBoundsFlag(): boolean {
  return getEnvironmentData(BOUNDS_FLAG) === true;
}

/** What a new Node process needs in order to run WebAssembly here. Node has had the flag since 20.15 and 22.2. */
export function nodeFlags(): string[] {
  return hasAddressLimit() && process.allowedNodeEnvironmentFlags.has(BOUNDS_FLAG) ? [BOUNDS_FLAG] : [];
}

/** Slurm writes 0 for "all of the node". */
function slurm(name: string): number | undefined {
  const value = Number(process.env[`SLURM_${name}`]);
  return value > 0 ? value : undefined;
}

/** The cores of this task, if it runs under Slurm. */
export function grantedCores(): number | undefined {
  return slurm("CPUS_PER_TASK") ?? slurm("CPUS_ON_NODE");
}

export function cores(): number {
  return Math.min(availableParallelism(), grantedCores() ?? Number.POSITIVE_INFINITY);
}

/** In bytes, for this process and its children together. Slurm's limit is on a parent cgroup, which Node does not see. */
export function sharedMemory(): number {
  const perCore = slurm("MEM_PER_CPU") ?? Number.POSITIVE_INFINITY;
  const granted = MIB * (slurm("MEM_PER_NODE") ?? perCore * (grantedCores() ?? 1));
  return Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY, granted);
}

/** In bytes, for the arrays of one process. */
export function ownMemory(): number {
  return Math.min(sharedMemory(), Math.max(addressSpace() - NODE_ADDRESSES, addressSpace() / 4));
}

/** How many threads one process should run. They may take half of its addresses. */
export function usualThreads(): number {
  return Math.max(1, Math.min(cores(), Math.floor(addressSpace() / NODE_ADDRESSES)));
}
