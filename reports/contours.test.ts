import { expect, it } from "vitest";
import { sum } from "../core/numerics/arrays.ts";
import { buildMesh } from "../core/physics/flow/mesh.ts";
import { contours, regionAbove, triangulate } from "./contours.ts";

const areaOf = (line) => sum(line.slice(1).map(([x, y], k) => line[k][0] * y - x * line[k][1])) / 2;

it.each(["t", "1 - t"])("goes anticlockwise round a peak, with y = %s", (y) => {
  const mesh = buildMesh({ kind: "mesh", cells: [5, 6], y });
  const triangles = triangulate(
    mesh,
    mesh.cells.map(({ position }) => -((position[0] - 0.5) ** 2) - (position[1] - 0.5) ** 2),
  );
  expect(contours(triangles, -0.09).map(areaOf)).toEqual([expect.closeTo(0.09 * Math.PI, 3)]);
  expect(regionAbove(triangles, -1).map(areaOf)).toEqual([expect.closeTo(1, 12)]);
});
