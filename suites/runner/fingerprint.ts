/** Digests of all that a saved result depends on. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { readSolver } from "../../core/formats/files.ts";
import { lazy } from "../../core/lazy.ts";
import { isSolverFile } from "../../solvers/external/declaration.ts";
import type { Order } from "./plan.ts";

export function digestOf(...parts: (string | NodeJS.ArrayBufferView)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256"))
    .digest("hex")
    .slice(0, 32);
}

function filesIn(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => pattern.test(name));
  return names.sort().map((name) => join(folder, name));
}

/** Of the code that is running, which a version or a commit need not tell. */
export const codeDigest = lazy(() => {
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const files = ["core", "solvers", "references", "suites"].flatMap((folder) =>
    filesIn(join(root, folder), /(?<!\.d)\.[jt]s$/),
  );
  return digestOf(...files.map((file) => readFileSync(file)));
});

/** A module alone; a solver file with every file that its command names. */
function pluginFiles(path: string): string[] {
  const words = isSolverFile(path) ? (readSolver(path).command ?? []) : [];
  const named = words.map((word) => resolve(dirname(path), String(word)));
  return [path, ...named.filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile())];
}

/** The same in every folder and on every machine. */
export function codeOf({ plugins, answers }: Order): string {
  const files = [...plugins.flatMap(pluginFiles), ...(answers === undefined ? [] : filesIn(answers, /\.(npy|json)$/))];
  return digestOf(codeDigest(), ...files.map((file) => readFileSync(file)));
}
