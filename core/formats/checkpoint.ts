/** The checkpoint of a run: one line of JSON, and then its arrays as little-endian doubles, whose SHA-256 the line holds. */
import { createHash } from "node:crypto";
import { endianness } from "node:os";
import { sum } from "../numerics/arrays.ts";
import { parseFile } from "./bytes.ts";
import { requireKnownFormat, writeFile } from "./files.ts";

export interface Checkpoint<Record> {
  readonly record: Record;
  /** In named groups. */
  readonly arrays: { readonly [name: string]: readonly Float64Array[] };
}

const MOST_BYTES = 2 ** 31 - 1;

function littleEndian(bytes: Buffer): Buffer {
  return endianness() === "LE" ? bytes : bytes.swap64();
}

function digestOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

export function writeCheckpoint<Record>(path: string, { record, arrays }: Checkpoint<Record>): void {
  const all = Object.values(arrays).flat();
  const body = littleEndian(
    Buffer.concat(all.map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength))),
  );
  const lengths = Object.entries(arrays).map(([name, group]) => [name, group.map(({ length }) => length)]);
  const head = JSON.stringify({ format: 1, lengths, digest: digestOf(body), record });
  writeFile(path, Buffer.concat([Buffer.from(`${head}\n`), body]), true);
}

export function readCheckpoint<Record>(path: string): Checkpoint<Record> {
  return parseFile(path, MOST_BYTES, (bytes) => {
    const end = bytes.indexOf(10);
    const head = JSON.parse(Buffer.from(bytes.subarray(0, end < 0 ? undefined : end)).toString());
    requireKnownFormat(head);
    const body = new Uint8Array(bytes.subarray(end + 1));
    const lengths: [string, number[]][] = head.lengths ?? [];
    if (digestOf(body) !== head.digest || body.length !== 8 * sum(lengths.flatMap(([, group]) => group))) {
      throw new Error("it is damaged. Run again without --resume.");
    }
    littleEndian(Buffer.from(body.buffer));
    let offset = 0;
    const take = (length: number): Float64Array => {
      offset += 8 * length;
      return new Float64Array(body.buffer, offset - 8 * length, length);
    };
    return { record: head.record, arrays: Object.fromEntries(lengths.map(([name, group]) => [name, group.map(take)])) };
  });
}
