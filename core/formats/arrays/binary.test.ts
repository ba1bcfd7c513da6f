/** Files from MATLAB, HDF5 and Fortran. tests/fixtures/arrays/make.py writes them. */
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { File, ready } from "h5wasm";
import { expect, it } from "vitest";
import { codesOf, dataOf, fixture, GRID, mutantsOf, VALUES } from "../../../tests/sample-array.ts";
import { InputError } from "../../errors.ts";
import { product, range } from "../../numerics/arrays.ts";
import { replyTo } from "./hdf5-archive.ts";
import { decodeBatch } from "./read.ts";

const PLACED = { ...GRID, points: [5, 6], centre: [0, 0] };
const SINGLE = ["single-precision"];

it.each([
  ["v5.mat", {}, GRID, []],
  ["v7-structure.mat", {}, {}, SINGLE],
  ["v7-structure.mat", { name: "run.f" }, {}, SINGLE],
  ["v7-meshgrid.mat", {}, {}, []],
  ["v7-stack.mat", { snapshot: 1 }, GRID, []],
  ["v73.mat", {}, GRID, []],
  ["octave.h5", {}, {}, []],
  ["groups.h5", {}, {}, SINGLE],
  ["groups.h5", { name: "/complex" }, {}, []],
  ["scales.h5", { snapshot: -1 }, {}, []],
  ["record.dat", {}, GRID, []],
  ["lines-big-endian.dat", {}, PLACED, SINGLE],
])("reads %s with %j", (name, fields, grid, codes) => {
  const data = dataOf(fixture(name), fields, grid);
  expect([data.sampled.grid, [...data.sampled.values], codesOf(data)]).toEqual([PLACED, VALUES, codes]);
});

it("reads a solver's answer from a MAT-file", () => {
  expect([...decodeBatch(fixture("v5.mat"), [5, 6])]).toEqual(VALUES);
});

const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const record = (data) => Buffer.concat([words(data.length), data, words(data.length)]);
const doubles = (values) => Buffer.from(Float64Array.from(values).buffer);

it("tells four snapshots of 4 by 4 from one of 8 by 8, in a Fortran file", () => {
  const content = Buffer.concat(
    range(4).flatMap((k) => [record(doubles([k])), record(doubles(range(16).map((j) => j + k)))]),
  );
  expect(() => dataOf(content)).toThrow("4 snapshots");
  expect([...dataOf(content, { snapshot: 2 }).sampled.values.subarray(0, 5)]).toEqual([2, 6, 10, 14, 3]);
});

it("refuses a snapshot of a Fortran file with one record, which four snapshots would also fill", () => {
  expect(() => dataOf(record(doubles(range(64))), { snapshot: -1 })).toThrow("one grid or several snapshots");
});

const mat = (...parts) => Buffer.concat([fixture("v5.mat").subarray(0, 128), ...parts]);
const compressed = (data) => Buffer.concat([words(15, deflateSync(data).length), deflateSync(data)]);

/** A double array f whose values are stored as bytes, as MATLAB stores small whole numbers. */
const matrix = (rows, columns) =>
  words(14, 56, 6, 8, 6, 0, 5, 8, rows, columns, 0x10001, 0x66, 2, 8, 0x4030201, 0x8070605);

it("asks which axis is vx in a square array from MATLAB, unless the case says so or it does not matter", () => {
  const square = (valueAt) => {
    const values = range(16).map((k) => valueAt(k % 4, Math.floor(k / 4)));
    return mat(words(14, 176, 6, 8, 6, 0, 5, 8, 4, 4, 0x10001, 0x66, 9, 128), doubles(values));
  };
  const [skew, even, grid] = [square((i, j) => i + 2 * j), square((i, j) => i + j), { halfWidth: 2, centring: "cell" }];
  expect(codesOf(dataOf(skew, {}, grid))).toEqual(["axes-assumed"]);
  expect(codesOf(dataOf(skew, { axes: ["vy", "vx"] }, grid))).toEqual([]);
  expect(codesOf(dataOf(even, {}, grid))).toEqual([]);
});

it("reads a MAT-file that stores doubles as bytes", () => {
  expect([...decodeBatch(mat(matrix(2, 4)), [2, 4])]).toEqual([1, 3, 5, 7, 2, 4, 6, 8]);
});

it.each([
  ["a matrix that claims a huge shape", mat(matrix(10 ** 6, 10 ** 6)), {}, /the limit is 1 GiB/],
  ["a matrix that claims a large shape", mat(matrix(9000, 9000)), {}, /damaged MAT-file/],
  ["a compressed one that claims a huge size", mat(compressed(words(14, 2 ** 31))), {}, /the limit is 1 GiB/],
  ["a compressed one that claims a large size", mat(compressed(words(14, 2 ** 29))), {}, /claims more data/],
  [
    "one that unpacks to more than it says",
    mat(compressed(Buffer.concat([matrix(2, 4), Buffer.alloc(2 ** 20)]))),
    {},
    /damaged/,
  ],
  ["a MAT-file that is cut short", fixture("v7-stack.mat").subarray(0, -9), {}, /cut short/],
  ["a cell array", fixture("v7-stack.mat"), { name: "list" }, /not a full array of numbers/],
  ["a misspelt field", fixture("v7-structure.mat"), { name: "run/ff" }, /Did you mean "run\/f"/],
  ["a dataset that claims a huge shape", fixture("groups.h5"), { name: "huge" }, /the limit is 1 GiB/],
  ["a dataset that was never written", fixture("groups.h5"), { name: "unwritten" }, /claims more data/],
  ["a link to another file", fixture("groups.h5"), { name: "elsewhere" }, /no array "elsewhere"/],
  ["an unknown compression", fixture("groups.h5"), { name: "lzf" }, /compressed with lzf/],
  ["an HDF5 file that is cut short", fixture("v73.mat").subarray(0, -9), {}, /damaged HDF5/],
  ["a record with more than f", record(doubles([0, ...range(16)])), {}, /Fortran.*a record of its own/],
  ["a record that claims a huge size", Buffer.concat([words(2 ** 30), doubles(VALUES)]), {}, /no header/],
])("refuses %s", (_, content, fields, cause) => {
  const read = () => dataOf(content, fields);
  expect(read).toThrow(InputError);
  expect(read).toThrow(cause);
});

it.each([
  ["_FillValue", -999, true],
  ["missing_value", [-1, -999], true],
  ["units", 9.969209968386869e36, true],
  ["_FillValue", 0, false],
])("sees in an HDF5 file with the attribute %s whether %j marks a missing value", async (name, marks, isMissing) => {
  const { FS } = await ready;
  const file = new File("marked.h5", "w");
  const data = Float64Array.of([marks].flat().at(-1), ...VALUES.slice(1));
  file.create_dataset({ name: "f", data, shape: [5, 6] }).create_attribute(name, marks);
  file.close();
  const { refusal = "" } = await replyTo(FS.readFile("marked.h5"), { usualName: "f", rank: 2, remedy: "" });
  expect(refusal).toMatch(isMissing ? /has missing values/ : /^$/);
});

it("gives an array or a refusal of our own for an HDF5 file with any bytes changed", async () => {
  const wanted = { usualName: "f", rank: 2, remedy: "", layout: { dimension: 2 } };
  let refused = 0;
  const isSound = async (bytes) => {
    const { array, refusal } = await replyTo(bytes, wanted);
    refused += Number(array === undefined);
    return array === undefined ? /^its? /.test(refusal) : array.values.length === product(array.shape);
  };
  const files = mutantsOf(["v73.mat", "groups.h5", "scales.h5"].map(fixture), false);
  await fc.assert(fc.asyncProperty(files, isSound), { seed: 1, numRuns: 300 });
  // Otherwise the changes would not reach the library.
  expect(refused).toBeGreaterThan(30);
});
