/** What all formats of arrays share. Errors are worded to follow "cannot read PATH: ". */
import { forEachIndex, maxAbs, product, range } from "../../numerics/arrays.ts";
import { formatBytes, LIMITS } from "../limits.ts";

export interface NumericArray {
  readonly shape: readonly number[];
  /** Row-major, whatever the order in the file. */
  readonly values: Float64Array;
  /** The file holds them in single precision. */
  readonly isSingle?: boolean;
}

/** Above the round-off of a transform in single precision, and far below a part that was meant. */
const NEGLIGIBLE = 1e-6;

/** Deflate packs at most so many bytes into one. */
const BEST_RATIO = 1032;

type Reader = (view: DataView, offset: number, isLittleEndian: boolean) => number;

/** By NumPy's names: the kind, and then the width in bytes. */
const READERS = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
} satisfies Record<string, Reader>;

export type NumberType = keyof typeof READERS;

export function isNumberType(type: string): type is NumberType {
  return Object.hasOwn(READERS, type);
}

export function widthOf(type: NumberType): number {
  return Number(type[1]);
}

export function readNumbers(bytes: Buffer, type: NumberType, isLittleEndian: boolean): Float64Array {
  const [read, width] = [READERS[type], widthOf(type)];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return new Float64Array(Math.floor(bytes.length / width)).map((_, j) => read(view, width * j, isLittleEndian));
}

/** To be asked before anything is unpacked. */
export function requireUnpackable(claimedBytes: number, fileBytes: number): void {
  if (claimedBytes > LIMITS.arrayBytes) {
    throw new Error(`it unpacks to ${formatBytes(claimedBytes)}, and the limit is ${formatBytes(LIMITS.arrayBytes)}.`);
  }
  if (claimedBytes > BEST_RATIO * fileBytes) {
    throw new Error("it claims more data than it can hold. It is damaged, or its values were never written.");
  }
}

export function realPart(re: Float64Array, im: Float64Array): Float64Array {
  const share = maxAbs(im) / maxAbs(re);
  if (share > NEGLIGIBLE || (Number.isNaN(maxAbs(im)) && !Number.isNaN(maxAbs(re)))) {
    const found = `its imaginary part is ${share.toExponential(1)} of its real part`;
    throw new Error(`it is complex, and ${found}. Save values at the nodes, not Fourier modes, or take the real part.`);
  }
  return re;
}

/** The real part of numbers whose two parts alternate. */
export function realPartOfPairs(pairs: Float64Array): Float64Array {
  const part = (offset: number): Float64Array =>
    new Float64Array(pairs.length / 2).map((_, j) => pairs[2 * j + offset]);
  return realPart(part(0), part(1));
}

/** How far apart neighbours along each axis lie in a row-major array. */
export function stridesOf(shape: readonly number[]): number[] {
  return range(shape.length).map((axis) => product(shape.slice(axis + 1)));
}

/** The row-major array whose entry (i, j, ...) is values[start + i strides[0] + j strides[1] + ...]. */
export function gather(
  values: Float64Array,
  shape: readonly number[],
  strides: readonly number[],
  start = 0,
): Float64Array {
  const gathered = new Float64Array(product(shape));
  forEachIndex(shape, (index, flat) => {
    gathered[flat] = values[index.reduce((place, j, axis) => place + j * strides[axis], start)];
  });
  return gathered;
}

/** The row-major form of an array whose first axis runs fastest. */
export function fromColumnMajor(shape: readonly number[], values: Float64Array): Float64Array {
  return gather(values, shape, stridesOf(shape.toReversed()).toReversed());
}

/** Without its axes of length 1. */
export function squeezed(shape: readonly number[]): number[] {
  return shape.filter((count) => count !== 1);
}
