/** NumPy's .npz format: a zip archive of .npy files. */
import type AdmZip from "adm-zip";
import { messageOf } from "../../errors.ts";
import { lazy, lazyModule } from "../../lazy.ts";
import { sum } from "../../numerics/arrays.ts";
import type { Archive, Member } from "./archive.ts";
import { decodeNpy, shapeOfNpy } from "./npy.ts";
import { requireUnpackable } from "./values.ts";

const admZip = lazyModule<typeof AdmZip>("adm-zip");

export function isZip(bytes: Buffer): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 0x10;
}

export function openNpz(bytes: Buffer): Archive {
  const entries = asZip(() => new (admZip())(bytes).getEntries()).filter(({ entryName }) => entryName.endsWith(".npy"));
  if (entries.length === 0) {
    throw new Error("it is a zip archive with no .npy array. Use numpy.savez, or save a spreadsheet as CSV.");
  }
  requireUnpackable(sum(entries.map(({ header }) => header.size)), bytes.length);
  return new Map(entries.map((entry) => [entry.entryName.slice(0, -".npy".length), memberOf(entry)]));
}

function memberOf(entry: AdmZip.IZipEntry): Member {
  const unpack = (): Buffer => asZip(() => entry.getData());
  return { shape: lazy(() => shapeOfNpy(unpack())), read: () => decodeNpy(unpack()) };
}

function asZip<Value>(read: () => Value): Value {
  try {
    return read();
  } catch (cause) {
    throw new Error(`it is a damaged zip archive (${messageOf(cause).replace("ADM-ZIP: ", "")}).`, { cause });
  }
}
