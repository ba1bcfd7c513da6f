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

/** The names of the files of one size. */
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
export function requestFiles(folder: string, model: ModelCase, grid: Grid, states: readonly Float64Array[]): Files {
  const { request, input, output } = filesOf(grid.points[0]);
  const nodes = product(grid.points);
  const values = new Float64Array(states.length * nodes);
  for (const [i, state] of states.entries()) {
    values.set(state, i * nodes);
  }
  const paths = { input: join(folder, input), output: join(folder, output) };
  return {
    [input]: encodeNpy({ shape: [states.length, ...grid.points], values }),
    [request]: `${JSON.stringify({ ...requestOf(model, grid), ...paths }, null, 2)}\n`,
  };
}

/** Into a temporary folder. Returns the request's path. */
export function writeRequest(folder: string, model: ModelCase, grid: Grid, states: readonly Float64Array[]): string {
  for (const [name, content] of Object.entries(requestFiles(folder, model, grid, states))) {
    writeFile(join(folder, name), content);
  }
  return join(folder, filesOf(grid.points[0]).request);
}

/** The answers that are there: under the name that was asked for, or with the ending of another format. */
export function answersIn(folder: string, size: number): string[] {
  const stem = join(folder, filesOf(size).output.replace(/\.npy$/, ""));
  return [".npy", ".npz", ".npy.npz", ".mat", ".h5", ".csv", ".txt", ".dat"]
    .map((ending) => stem + ending)
    .filter(existsSync);
}

/** Q of each of so many states. */
export function readAnswer(folder: string, { points }: Grid, count: number): Float64Array[] {
  const found = answersIn(folder, points[0]);
  if (found.length === 0) {
    throw new Error(`it wrote nothing to ${filesOf(points[0]).output}.`);
  }
  if (found.length > 1) {
    throw new Error(`there is more than one answer: ${found.join(", ")}. Keep one.`);
  }
  const values = readBatch(found[0], [count, ...points]);
  const nodes = product(points);
  return Array.from({ length: count }, (_, i) => values.subarray(i * nodes, (i + 1) * nodes));
}
