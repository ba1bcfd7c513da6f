/**
 * HDF5, which is also the format of MAT-files of version 7.3 and of netCDF-4. The HDF5 library runs in a process of its
 * own: it can only be loaded asynchronously, and a damaged file can crash it or send it round in circles.
 */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import { deserialize } from "node:v8";
import { LIMITS } from "../limits.ts";
import type { Wanted } from "./archive.ts";
import type { LabelledArray } from "./axes.ts";

/** What the process writes. */
export type Reply = { readonly array: LabelledArray } | { readonly refusal: string };

export const DAMAGED_HDF5 =
  "it is a damaged HDF5 file. It may be cut short, or still open in the program that writes it.";

const SIGNATURE = "\x89HDF\r\n\x1a\n";

/** Without it, WebAssembly reserves 10 GB of addresses, which `ulimit -v` may not allow. */
const FLAGS = ["--disable-wasm-trap-handler"].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag));

/** A study builds the same data many times. */
let latest: { readonly key: string; readonly reply: Reply } | undefined;

/** The signature stands at the start, or after a block of the user's of 512, 1024, ... bytes. */
export function isHdf5(bytes: Buffer): boolean {
  for (let at = 0; at < bytes.length; at = Math.max(512, 2 * at)) {
    if (bytes.toString("latin1", at, at + SIGNATURE.length) === SIGNATURE) {
      return true;
    }
  }
  return false;
}

export function takeFromHdf5(bytes: Buffer, wanted: Wanted): LabelledArray {
  const request = JSON.stringify(wanted);
  const key = createHash("sha256").update(request).update(bytes).digest("hex");
  if (latest?.key !== key) {
    latest = { key, reply: ask(bytes, request) };
  }
  if ("refusal" in latest.reply) {
    throw new Error(latest.reply.refusal);
  }
  return latest.reply.array;
}

function ask(bytes: Buffer, request: string): Reply {
  const script = fileURLToPath(new URL("./hdf5-process.js", import.meta.url));
  const seconds = Math.ceil(LIMITS.hdf5Seconds + bytes.length / 2 ** 20);
  const { status, signal, stdout, stderr, error } = spawnSync(process.execPath, [...FLAGS, script, request], {
    input: bytes,
    maxBuffer: 2 * LIMITS.arrayBytes,
    timeout: 1000 * seconds,
    killSignal: "SIGKILL",
    windowsHide: true,
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT") {
    throw new Error(`it kept the HDF5 library busy for ${seconds} s, which is the limit. It may be damaged.`);
  }
  if (status !== 0) {
    const cause = /^.*Error.*: .*$/m.exec(String(stderr))?.[0].slice(0, 200) ?? signal ?? error?.message;
    throw new Error(`it needs the HDF5 library, which stopped (${cause}). The file may be damaged, or memory short.`);
  }
  return deserialize(stdout);
}
