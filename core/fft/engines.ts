import { isMainThread } from "node:worker_threads";
import type { WorkCounter } from "../contract/work.ts";
import { choose } from "../errors.ts";
import { lazy } from "../lazy.ts";
import { addressSpace, BOUNDS_FLAG, hasBoundsFlag } from "../machine.ts";
import { product } from "../numerics/arrays.ts";
import type { Engine, Lattice } from "./engine.ts";
import { fftjsEngine } from "./fftjs-engine.ts";
import { hasNativeEngine, nativeEngine } from "./native-engine.ts";
import { wasmEngine } from "./wasm-engine.ts";

export const engines: readonly Engine[] = [wasmEngine, nativeEngine, fftjsEngine];

/** Compiling a method's kernels takes about this long, and then saves about this share of the time of its transforms. */
const NATIVE = { compileSeconds: 3, saving: 0.5 };

/** Room for Node and for three memories of 10 GiB: one in use, and two that wait for the garbage collector. */
const ADDRESSES_WITHOUT_FLAG = 32 * 2 ** 30;

/** Both generated engines keep their arrays in a WebAssembly memory. */
const hasWasmMemory = lazy(() => {
  const hasRoom = hasBoundsFlag() || addressSpace() >= ADDRESSES_WITHOUT_FLAG;
  if (!hasRoom && isMainThread) {
    const remedy = `Start Node, 20.15 or later, with ${BOUNDS_FLAG}.`;
    console.error(`warning (address-space): Under this ulimit -v, only the slow engine fftjs runs. ${remedy}`);
  }
  return hasRoom;
});

/** The one that will do the work: where the native engine cannot be had, that is WebAssembly, and after that fft.js. */
export function engineNamed(id: string = wasmEngine.id): Engine {
  const engine = choose("engine", id, engines);
  if (engine === fftjsEngine || !hasWasmMemory()) {
    return fftjsEngine;
  }
  return engine === nativeEngine && !hasNativeEngine() ? wasmEngine : engine;
}

/** The same, but it looks for a compiler, and warns, only if a method asks for a transform. */
export function engineOnDemand(id: string = wasmEngine.id): Engine {
  return { ...choose("engine", id, engines), open: (modes) => engineNamed(id).open(modes) };
}

/** The engine that finishes so much work soonest. The cache is not asked, so that a case always gives the same bits. */
export function soonestEngine(wasmSeconds: number): string {
  return NATIVE.saving * wasmSeconds > NATIVE.compileSeconds ? nativeEngine.id : wasmEngine.id;
}

/** The same engine, adding each transform that it runs to `work`. */
export function counting(engine: Engine, work: WorkCounter): Engine {
  return {
    ...engine,
    open(modes) {
      const space = engine.open(modes);
      return {
        ...space,
        lattice: (points, stored) => countingLattice(space.lattice(points, stored), product(points), work),
      };
    },
  };
}

function countingLattice(lattice: Lattice, size: number, work: WorkCounter): Lattice {
  const operations = size * Math.log2(size);
  function counted<Arguments extends unknown[]>(transform: (...values: Arguments) => void) {
    return (...values: Arguments): void => {
      work.operations += operations;
      transform(...values);
    };
  }
  return {
    ...lattice,
    forward: counted(lattice.forward),
    addForward: counted(lattice.addForward),
    inverse: counted(lattice.inverse),
    inversePair: counted(lattice.inversePair),
    inverseMirrored: counted(lattice.inverseMirrored),
    inverseTwoMirrored: counted(lattice.inverseTwoMirrored),
    addScaledForward: counted(lattice.addScaledForward),
    addMirroredForward: counted(lattice.addMirroredForward),
    addDotProduct: counted(lattice.addDotProduct),
    addMirroredDotProduct: counted(lattice.addMirroredDotProduct),
    addComplexProduct: counted(lattice.addComplexProduct),
    addSquare: counted(lattice.addSquare),
    addProduct: counted(lattice.addProduct),
    addMirroredProduct: counted(lattice.addMirroredProduct),
  };
}
