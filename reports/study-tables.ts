/** The tables of `solve`, `evaluate` and `converge`. */

import type { Table } from "../core/contract/representation.ts";
import type { ConvergeDocument, Quantities, SolveDocument } from "../core/formats/types.generated.ts";
import { range } from "../core/numerics/arrays.ts";
import { pressureOf } from "../core/states/diagnostics.ts";
import type { DataTable } from "./table.ts";
import { type Labeller, labellerOf } from "./units.ts";

export const AXES = ["x", "y", "z"];

type Column = readonly [name: string, read: (quantities: Quantities) => number];

/** Those of the whole, then the same for each species, with its name in brackets. */
function columnsOf(document: SolveDocument): Column[] {
  const label = labellerOf(document.case);
  const own = ownColumns(document).map(([name, read]): Column => [label(name), read]);
  const ofSpecies = (document.samples[0].species ?? []).flatMap(({ name }, a) =>
    own.map(([title, read]): Column => [`${title} [${name}]`, ({ species = [] }) => read(species[a])]),
  );
  return [...own, ...ofSpecies];
}

function ownColumns({ samples, case: { observe } }: SolveDocument): Column[] {
  const axes = range(samples[0].velocity.length);
  const entries = axes.flatMap((i) => axes.slice(i).map((j) => [i, j]));
  return [
    ["density", (s) => s.density],
    ...axes.map((i): Column => [`velocity ${AXES[i]}`, (s) => s.velocity[i]]),
    ["temperature", (s) => s.temperature],
    ...entries.map(([i, j]): Column => [`secondMoment ${AXES[i]}${AXES[j]}`, (s) => s.secondMoment[i][j]]),
    ...(samples[0].profile === undefined ? [] : entries).map(
      ([i, j]): Column => [`pressure ${AXES[i]}${AXES[j]}`, (s) => pressureOf(s, i, j)],
    ),
    ...axes.map((i): Column => [`heatFlux ${AXES[i]}`, (s) => s.heatFlux[i]]),
    ...(["fourthMoment", "entropy", "negativeMass", "minimum"] as const).map((name): Column => [name, (s) => s[name]]),
    ...(samples[0].quantum === undefined ? [] : (["fugacity", "temperature", "distance", "maximum"] as const)).map(
      (name): Column => [`quantum ${name}`, ({ quantum }) => Number(quantum?.[name])],
    ),
    ...(observe?.points ?? []).map((point, i): Column => [`f(${point.join(", ")})`, (s) => s.values[i]]),
  ];
}

function positionNames({ length }: readonly number[]): string[] {
  return range(length).map((axis) => (length === 1 ? "position" : `position ${AXES[axis]}`));
}

export function sampleTable(document: SolveDocument): DataTable {
  const columns = columnsOf(document);
  const label = labellerOf(document.case);
  const extras = document.samples.map(({ relativeEntropy, diagnostics }) => ({
    ...(relativeEntropy !== undefined && { relativeEntropy }),
    ...diagnostics,
  }));
  return {
    title: "Samples",
    columns: [label("time"), ...columns.map(([name]) => name), ...Object.keys(extras[0]).map(label)],
    rows: document.samples.map((sample, i) => [
      sample.time,
      ...columns.map(([, read]) => read(sample)),
      ...Object.values(extras[i]),
    ]),
    digits: 7,
  };
}

/** A row for each time and position. */
export function spaceTable(document: SolveDocument): DataTable {
  const columns = columnsOf(document);
  const { samples } = document;
  return {
    title: "Profiles",
    columns: [
      ...["time", ...positionNames(samples[0].profile?.[0].position ?? [])].map(labellerOf(document.case)),
      ...columns.map(([name]) => name),
      "share",
    ],
    rows: samples.flatMap(({ time, profile = [] }) =>
      profile.map((cell) => [time, ...cell.position, ...columns.map(([, read]) => read(cell)), cell.share]),
    ),
  };
}

/** f and Q at every node. */
export function valueTable({ nodes, values, blocks = [{}] }: Table, rate: Table, label: Labeller = String): DataTable {
  const dimension = nodes.length / values.length;
  const labels = blocks.map(({ position = [], species }) => [...position, ...(species === undefined ? [] : [species])]);
  const [{ position = [], species }] = blocks;
  const velocities = AXES.slice(0, dimension).map((axis) => `v${axis}`);
  return {
    title: "Values",
    columns: [...positionNames(position), ...(species === undefined ? [] : ["species"]), ...velocities, "f", "Q"].map(
      (name) => label(name),
    ),
    rows: range(values.length).map((j) => [
      ...labels[Math.floor((j * blocks.length) / values.length)],
      ...nodes.subarray(j * dimension, (j + 1) * dimension),
      values[j],
      rate.values[j],
    ]),
  };
}

/** The step taken has a column only where it is not the one that was asked for. */
export function levelTable({ refined, levels, finest, case: { grid } }: ConvergeDocument): DataTable {
  const all = finest === undefined ? levels : [...levels, finest];
  const isShortened = all.some(({ value, stepTaken = value }) => Math.abs(stepTaken / value - 1) > 1e-6);
  const rows = all.map(({ value, stepTaken, error, order, seconds }) => [
    value,
    error,
    order,
    seconds,
    ...(isShortened ? [stepTaken] : []),
  ]);
  const name = refined === "grid" ? (grid === undefined ? "size" : "points") : refined;
  return {
    title: "Convergence",
    columns: [name, "error", "order", "seconds", ...(isShortened ? ["step taken"] : [])],
    rows,
  };
}
