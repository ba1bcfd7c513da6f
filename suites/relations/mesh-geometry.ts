/** The cells and the sides of a mesh, and what is read off it, in closed form. */

import type { Measurement } from "../../core/formats/types.generated.ts";
import { range } from "../../core/numerics/arrays.ts";
import { buildMesh, type Mesh, sideFaces, wallValue } from "../../core/physics/flow/mesh.ts";
import { streamFunction } from "../../core/physics/flow/stream-function.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation, relationsOf } from "./relation.ts";

const [COLUMNS, ROWS, FIRST, LAST, INNER, OUTER, GRADING] = [5, 4, 0.2, 1.5, 0.8, 1.7, 2.5];
const ANGLE = (LAST - FIRST) / COLUMNS;

const radiusAt = (j: number): number => INNER + ((OUTER - INNER) * (GRADING ** (j / ROWS) - 1)) / (GRADING - 1);

function polar(radius: number, i: number): number[] {
  return [radius * Math.cos(FIRST + i * ANGLE), radius * Math.sin(FIRST + i * ANGLE)];
}

function sector(): Mesh {
  const domain = [
    [FIRST, LAST],
    [INNER, OUTER],
  ];
  return buildMesh({
    kind: "mesh",
    x: "t * cos(s)",
    y: "t * sin(s)",
    domain,
    cells: [COLUMNS, ROWS],
    grading: [1, GRADING],
  });
}

/** Each cell is a trapezium between two chords. */
function sectorRows(): Measurement[] {
  const mesh = sector();
  const cells = range(ROWS).flatMap((j) =>
    range(COLUMNS).map((i) => [
      polar(radiusAt(j + 0.5), i + 0.5),
      (Math.sin(ANGLE) * (radiusAt(j + 1) ** 2 - radiusAt(j) ** 2)) / 2,
    ]),
  );
  const depthOf = (j: number): number => Math.cos(ANGLE / 2) * (radiusAt(j + 1) - radiusAt(j));
  const arcs = [INNER, OUTER].map((radius, end) =>
    range(COLUMNS).map((i) => [
      polar(radius, i + 0.5),
      polar(1 - 2 * end, i + 0.5),
      2 * radius * Math.sin(ANGLE / 2),
      depthOf(end * (ROWS - 1)),
    ]),
  );
  const faces = [2, 3].map((side) =>
    sideFaces(mesh, side).map(({ position, normal, length, widths }) => [position, normal, length, widths[0]]),
  );
  const centres = [range(COLUMNS).map((i) => FIRST + (i + 0.5) * ANGLE), range(ROWS).map((j) => radiusAt(j + 0.5))];
  const depth = Math.cos(ANGLE / 2) * (OUTER - INNER);
  const layer = mesh.cells.map((_, c) => {
    const j = Math.floor(c / COLUMNS);
    const y = Math.cos(ANGLE / 2) * (OUTER - radiusAt(j)) - depthOf(j) / 2;
    return 0.7 * y * Math.log(y / (Math.E * depth)) + 1.9;
  });
  return [
    agree(
      "cells",
      "Error of the position and the area of each cell",
      mesh.cells.map(({ position, volume }) => [position, volume]),
      cells,
    ),
    agree("centres", "Error of s and t at the centres", mesh.centres, centres),
    agree("faces", "Error of the position, normal, length and depth of each face of the arcs", faces, arcs),
    agree("wall-value", "Error of the value of A y ln y + B at a wall", wallValue(sideFaces(mesh, 3)[1], layer), 1.9),
  ];
}

/** The faces' fluxes are exact for a uniform flux on any mesh, and for a linear one on equal rectangles. */
function streamRows(): Measurement[] {
  const rowOf = (id: string, mesh: Mesh, psi: (x: number, y: number) => number, isClosed: boolean[]): Measurement => {
    const flux = mesh.cells.map(({ position: [x, y] }) => [
      psi(x, y + 0.5) - psi(x, y - 0.5),
      psi(x - 0.5, y) - psi(x + 0.5, y),
    ]);
    const exact = mesh.vertices.map(([x, y]) => psi(x, y) - psi(...mesh.vertices[0]));
    return agree(
      id,
      `Error of the stream function of a ${id} flux`,
      streamFunction(mesh, flux, isClosed),
      exact,
      AMPLIFIED_ROUND_OFF,
    );
  };
  const rectangle = buildMesh({ kind: "mesh", x: "1.7 s", y: "0.6 t", cells: [5, 4] });
  return [
    rowOf("uniform", sector(), (x, y) => 0.7 * y + 0.4 * x, [false, false, false, false]),
    rowOf("linear", rectangle, (x, y) => 1.3 * x * (y - 0.6), [true, false, false, true]),
  ];
}

export function meshGeometryRelations(): Relation[] {
  const relation = relationsOf("meshes", "meshes");
  return [
    relation("sector", "A graded sector of a ring", sectorRows),
    relation("streamlines", "Streamlines", streamRows),
  ];
}
