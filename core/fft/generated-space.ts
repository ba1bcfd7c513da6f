/** A space of modes in the heap of generated kernels. Handles are addresses. */

import { asTriple, LatticeLayout, ModeLayout } from "../kernels/layout.ts";
import { type ComplexArray, forEachIndex, product } from "../numerics/arrays.ts";
import type { Backend } from "./backend.ts";
import type { FourierSpace, Separable, Spectrum } from "./engine.ts";
import { openLattice } from "./generated-lattice.ts";
import { BYTES, type Heap } from "./heap.ts";

export function openSpace(backend: Backend, modes: readonly number[]): FourierSpace {
  const { heap, lanes } = backend;
  const layout = new ModeLayout(asTriple(modes), lanes);
  const offsets = new Int32Array(product(modes));
  forEachIndex(layout.modes, ([k0, k1, k2], flat) => {
    offsets[flat] = layout.offset(k0, k1, k2);
  });
  return {
    spectrum: () => heap.allocate(layout.size) as Spectrum,
    separable: (factors) => storeSeparable(heap, layout, factors),
    write(spectrum, { re, im }, only) {
      const { doubles } = heap;
      const start = spectrum / BYTES;
      for (let j = 0; j < (only ?? offsets).length; j++) {
        const k = only === undefined ? j : only[j];
        doubles[start + offsets[k]] = re[k];
        doubles[start + offsets[k] + lanes] = im[k];
      }
    },
    read(spectrum, { re, im }) {
      const { doubles } = heap;
      const start = spectrum / BYTES;
      for (let k = 0; k < offsets.length; k++) {
        re[k] = doubles[start + offsets[k]];
        im[k] = doubles[start + offsets[k] + lanes];
      }
    },
    clear: (spectrum) => heap.clear(spectrum, layout.size),
    lattice: (points, stored = points) =>
      openLattice(backend, new LatticeLayout(layout.modes, asTriple(points), asTriple(stored), lanes)),
  };
}

function storeSeparable(heap: Heap, layout: ModeLayout, factors: readonly ComplexArray[]): Separable {
  const address = heap.allocate(layout.separableSize);
  const one: ComplexArray = { re: Float64Array.of(1), im: Float64Array.of(0) };
  for (const [axis, start] of layout.factorStarts.entries()) {
    const { re, im } = factors.at(axis - 3) ?? one;
    const lanes = axis === 1 ? layout.lanes : 1;
    for (let k = 0; k < re.length; k++) {
      const place = address / BYTES + start + Math.floor(k / lanes) * 2 * lanes + (k % lanes);
      heap.doubles[place] = re[k];
      heap.doubles[place + lanes] = im[k];
    }
  }
  return address as Separable;
}
