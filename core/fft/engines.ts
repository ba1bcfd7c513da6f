import { product } from "../arrays.ts";
import { choose } from "../errors.ts";
import type { WorkCounter } from "../work.ts";
import type { Engine, Lattice } from "./engine.ts";
import { fftjsEngine } from "./fftjs-engine.ts";
import { wasmEngine } from "./wasm-engine.ts";

/** Every engine, the default first. */
export const engines: readonly Engine[] = [wasmEngine, fftjsEngine];

export function engineNamed(id: string = engines[0].id): Engine {
  return choose("engine", id, engines);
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
    addScaledForward: counted(lattice.addScaledForward),
    addMirroredForward: counted(lattice.addMirroredForward),
    addDotProduct: counted(lattice.addDotProduct),
    addProduct: counted(lattice.addProduct),
    addMirroredProduct: counted(lattice.addMirroredProduct),
  };
}
