/** The digest of all that a saved job depends on: kinbench, the plug-ins and their answers. */

import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { readSolver } from "../../core/formats/files.ts";
import { codeDigest, digestOf, filesIn } from "../../driver/fingerprint.ts";
import { isSolverFile } from "../../solvers/external/declaration.ts";
import type { Order } from "./plan.ts";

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
