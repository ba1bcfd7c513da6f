/** Initial data from a file of values. */

import { InputError, messageOf } from "../../errors.ts";
import type { Layout, Snapshot } from "../../formats/arrays/axes.ts";
import { readSnapshot } from "../../formats/arrays/read.ts";
import { gather, stridesOf } from "../../formats/arrays/values.ts";
import type { FileCase, GridCase, Warning } from "../../formats/types.generated.ts";
import { lazy } from "../../lazy.ts";
import { maxAbs, maxDifference } from "../../numerics/arrays.ts";
import { perAxis } from "../../states/grid.ts";
import { PeriodicGrid } from "../../states/periodic-grid.ts";
import type { Distribution } from "./distribution.ts";
import { placeOnGrid } from "./file-grid.ts";
import { reducedData } from "./from-table.ts";
import { measureScales } from "./measure-scales.ts";

export function fileData(file: FileCase, field: string, dimension: number, given: GridCase): Distribution {
  const { path, name, order, axes, snapshot: chosen } = file;
  if (order !== undefined && axes !== undefined) {
    throw new InputError(`${field}.order: it and ${field}.axes both say what the axes are. Leave one out.`);
  }
  const points = given.points === undefined ? undefined : perAxis("grid.points", given.points, dimension);
  const isOblong = new Set([given.halfWidth].flat()).size > 1;
  const snapshot = readValues(path, field, { dimension, points, isOblong, name, order, axes, snapshot: chosen });
  const source = `${field}.path: ${path}`;
  const data = snapshot.names.includes("vx")
    ? sampledData(snapshot, source, given, points)
    : reducedData(snapshot, source, dimension);
  const warnings = [...(snapshot.warnings ?? []), ...(data.warnings ?? []), ...precisionWarnings(snapshot, source)];
  return { ...data, warnings };
}

function readValues(path: string, field: string, layout: Layout): Snapshot {
  let snapshot: Snapshot;
  try {
    snapshot = readSnapshot(path, layout);
  } catch (cause) {
    throw new InputError(
      `${field}.path: ${messageOf(cause).replaceAll(/(?<= )initial(?=\.(?:name|order|axes|snapshot))/g, field)}`,
      {
        cause,
      },
    );
  }
  const peak = maxAbs(snapshot.values);
  if (!Number.isFinite(peak) || peak === 0) {
    throw new InputError(`${field}.path: ${path} holds ${peak === 0 ? "only zeros" : "values that are not finite"}.`);
  }
  return snapshot;
}

function sampledData(snapshot: Snapshot, source: string, given: GridCase, points?: readonly number[]): Distribution {
  const { shape, values } = snapshot;
  if (String(shape) !== String(points ?? shape) || Math.min(...shape) < 4) {
    const needed = points === undefined ? "4 points or more on each axis" : `the shape (${points.join(", ")})`;
    throw new InputError(`${source} has the shape (${shape.join(", ")}), but the case needs ${needed}.`);
  }
  const { grid, isPlaced, warnings } = placeOnGrid(snapshot, given, source);
  const interpolant = new PeriodicGrid(grid);
  return {
    sampled: { grid, values, isPlaced },
    warnings: [...warnings, ...axesQuestion(snapshot, source)],
    scales: lazy(() => measureScales(grid, values)),
    valueAt: (velocity) => interpolant.valueAt(values, Array.from(velocity)),
  };
}

/** MATLAB's usual way to make a grid exchanges its first two axes. That matters unless f is the same either way. */
function axesQuestion({ shape, values, isColumnMajor, isOrderAssumed }: Snapshot, source: string): Warning[] {
  if (!(isColumnMajor && isOrderAssumed && shape[0] === shape[1])) {
    return [];
  }
  const [first, second, ...rest] = stridesOf(shape);
  const matters = maxDifference(values, gather(values, shape, [second, first, ...rest])) > 1e-6 * maxAbs(values);
  const third = shape.length > 2 ? ", vz" : "";
  const message = `Which axis of ${source} is vx? It was taken to be the first, as ndgrid makes it; initial.axes: [vx, vy${third}] confirms that. Give [vy, vx${third}] if it comes from meshgrid.`;
  return matters ? [{ code: "axes-assumed", message }] : [];
}

function precisionWarnings({ isSingle }: Snapshot, source: string): Warning[] {
  const message = `${source} is in single precision, so errors below about 1e-7 of the peak of f mean nothing.`;
  return isSingle ? [{ code: "single-precision", message }] : [];
}
