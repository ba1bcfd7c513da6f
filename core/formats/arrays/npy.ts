/** NumPy's .npy format, for arrays of numbers. Errors are worded to follow "cannot read PATH: ". */
import { forEachIndex, maxAbs, product } from "../../numerics/arrays.ts";

export interface NpyArray {
  readonly shape: readonly number[];
  /** Row-major, whatever the order in the file. */
  readonly values: Float64Array;
}

const MAGIC = "\x93NUMPY";

/** NumPy's own headers stay below 10 000 bytes, and it allows 64 axes. */
const LONGEST_HEADER = 2 ** 16;
const MOST_AXES = 64;

/** Above the round-off of a transform in single precision, and far below a part that was meant. */
const NEGLIGIBLE = 1e-6;

export const SAVE_AGAIN = "Save a plain array, with numpy.save(path, numpy.asarray(f, dtype=float)).";

type Reader = (view: DataView, offset: number, isLittleEndian: boolean) => number;

const READERS: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ["f8", (view, at, little) => view.getFloat64(at, little)],
  ["f4", (view, at, little) => view.getFloat32(at, little)],
  ["i8", (view, at, little) => Number(view.getBigInt64(at, little))],
  ["u8", (view, at, little) => Number(view.getBigUint64(at, little))],
  ["i4", (view, at, little) => view.getInt32(at, little)],
  ["u4", (view, at, little) => view.getUint32(at, little)],
  ["i2", (view, at, little) => view.getInt16(at, little)],
  ["u2", (view, at, little) => view.getUint16(at, little)],
  ["i1", (view, at) => view.getInt8(at)],
  ["u1", (view, at) => view.getUint8(at)],
]);

/** Version 1, little-endian float64, C order. */
export function encodeNpy({ shape, values }: NpyArray): Buffer {
  const fields = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape.join(", ")},), }`;
  const start = 64 * Math.ceil((fields.length + 11) / 64);
  const bytes = Buffer.alloc(start + 8 * values.length);
  bytes.write(`${MAGIC}\x01\x00`, "latin1");
  bytes.writeUInt16LE(start - 10, 8);
  bytes.write(`${fields.padEnd(start - 11)}\n`, 10, "latin1");
  const view = new DataView(bytes.buffer, bytes.byteOffset + start);
  for (let j = 0; j < values.length; j++) {
    view.setFloat64(8 * j, values[j], true);
  }
  return bytes;
}

export function isNpy(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, MAGIC.length) === MAGIC;
}

/** Reads versions 1 to 3, in either byte order and either axis order. Nothing is allocated that the file does not fill. */
export function decodeNpy(bytes: Buffer): NpyArray {
  const { shape, type, fortranOrder, start } = readHeader(bytes);
  const { read, width, parts } = readerOf(type);
  const [count, found] = [product(shape), bytes.length - start];
  if (count === 0) {
    throw new Error(`its shape is (${shape.join(", ")}), so it holds no numbers.`);
  }
  if (found !== parts * width * count) {
    const hint = found < parts * width * count ? "It may be cut short." : "Save one array to a file.";
    const need = `its shape (${shape.join(", ")}) needs ${parts * width * count}`;
    throw new Error(`it has ${found} bytes of data, but ${need}. ${hint}`);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset + start, found);
  const part = (offset: number): Float64Array =>
    new Float64Array(count).map((_, j) => read(view, width * (parts * j + offset), type[0] !== ">"));
  const values = parts === 1 ? part(0) : realPart(part(0), part(1));
  return { shape, values: fortranOrder ? fromColumnMajor(shape, values) : values };
}

export function realPart(re: Float64Array, im: Float64Array): Float64Array {
  const share = maxAbs(im) / maxAbs(re);
  if (share > NEGLIGIBLE || (Number.isNaN(maxAbs(im)) && !Number.isNaN(maxAbs(re)))) {
    const found = `its imaginary part is ${share.toExponential(1)} of its real part`;
    throw new Error(`it is complex, and ${found}. Save values at the nodes, not Fourier modes, or take the real part.`);
  }
  return re;
}

/** The row-major form of an array whose first axis runs fastest. */
export function fromColumnMajor(shape: readonly number[], values: Float64Array): Float64Array {
  const ordered = new Float64Array(values.length);
  forEachIndex(shape, (index, flat) => {
    ordered[flat] = values[index.reduceRight((total, j, axis) => total * shape[axis] + j, 0)];
  });
  return ordered;
}

/** A complex number is two `parts`, each of `width` bytes. */
function readerOf(type: string): { read: Reader; width: number; parts: number } {
  if (/^\W?O/.test(type)) {
    throw new Error(`it holds pickled Python objects, which are never unpickled. ${SAVE_AGAIN}`);
  }
  const [, kind, size] = /^[<>|=]?([a-z])(\d+)$/.exec(type) ?? [];
  const parts = kind === "c" ? 2 : 1;
  const width = Number(size) / parts;
  const read = READERS.get(`${kind === "c" ? "f" : kind}${width}`);
  if (read === undefined) {
    throw new Error(`its type is ${JSON.stringify(type.slice(0, 20))}, not float32 or float64. ${SAVE_AGAIN}`);
  }
  return { read, width, parts };
}

export function readHeader(bytes: Buffer): { shape: number[]; type: string; fortranOrder: boolean; start: number } {
  if (bytes.length < 12 || !isNpy(bytes)) {
    throw new Error("it is not a .npy file. Save the array with numpy.save.");
  }
  if (bytes[6] < 1 || bytes[6] > 3) {
    throw new Error(`it has version ${bytes[6]} of the .npy format, and only 1 to 3 are known.`);
  }
  const start = bytes[6] === 1 ? 10 + bytes.readUInt16LE(8) : 12 + bytes.readUInt32LE(8);
  const header = bytes.toString("latin1", 0, Math.min(start, LONGEST_HEADER)).replaceAll('"', "'");
  if (/'descr' *: *\[/.test(header)) {
    throw new Error(`it is a table of records. ${SAVE_AGAIN}`);
  }
  const type = /'descr' *: *'([^']*)'/.exec(header)?.[1];
  const order = /'fortran_order' *: *(True|False)/.exec(header)?.[1];
  const listed = /'shape' *: *\(([^()]*)\)/.exec(header)?.[1].trim().replace(/,$/, "");
  const axes = listed === "" ? [] : (listed?.split(",") ?? [""]);
  const isShape = axes.length <= MOST_AXES && axes.every((axis) => /^\d{1,15}L?$/.test(axis.trim()));
  if (type === undefined || order === undefined || !isShape || start > Math.min(bytes.length, LONGEST_HEADER)) {
    throw new Error("its header is damaged. Save it again with numpy.save.");
  }
  return { shape: axes.map((axis) => Number.parseInt(axis, 10)), type, fortranOrder: order === "True", start };
}
