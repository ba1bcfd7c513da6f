/** Initial data that a file gives as f(vpar, vperp) or as f(v). They are a function, which any grid can sample. */
import { InputError } from "../../errors.ts";
import { REDUCED_REMEDY, type Snapshot } from "../../formats/arrays/axes.ts";
import { formatNumber } from "../../formats/numbers.ts";
import type { Warning } from "../../formats/types.generated.ts";
import { lazy } from "../../lazy.ts";
import { forEachIndex, maxAbs, range } from "../../numerics/arrays.ts";
import { type Axis, tableInterpolant } from "../../numerics/table-interpolant.ts";
import type { Grid } from "../../states/grid.ts";
import { FACE_LIMIT } from "../../states/grid-assessment.ts";
import { PeriodicGrid } from "../../states/periodic-grid.ts";
import type { Distribution } from "./distribution.ts";
import { measureScales } from "./measure-scales.ts";

/** Scales are measured in the box where f is above this share of its peak. */
const FAINT = 1e-12;
const PROBES = 64;

/** `source` names the file in messages. vpar is vz, and f is 0 beyond the table. */
export function reducedData(snapshot: Snapshot, source: string, dimension: number): Distribution {
  const nodes = checkedNodes(snapshot, source, dimension);
  const axes = nodes.map((line, axis): Axis => ({ nodes: line, isEven: axis === nodes.length - 1 }));
  const interpolate = tableInterpolant(axes, snapshot.values);
  const data: Distribution = {
    warnings: [...cutWarnings(snapshot, source), ...weightWarnings(snapshot, nodes[nodes.length - 1], source)],
    scales: lazy(() => {
      const grid = gridAround(snapshot, nodes, dimension);
      return measureScales(grid, new PeriodicGrid(grid).project(data));
    }),
    valueAt: (v) =>
      interpolate(nodes.length === 1 ? [Math.hypot(v[0], v[1], v[2] ?? 0)] : [v[2], Math.hypot(v[0], v[1])]),
  };
  return data;
}

function checkedNodes({ names, nodes }: Snapshot, source: string, dimension: number): (readonly number[])[] {
  if (names.length === 2 && dimension !== 3) {
    throw new InputError(`${source} holds f(vpar, vperp), which needs model.dimension 3.`);
  }
  return names.map((name, axis) => {
    const line = nodes?.[axis];
    if (line === undefined) {
      throw new InputError(`${source} does not give the nodes along ${name}. ${REDUCED_REMEDY}`);
    }
    if (line.length < 4 || line.some((v, j) => !Number.isFinite(v) || v <= line[j - 1])) {
      throw new InputError(`${source} needs 4 nodes or more along ${name}, which must be finite and in order.`);
    }
    if (name !== "vpar" && (line[0] < 0 || line[0] > line[1] - line[0] + 1e-3 * line[1])) {
      const found = `${source} starts at ${name} = ${formatNumber(line[0])}`;
      throw new InputError(`${found}. It must start at 0, or at most one spacing above it.`);
    }
    return line;
  });
}

function gridAround({ shape, values }: Snapshot, nodes: readonly (readonly number[])[], dimension: number): Grid {
  const peak = maxAbs(values);
  const [first, last] = [shape.slice(), shape.map(() => 0)];
  forEachIndex(shape, (index, flat) => {
    for (const [axis, j] of Math.abs(values[flat]) > FAINT * peak ? index.entries() : []) {
      first[axis] = Math.min(first[axis], Math.max(j - 1, 0));
      last[axis] = Math.max(last[axis], Math.min(j + 1, shape[axis] - 1));
    }
  });
  const radius = nodes[nodes.length - 1][last[last.length - 1]];
  const [low, high] = nodes.length === 2 ? [nodes[0][first[0]], nodes[0][last[0]]] : [-radius, radius];
  return {
    points: Array(dimension).fill(PROBES),
    halfWidth: range(dimension).map((axis) => (axis === 2 ? (high - low) / 2 : radius)),
    centre: range(dimension).map((axis) => (axis === 2 ? (high + low) / 2 : 0)),
    centring: "cell",
  };
}

function cutWarnings({ shape, values }: Snapshot, source: string): Warning[] {
  const across = shape[shape.length - 1];
  const isAtEnd = (j: number): boolean => shape.length === 2 && (j < across || j >= values.length - across);
  const level = maxAbs(values.filter((_, j) => j % across === across - 1 || isAtEnd(j))) / maxAbs(values);
  const found = `${source} ends where f is still ${level.toExponential(1)} of its peak`;
  return level > FACE_LIMIT ? [{ code: "table-cut", message: `${found}, and f is taken as 0 beyond. Extend it.` }] : [];
}

/** Codes often save 2 pi vperp f, or 4 pi v^2 f. Near the axis that is a power of the speed, where f itself is flat. */
function weightWarnings({ names, values }: Snapshot, speeds: readonly number[], source: string): Warning[] {
  const levelAt = (j: number): number => maxAbs(values.filter((_, flat) => flat % speeds.length === j));
  const first = speeds[0] === 0 ? 1 : 0;
  const power = Math.log(levelAt(first + 1) / levelAt(first)) / Math.log(speeds[first + 1] / speeds[first]);
  const isWeighted = power > 0.3 && power < (names.length === 1 ? 2.1 : 1.1) && (first === 0 || levelAt(0) === 0);
  const name = names[names.length - 1];
  const message = `${source} falls to 0 at ${name} = 0. If it holds f times a power of ${name}, divide that out: it is read as f itself.`;
  return isWeighted ? [{ code: "weighted-data", message }] : [];
}
