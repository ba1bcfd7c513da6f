/**
 * The generator's kernels as C, for the host's widest vectors. A transform is dozens of kernel calls, so they are queued
 * and cross into C together. Whatever goes wrong is said once, and WebAssembly takes over, even in the middle of a run.
 */
import { messageOf } from "../errors.ts";
import { printC } from "../kernels/c-printer.ts";
import type { NativeLoop } from "../kernels/compiled.ts";
import { PORTABLE_C } from "../kernels/portable-c.ts";
import { lazy, remember } from "../lazy.ts";
import type { Backend } from "./backend.ts";
import { hostCompiler, type Library, lanesOf, libraryOf } from "./compiler.ts";
import type { Engine } from "./engine.ts";
import { openSpace } from "./generated-space.ts";
import { Heap } from "./heap.ts";
import { wasmBackend } from "./wasm-engine.ts";

/** A call is the kernel's address, its scratch line, and up to 16 more offsets. */
const CALL = 18;
const QUEUED_CALLS = 512;

const RUNNER = `typedef void Kernel(char *heap, const double *offsets);
void run(char *heap, const double *calls, int length) {
  for (int at = 0; at < length; at += ${CALL}) ((Kernel *)(unsigned long long)calls[at])(heap, calls + at + 1);
}
`;

let hasWarned = false;
let hasFailed = false;

function warn(message: string): void {
  if (!hasWarned) {
    console.error(`warning (native-engine): ${message}`);
  }
  hasWarned = true;
}

const damaged = (): void => warn("The cache of compiled kernels was damaged, and is being built again.");

function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return hasFailed ? undefined : action();
  } catch (error) {
    hasFailed = true;
    hasWarned = false;
    warn(`The native engine cannot be used: ${messageOf(error).split("\n")[0]}. WebAssembly takes its place.`);
    return undefined;
  }
}

const runner = lazy(() =>
  attempt(() => libraryOf(RUNNER, damaged).func("void run(void *heap, const double *calls, int length)")),
);

/** Each holds on to its library, which would otherwise be unloaded. */
const compiled = new Map<string, { address: number; scratchSize: number; library: unknown } | undefined>();

export function hasNativeEngine(): boolean {
  return runner() !== undefined;
}

export const nativeEngine: Engine = {
  id: "native",
  title: "Generated C for this CPU's widest vectors; it needs a compiler",
  open: (modes) => openSpace(nativeBackend(new Heap()), modes),
  linkLoop,
};

/** The compiler may use vectors and choose without a branch, but rounds as the source does. */
const LOOP_FLAGS = [
  "-O3",
  "-ftree-vectorize",
  "-fno-tree-slp-vectorize",
  "-ffp-contract=off",
  "-fno-trapping-math",
  "-fno-math-errno",
];

const loopLibraries = new Map<string, Library | undefined>();

function linkLoop(source: string, name: string): NativeLoop | undefined {
  if (!source.includes(` loop_${name}(`)) {
    return undefined;
  }
  const widest = (): string[] => (lanesOf(hostCompiler()) === 8 ? ["-mprefer-vector-width=512"] : []);
  const library = remember(loopLibraries, source, () =>
    attempt(() => libraryOf(`${PORTABLE_C}\n${source}`, damaged, [...LOOP_FLAGS, ...widest()])),
  );
  return library?.func(`double loop_${name}(void *memory, const double *values)`);
}

export function nativeBackend(heap: Heap): Backend {
  const run = runner();
  if (run === undefined) {
    return wasmBackend(heap);
  }
  const lanes = lanesOf(hostCompiler());
  const calls = new Float64Array(CALL * QUEUED_CALLS);
  let length = 0;
  const flush = (): void => {
    run(heap.doubles, calls, length);
    length = 0;
  };
  return {
    heap,
    lanes,
    flush,
    instantiate(key, build) {
      const kernel = remember(compiled, key, () =>
        attempt(() => {
          const built = build(true);
          const library = libraryOf(printC(built, lanes), damaged, built.isUnfused ? ["-ffp-contract=off"] : []);
          return { address: library.func("double entry()")(), scratchSize: built.scratchSize, library };
        }),
      );
      if (kernel === undefined) {
        const pass = wasmBackend(heap, lanes).instantiate(key, build);
        return (...addresses) => {
          flush();
          pass(...addresses);
        };
      }
      const scratch = heap.allocate(kernel.scratchSize);
      return (...addresses) => {
        calls[length] = kernel.address;
        calls[length + 1] = scratch;
        for (let k = 0; k < addresses.length; k++) {
          calls[length + 2 + k] = addresses[k];
        }
        length += CALL;
        if (length === calls.length) {
          flush();
        }
      };
    },
  };
}
