/** NumPy's .npy format, for arrays of numbers. Errors are worded to follow "cannot read PATH: ". */
import { product } from "../../numerics/arrays.ts";
import {
  fromColumnMajor,
  isNumberType,
  type NumberType,
  type NumericArray,
  readNumbers,
  realPartOfPairs,
  widthOf,
} from "./values.ts";

const MAGIC = "\x93NUMPY";

/** NumPy's own headers stay below 10 000 bytes, and it allows 64 axes. */
const LONGEST_HEADER = 2 ** 16;
const MOST_AXES = 64;

export const SAVE_AGAIN = "Save a plain array, with numpy.save(path, numpy.asarray(f, dtype=float)).";

/** Version 1, little-endian float64, C order. */
export function encodeNpy({ shape, values }: NumericArray): Buffer {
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
export function decodeNpy(bytes: Buffer): NumericArray {
  const { shape, type, fortranOrder, start } = readHeader(bytes);
  const { part, parts } = partsOf(type);
  const width = widthOf(part);
  const [count, found] = [product(shape), bytes.length - start];
  if (count === 0) {
    throw new Error(`its shape is (${shape.join(", ")}), so it holds no numbers.`);
  }
  if (found !== parts * width * count) {
    const hint = found < parts * width * count ? "It may be cut short." : "Save one array to a file.";
    const need = `its shape (${shape.join(", ")}) needs ${parts * width * count}`;
    throw new Error(`it has ${found} bytes of data, but ${need}. ${hint}`);
  }
  const numbers = readNumbers(bytes.subarray(start), part, type[0] !== ">");
  const values = parts === 1 ? numbers : realPartOfPairs(numbers);
  return {
    shape,
    values: fortranOrder ? fromColumnMajor(shape, values) : values,
    ...(part === "f4" && { isSingle: true }),
  };
}

/** None unless it is an array of numbers. */
export function shapeOfNpy(bytes: Buffer): number[] | undefined {
  try {
    const { shape, type } = readHeader(bytes);
    partsOf(type);
    return product(shape) > 0 ? shape : undefined;
  } catch {
    return undefined;
  }
}

/** A complex number is two `parts`, each of the type `part`. */
function partsOf(type: string): { part: NumberType; parts: number } {
  if (/^\W?O/.test(type)) {
    throw new Error(`it holds pickled Python objects, which are never unpickled. ${SAVE_AGAIN}`);
  }
  const [, kind, size] = /^[<>|=]?([a-z])(\d+)$/.exec(type) ?? [];
  const parts = kind === "c" ? 2 : 1;
  const part = `${kind === "c" ? "f" : kind}${Number(size) / parts}`;
  if (!isNumberType(part)) {
    throw new Error(`its type is ${JSON.stringify(type.slice(0, 20))}, not float32 or float64. ${SAVE_AGAIN}`);
  }
  return { part, parts };
}

function readHeader(bytes: Buffer): { shape: number[]; type: string; fortranOrder: boolean; start: number } {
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
