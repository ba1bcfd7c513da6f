/** Fields on a mesh as VTK's XML files, which ParaView opens. */

import type { Quantities, Sample } from "../core/formats/types.generated.ts";
import { range } from "../core/numerics/arrays.ts";
import type { Mesh } from "../core/physics/flow/mesh.ts";
import { pressureOf } from "../core/states/diagnostics.ts";
import { markup } from "./markup.ts";

const inSpace = (vector: readonly number[]): number[] => range(3).map((axis) => vector[axis] ?? 0);

const FIELDS: Record<string, (cell: Quantities) => number[]> = {
  density: ({ density }) => [density],
  temperature: ({ temperature }) => [temperature],
  pressure: ({ density, temperature }) => [density * temperature],
  velocity: ({ velocity }) => inSpace(velocity),
  heatFlux: ({ heatFlux }) => inSpace(heatFlux),
  pressureTensor: (cell) =>
    range(3).flatMap((i) => range(3).map((j) => (Math.max(i, j) < cell.velocity.length ? pressureOf(cell, i, j) : 0))),
};

function dataArray(name: string, rows: readonly (readonly number[])[]): string {
  const head = `<DataArray type="Float64" Name="${markup`${name}`.text}" NumberOfComponents="${rows[0].length}" format="ascii">`;
  return [head, ...rows.map((row) => row.join(" ")), "</DataArray>"].join("\n");
}

function vtkFile(type: string, lines: readonly string[]): string {
  const head = `<VTKFile type="${type}" version="0.1" byte_order="LittleEndian">`;
  return ['<?xml version="1.0"?>', head, ...lines, "</VTKFile>", ""].join("\n");
}

/** A .vts file, with a value of each field for each cell, and again for each species. */
export function toStructuredGrid({ shape, vertices }: Mesh, { profile = [], species = [] }: Sample): string {
  const extent = `0 ${shape[0]} 0 ${shape[1]} 0 0`;
  const arrays = Object.entries(FIELDS).flatMap(([field, read]) => [
    dataArray(field, profile.map(read)),
    ...species.map(({ name }, a) =>
      dataArray(
        `${field} [${name}]`,
        profile.map(({ species: gases = [] }) => read(gases[a])),
      ),
    ),
  ]);
  return vtkFile("StructuredGrid", [
    `<StructuredGrid WholeExtent="${extent}">`,
    `<Piece Extent="${extent}">`,
    `<Points>\n${dataArray("position", vertices.map(inSpace))}\n</Points>`,
    '<CellData Scalars="temperature" Vectors="velocity" Tensors="pressureTensor">',
    ...arrays,
    "</CellData>",
    "</Piece>",
    "</StructuredGrid>",
  ]);
}

/** A .pvd file, which makes such files one series in time. */
export function toCollection(files: readonly { readonly time: number; readonly name: string }[]): string {
  const entries = files.map(({ time, name }) => `<DataSet timestep="${time}" part="0" file="${name}"/>`);
  return vtkFile("Collection", ["<Collection>", ...entries, "</Collection>"]);
}
