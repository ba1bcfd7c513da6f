/** A lattice whose passes are generated kernels, in whatever language. */

import type { Kernel } from "../kernels/kernel.ts";
import { LatticeLayout } from "../kernels/layout.ts";
import * as passes from "../kernels/passes.ts";
import * as ports from "../kernels/ports.ts";
import { lazy } from "../lazy.ts";
import type { Backend, Pass } from "./backend.ts";
import type { Field, Lattice } from "./engine.ts";
import { BYTES, type Heap } from "./heap.ts";

const KERNELS = {
  fromSpectrum: (layout) => passes.firstInversePass(layout, ports.spectrum(layout)),
  fromWeighted: (layout) => passes.firstInversePass(layout, ports.weightedSpectrum(layout)),
  fromMirrored: (layout) => passes.firstInversePass(layout, ports.mirroredSpectrum(layout)),
  fromTwoMirrored: (layout) => passes.firstInversePass(layout, ports.twiceMirroredSpectrum(layout)),
  middleInverse: passes.middleInversePass,
  toField: (layout) => passes.lastInversePass(layout, ports.realField(layout)),
  toFieldPair: (layout) => passes.lastInversePass(layout, ports.fieldPair(layout)),
  toProduct: (layout) => passes.lastInversePass(layout, ports.productSum(layout)),
  toDotProduct: (layout) => passes.lastInversePass(layout, ports.dotProductSum(layout)),
  toComplexProduct: (layout) =>
    passes.lastInversePass(layout, ports.complexProductSum(layout, ports.fieldPair(layout))),
  toSquare: (layout) => passes.lastInversePass(layout, ports.complexProductSum(layout)),
  toMirroredProduct: (layout) => passes.lastInversePass(layout, ports.mirroredProductSum(layout)),
  fromField: (layout) => passes.firstForwardPass(layout, ports.realField(layout)),
  fromFieldPair: (layout) => passes.firstForwardPass(layout, ports.fieldPair(layout)),
  fromScaledPair: (layout) => passes.firstForwardPass(layout, ports.scaledFieldPair(layout)),
  middleForward: passes.middleForwardPass,
  toSpectrum: (layout) => passes.lastForwardPass(layout, ports.normalisedSpectrum(layout)),
  toMirroredSum: (layout) => passes.lastForwardPass(layout, ports.mirroredSpectrumSum(layout)),
  toWeightedSum: (layout) => passes.lastForwardPass(layout, ports.weightedSpectrumSum(layout)),
} satisfies Record<string, (layout: LatticeLayout) => Kernel>;

type KernelName = keyof typeof KERNELS;

export function openLattice(backend: Backend, layout: LatticeLayout): Lattice {
  const { heap, flush } = backend;
  const flushed = Object.entries(transforms(backend, layout)).map(
    ([name, transform]: [string, (...values: never[]) => void]) => [
      name,
      flush === undefined
        ? transform
        : (...values: never[]) => {
            transform(...values);
            flush();
          },
    ],
  );
  return { ...fieldStorage(heap, layout), ...Object.fromEntries(flushed) };
}

type FieldStorage = Pick<Lattice, "field" | "write" | "read" | "clear">;

function fieldStorage(heap: Heap, { stored, row, sheet }: LatticeLayout): FieldStorage {
  const size = stored[0] * sheet;
  // Rows that fill whole vectors have no padding, and the field is copied in one piece.
  const [length, stride] = row === stored[2] ? [size, size] : [stored[2], row];
  return {
    field: () => heap.allocate(size) as Field,
    write(field, values) {
      for (let piece = 0; piece * stride < size; piece++) {
        heap.doubles.set(values.subarray(piece * length, (piece + 1) * length), field / BYTES + piece * stride);
      }
    },
    read(field, out) {
      for (let piece = 0; piece * stride < size; piece++) {
        const start = field / BYTES + piece * stride;
        out.set(heap.doubles.subarray(start, start + length), piece * length);
      }
    },
    clear: (field) => heap.clear(field, size),
  };
}

function transforms(backend: Backend, layout: LatticeLayout): Omit<Lattice, keyof FieldStorage> {
  const { heap } = backend;
  const shape = `${layout.lanes} ${layout.modes} ${layout.points} ${layout.stored}`;
  const layoutFor = (shuffles: boolean): LatticeLayout =>
    new LatticeLayout(layout.modes, layout.points, layout.stored, layout.lanes, shuffles);
  const entries = Object.entries(KERNELS).map(([name, build]) => [
    name,
    lazy(() => backend.instantiate(`${name} ${shape}`, (shuffles) => build(layoutFor(shuffles)))),
  ]);
  const kernel: Record<KernelName, () => Pass> = Object.fromEntries(entries);
  const { afterFirstPass, finishInverse, beforeLastPass, startForward } = slabSweeps(heap, layout, kernel);
  const scaleVector = heap.allocate(layout.lanes);
  const toScaledProduct: Pass = (plane, sum) => kernel.toMirroredProduct()(plane, sum, scaleVector);
  return {
    forward(field, out) {
      startForward(kernel.fromField(), field);
      kernel.toSpectrum()(beforeLastPass, out);
    },
    addForward(re, im, multiplier, sum) {
      startForward(kernel.fromFieldPair(), re, im);
      kernel.toWeightedSum()(beforeLastPass, sum, multiplier);
    },
    addScaledForward(factor, re, im, multiplier, sum) {
      startForward(kernel.fromScaledPair(), re, im, factor);
      kernel.toWeightedSum()(beforeLastPass, sum, multiplier);
    },
    addMirroredForward(factor, re, im, multiplier, sum) {
      startForward(kernel.fromScaledPair(), re, im, factor);
      kernel.toMirroredSum()(beforeLastPass, sum, multiplier, multiplier, multiplier);
    },
    inverseMirrored(spectrum, multiplier, re, im) {
      kernel.fromMirrored()(spectrum, multiplier, multiplier, multiplier, afterFirstPass);
      finishInverse(kernel.toFieldPair(), re, im);
    },
    inverseTwoMirrored(spectrum, first, second, re, im) {
      kernel.fromTwoMirrored()(spectrum, first, first, first, second, second, second, afterFirstPass);
      finishInverse(kernel.toFieldPair(), re, im);
    },
    inverse(spectrum, out) {
      kernel.fromSpectrum()(spectrum, afterFirstPass);
      finishInverse(kernel.toField(), out);
    },
    inversePair(spectrum, multiplier, re, im) {
      kernel.fromWeighted()(spectrum, multiplier, afterFirstPass);
      finishInverse(kernel.toFieldPair(), re, im);
    },
    addProduct(spectrum, multiplier, sum) {
      kernel.fromWeighted()(spectrum, multiplier, afterFirstPass);
      finishInverse(kernel.toProduct(), sum);
    },
    addComplexProduct(spectrum, multiplier, factor, sum) {
      kernel.fromWeighted()(spectrum, multiplier, afterFirstPass);
      finishInverse(kernel.toComplexProduct(), sum.re, sum.im, factor.re, factor.im);
    },
    addSquare(spectrum, multiplier, sum) {
      kernel.fromWeighted()(spectrum, multiplier, afterFirstPass);
      finishInverse(kernel.toSquare(), sum.re, sum.im);
    },
    addDotProduct(spectrum, re, im, sum) {
      kernel.fromSpectrum()(spectrum, afterFirstPass);
      finishInverse(kernel.toDotProduct(), sum, re, im);
    },
    addMirroredDotProduct(spectrum, multiplier, re, im, sum) {
      kernel.fromMirrored()(spectrum, multiplier, multiplier, multiplier, afterFirstPass);
      finishInverse(kernel.toDotProduct(), sum, re, im);
    },
    addMirroredProduct(spectrum, multiplier, scale, sum) {
      heap.doubles.fill(scale, scaleVector / BYTES, scaleVector / BYTES + layout.lanes);
      kernel.fromMirrored()(spectrum, multiplier, multiplier, multiplier, afterFirstPass);
      finishInverse(toScaledProduct, sum);
    },
  };
}

/** The two passes that run slab by slab, and the arrays in which they meet the pass that touches the spectrum. */
interface SlabSweeps {
  readonly afterFirstPass: number;
  readonly beforeLastPass: number;
  /** The fields are those of the last pass. */
  finishInverse(last: Pass, first: Field, second?: number, third?: number, fourth?: number): void;
  startForward(first: Pass, re: Field, im?: Field, factor?: Field): void;
}

function slabSweeps(heap: Heap, layout: LatticeLayout, kernel: Record<KernelName, () => Pass>): SlabSweeps {
  const count = layout.stored[0];
  const hasSlabs = layout.spectralAxis === 0;
  const slabs = heap.allocate(hasSlabs ? count * layout.slab : 0);
  const inversePlane = heap.allocate(layout.nodeGroups * layout.inversePlaneRow);
  const forwardPlane = heap.allocate(layout.groups * layout.forwardPlaneRow);
  const slab = layout.slab * BYTES;
  const sheet = layout.sheet * BYTES;
  return {
    afterFirstPass: hasSlabs ? slabs : inversePlane,
    beforeLastPass: hasSlabs ? slabs : forwardPlane,
    finishInverse(last, first, second = 0, third = 0, fourth = 0) {
      for (let x = 0; x < count; x++) {
        if (hasSlabs) {
          kernel.middleInverse()(slabs + x * slab, inversePlane);
        }
        last(inversePlane, first + x * sheet, second + x * sheet, third + x * sheet, fourth + x * sheet);
      }
    },
    startForward(first, re, im, factor) {
      for (let x = 0; x < count; x++) {
        if (im === undefined) {
          first(re + x * sheet, forwardPlane);
        } else if (factor === undefined) {
          first(re + x * sheet, im + x * sheet, forwardPlane);
        } else {
          first(re + x * sheet, im + x * sheet, factor + x * sheet, forwardPlane);
        }
        if (hasSlabs) {
          kernel.middleForward()(forwardPlane, slabs + x * slab);
        }
      }
    },
  };
}
