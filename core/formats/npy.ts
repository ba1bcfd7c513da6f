/** NumPy's .npy format, for arrays of floats. */
import { forEachIndex, product } from "../arrays.ts";

export interface NpyArray {
  readonly shape: readonly number[];
  /** Row-major, whatever the order in the file. */
  readonly values: Float64Array;
}

const MAGIC = "\x93NUMPY";

/** Version 1, little-endian float64, C order. */
export function encodeNpy({ shape, values }: NpyArray): Buffer {
  const fields = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape.join(", ")},), }`;
  const start = 64 * Math.ceil((fields.length + 11) / 64);
  const bytes = Buffer.alloc(start + 8 * values.length);
  bytes.write(`${MAGIC}\x01\x00`, "latin1");
  bytes.writeUInt16LE(start - 10, 8);
  bytes.write(`${fields.padEnd(start - 11)}\n`, 10, "latin1");
  for (const [j, value] of values.entries()) {
    bytes.writeDoubleLE(value, start + 8 * j);
  }
  return bytes;
}

/** Reads versions 1 to 3, float32 or float64, in either byte order and either axis order. */
export function decodeNpy(bytes: Buffer): NpyArray {
  const { shape, type, fortranOrder, start } = readHeader(bytes);
  if (!/^[<>]f[48]$/.test(type)) {
    throw new Error(`its type is "${type}", not float32 or float64. Save it with numpy.save(path, f.astype(float)).`);
  }
  const width = Number(type[2]);
  if (bytes.length - start !== width * product(shape)) {
    throw new Error(`it has ${bytes.length - start} bytes of data, but its shape needs ${width * product(shape)}.`);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset + start);
  const read = (width === 8 ? view.getFloat64 : view.getFloat32).bind(view);
  const values = new Float64Array(product(shape));
  forEachIndex(shape, (index, flat) => {
    const place = fortranOrder ? index.reduceRight((total, j, axis) => total * shape[axis] + j, 0) : flat;
    values[flat] = read(width * place, type[0] === "<");
  });
  return { shape, values };
}

function readHeader(bytes: Buffer): { shape: number[]; type: string; fortranOrder: boolean; start: number } {
  if (bytes.length < 12 || bytes.toString("latin1", 0, 6) !== MAGIC || bytes[6] < 1 || bytes[6] > 3) {
    throw new Error("it is not a .npy file. Save the array with numpy.save.");
  }
  const start = bytes[6] === 1 ? 10 + bytes.readUInt16LE(8) : 12 + bytes.readUInt32LE(8);
  const header = bytes.toString("latin1", 0, start);
  const type = /'descr':\s*'([^']*)'/.exec(header)?.[1];
  const order = /'fortran_order':\s*(True|False)/.exec(header)?.[1];
  const shape = /'shape':\s*\(([\d\s,]*)\)/.exec(header)?.[1];
  if (type === undefined || order === undefined || shape === undefined || start > bytes.length) {
    throw new Error("its header is damaged, or it is not a plain array of numbers.");
  }
  return { shape: (shape.match(/\d+/g) ?? []).map(Number), type, fortranOrder: order === "True", start };
}
