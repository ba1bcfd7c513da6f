import AdmZip from "adm-zip";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { codesOf, dataOf, fixture, GRID, MATRIX, mutantsOf, VALUES, VX, VY } from "../../../tests/sample-array.ts";
import { InputError } from "../../errors.ts";
import { range } from "../../numerics/arrays.ts";
import { encodeNpy } from "./npy.ts";
import { decodeBatch, decodeSnapshot } from "./read.ts";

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

const read = (...given) => dataOf(...given).sampled;
const vector = (nodes) => encodeNpy({ shape: [nodes.length], values: Float64Array.from(nodes) });
const inLines = (numbers, length) =>
  range(Math.ceil(numbers.length / length)).map((k) => numbers.slice(k * length, (k + 1) * length));
const labelled = (corner) => table([[corner, ...VX], ...TRANSPOSED.map((row, j) => [VY[j], ...row])], ",");
const DOUBLED = VALUES.map((x) => 2 * x);
const STACK = npy("<f8", doubles([...DOUBLED, ...VALUES, ...DOUBLED]), { shape: "(3, 5, 6)" });
const SQUARE = range(16).map((i) => range(16).map((j) => Math.exp(-((i - 9) ** 2) / 5 - (j - 8) ** 2 / 4)));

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
  ["a matrix whose corner says vy\\vx", labelled("vy\\vx")],
  ["the same, and an order that agrees", labelled("v_y [m/s] / v_x"), { order: "F" }],
  ["a pivot table of vy", labelled("vy")],
  ["a matrix with falling labels", table([["", ...VY], ...MATRIX.map((row, i) => [VX[i], ...row]).toReversed()], ",")],
  ["an array with its axes named", npy("<f8", doubles(TRANSPOSED.flat()), { shape: "(6, 5)" }), { axes: ["vy", "vx"] }],
  ["one of a stack", STACK, { snapshot: 1 }],
  ["one of a stack, from its end", STACK, { snapshot: -2 }],
  ["one of a stack in an archive", npz({ f: STACK, vx: AXIS, vy: vector(VY) }), { snapshot: 1 }],
  [
    "one of a stack along the last axis",
    npy("<f8", doubles(VALUES.flatMap((x) => [x, 1, 2, 3, 4, 5, 6])), { shape: "(5, 6, 7)" }),
    { axes: ["vx", "vy", "t"], snapshot: 0 },
  ],
  [
    "one time of a table",
    table(
      [
        ["t", "vx", "vy", "f"],
        ...ROWS.flatMap(([x, y, f]) => [
          [0.5, x, y, f],
          [0.1, x, y, 1],
        ]),
      ],
      " ",
    ),
    { snapshot: -1 },
  ],
  ["rows under a title with a v in it", `# f of v\n${table(ROWS, " ")}`],
  ["numbers that run on, four to a line", `5 6\n${table(inLines(TRANSPOSED.flat(), 4), " ", fortran)}`, { order: "F" }],
  ["numbers that run on, three to a line", `5 6\n${table(inLines(VALUES, 3), " ")}`, { order: "C" }],
  [
    "rows that are each wrapped",
    `5 6\n${table(
      MATRIX.flatMap((row) => inLines(row, 4)),
      " ",
    )}`,
    { order: "C" },
  ],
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
  expect(() => read(table(ROWS, ","), {}, { halfWidth: 4 })).toThrow(/from -2 to 2 along vx, but the grid from/);
});

it("takes the grid and the order of the axes from the vectors of an archive", () => {
  const content = npz({ f: npy("<f8", doubles(TRANSPOSED.flat()), { shape: "(6, 5)" }), vx: AXIS, vy: vector(VY) });
  const { grid, values } = read(content, {}, {});
  expect([grid, [...values]]).toEqual([{ ...GRID, points: [5, 6], centre: [0, 0] }, VALUES]);
  const rescaled = dataOf(content, {}, { ...GRID, halfWidth: 1 });
  expect([rescaled.sampled.grid.halfWidth, codesOf(rescaled)]).toEqual([[1, 1], ["coordinates-ignored"]]);
});

describe("an array whose axes are equally long", () => {
  const NODES = [-1.5, -0.5, 0.5, 1.5];
  const arrayOf = (shape, valueAt) =>
    encodeNpy({ shape, values: Float64Array.from(range(4 ** shape.length), valueAt) });
  const [square, cube] = [
    [4, 4],
    [4, 4, 4],
  ].map((shape) => arrayOf(shape, (k) => 1 + k));
  const [alongRows, alongColumns] = [(k) => NODES[k % 4], (k) => NODES[k >> 2]].map((node) => arrayOf([4, 4], node));

  it.each([
    ["alone", cube, { halfWidth: 2, centring: "cell" }],
    ["beside vectors", npz({ f: cube, vx: vector(NODES), vy: vector(NODES) }), {}],
    ["beside meshes", npz({ f: cube, vx: alongColumns, vy: alongRows }), {}],
  ])("is a stack %s only once the case says which axis counts snapshots", (_, content, grid) => {
    expect(() => read(content, { snapshot: 1 }, grid)).toThrow(/counts snapshots. Give initial.axes/);
    const start = (axes) => [...read(content, { snapshot: 1, axes }, grid).values.subarray(0, 2)];
    expect(start(["t", "vx", "vy"])).toEqual([17, 18]);
    expect(start(["vx", "vy", "t"])).toEqual([2, 6]);
  });

  it("is not taken for a stack of f(v) in an order that was guessed", () => {
    const content = npz({ f: square, v: vector([0, 1, 2, 3]) });
    expect(() => read(content, { snapshot: 1 }, {})).toThrow("[t, v] or [v, t]");
  });

  it("follows its meshes, where the vectors that made them are saved too", () => {
    const content = npz({ f: square, vx: vector(NODES), vy: vector(NODES), VX: alongRows, VY: alongColumns });
    expect([...read(content, {}, {}).values.subarray(0, 4)]).toEqual([1, 5, 9, 13]);
  });
});

it("notes single precision", () => {
  expect(codesOf(dataOf(npz({ f: npy("<f4", singles(VALUES)) })))).toEqual(["single-precision"]);
  expect(codesOf(dataOf(PLAIN))).toEqual([]);
});

describe("a square matrix that looks oblong", () => {
  const box = { halfWidth: 6, centring: "node" };
  const emptied = (j) =>
    table(
      SQUARE.map((row) => row.with(j, "")),
      ",",
    );
  const eights = table(inLines(SQUARE.flat(), 8), " ");
  const blocks = [2, 1].map((factor) => table(SQUARE, " ", (x) => factor * x)).join("\n\n");

  it.each([
    ["its last column is empty", emptied(-1), /16 by 15 numbers, and a column of empty cells/],
    ["its first column is empty", emptied(0), /a column of empty cells/],
    ["a row is empty", table(SQUARE.with(7, Array(16).fill("")), "\t"), /a row of empty cells/],
    ["it has eight numbers to a line", eights, /look like a grid of 16 by 16/],
    ["it is written twice", blocks, /2 snapshots/],
  ])("is refused if %s", (_, content, cause) => {
    expect(() => read(content, {}, box)).toThrow(cause);
  });

  it("is read once the case says how", () => {
    expect([...read(eights, { order: "C" }, { ...box, points: 16 }).values]).toEqual(SQUARE.flat());
    expect([...read(blocks, { snapshot: 1 }, box).values]).toEqual(SQUARE.flat());
    expect(read(emptied(-1), {}, { ...box, points: [16, 15] }).grid.points).toEqual([16, 15]);
  });

  it("is told from one that is oblong", () => {
    const oblong = range(32).map((i) => range(8).map((j) => Math.exp(-((i - 16) ** 2) / 20 - (j - 4) ** 2 / 2)));
    expect(read(table(oblong, " "), {}, box).grid.points).toEqual([32, 8]);
    expect(
      codesOf(
        dataOf(
          table(
            oblong.map((row) => row.with(-1, "")),
            ",",
          ),
          {},
          box,
        ),
      ),
    ).toEqual(["empty-cells"]);
  });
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
  ["a stack", STACK, /3 snapshots. Give initial.snapshot: from 0 to 2/],
  ["a snapshot beyond the stack", STACK, /from 0 to 2/, { snapshot: 3 }],
  ["a snapshot of what is no stack", PLAIN, /one snapshot/, { snapshot: 1 }],
  ["a stack along either axis", npy("<f8", doubles(range(120)), { shape: "(6, 5, 4)" }), /Give initial.axes/],
  ["axes that make no distribution", PLAIN, /its axes are \(vx, vx\)/, { axes: ["vx", "vx"] }],
  ["a corner against the order", labelled("vy\\vx"), /its corner says/, { order: "C" }],
  ["numbers that run on, with no order", table(inLines(VALUES, 4), " "), /run on.*initial\.order/],
  ["numbers that run on, less one", table(inLines(VALUES.slice(1), 4), " "), /do not fill/, { order: "F" }],
  [
    "no column of values",
    `vx,vy,f\n${table(
      ROWS.map((row) => row.with(2, "")),
      ",",
    )}`,
    /values of f are missing/,
  ],
  ["a coordinate that is NaN", table(ROWS.with(3, [Number.NaN, 0.5, 1]), " "), /column vx holds a value/],
  [
    "Octave's text",
    ["f", "g"].map((name) => `# name: ${name}\n# type: matrix\n${table(MATRIX, " ")}\n`).join(""),
    /-v7/,
  ],
  ["bare doubles", doubles(VALUES), /no header.*access="sequential"/],
])("refuses %s, with the cause", (_, content, cause, fields) => {
  expect(() => read(content, fields)).toThrow(InputError);
  expect(() => read(content, fields)).toThrow(cause);
});

it("unpacks nothing of an archive that claims too much", () => {
  const bytes = npz({ f: PLAIN });
  for (const claim of [2 ** 29, 2 ** 31]) {
    bytes.writeUInt32LE(claim, bytes.lastIndexOf("PK\x01\x02") + 24);
    expect(() => read(bytes)).toThrow(/claims more data|the limit is 1 GiB/);
  }
});

describe("any bytes give an array or a refusal of our own", () => {
  const BINARY = [
    "v5.mat",
    "v7-structure.mat",
    "v7-meshgrid.mat",
    "v7-stack.mat",
    "record.dat",
    "lines-big-endian.dat",
  ];

  it.each([
    ["noise", fc.uint8Array({ maxLength: 200 }).map(Buffer.from)],
    [
      "damaged files",
      mutantsOf(
        READABLE.map(([, content]) => content),
        true,
      ),
    ],
    ["MAT-files and Fortran's, with bytes changed", mutantsOf(BINARY.map(fixture), false)],
  ])("%s", (_, files) => {
    const isSound = (bytes, layout) => {
      try {
        const { shape, values } = decodeSnapshot(bytes, layout);
        return values.length === shape.reduce((a, b) => a * b, 1);
      } catch (error) {
        return error.constructor === Error && /^(it|its|line|the comma) /.test(error.message);
      }
    };
    const choices = { dimension: fc.constantFrom(2, 3), snapshot: fc.constant(-1), order: fc.constant("F") };
    const layouts = fc.record(choices, { requiredKeys: ["dimension"] });
    fc.assert(fc.property(files, layouts, isSound), { seed: 1, numRuns: 3000 });
  });
});
