/** Arrays as people save them. A file is known by its content, whatever its name. */
import { decodeText, parseFile, requireAtMost } from "../bytes.ts";
import { LIMITS } from "../limits.ts";
import { decodeNpy, isNpy, type NpyArray, SAVE_AGAIN } from "./npy.ts";
import { decodeNpz, isZip, type Wanted } from "./npz.ts";
import { arrangeTable, type GridArray, type Layout } from "./text-layout.ts";
import { parseTable, type TextTable } from "./text-table.ts";

/** Formats that are not read, by their first bytes. */
const OTHER_FORMATS: readonly [start: RegExp, refusal: string][] = [
  [/^\x80[^\x20-\xff]/, `it is a Python pickle, which is never unpickled. ${SAVE_AGAIN}`],
  [/^MATLAB \d/, "it is a MATLAB file. Save the array as CSV, with writematrix."],
  [/^\x89HDF/, `it is an HDF5 file. ${SAVE_AGAIN}`],
  [/^.\x8b/s, "it is compressed with gzip. Unpack it, or use numpy.savez_compressed."],
];

function decodeAny(bytes: Buffer, wanted: Wanted): NpyArray | TextTable {
  if (isNpy(bytes)) {
    return decodeNpy(bytes);
  }
  if (isZip(bytes)) {
    return decodeNpz(bytes, wanted);
  }
  const [, refusal] = OTHER_FORMATS.find(([start]) => start.test(bytes.toString("latin1", 0, 8))) ?? [];
  if (refusal !== undefined) {
    throw new Error(refusal);
  }
  requireAtMost(bytes.length, LIMITS.textBytes);
  return parseTable(decodeText(bytes));
}

/** The values of one distribution. Axes of length 1 are dropped. */
export function decodeGridArray(bytes: Buffer, layout: Layout): GridArray {
  const wanted = { name: layout.name, usualName: "f", axes: layout.dimension, remedy: "Give initial.name." };
  const found = decodeAny(bytes, wanted);
  if ("header" in found) {
    return arrangeTable(found, layout);
  }
  if (layout.order !== undefined) {
    throw new Error("it records its own order, and axis i is velocity component i. Leave initial.order out.");
  }
  return { shape: found.shape.filter((count) => count !== 1), values: found.values };
}

/** An array of this shape. A text holds it in C order: a row for each value, each line of the grid, or each state. */
export function decodeBatch(bytes: Buffer, shape: readonly number[]): Float64Array {
  const found = decodeAny(bytes, { usualName: "q", axes: shape.length, remedy: 'Call it "q".' });
  const isText = "header" in found;
  const given = isText ? [found.rows, found.columns] : found.shape;
  const isRight = isText
    ? found.values.length === shape.reduce((a, b) => a * b) &&
      (found.columns === 1 || found.columns === shape.at(-1) || found.rows === shape[0])
    : String(given) === String(shape);
  if (!isRight) {
    throw new Error(`it has the shape (${given.join(", ")}), not that of the input, (${shape.join(", ")}).`);
  }
  return found.values;
}

export function readGridArray(path: string, layout: Layout): GridArray {
  return parseFile(path, LIMITS.arrayBytes, (bytes) => decodeGridArray(bytes, layout));
}

export function readBatch(path: string, shape: readonly number[]): Float64Array {
  return parseFile(path, LIMITS.arrayBytes, (bytes) => decodeBatch(bytes, shape));
}
