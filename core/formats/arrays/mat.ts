/**
 * MATLAB's MAT-files of versions 5 to 7, after MathWorks' "MAT-File Format". Version 7.3 is HDF5.
 * No library is used: the one for JavaScript is under the GPL, and cannot be held to our limits.
 */
import { constants, inflateSync } from "node:zlib";
import { product, sum } from "../../numerics/arrays.ts";
import { LIMITS } from "../limits.ts";
import type { Archive, Member } from "./archive.ts";
import { fromColumnMajor, type NumberType, readNumbers, realPart, requireUnpackable, widthOf } from "./values.ts";

/** The file is a list of these, and so is the data of a matrix. */
interface Element {
  readonly type: number;
  readonly data: Buffer;
}

const HEADER_BYTES = 128;
const TAG_BYTES = 8;
const MOST_AXES = 64;

/** Types of elements. */
const [MATRIX, COMPRESSED] = [14, 15];
const NUMBERS: Readonly<Record<number, NumberType | undefined>> = {
  1: "i1",
  2: "u1",
  3: "i2",
  4: "u2",
  5: "i4",
  6: "u4",
  7: "f4",
  9: "f8",
  12: "i8",
  13: "u8",
};

/** Classes of matrices. Those from DOUBLE to UINT64 are full arrays of numbers. */
const [STRUCTURE, DOUBLE, SINGLE, UINT64, OPAQUE] = [2, 6, 7, 15, 17];
const COMPLEX_FLAG = 0x800;

const DAMAGED = "it is a damaged MAT-file. It may be cut short; save it again.";

export function isMat(bytes: Buffer): boolean {
  return ["\0\x01IM", "\x01\0MI"].includes(bytes.toString("latin1", HEADER_BYTES - 4, HEADER_BYTES));
}

export function notPlainArray(path: string): Error {
  return new Error(`its "${path}" is not a full array of numbers. Save one, as from full, double or cell2mat.`);
}

export function openMat(bytes: Buffer): Archive {
  const file = new MatFile(bytes[HEADER_BYTES - 1] === "M".charCodeAt(0));
  const elements = file.elementsOf(bytes.subarray(HEADER_BYTES));
  const sizes = elements.map((element) => file.unpackedSize(element));
  requireUnpackable(sum(sizes), bytes.length);
  for (const [i, { type, data }] of elements.entries()) {
    const [matrix] =
      type === COMPRESSED ? file.elementsOf(inflate(data, { maxOutputLength: sizes[i] })) : [elements[i]];
    file.add(matrix);
  }
  return file.members;
}

function inflate(data: Buffer, options: { maxOutputLength?: number; finishFlush?: number }): Buffer {
  try {
    return inflateSync(data, options);
  } catch (cause) {
    throw new Error(DAMAGED, { cause });
  }
}

class MatFile {
  readonly members = new Map<string, Member>();

  constructor(private readonly isLittleEndian: boolean) {}

  elementsOf(bytes: Buffer): Element[] {
    const elements: Element[] = [];
    for (let at = 0; at < bytes.length; ) {
      const first = this.word(bytes, at);
      // Up to four bytes of data are kept within the tag, and their count beside the type.
      const isSmall = first > 0xffff;
      const [type, length] = isSmall ? [first & 0xffff, first >>> 16] : [first, this.word(bytes, at + 4)];
      const start = at + (isSmall ? 4 : TAG_BYTES);
      if (type === 0 || start + length > bytes.length || elements.length >= LIMITS.archiveMembers) {
        throw new Error(DAMAGED);
      }
      elements.push({ type, data: bytes.subarray(start, start + length) });
      at += type === COMPRESSED ? TAG_BYTES + length : TAG_BYTES * Math.ceil((start - at + length) / TAG_BYTES);
    }
    return elements;
  }

  /** Only the start is unpacked, which holds the tag. The longest table of codes before it is shorter than this. */
  unpackedSize({ type, data }: Element): number {
    const start = (): Buffer => inflate(data.subarray(0, 1024), { finishFlush: constants.Z_SYNC_FLUSH });
    return TAG_BYTES + (type === COMPRESSED ? this.word(start(), 4) : data.length);
  }

  /** Lists a variable, or the field at `place`. A single structure stands for its fields. */
  add(matrix: Element | undefined, place: readonly string[] = []): void {
    if (matrix?.type !== MATRIX) {
      throw new Error(DAMAGED);
    }
    if (this.members.size >= LIMITS.archiveMembers || place.length > LIMITS.caseDepth) {
      throw new Error(`it has more than ${LIMITS.archiveMembers} arrays or ${LIMITS.caseDepth} levels, the limits.`);
    }
    if (matrix.data.length === 0) {
      return;
    }
    const [flags, sizes, name, ...content] = this.elementsOf(matrix.data);
    if (name === undefined) {
      throw new Error(DAMAGED);
    }
    const kind = this.word(flags.data, 0) & 0xff;
    // An object, such as a string or a table, has no sizes before its name.
    const steps = place.length > 0 ? place : [textOf((kind === OPAQUE ? sizes : name).data)];
    const shape = kind === OPAQUE ? [] : [...this.numbersOf({ ...sizes, data: sizes.data.subarray(0, 4 * MOST_AXES) })];
    if (kind === STRUCTURE && product(shape) === 1) {
      this.addFields(content, steps);
    } else if (steps[0] !== "") {
      const path = steps.join("/");
      const parts = content.slice(0, this.word(flags.data, 0) & COMPLEX_FLAG ? 2 : 1);
      const isNumeric = kind >= DOUBLE && kind <= UINT64 && shape.every((count) => count > 0);
      this.members.set(path, {
        shape: () => (isNumeric ? shape : undefined),
        read: () => {
          if (!isNumeric) {
            throw notPlainArray(path);
          }
          return { shape, values: this.valuesOf(shape, parts), isSingle: kind === SINGLE, isColumnMajor: true };
        },
      });
    }
  }

  private addFields([width, names, ...fields]: readonly Element[], place: readonly string[]): void {
    if (names === undefined) {
      throw new Error(DAMAGED);
    }
    const length = this.word(width.data, 0);
    for (const [i, field] of fields.entries()) {
      this.add(field, [...place, textOf(names.data.subarray(i * length, (i + 1) * length))]);
    }
  }

  /** Whole numbers may be stored in a narrower type than that of their class. */
  private valuesOf(shape: readonly number[], parts: readonly Element[]): Float64Array {
    const count = product(shape);
    requireUnpackable(8 * count, Number.POSITIVE_INFINITY);
    if (parts.length === 0 || parts.some((part) => part.data.length !== count * widthOf(this.typeOf(part)))) {
      throw new Error(DAMAGED);
    }
    const [re, im] = parts.map((part) => this.numbersOf(part));
    return fromColumnMajor(shape, im === undefined ? re : realPart(re, im));
  }

  private numbersOf(element: Element): Float64Array {
    return readNumbers(element.data, this.typeOf(element), this.isLittleEndian);
  }

  private typeOf({ type }: Element): NumberType {
    const known = NUMBERS[type];
    if (known === undefined) {
      throw new Error(DAMAGED);
    }
    return known;
  }

  private word(bytes: Buffer, at: number): number {
    if (at + 4 > bytes.length) {
      throw new Error(DAMAGED);
    }
    return this.isLittleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
  }
}

/** MATLAB's names have at most 2048 characters. */
function textOf(bytes: Buffer): string {
  return bytes.toString("latin1", 0, 2048).split("\0", 1)[0];
}
