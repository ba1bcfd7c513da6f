import AdmZip from "adm-zip";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scratchFile } from "../../../tests/scratch.ts";
import { InputError } from "../../errors.ts";
import { range } from "../../numerics/arrays.ts";
import { fileData } from "../../physics/initial/from-file.ts";
import { encodeNpy } from "./npy.ts";
import { decodeBatch, decodeGridArray } from "./read.ts";

/** 5 by 6, with no symmetry, on cells of the box [-2.5, 2.5] x [-3, 3]. Each value is exact in single precision. */
const [VX, VY] = [range(5).map((i) => i - 2), range(6).map((j) => j - 2.5)];
const MATRIX = VX.map((_, i) => VY.map((_, j) => (1 + i * i * j + j * j + 3 * (i % 2)) / 64));
const VALUES = MATRIX.flat();
const ROWS = VX.flatMap((vx, i) => VY.map((vy, j) => [vx, vy, MATRIX[i][j]]));
const TRANSPOSED = VY.map((_, j) => MATRIX.map((row) => row[j]));

const table = (rows, separator, write = String) =>
  rows.map((row) => row.map((x) => write(x)).join(separator)).join("\n");
const comma = (x) => String(x).replace(".", ",");
const fortran = (x) => x.toExponential(6).replace(/e([+-])(\d)$/, "D$10$2");

/** Laid out from the format's description. The odd padding leaves the data unaligned. */
function npy(descr, data, { version = 1, shape = "(5, 6)", order = "False" } = {}) {
  const header = Buffer.from(`{"shape": ${shape}, 'fortran_order': ${order}, 'descr': '${descr}'}  \n`);
  const length = Buffer.alloc(version === 1 ? 2 : 4);
  length.writeUInt16LE(header.length);
  return Buffer.concat([Buffer.from("\x93NUMPY", "latin1"), Buffer.of(version, 0), length, header, data]);
}

const doubles = (values) => Buffer.from(Float64Array.from(values).buffer);
const singles = (values) => Buffer.from(Float32Array.from(values).buffer);
const PLAIN = npy("<f8", doubles(VALUES));
const AXIS = encodeNpy({ shape: [5], values: Float64Array.from(VX) });

function npz(members) {
  const zip = new AdmZip();
  for (const [name, bytes] of Object.entries(members)) {
    zip.addFile(`${name}.npy`, bytes);
  }
  return zip.toBuffer();
}

const GRID = { halfWidth: [2.5, 3], centring: "cell" };
const read = (content, fields = {}, grid = GRID) =>
  fileData({ kind: "file", path: scratchFile("f.dat", content), ...fields }, "initial", 2, grid).sampled;

const READABLE = [
  ["version 1", PLAIN],
  ["version 2, big-endian", npy(">f8", doubles(VALUES).swap64(), { version: 2 })],
  ["version 3, float32, Fortran order", npy("<f4", singles(TRANSPOSED.flat()), { version: 3, order: "True" })],
  ["Python 2's shape, with a batch axis", npy("<f8", doubles(VALUES), { shape: "(1L, 5L, 6L)" })],
  ["complex", npy(">c16", doubles(VALUES.flatMap((x) => [x, 1e-17])).swap64())],
  ["an archive with axes", npz({ vx: AXIS, density: PLAIN })],
  ["an archive with f", npz({ g: npy("<f8", doubles(TRANSPOSED.flat())), f: PLAIN })],
  ["an archive, by name", npz({ f: AXIS, g: PLAIN }), { name: "g" }],
  ["a matrix with comments", `# f, at t = 0\n% more\n${table(MATRIX, "  ")} ! last\n\n`],
  ["CSV with a title and names", `Run 5, final state\n\na,b,c,d,e,f\n${table(MATRIX, ", ")}\n,,,,,\n`],
  ["a byte-order mark and CRLF", `\ufeff${table(MATRIX, ",").replaceAll("\n", ",\r\n")}`],
  ["UTF-16 with tabs", Buffer.from(`\ufeff${table(MATRIX, "\t")}`, "utf16le")],
  ["semicolons and decimal commas", `sep=;\n${table(MATRIX, ";", comma)}`],
  ["spaces and decimal commas", table(MATRIX, " ", comma)],
  ["quoted decimal commas", table(MATRIX, ",", (x) => `"${comma(x)}"`)],
  ["Fortran's exponents and size", ` 5 6\n${table(MATRIX, " ", fortran)}`],
  ["NumPy's complex text", table(MATRIX, " ", (x) => `(${x}+0.0e+00j)`)],
  [
    "a data frame",
    `,0,1,2,3,4,5\n${table(
      MATRIX.map((row, i) => [i, ...row]),
      ",",
    )}`,
  ],
  ["a matrix with its velocities", table([["vx\\vy", ...VY], ...MATRIX.map((row, i) => [VX[i], ...row])], ",")],
  ["a transposed matrix", table(TRANSPOSED, " "), { order: "F" }],
  ["a column", `5 6\n${TRANSPOSED.flat().join("\n")}`, { order: "F" }],
  ["rows in any order", table(ROWS.toReversed(), " ")],
  ["rows whose signs touch", table(ROWS, "", (x) => fortran(x).padStart(13))],
  [
    "rows of indices",
    table(
      ROWS.map(([x, y, f]) => [x + 3, y + 3.5, f]),
      ",",
    ),
  ],
  [
    "a column of remarks",
    `vx,vy,f,note\n${table(
      ROWS.map((row) => [...row, "checked"]),
      ",",
    )}`,
  ],
  [
    "named columns",
    `# f vy [m/s] q vx\n${table(
      ROWS.map(([x, y, f]) => [f, y, 1, x]),
      " ",
    )}`,
  ],
];

it.each(READABLE)("reads %s", (_, content, fields) => {
  const { grid, values } = read(content, fields);
  expect([grid.points, [...values]]).toEqual([[5, 6], VALUES]);
});

it("takes the grid from coordinates, and refuses one that disagrees", () => {
  expect(read(table(ROWS, ","), {}, {}).grid).toEqual({ ...GRID, points: [5, 6], centre: [0, 0] });
  expect(() => read(table(ROWS, ","), {}, { halfWidth: 4 })).toThrow(/along vx its nodes run from .* -2 to 2/);
});

it("reads Fortran's exponents of three digits", () => {
  expect([...decodeBatch(Buffer.from("1.5-100 2.0D+00\n-.5Q1 1E0"), [1, 2, 2])]).toEqual([1.5e-100, 2, -5, 1]);
});

const withCell = (row, text) => table(MATRIX.with(row, MATRIX[row].with(2, text)), ",");
const flipped = (bytes, at) => Buffer.from(bytes).fill(bytes[at] ^ 1, at, at + 1);

it.each([
  ["objects", npy("|O", Buffer.from("\x80\x04cos\nsystem\n.", "latin1")), /never unpickled.*numpy\.save/],
  ["objects in an archive", npz({ f: npy("|O", Buffer.alloc(8)) }), /never unpickled/],
  ["a pickle", Buffer.from("\x80\x04\x95\x10\0\0", "latin1"), /never unpickled/],
  ["Fourier modes", npy("<c16", doubles(VALUES.flatMap((x) => [x, 0.01]))), /imaginary part/],
  ["a file that is cut short", PLAIN.subarray(0, -8), /cut short/],
  ["a huge shape", npy("<f8", doubles(VALUES), { shape: "(999999999, 999999999)" }), /240 bytes of data/],
  ["an archive of two", npz({ a: PLAIN, b: PLAIN }), /a, b.*initial\.name/],
  ["a damaged archive", flipped(npz({ f: PLAIN }), 100), /damaged zip/],
  ["a slip in the first row", withCell(0, "0.O5"), /line 1, cell 3 holds "0.O5"/],
  ["an empty cell", withCell(3, ""), /line 4, cell 3 is empty/],
  ["Fortran's overflow", withCell(2, "*****"), /line 3, cell 3/],
  ["NaN", withCell(2, "NaN"), /not finite/],
  ["a short row", `${table(MATRIX, " ")}\n1 2`, /line 6 has 2 cells/],
  ["thousands or decimals", table(MATRIX, ";", () => "1,234"), /decimals or thousands/],
  ["both marks", `${table(MATRIX, ";", comma)}\n1.5;1;1;1;1;1`, /both commas and points/],
  ["a column with no order", VALUES.join("\n"), /initial\.order/],
  ["a missing row", table(ROWS.slice(1), " "), /do not fill a grid/],
  ["a repeated row", table(ROWS.with(7, ROWS[8]), " "), /two rows for the node \(-1, -0.5\)/],
  [
    "a stretched grid",
    table(
      ROWS.map(([x, y, f]) => [x ** 3, y, f]),
      " ",
    ),
    /not equally spaced/,
  ],
  [
    "columns with no names",
    table(
      ROWS.map((row) => [...row, 1]),
      " ",
    ),
    /Name them/,
  ],
  ["nothing", "\n", /empty/],
])("refuses %s, with the cause", (_, content, cause) => {
  expect(() => read(content)).toThrow(InputError);
  expect(() => read(content)).toThrow(cause);
});

it("unpacks nothing of an archive that claims too much", () => {
  const bytes = npz({ f: PLAIN });
  for (const claim of [2 ** 29, 2 ** 31]) {
    bytes.writeUInt32LE(claim, bytes.lastIndexOf("PK\x01\x02") + 24);
    expect(() => read(bytes)).toThrow(/claims more data|the limit is 1 GiB/);
  }
});

describe("any bytes give an array or a refusal of our own", () => {
  const edits = fc.array(
    fc.tuple(fc.nat(), fc.nat(3), fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.constantFrom(...',;"\n -9#'))),
  );
  const mutants = fc.tuple(fc.constantFrom(...READABLE), edits).map(([[, content], changes]) =>
    changes.reduce((bytes, [place, dropped, added]) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + dropped)]);
    }, Buffer.from(content)),
  );

  it.each([
    ["noise", fc.uint8Array({ maxLength: 200 }).map(Buffer.from)],
    ["damaged files", mutants],
  ])("%s", (_, files) => {
    const isSound = (bytes, dimension) => {
      try {
        const { shape, values } = decodeGridArray(bytes, { dimension });
        return values.length === shape.reduce((a, b) => a * b, 1);
      } catch (error) {
        return error.constructor === Error && /^(it|its|line|the comma) /.test(error.message);
      }
    };
    fc.assert(fc.property(files, fc.constantFrom(2, 3), isSound), { seed: 1, numRuns: 3000 });
  });
});
