/** What Fortran's unformatted, sequential `write` makes: records, each between two copies of its length in bytes. */
import { product, range } from "../../numerics/arrays.ts";
import { LIMITS } from "../limits.ts";
import { gridFilledBy, type LabelledArray, type Layout, stackOf } from "./axes.ts";
import { readNumbers, widthOf } from "./values.ts";

export interface Records {
  readonly records: readonly Buffer[];
  readonly isLittleEndian: boolean;
}

const MARKER_BYTES = 4;

/** None unless the records take up the whole file. */
export function recordsOf(bytes: Buffer): Records | undefined {
  for (const isLittleEndian of [true, false]) {
    const lengthAt = (at: number): number =>
      at + MARKER_BYTES > bytes.length ? Number.NaN : isLittleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    const records: Buffer[] = [];
    let at = 0;
    while (lengthAt(at) > 0 && records.length < LIMITS.archiveMembers) {
      const end = at + MARKER_BYTES + lengthAt(at);
      if (lengthAt(end) !== lengthAt(at)) {
        break;
      }
      records.push(bytes.subarray(at + MARKER_BYTES, end));
      at = end + MARKER_BYTES;
    }
    if (at === bytes.length && at > 0) {
      return { records, isLittleEndian };
    }
  }
  return undefined;
}

/**
 * The longest records hold f: each a snapshot, or a line or a plane of the only one. The file does not say how wide a
 * number is, but only one width can fill the grid: twice a square is no square, and twice a cube is no cube.
 */
export function arrangeRecords({ records, isLittleEndian }: Records, layout: Layout): LabelledArray {
  const { dimension, snapshot, order = "F" } = layout;
  const longest = records.reduce((most, { length }) => Math.max(most, length), 0);
  const data = records.filter(({ length }) => length === longest);
  const points = layout.points ?? sizesIn(records[0], isLittleEndian, dimension);
  if (snapshot !== undefined && points === undefined && data.length === 1) {
    throw new Error(
      "it has one record of values, which may be one grid or several snapshots. Write each snapshot in a record of its own; for one grid, leave initial.snapshot out.",
    );
  }
  const types = (["f8", "f4"] as const).filter((type) => longest % widthOf(type) === 0);
  const whole = types.map((type) => ({ type, shape: gridFilledBy(longest / widthOf(type), dimension, points) }));
  const sliced = types.map((type) => {
    const shape = gridFilledBy((data.length * longest) / widthOf(type), dimension, points);
    const fastestFirst = (order === "F" ? shape : shape?.toReversed()) ?? [];
    const isSlice = range(dimension).some((axes) => product(fastestFirst.slice(0, axes)) * widthOf(type) === longest);
    return { type, shape: isSlice && snapshot === undefined ? shape : undefined };
  });
  const { type, shape } = [...sliced, ...whole].find(({ shape }) => shape !== undefined) ?? {};
  if (type === undefined || shape === undefined) {
    const grid = points === undefined ? "with equal axes" : `of ${points.join(" by ")}`;
    const found = `it is an unformatted Fortran file, and its longest record, of ${longest} bytes, fills no grid ${grid}`;
    throw new Error(`${found}. Write f in a record of its own, as write(unit) f, and check grid.points.`);
  }
  const values = readNumbers(Buffer.concat(data), type, isLittleEndian);
  return { ...stackOf(values, shape, order), isSingle: type === "f4" };
}

/** A first record of one whole number for each axis. As a part of a real number, these bits would be far larger. */
function sizesIn(record: Buffer, isLittleEndian: boolean, dimension: number): number[] | undefined {
  const sizes = record.length === 4 * dimension ? [...readNumbers(record, "i4", isLittleEndian)] : [];
  return sizes.length > 0 && sizes.every((size) => size > 1 && size < 2 ** 16) ? sizes : undefined;
}
