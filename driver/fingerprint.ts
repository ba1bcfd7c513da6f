/** Digests of the code that a saved result depends on. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { lazy } from "../core/lazy.ts";

/** The folders whose code can change a number. */
export const COMPUTING_FOLDERS = ["core", "solvers", "references", "driver", "studies", "suites"];

export function digestOf(...parts: (string | NodeJS.ArrayBufferView)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256"))
    .digest("hex")
    .slice(0, 32);
}

export function filesIn(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => pattern.test(name));
  return names.sort().map((name) => join(folder, name));
}

/** Of the code that is running, which a version or a commit need not tell. */
export const codeDigest = lazy(() => {
  const root = fileURLToPath(new URL("..", import.meta.url));
  const files = COMPUTING_FOLDERS.flatMap((folder) => filesIn(join(root, folder), /(?<!\.d)\.[jt]s$/));
  return digestOf(...files.map((file) => readFileSync(file)));
});
