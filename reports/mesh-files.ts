/** What `solve` saves of a run on a mesh, by the names of the files. */

import type { MeshCase, Quantities, Sample, SolveDocument } from "../core/formats/types.generated.ts";
import { maxAbs } from "../core/numerics/arrays.ts";
import { buildMesh, MESH_SIDES, type Mesh, sideFaces, wallValue } from "../core/physics/flow/mesh.ts";
import { streamFunction } from "../core/physics/flow/stream-function.ts";
import { renderFieldPlot } from "./field-plot.ts";
import { timeLabel } from "./study-plots.ts";
import { type DataTable, toCsv } from "./table.ts";
import { toCollection, toStructuredGrid } from "./vtk.ts";

/** Below this share of the thermal speed, a flow is round-off. */
const AT_REST = 1e-10;

export function meshFiles(space: MeshCase, { samples, average }: SolveDocument): Record<string, string> {
  const mesh = buildMesh(space);
  const kinds = MESH_SIDES.map((name) => {
    const side = space.boundaries?.[name];
    return typeof side === "object" ? side.kind : side;
  });
  const series = samples.map((sample, i) => ({ sample, time: sample.time, name: `fields-${i}.vts` }));
  const last = average ?? samples[samples.length - 1];
  const { profile = [] } = last;
  const when = average === undefined ? timeLabel(last.time) : "mean in time";
  const fastest = maxAbs(profile.map(({ velocity }) => Math.hypot(velocity[0], velocity[1])));
  const moves = fastest > AT_REST * Math.sqrt(last.temperature);
  const flux = profile.map(({ density, massDensity = density, velocity }) => velocity.map((u) => massDensity * u));
  const isClosed = kinds.map((kind) => kind === "wall" || kind === "specular");
  const psi = moves ? streamFunction(mesh, flux, isClosed) : undefined;
  const plot = (name: string, read: (cell: Quantities) => number): string => {
    const title = `${name}${moves ? ` and streamlines (speeds up to ${fastest.toPrecision(2)})` : ""}, ${when}`;
    return renderFieldPlot({ title, mesh, values: profile.map(read), streamFunction: psi });
  };
  return {
    ...Object.fromEntries(series.map(({ name, sample }) => [name, toStructuredGrid(mesh, sample)])),
    "fields.pvd": toCollection(series),
    ...(average && { "fields-average.vts": toStructuredGrid(mesh, average) }),
    ...(kinds.includes("wall") && { "walls.csv": toCsv(wallTable(mesh, kinds, last)) }),
    "space-temperature.svg": plot("Temperature", ({ temperature }) => temperature),
    "space-density.svg": plot("Density", ({ density }) => density),
  };
}

/** The gas at each face of each wall. */
function wallTable(mesh: Mesh, kinds: readonly (string | undefined)[], { profile = [] }: Sample): DataTable {
  const fields = [
    profile.map(({ density }) => density),
    ...[0, 1].map((axis) => profile.map(({ velocity }) => velocity[axis])),
    profile.map(({ temperature }) => temperature),
  ];
  return {
    title: "Walls",
    columns: ["side", "position x", "position y", "density", "velocity x", "velocity y", "temperature"],
    rows: MESH_SIDES.flatMap((name, side) =>
      (kinds[side] === "wall" ? sideFaces(mesh, side) : []).map((face) => [
        name,
        ...face.position,
        ...fields.map((values) => wallValue(face, values)),
      ]),
    ),
  };
}
