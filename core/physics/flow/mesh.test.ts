import { expect, it } from "vitest";
import { maxDifference, sum } from "../../numerics/arrays.ts";
import { buildMesh, sideFaces, wallValue } from "./mesh.ts";
import { streamFunction } from "./stream-function.ts";

const RING = { kind: "mesh", cells: [24, 12], x: "(1 + t) * cos(s)", y: "(1 + t) * sin(s)" };

it("covers a sector, with normals that point into the gas", () => {
  const mesh = buildMesh(RING);
  expect(sum(mesh.cells.map(({ volume }) => volume))).toBeCloseTo(1.5, 2);
  for (const [side, sign] of [
    [2, 1],
    [3, -1],
  ]) {
    const { position, normal } = sideFaces(mesh, side)[5];
    expect(
      maxDifference(
        normal,
        position.map((x) => (sign * x) / Math.hypot(...position)),
      ),
    ).toBeLessThan(1e-12);
  }
});

it.each([
  [{ x: "s + 0.3 sin(2 pi s)" }, /the mesh is tangled: cell \(\d+, 0\)/],
  [{ x: "t cos(s)", y: "t sin(s)" }, /the mesh is tangled/],
  [{ y: "sqrt(t - 0.5)" }, /is mapped to \(0, NaN\)/],
  [
    {
      domain: [
        [0, 1],
        [1, 0],
      ],
    },
    /space.domain\[1\]: \[1, 0\] is empty/,
  ],
])("refuses %j", (change, message) => {
  expect(() => buildMesh({ kind: "mesh", cells: [8, 8], ...change })).toThrow(message);
});

it("extrapolates a logarithmic singularity to the wall", () => {
  const mesh = buildMesh({ kind: "mesh", cells: [3, 40] });
  const values = mesh.cells.map(({ position: [, y] }) => 2 + 3 * y * (Math.log(y) - 1));
  expect(wallValue(sideFaces(mesh, 2)[1], values)).toBeCloseTo(2, 12);
});

it.each([RING, { ...RING, y: "-(1 + t) * sin(s)" }])("recovers a stream function on a mesh of either hand", (space) => {
  const mesh = buildMesh(space);
  const found = streamFunction(
    mesh,
    mesh.cells.map(({ position: [x, y] }) => [x, -y]),
    Array(4).fill(false),
  );
  expect(
    maxDifference(
      found,
      mesh.vertices.map(([x, y]) => x * y),
    ),
  ).toBeLessThan(5e-3);
});
