import { LANES, type PrintedKernel, printWasm } from "../kernels/wasm-printer.ts";
import { remember } from "../lazy.ts";
import type { Backend } from "./backend.ts";
import type { Engine } from "./engine.ts";
import { openSpace } from "./generated-space.ts";
import { BYTES, Heap } from "./heap.ts";

/** WebAssembly SIMD code, generated for each shape when it is first used. */
export const wasmEngine: Engine = {
  id: "wasm",
  title: "Generated WebAssembly SIMD code; it needs no compiler",
  open: (modes) => openSpace(wasmBackend(new Heap()), modes),
};

/** Modules are shared by all lattices of one shape, so each is generated and optimised once in a process. */
const printed = new Map<string, PrintedKernel>();

export function wasmBackend(heap: Heap, lanes = LANES): Backend {
  return {
    heap,
    lanes,
    instantiate(key, build) {
      const { module, workspace } = remember(printed, key, () => printWasm(build(false), lanes));
      const address = heap.allocate(workspace.length);
      heap.doubles.set(workspace, address / BYTES);
      let memory: WebAssembly.Memory | undefined;
      let run: (...addresses: number[]) => void;
      return (...addresses) => {
        if (memory !== heap.memory) {
          memory = heap.memory;
          run = new WebAssembly.Instance(module, { env: { memory } }).exports.run as typeof run;
        }
        run(address, ...addresses);
      };
    },
  };
}
