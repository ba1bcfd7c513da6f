import AdmZip from "adm-zip";
import { describe, expect, it } from "vitest";
import { codesOf, dataOf } from "../../../tests/sample-array.ts";
import { encodeNpy } from "../../formats/arrays/npy.ts";
import { range } from "../../numerics/arrays.ts";
import { hasSymmetry } from "./symmetry.ts";

const gaussian = (v, T = 1) => Math.exp(-(v * v) / (2 * T)) / Math.sqrt(2 * Math.PI * T);
const linspace = (first, last, count) => range(count).map((j) => first + ((last - first) * j) / (count - 1));
const text = (rows, separator = " ") => rows.map((row) => row.join(separator)).join("\n");
const npy = (values, shape = [values.length]) => encodeNpy({ shape, values: Float64Array.from(values) });

function npz(members) {
  const zip = new AdmZip();
  for (const [name, bytes] of Object.entries(members)) {
    zip.addFile(`${name}.npy`, bytes);
  }
  return zip.toBuffer();
}

describe("an array with no coordinates", () => {
  const saved = (nodes, [ux, uy]) => text(nodes.map((x) => nodes.map((y) => gaussian(x - ux) * gaussian(y - uy))));

  it.each([
    ["linspace", linspace(-8, 8, 32), [0, 0], "closed"],
    ["linspace, with a drift", linspace(-8, 8, 32), [0.7, 0.4], "closed"],
    ["linspace, with an odd count", linspace(-8, 8, 33), [0, 0], "closed"],
    ["cells", linspace(-7.75, 7.75, 32), [1, 0], "cell"],
  ])("gets a question about its centring if it comes from %s", (_, nodes, velocity, centring) => {
    expect(codesOf(dataOf(saved(nodes, velocity), {}, { halfWidth: 8 }))).toEqual(["centring-assumed"]);
    const data = dataOf(saved(nodes, velocity), {}, { halfWidth: 8, centring });
    expect(codesOf(data)).toEqual([]);
    expect(data.scales()).toMatchObject({ density: expect.closeTo(1, 9), temperature: expect.closeTo(1, 9) });
  });

  it.each([[[0, 0]], [[0.7, 0.4]]])("gets none on the default nodes, at the velocity %j", (velocity) => {
    expect(codesOf(dataOf(saved(linspace(-8, 7.5, 32), velocity), {}, { halfWidth: 8 }))).toEqual([]);
  });
});

describe("f(vpar, vperp)", () => {
  const f = (along, across) => gaussian(along - 0.5, 2) * gaussian(across) * gaussian(0);
  const [along, across] = [linspace(-10, 10, 41), linspace(0, 7, 15)];
  const rowsOf = (speeds, g = f) => along.flatMap((a) => speeds.map((b) => [a, b, g(a, b)]));
  const named = (speeds, g) => text([["vpar", "vperp", "f"], ...rowsOf(speeds, g)]);
  const read = (content, fields) => dataOf(content, fields, {}, 3);
  const transposed = (speeds) =>
    npy(
      speeds.flatMap((b) => along.map((a) => f(a, b))),
      [speeds.length, along.length],
    );
  const archive = (speeds) => npz({ f: transposed(speeds), v_parallel: npy(along), v_perp: npy(speeds) });

  it.each([
    ["named columns", named(across)],
    ["cells in vperp", named(linspace(0.25, 6.75, 14))],
    ["stretched nodes", named(linspace(0, 1, 20).map((x) => 2 * x + 5 * x * x))],
    ["columns that the case names", text(rowsOf(across)), { axes: ["vpar", "vperp"] }],
    ["a matrix", text([["vperp\\vpar", ...along], ...across.map((b) => [b, ...along.map((a) => f(a, b))])], ",")],
    ["an archive", archive(across)],
    ["a square archive", archive(linspace(0, 7, 41)), { axes: ["vperp", "vpar"] }],
  ])("is read from %s", (_, content, fields) => {
    const data = read(content, fields);
    // The logarithm of a Gaussian is a polynomial, so only round-off is left.
    for (const [x, y, z] of [
      [0.1, 0, 0.3],
      [1.2, -0.9, -2.2],
      [-3, 4, 8.1],
    ]) {
      expect(data.valueAt([x, y, z]) / f(z, Math.hypot(x, y))).toBeCloseTo(1, 9);
    }
    const velocity = [0, 0, 0.5].map((u) => expect.closeTo(u, 7));
    expect(data.scales()).toMatchObject({
      density: expect.closeTo(1, 7),
      velocity,
      temperature: expect.closeTo(4 / 3, 7),
    });
    expect([hasSymmetry(data, "axisymmetric"), codesOf(data)]).toEqual([true, []]);
  });

  it("warns of a table that is cut, and of one that holds the volume element", () => {
    expect(codesOf(read(named(linspace(0, 3, 9))))).toEqual(["table-cut"]);
    for (const speeds of [across, linspace(0.25, 6.75, 14)]) {
      expect(codesOf(read(named(speeds, (a, b) => b * f(a, b))))).toEqual(["weighted-data"]);
    }
  });

  it.each([
    ["columns with no names", text(rowsOf(across)), /give initial.axes: \[vpar, vperp\]/],
    ["an array with no nodes", transposed(across), /save the velocities too/],
    ["a square archive", archive(linspace(0, 7, 41)), /not clear which is vperp/],
    ["a table with a hole about the axis", named(linspace(2, 7, 11)), /starts at vperp = 2/],
  ])("is refused as %s", (_, content, cause) => {
    expect(() => read(content)).toThrow(cause);
  });
});

describe("f(v)", () => {
  const speeds = linspace(0, 8, 33);
  const tableOf = (f) => text([["v", "f(v)"], ...speeds.map((v) => [v, f(v)])], ",");

  it.each([2, 3])("has the moments of the BKW profile that it holds, in %iD", (d) => {
    const K = d / (d + 2) + 0.1;
    const f = (v) =>
      gaussian(v, K) * gaussian(0, K) ** (d - 1) * (((d + 2) * K - d) / (2 * K) + ((1 - K) / (2 * K * K)) * v * v);
    const stack = npy([...speeds.map(() => 1), ...speeds.map(f)], [2, speeds.length]);
    for (const [content, fields] of [[tableOf(f)], [npz({ f: stack, v: npy(speeds) }), { snapshot: 1 }]]) {
      const data = dataOf(content, fields, {}, d);
      // Eight nodes leave 1e-3 h^8 times the eighth derivative: below 5e-5 of the peak.
      expect(data.scales()).toMatchObject({ density: expect.closeTo(1, 4), temperature: expect.closeTo(1, 4) });
      expect(codesOf(data)).toEqual([]);
    }
  });

  it("is read from CSV with every cell quoted", () => {
    const quoted = tableOf(gaussian).replace(/[^,\n]+/g, '"$&"');
    expect(dataOf(quoted, {}, {}, 3).valueAt([0.6, 0, 0.8])).toBeCloseTo(gaussian(1), 14);
  });

  it.each([0, 1e-300])("stays near a step down to %d, and is 0 beyond the table", (floor) => {
    const data = dataOf(
      tableOf((v) => (v < 2 ? 1 : floor)),
      {},
      {},
      3,
    );
    const values = linspace(0, 8, 801).map((v) => data.valueAt([v, 0, 0]));
    expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
    // Gibbs's overshoot in interpolation is 14%.
    expect(Math.max(...values)).toBeLessThan(1.15);
    expect(data.valueAt([8, 1, 0])).toBe(0);
  });
});
