/** Draws faults from a build, each place with the same chance. */
import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { digestOf } from "../../driver/fingerprint.ts";
import { isNumericalFile } from "./numerical.ts";
import { type Place, placesIn } from "./places.ts";
import type { Watched } from "./probes.ts";

export interface Fault extends Watched {
  /** The source file, line and column. */
  readonly id: string;
  /** The compiled file, relative to the build. */
  readonly file: string;
  /** Its source line, with the change in it: `a [+ -> -] b`. */
  readonly change: string;
}

/** `root` has the sources, and their build with source maps. */
function located(root: string, file: string, place: Place): Pick<Fault, "id" | "change"> {
  const read = (...path: string[]): string => readFileSync(join(root, ...path), "utf8");
  const source = file.replace(/\.js$/, ".ts");
  const before = read("dist", file).slice(0, place.start).split("\n");
  const column = before[before.length - 1].length;
  const entry = new SourceMap(JSON.parse(read("dist", `${file}.map`))).findEntry(before.length - 1, column);
  if (!("originalLine" in entry)) {
    throw new Error(`The source map of ${file} has nothing for line ${before.length}.`);
  }
  // The map has the ends of operands, so an operator is found by looking on from there.
  const text = read(source);
  const from = text.split("\n", entry.originalLine).join("\n").length + Math.sign(entry.originalLine);
  const spelt = /^[\d.]/.test(place.original) ? /[\d.][\w.]*((?<=e)[+-]\d+)?/ : place.original;
  const rest = text.slice(from + entry.originalColumn);
  const original = typeof spelt === "string" ? spelt : (rest.match(spelt)?.[0] ?? place.original);
  const start = from + entry.originalColumn + Math.max(0, rest.indexOf(original));
  const lines = text.slice(0, start).split("\n");
  const head = lines[lines.length - 1];
  const [tail] = text.slice(start + original.length).split("\n", 1);
  return {
    id: `${source}:${lines.length}:${head.length + 1}`,
    change: `${head}[${original} -> ${place.text}]${tail}`.trim(),
  };
}

/** A copy of the project, and its compiled modules. */
interface Build {
  readonly clean: string;
  readonly files: readonly string[];
}

/**
 * The first `count` places in an order that the seed shuffles, and the number of all places. The marks below
 * `files.length` stand for the files, so those of the faults come after them.
 */
export function drawFaults({ clean, files }: Build, seed: number, count: number): { faults: Fault[]; of: number } {
  const places = files.filter(isNumericalFile).flatMap((file) =>
    placesIn(readFileSync(join(clean, "dist", file), "utf8")).map((place) => ({
      file,
      place,
      lot: digestOf(`${seed} ${file} ${place.start}`),
    })),
  );
  const drawn = places.sort((a, b) => (a.lot < b.lot ? -1 : 1)).slice(0, count);
  const faults = drawn.map(({ file, place }, i) => {
    const runMark = files.length + 2 * i;
    return { ...place, ...located(clean, file, place), file, runMark, touchMark: runMark + 1 };
  });
  return { faults, of: places.length };
}
