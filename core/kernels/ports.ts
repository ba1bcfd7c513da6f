/** The two ends of a pass: how it gets the values of a line, and what it does with the transformed ones. */
import { product, range } from "../numerics/arrays.ts";
import type { Code, Complex } from "./code.ts";
import { at, type Pointer, SCRATCH } from "./kernel.ts";
import type { LatticeLayout } from "./layout.ts";

/** The complex vectors at the start of the scratch line that `begin` may fill. */
export const KEPT = 2;

export interface Source {
  readonly pointers: readonly Pointer[];
  /** Runs before each line, and may keep `KEPT` complex vectors at the start of the scratch line. */
  begin?(code: Code): void;
  load(code: Code, index: number): Complex;
}

export interface Sink {
  readonly pointers: readonly Pointer[];
  /** As for a source. Only one end of a pass may have it. */
  begin?(code: Code): void;
  store(code: Code, index: number, z: Complex): void;
  /** Doubles of the scratch line that it keeps for itself, after those vectors. */
  readonly room?: number;
  /** Runs after each line. */
  end?(code: Code): void;
}

/** Complex vectors, `step` doubles apart along a line. */
export function lines(name: string, strides: Pointer["strides"], step: number): Source & Sink {
  return {
    pointers: [{ name, strides }],
    load: (code, index) => code.loadComplex(at(name, index * step)),
    store: (code, index, z) => code.storeComplex(at(name, index * step), z),
  };
}

/** Writes a plane in which the index along the line, of which there are `count`, has become the lanes. */
export function transposed({ lanes, element, shuffles }: LatticeLayout, planeRow: number, count: number): Sink {
  const pointers: Pointer[] = [{ name: "plane", strides: [lanes * element, 0] }];
  if (shuffles) {
    const room = Math.ceil(count / lanes) * lanes * element;
    return {
      pointers,
      room,
      store: (code, index, z) => code.storeComplex(code.scratch((KEPT + index) * element, element), z),
      end(code) {
        for (let first = 0; first < count; first += lanes) {
          for (const part of [0, lanes]) {
            const vectors = range(lanes).map((i) =>
              first + i < count ? code.load(at(SCRATCH, (KEPT + first + i) * element + part)) : null,
            );
            for (const [lane, vector] of code.transpose(vectors).entries()) {
              code.store(at("plane", (first / lanes) * planeRow + lane * element + part), vector);
            }
            code.endBlock();
          }
        }
      },
    };
  }
  return {
    pointers,
    store(code, index, z) {
      const offset = Math.floor(index / lanes) * planeRow + (index % lanes);
      code.scatter(at("plane", offset), element, z.re);
      code.scatter(at("plane", offset + lanes), element, z.im);
    },
  };
}

export function spectrum({ modes, element }: LatticeLayout, name = "spectrum"): Source & Sink {
  return lines(name, [modes[2] * modes[0] * element, modes[0] * element], element);
}

export function weightedSpectrum(layout: LatticeLayout): Source {
  const modes = spectrum(layout);
  const weights = spectrum(layout, "multiplier");
  return {
    pointers: [...modes.pointers, ...weights.pointers],
    load: (code, index) => code.times(modes.load(code, index), weights.load(code, index)),
  };
}

/** Re P + Im P for a separable P, at each mode of a line. The factors that are constant along it are multiplied once. */
function mirroredWeight(layout: LatticeLayout, scale: number, slot = 0): Source {
  const kept = slot * layout.element;
  const along = layout.factorStarts[layout.spectralAxis];
  const across = layout.factorStarts[2 - layout.spectralAxis];
  const splat = (code: Code, pointer: string, offset: number): Complex => ({
    re: code.splat(at(pointer, offset)),
    im: code.splat(at(pointer, offset + 1)),
  });
  return {
    pointers: [
      { name: `along${slot}`, strides: [0, 0] },
      { name: `group${slot}`, strides: [layout.element, 0] },
      { name: `across${slot}`, strides: [0, 2] },
    ],
    begin(code) {
      const constant = code.times(code.loadComplex(at(`group${slot}`, 0)), splat(code, `across${slot}`, across));
      code.storeComplex(code.scratch(kept, layout.element), code.timesConstant(constant, scale, -scale));
    },
    load(code, index) {
      const constant = { re: code.invariant(at(SCRATCH, kept)), im: code.invariant(at(SCRATCH, kept + layout.lanes)) };
      return { re: code.times(constant, splat(code, `along${slot}`, along + 2 * index)).re, im: null };
    },
  };
}

/**
 * The spectrum times Re P + Im P. As P + i conj(P) = (1 + i)(Re P + Im P), a real weight is enough, and
 * `mirroredProductSum` supplies the 1 + i.
 */
export function mirroredSpectrum(layout: LatticeLayout): Source {
  const modes = spectrum(layout);
  const weight = mirroredWeight(layout, 1);
  return {
    pointers: [...modes.pointers, ...weight.pointers],
    begin: weight.begin,
    load: (code, index) => code.times(modes.load(code, index), weight.load(code, index)),
  };
}

/** The spectrum times one such weight plus i times another. */
export function twiceMirroredSpectrum(layout: LatticeLayout): Source {
  const modes = spectrum(layout);
  const [first, second] = range(2).map((slot) => mirroredWeight(layout, 1, slot));
  return {
    pointers: [...modes.pointers, ...first.pointers, ...second.pointers],
    begin(code) {
      first.begin?.(code);
      second.begin?.(code);
    },
    load: (code, index) =>
      code.times(modes.load(code, index), { re: first.load(code, index).re, im: second.load(code, index).re }),
  };
}

export function mirroredSpectrumSum(layout: LatticeLayout): Sink {
  const sum = spectrum(layout);
  const weight = mirroredWeight(layout, 1 / product(layout.points));
  return {
    pointers: [...sum.pointers, ...weight.pointers],
    begin: weight.begin,
    store: (code, index, z) =>
      sum.store(code, index, code.plus(sum.load(code, index), code.times(z, weight.load(code, index)))),
  };
}

export function normalisedSpectrum(layout: LatticeLayout): Sink {
  const out = spectrum(layout);
  const scale = 1 / product(layout.points);
  return { pointers: out.pointers, store: (code, index, z) => out.store(code, index, code.timesConstant(z, scale, 0)) };
}

export function weightedSpectrumSum(layout: LatticeLayout): Sink {
  const sum = spectrum(layout);
  const weights = spectrum(layout, "multiplier");
  const scale = 1 / product(layout.points);
  return {
    pointers: [...sum.pointers, ...weights.pointers],
    store(code, index, z) {
      const term = code.times(code.timesConstant(z, scale, 0), weights.load(code, index));
      sum.store(code, index, code.plus(sum.load(code, index), term));
    },
  };
}

function fieldPointer(layout: LatticeLayout, name: string): Pointer {
  return { name, strides: [layout.lanes, 0] };
}

export function realField(layout: LatticeLayout): Source & Sink {
  return {
    pointers: [fieldPointer(layout, "field")],
    load: (code, index) => ({ re: code.load(at("field", index * layout.row)), im: null }),
    store: (code, index, z) => code.store(at("field", index * layout.row), z.re),
  };
}

export function fieldPair(layout: LatticeLayout, [re, im] = ["re", "im"]): Source & Sink {
  return {
    pointers: [fieldPointer(layout, re), fieldPointer(layout, im)],
    load: (code, index) => ({
      re: code.load(at(re, index * layout.row)),
      im: code.load(at(im, index * layout.row)),
    }),
    store(code, index, z) {
      code.store(at(re, index * layout.row), z.re);
      code.store(at(im, index * layout.row), z.im);
    },
  };
}

export function scaledFieldPair(layout: LatticeLayout): Source {
  const [pair, factor] = [fieldPair(layout), realField(layout)];
  return {
    pointers: [...pair.pointers, ...factor.pointers],
    load: (code, index) => code.times(pair.load(code, index), factor.load(code, index)),
  };
}

export function productSum(layout: LatticeLayout): Sink {
  return {
    pointers: [fieldPointer(layout, "sum")],
    store(code, index, z) {
      const address = at("sum", index * layout.row);
      code.store(address, code.add(code.load(address), code.multiply(z.re, z.im)));
    },
  };
}

/** Adds scale Re z Im z for z = (1 + i) y. The pointer `scale` holds that number in every lane. */
export function mirroredProductSum(layout: LatticeLayout): Sink {
  const sum = productSum(layout);
  return {
    pointers: [...sum.pointers, { name: "scale", strides: [0, 0] }],
    store(code, index, y) {
      const z = code.timesConstant(y, 1, 1);
      sum.store(code, index, { re: code.multiply(z.re, code.invariant(at("scale", 0))), im: z.im });
    },
  };
}

export function dotProductSum(layout: LatticeLayout): Sink {
  const [sum, pair] = [realField(layout), fieldPair(layout)];
  return {
    pointers: [...sum.pointers, ...pair.pointers],
    store(code, index, z) {
      const { re, im } = pair.load(code, index);
      const product = code.add(code.multiply(re, z.re), code.multiply(im, z.im));
      sum.store(code, index, code.plus(sum.load(code, index), { re: product, im: null }));
    },
  };
}

/** Adds z times a complex field, or else times itself. */
export function complexProductSum(layout: LatticeLayout, factor?: Source): Sink {
  const sum = fieldPair(layout, ["sumRe", "sumIm"]);
  return {
    pointers: [...sum.pointers, ...(factor?.pointers ?? [])],
    store: (code, index, z) =>
      sum.store(code, index, code.plus(sum.load(code, index), code.times(z, factor?.load(code, index) ?? z))),
  };
}
