/** What `solve`, `evaluate` and `converge` save in their output folder. */
import { join } from "node:path";
import { maxAbs, product, range } from "../core/arrays.ts";
import { writeFile } from "../core/formats/files.ts";
import { toJson } from "../core/formats/json.ts";
import { encodeNpy } from "../core/formats/npy.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { ConvergeDocument, EvaluateDocument, Sample, SolveDocument } from "../core/formats/types.generated.ts";
import type { Table } from "../core/representation.ts";
import { type Curve, type Plot, renderPlot } from "./plot.ts";
import { type DataTable, toCsv } from "./table.ts";

const AXES = ["x", "y", "z"];

const LINEAR = { xScale: "linear", yScale: "linear" } as const;

/** More curves than this cannot be told apart. */
const MOST_PROFILES = 7;

type SampleColumn = readonly [name: string, read: (sample: Sample) => number];

export function sampleTable({ samples, case: { observe } }: SolveDocument): DataTable {
  const axes = range(samples[0].velocity.length);
  const entries = axes.flatMap((i) => axes.slice(i).map((j) => [i, j]));
  const columns: SampleColumn[] = [
    ["time", (s) => s.time],
    ["density", (s) => s.density],
    ...axes.map((i): SampleColumn => [`velocity ${AXES[i]}`, (s) => s.velocity[i]]),
    ["temperature", (s) => s.temperature],
    ...entries.map(([i, j]): SampleColumn => [`secondMoment ${AXES[i]}${AXES[j]}`, (s) => s.secondMoment[i][j]]),
    ...axes.map((i): SampleColumn => [`heatFlux ${AXES[i]}`, (s) => s.heatFlux[i]]),
    ...(["fourthMoment", "entropy", "negativeMass", "minimum"] as const).map(
      (name): SampleColumn => [name, (s) => s[name]],
    ),
    ...Object.keys(samples[0].diagnostics ?? {}).map(
      (name): SampleColumn => [name, (s) => s.diagnostics?.[name] ?? Number.NaN],
    ),
    ...(observe?.points ?? []).map((point, i): SampleColumn => [`f(${point.join(", ")})`, (s) => s.values[i]]),
  ];
  return {
    title: "Samples",
    columns: columns.map(([name]) => name),
    rows: samples.map((sample) => columns.map(([, read]) => read(sample))),
    digits: 7,
  };
}

export function levelTable({ refined, levels }: ConvergeDocument): DataTable {
  const rows = levels.map(({ value, error, order, seconds }) => [value, error, order, seconds]);
  return {
    title: "Convergence",
    columns: [refined === "grid" ? "points" : refined, "error", "order", "seconds"],
    rows,
  };
}

/** Saves each sample's state as it comes, so that an interrupted run keeps them, and the rest at the end. */
export class SolutionWriter {
  private readonly profiles: Omit<Curve, "style">[] = [];
  private start?: number;
  private axis?: string;

  constructor(private readonly folder: string) {}

  addSample({ time }: Sample, state: Table): void {
    if (this.start === undefined) {
      this.start = lineThroughPeak(state);
      this.axis = state.firstAxis?.name;
      saveNodes(this.folder, state);
    }
    writeFile(join(this.folder, `f-${this.profiles.length}.npy`), encodeNpy(state));
    this.profiles.push(profile(`t = ${formatNumber(time, 6)}`, state, this.start));
  }

  async finish(document: SolveDocument): Promise<void> {
    const { samples } = document;
    writeFile(join(this.folder, "solve.json"), toJson(document));
    writeFile(join(this.folder, "samples.csv"), toCsv(sampleTable(document)));
    const history = (label: string, read: (sample: Sample) => number, style = 0): Curve => ({
      label,
      style,
      x: samples.map(({ time }) => time),
      y: samples.map(read),
    });
    const temperatures = samples[0].velocity.map((_, i) =>
      history(`T${AXES[i]}`, (s) => s.secondMoment[i][i] / s.density - s.velocity[i] ** 2, i),
    );
    const stride = Math.ceil(this.profiles.length / MOST_PROFILES);
    const profiles = this.profiles.filter((_, i) => (this.profiles.length - 1 - i) % stride === 0);
    await savePlot(this.folder, "temperature", {
      title: "Temperature along each axis",
      xLabel: "t",
      yLabel: "T",
      ...LINEAR,
      curves: temperatures,
    });
    await savePlot(this.folder, "entropy", {
      title: "Entropy",
      xLabel: "t",
      yLabel: "int f ln f",
      ...LINEAR,
      curves: [history("entropy", (s) => s.entropy)],
    });
    await savePlot(this.folder, "profile", profilePlot("f", profiles, this.axis));
  }
}

export async function saveEvaluation(
  folder: string,
  document: EvaluateDocument,
  state: Table,
  rate: Table,
): Promise<void> {
  const dimension = state.nodes.length / state.values.length;
  const rows = range(state.values.length).map((j) => [
    ...state.nodes.subarray(j * dimension, (j + 1) * dimension),
    state.values[j],
    rate.values[j],
  ]);
  const columns = [...AXES.slice(0, dimension).map((axis) => `v${axis}`), "f", "Q"];
  writeFile(join(folder, "evaluate.json"), toJson(document));
  writeFile(join(folder, "f.npy"), encodeNpy(state));
  writeFile(join(folder, "q.npy"), encodeNpy(rate));
  writeFile(join(folder, "values.csv"), toCsv({ title: "Values", columns, rows }));
  saveNodes(folder, state);
  await savePlot(
    folder,
    "profile",
    profilePlot("Q", [profile("Q", rate, lineThroughPeak(state))], state.firstAxis?.name),
  );
}

export async function saveConvergence(folder: string, document: ConvergeDocument): Promise<void> {
  const table = levelTable(document);
  const { levels, order, reference } = document;
  const label = order === null ? "error" : `fitted order ${formatNumber(order)}`;
  const curves = [{ label, style: 0, x: levels.map(({ value }) => value), y: levels.map(({ error }) => error) }];
  writeFile(join(folder, "converge.json"), toJson(document));
  writeFile(join(folder, "convergence.csv"), toCsv(table));
  await savePlot(folder, "convergence", {
    title: `Reference: ${reference}`,
    xLabel: table.columns[0],
    yLabel: "Relative error",
    xScale: "log",
    yScale: "log",
    curves,
  });
}

function saveNodes(folder: string, { shape, nodes, values }: Table): void {
  writeFile(join(folder, "nodes.npy"), encodeNpy({ shape: [...shape, nodes.length / values.length], values: nodes }));
}

async function savePlot(folder: string, name: string, plot: Plot): Promise<void> {
  writeFile(join(folder, `${name}.svg`), await renderPlot(plot));
}

/** The first node of the line, along the first axis, that holds the largest value. */
function lineThroughPeak({ shape, values }: Table): number {
  return values.map(Math.abs).indexOf(maxAbs(values)) % product(shape.slice(1));
}

function profile(label: string, { shape, nodes, values, firstAxis }: Table, start: number): Omit<Curve, "style"> {
  const line = range(shape[0]).map((i) => start + i * product(shape.slice(1)));
  return {
    label,
    x: line.map((j, i) => firstAxis?.coordinates[i] ?? nodes[(j * nodes.length) / values.length]),
    y: line.map((j) => values[j]),
  };
}

function profilePlot(name: string, profiles: readonly Omit<Curve, "style">[], axis = "vx"): Plot {
  const curves = profiles.map((curve, style) => ({ ...curve, style }));
  return { title: `${name} along ${axis}, through the initial peak`, xLabel: axis, yLabel: name, ...LINEAR, curves };
}
