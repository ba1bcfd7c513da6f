/** From a path to bytes, and from bytes to text. Errors are worded to follow "cannot read PATH: ". */
import { readFileSync, statSync } from "node:fs";
import { InputError, messageOf } from "../errors.ts";
import { formatBytes } from "./limits.ts";

/** Reads and parses a file. Whatever goes wrong becomes an `InputError` that names the file. */
export function parseFile<Value>(path: string, mostBytes: number, parse: (bytes: Buffer) => Value): Value {
  try {
    return parse(readBytes(path, mostBytes));
  } catch (cause) {
    const isMissing = (cause as NodeJS.ErrnoException).code === "ENOENT";
    const reason = isMissing ? "there is no such file." : messageOf(cause).split("\n")[0].replace(/:$/, ".");
    throw new InputError(`cannot read ${path}: ${reason}`, { cause });
  }
}

function readBytes(path: string, mostBytes: number): Buffer {
  const status = statSync(path);
  // A pipe is how a shell hands over a case. A device may never end.
  if (!status.isFile() && !status.isFIFO() && !status.isSocket()) {
    throw new Error(`it is ${status.isDirectory() ? "a folder" : "a device"}, not a file.`);
  }
  requireAtMost(status.size, mostBytes);
  const bytes = readFileSync(path);
  requireAtMost(bytes.length, mostBytes);
  return bytes;
}

export function requireAtMost(bytes: number, mostBytes: number): void {
  if (bytes > mostBytes) {
    throw new Error(`it has ${formatBytes(bytes)}, and the limit is ${formatBytes(mostBytes)}.`);
  }
}

/** UTF-8, or UTF-16 as YAML detects it: by the byte-order mark, or by the zero byte of the first character. */
export function decodeText(bytes: Buffer, refusal = "it is not text in UTF-8 or UTF-16."): string {
  const isLittleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0;
  const isBigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0;
  const encoding = isLittleEndian ? "utf-16le" : isBigEndian ? "utf-16be" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
  if (text.includes("\0")) {
    throw new Error(refusal);
  }
  if (text.trim() === "") {
    throw new Error("it is empty.");
  }
  return text;
}
