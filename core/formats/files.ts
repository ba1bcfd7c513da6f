/** Reading case and result files, and writing files safely. */
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type * as Yaml from "yaml";
import { InputError, messageOf } from "../errors.ts";
import { lazyModule } from "../lazy.ts";
import type { Case, Results } from "./types.generated.ts";
import { checkCase, checkResults } from "./validate.ts";

const yaml = lazyModule<typeof Yaml>("yaml");

/** Reads and checks a YAML or JSON case. The path of its initial data becomes absolute. */
export function readCase(path: string): Case {
  const checked = checkCase(parseFile(path, (text) => yaml().parse(text, { merge: true, logLevel: "error" })));
  if (checked.initial.kind === "file") {
    checked.initial.path = resolve(dirname(path), checked.initial.path);
  }
  return checked;
}

export function readResults(path: string): Results {
  return parseFile(path, (text) => {
    const document = JSON.parse(text);
    if (document?.format > 1) {
      throw new Error(`it has format ${document.format}, and this version reads format 1. Upgrade kinbench.`);
    }
    return checkResults(document);
  });
}

function parseFile<Value>(path: string, parse: (text: string) => Value): Value {
  try {
    const text = decodeText(readFileSync(path));
    if (text.trim() === "") {
      throw new Error("it is empty.");
    }
    return parse(text);
  } catch (cause) {
    const isMissing = (cause as NodeJS.ErrnoException).code === "ENOENT";
    const reason = isMissing ? "there is no such file." : messageOf(cause).split("\n")[0].replace(/:$/, ".");
    throw new InputError(`cannot read ${path}: ${reason}`, { cause });
  }
}

/** UTF-8, or UTF-16 as YAML detects it: by the byte-order mark, or by the zero byte of the first character. */
function decodeText(bytes: Buffer): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  const isBigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0;
  return new TextDecoder(isBigEndian ? "utf-16be" : "utf-8").decode(bytes).replace(/\r\n?/g, "\n");
}

/** Makes sure that a folder exists and takes files, before the work whose results will go there. */
export function prepareFolder(folder: string): void {
  const probe = resolve(folder, `.probe-${process.pid}`);
  writeFile(probe, "");
  rmSync(probe);
}

/** Writes beside the file and renames, so that a failed write leaves the old file whole. */
export function writeFile(path: string, content: string | Uint8Array): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(temporary, content);
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch (cause) {
    throw new InputError(`cannot write to ${dirname(path)}: ${messageOf(cause)}`, { cause });
  }
}
