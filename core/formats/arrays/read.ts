/** Arrays as people save them. A file is known by its content, whatever its name. */
import { product } from "../../numerics/arrays.ts";
import { decodeText, parseFile, requireAtMost } from "../bytes.ts";
import { LIMITS } from "../limits.ts";
import { takeFrom, type Wanted } from "./archive.ts";
import { cartesianAxes, type LabelledArray, type Layout, type Snapshot, snapshotOf } from "./axes.ts";
import { arrangeRecords, recordsOf } from "./fortran.ts";
import { DAMAGED_HDF5, isHdf5, takeFromHdf5 } from "./hdf5.ts";
import { isMat, openMat } from "./mat.ts";
import { decodeNpy, isNpy, SAVE_AGAIN } from "./npy.ts";
import { isZip, openNpz } from "./npz.ts";
import { arrangeTable } from "./text-layout.ts";
import { parseTable, type TextTable } from "./text-table.ts";

/** Formats that are not read, by their first bytes. */
const OTHER_FORMATS: readonly [start: RegExp, refusal: string][] = [
  [/^\x80[^\x20-\xff]/, `it is a Python pickle, which is never unpickled. ${SAVE_AGAIN}`],
  [/^MATLAB \d\.\d MAT-file/, "it is a damaged MAT-file. It may be cut short; save it again."],
  [/^\x89HDF/, DAMAGED_HDF5],
  [/^CDF[^\t-\xff]/, "it is a classic netCDF file. Convert it to netCDF-4, with nccopy -k nc4."],
  [/^.\x8b/s, "it is compressed with gzip. Unpack it, or use numpy.savez_compressed."],
];

const NOT_TEXT =
  "it is not text, and has no header that says what it holds. " +
  'In Fortran, write it with access="sequential", or as text; in MATLAB or Octave, save it with -v7; in NumPy, use save, not tofile.';

/** None unless the file describes its own arrays. */
function decodeDescribed(bytes: Buffer, wanted: Wanted): LabelledArray | undefined {
  if (isNpy(bytes)) {
    return decodeNpy(bytes);
  }
  if (isZip(bytes) || isMat(bytes)) {
    return takeFrom(isZip(bytes) ? openNpz(bytes) : openMat(bytes), wanted);
  }
  return isHdf5(bytes) ? takeFromHdf5(bytes, wanted) : undefined;
}

function decodeTable(bytes: Buffer): TextTable {
  const [, refusal] = OTHER_FORMATS.find(([start]) => start.test(bytes.toString("latin1", 0, 20))) ?? [];
  if (refusal !== undefined) {
    throw new Error(refusal);
  }
  requireAtMost(bytes.length, LIMITS.textBytes);
  const text = decodeText(bytes, NOT_TEXT);
  if ((text.match(/^# name: .*\n# type: /gm) ?? []).length > 1) {
    throw new Error("it holds several variables in Octave's text format. Save it with -v7.");
  }
  return parseTable(text);
}

/** The values of one distribution. */
export function decodeSnapshot(bytes: Buffer, layout: Layout): Snapshot {
  const { dimension, order } = layout;
  const described = decodeDescribed(bytes, { usualName: "f", rank: dimension, remedy: "Give initial.name.", layout });
  if (described === undefined) {
    const records = recordsOf(bytes);
    return snapshotOf(records ? arrangeRecords(records, layout) : arrangeTable(decodeTable(bytes), layout), layout);
  }
  if (order !== undefined) {
    const reversed = cartesianAxes(dimension).toReversed().join(", ");
    throw new Error(
      `it records its own order. Leave initial.order out; to reverse it, give initial.axes: [${reversed}].`,
    );
  }
  return snapshotOf(described, layout);
}

/** An array of this shape. A text holds it in C order: a row for each value, each line of the grid, or each state. */
export function decodeBatch(bytes: Buffer, shape: readonly number[]): Float64Array {
  const found =
    decodeDescribed(bytes, { usualName: "q", rank: shape.length, remedy: 'Call it "q".' }) ?? decodeTable(bytes);
  const isText = "header" in found;
  const given = isText ? [found.rows, found.columns] : found.shape;
  const isRight = isText
    ? found.values.length === product(shape) &&
      (found.columns === 1 || found.columns === shape.at(-1) || found.rows === shape[0])
    : String(given) === String(shape);
  if (!isRight) {
    const wrongShape = `it has the shape (${given.join(", ")}), not the one that was asked for, (${shape.join(", ")}).`;
    throw new Error((isText && found.unevenLines) || wrongShape);
  }
  return found.values;
}

export function readSnapshot(path: string, layout: Layout): Snapshot {
  return parseFile(path, LIMITS.arrayBytes, (bytes) => decodeSnapshot(bytes, layout));
}

export function readBatch(path: string, shape: readonly number[]): Float64Array {
  return parseFile(path, LIMITS.arrayBytes, (bytes) => decodeBatch(bytes, shape));
}
