import type { Kernel } from "../kernels/kernel.ts";
import type { Heap } from "./heap.ts";

/** A kernel, called with the byte addresses of its pointers. */
export type Pass = (...addresses: number[]) => void;

/** What runs the kernels of one heap. */
export interface Backend {
  readonly heap: Heap;
  /** Doubles in a vector. */
  readonly lanes: number;
  /** `key` names the kernel among all others. `build` is told whether the printer has shuffles. */
  instantiate(key: string, build: (shuffles: boolean) => Kernel): Pass;
  /** If passes only queue their work, this does it. */
  flush?(): void;
}
