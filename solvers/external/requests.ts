/** The files that a solver reads and writes. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { encodeNpy } from "../../core/formats/arrays/npy.ts";
import { readBatch } from "../../core/formats/arrays/read.ts";
import { writeFile } from "../../core/formats/files.ts";
import type { Files } from "../../core/formats/output/folder.ts";
import type { GridCase, ModelCase } from "../../core/formats/types.generated.ts";
import { product } from "../../core/numerics/arrays.ts";
import { type Grid, gridCase } from "../../core/states/grid.ts";

/** What a solver is told besides where its arrays are. */
export interface SolverRequest {
  readonly format: 1;
  readonly model: ModelCase;
  readonly grid: GridCase;
}

/** The names of the files of one request. */
export function filesOf(size: number): Record<"request" | "input" | "output" | "record", string> {
  return {
    request: `request-${size}.json`,
    input: `input-${size}.npy`,
    output: `output-${size}.npy`,
    record: `states-${size}.json`,
  };
}

export function requestOf(model: ModelCase, grid: Grid): SolverRequest {
  return { format: 1, model, grid: gridCase(grid) };
}

/** A request and its input. It names its arrays as files of `folder`; with "", it can be moved to another machine. */
export function numberedFiles(
  folder: string,
  number: number,
  fields: object,
  shape: readonly number[],
  entries: readonly Float64Array[],
): Files {
  const { request, input, output } = filesOf(number);
  const length = product(shape);
  const values = new Float64Array(entries.length * length);
  for (const [i, entry] of entries.entries()) {
    values.set(entry, i * length);
  }
  const paths = { input: join(folder, input), output: join(folder, output) };
  return {
    [input]: encodeNpy({ shape: [entries.length, ...shape], values }),
    [request]: `${JSON.stringify({ ...fields, ...paths }, null, 2)}\n`,
  };
}

/** Those that ask for Q on a box. They are numbered by its size. */
export function requestFiles(folder: string, model: ModelCase, grid: Grid, states: readonly Float64Array[]): Files {
  return numberedFiles(folder, grid.points[0], requestOf(model, grid), grid.points, states);
}

/** Into a temporary folder. Returns the request's path. */
export function writeNumbered(folder: string, number: number, files: Files): string {
  for (const [name, content] of Object.entries(files)) {
    writeFile(join(folder, name), content);
  }
  return join(folder, filesOf(number).request);
}

export function writeRequest(folder: string, model: ModelCase, grid: Grid, states: readonly Float64Array[]): string {
  return writeNumbered(folder, grid.points[0], requestFiles(folder, model, grid, states));
}

/** The answers that are there: under the name that was asked for, or with the ending of another format. */
export function answersIn(folder: string, size: number): string[] {
  const stem = join(folder, filesOf(size).output.replace(/\.npy$/, ""));
  return [".npy", ".npz", ".npy.npz", ".mat", ".h5", ".csv", ".txt", ".dat"]
    .map((ending) => stem + ending)
    .filter(existsSync);
}

/** So many entries of a shape. */
export function readNumbered(folder: string, number: number, shape: readonly number[], count: number): Float64Array[] {
  const found = answersIn(folder, number);
  if (found.length === 0) {
    throw new Error(`it wrote nothing to ${filesOf(number).output}.`);
  }
  if (found.length > 1) {
    throw new Error(`there is more than one answer: ${found.join(", ")}. Keep one.`);
  }
  const values = readBatch(found[0], [count, ...shape]);
  const length = product(shape);
  return Array.from({ length: count }, (_, i) => values.subarray(i * length, (i + 1) * length));
}

/** Q of each of so many states. */
export function readAnswer(folder: string, { points }: Grid, count: number): Float64Array[] {
  return readNumbered(folder, points[0], points, count);
}
