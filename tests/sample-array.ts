/** The array that the tests of the readers save in every format. */
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { range } from "../core/numerics/arrays.ts";
import { fileData } from "../core/physics/initial/from-file.ts";
import { scratchFile } from "./scratch.ts";

/** 5 by 6, with no symmetry, on cells of the box [-2.5, 2.5] x [-3, 3]. Each value is exact in single precision. */
export const [VX, VY] = [range(5).map((i) => i - 2), range(6).map((j) => j - 2.5)];
export const MATRIX = VX.map((_, i) => VY.map((_, j) => (1 + i * i * j + j * j + 3 * (i % 2)) / 64));
export const VALUES = MATRIX.flat();
export const GRID = { halfWidth: [2.5, 3], centring: "cell" };

export const fixture = (name) => readFileSync(`tests/fixtures/arrays/${name}`);

export const dataOf = (content, fields = {}, grid = GRID, dimension = 2) =>
  fileData({ kind: "file", path: scratchFile("f.dat", content), ...fields }, "initial", dimension, grid);

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** The files with some bytes changed. With `mayShift` bytes are also added and dropped, which few binary files survive. */
export function mutantsOf(contents, mayShift) {
  const added = fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.constantFrom(...',;"\n -9#')).map((x) => Buffer.from(x));
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(3), added));
  return fc.tuple(fc.constantFrom(...contents), edits).map(([content, changes]) =>
    changes.reduce((bytes, [place, dropped, piece]) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), piece, bytes.subarray(at + (mayShift ? dropped : piece.length))]);
    }, Buffer.from(content)),
  );
}
