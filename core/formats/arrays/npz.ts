/** NumPy's .npz format: a zip archive of .npy files. */
import type AdmZip from "adm-zip";
import { messageOf, suggest } from "../../errors.ts";
import { lazyModule } from "../../lazy.ts";
import { formatBytes, LIMITS } from "../limits.ts";
import { decodeNpy, type NpyArray, readHeader } from "./npy.ts";

const admZip = lazyModule<typeof AdmZip>("adm-zip");

/** Deflate packs at most so many bytes into one. */
const BEST_RATIO = 1032;

export interface Wanted {
  /** The array that the user has named. */
  readonly name?: string;
  /** Otherwise the one with this name, in either case; or else the only one with so many axes. */
  readonly usualName: string;
  readonly axes: number;
  /** How to say which is meant, to end a message. */
  readonly remedy: string;
}

export function isZip(bytes: Buffer): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 0x10;
}

export function decodeNpz(bytes: Buffer, { name, usualName, axes, remedy }: Wanted): NpyArray {
  const members = membersOf(bytes);
  const names = [...members.keys()];
  const unpack = (key: string): Buffer => asZip(() => (members.get(key) as AdmZip.IZipEntry).getData());
  if (name !== undefined && !members.has(name)) {
    throw new Error(`it has no array "${name}". ${suggest(name, names)}`);
  }
  const usual = names.filter((key) => key.toLowerCase() === usualName);
  const named = name !== undefined ? [name] : names.length === 1 ? names : usual;
  const fitting = named.length > 0 ? named : names.filter((key) => hasAxes(unpack(key), axes));
  if (fitting.length !== 1) {
    throw new Error(`it holds the arrays ${names.join(", ")}, and it is not clear which is meant. ${remedy}`);
  }
  return decodeNpy(unpack(fitting[0]));
}

function hasAxes(member: Buffer, axes: number): boolean {
  try {
    return readHeader(member).shape.length === axes;
  } catch {
    return false;
  }
}

/** Sizes are checked before anything is unpacked. */
function membersOf(bytes: Buffer): Map<string, AdmZip.IZipEntry> {
  const entries = asZip(() => new (admZip())(bytes).getEntries()).filter(({ entryName }) => entryName.endsWith(".npy"));
  if (entries.length === 0) {
    throw new Error("it is a zip archive with no .npy array. Use numpy.savez, or save a spreadsheet as CSV.");
  }
  const claimed = entries.reduce((total, { header }) => total + header.size, 0);
  if (claimed > LIMITS.arrayBytes) {
    throw new Error(`it unpacks to ${formatBytes(claimed)}, and the limit is ${formatBytes(LIMITS.arrayBytes)}.`);
  }
  if (claimed > BEST_RATIO * bytes.length) {
    throw new Error("it is a damaged zip archive: it claims more data than it can hold.");
  }
  return new Map(entries.map((entry) => [entry.entryName.slice(0, -".npy".length), entry]));
}

function asZip<Value>(read: () => Value): Value {
  try {
    return read();
  } catch (cause) {
    throw new Error(`it is a damaged zip archive (${messageOf(cause).replace("ADM-ZIP: ", "")}).`, { cause });
  }
}
