/** What `solve`, `evaluate` and `converge` save in their output folder. */

import { join } from "node:path";
import { layoutOf } from "../core/contract/released.ts";
import type { Table } from "../core/contract/representation.ts";
import { encodeNpy } from "../core/formats/arrays/npy.ts";
import { writeFile } from "../core/formats/files.ts";
import { toJson } from "../core/formats/json.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { ConvergeDocument, EvaluateDocument, Sample, SolveDocument } from "../core/formats/types.generated.ts";
import { isMesh } from "../core/physics/flow/mesh.ts";
import { marginal } from "../core/states/marginal.ts";
import { meshFiles } from "./mesh-files.ts";
import { type Plot, renderPlot } from "./plot.ts";
import { spacePlots } from "./space-plots.ts";
import {
  curveAlong,
  type Line,
  type PeakLine,
  peakLines,
  samplePlots,
  thinned,
  timeLabel,
  velocityPlots,
} from "./study-plots.ts";
import { levelTable, sampleTable, spaceTable, valueTable } from "./study-tables.ts";
import { toCsv } from "./table.ts";

/** Saves each sample's state as it comes, so that an interrupted run keeps them, and the rest at the end. */
export class SolutionWriter {
  /** For each sample, the curve along each of the lines. */
  private curves: Line[][] = [];
  private lines?: PeakLine[];

  constructor(private readonly folder: string) {}

  addSample({ time }: Sample, state: Table): void {
    if (this.lines === undefined || ["moving-box", "changing-list"].includes(layoutOf(state))) {
      saveNodes(this.folder, state, this.lines === undefined ? "nodes" : `nodes-${this.curves.length}`);
    }
    this.lines ??= peakLines(state);
    writeFile(join(this.folder, `f-${this.curves.length}.npy`), encodeNpy(state));
    if (state.shape.length === 3 && state.firstAxis === undefined && state.blocks === undefined) {
      writeFile(join(this.folder, `marginal-${this.curves.length}.npy`), encodeNpy(marginal(state)));
    }
    this.curves.push(this.lines.map((line) => curveAlong(line, timeLabel(time), state)));
  }

  /** For a checkpoint. */
  save(): unknown {
    return { curves: this.curves, lines: this.lines };
  }

  restore(saved: unknown): void {
    ({ curves: this.curves, lines: this.lines } = saved as { curves: Line[][]; lines: PeakLine[] });
  }

  async finish(document: SolveDocument): Promise<void> {
    const { folder, curves, lines = [] } = this;
    writeFile(join(folder, "solve.json"), toJson(document));
    writeFile(join(folder, "samples.csv"), toCsv(sampleTable(document)));
    if (document.samples[0].profile !== undefined) {
      writeFile(join(folder, "space.csv"), toCsv(spaceTable(document)));
      await saveSpace(folder, document);
    }
    if (document.average?.profile !== undefined) {
      writeFile(join(folder, "space-average.csv"), toCsv(spaceTable({ ...document, samples: [document.average] })));
    }
    const profiles = lines.map((_, a) => thinned(curves.map((ofSample) => ofSample[a])));
    await savePlots(folder, { ...samplePlots(document.samples), ...velocityPlots("f", lines, profiles) });
  }
}

export async function saveEvaluation(
  folder: string,
  document: EvaluateDocument,
  state: Table,
  rate: Table,
): Promise<void> {
  writeFile(join(folder, "evaluate.json"), toJson(document));
  writeFile(join(folder, "f.npy"), encodeNpy(state));
  writeFile(join(folder, "q.npy"), encodeNpy(rate));
  writeFile(join(folder, "values.csv"), toCsv(valueTable(state, rate)));
  saveNodes(folder, state);
  const lines = peakLines(state);
  await savePlots(
    folder,
    velocityPlots(
      "Q",
      lines,
      lines.map((line) => [curveAlong(line, "Q", rate)]),
    ),
  );
}

export async function saveConvergence(folder: string, document: ConvergeDocument): Promise<void> {
  const table = levelTable(document);
  const { finest, order, reference, against } = document;
  const levels = finest === undefined ? document.levels : [...document.levels, finest];
  const label = order === null ? "error" : `fitted order ${formatNumber(order)}`;
  const curves = [
    {
      label,
      style: 0,
      x: levels.map(({ value, stepTaken }) => stepTaken ?? value),
      y: levels.map(({ error }) => error),
    },
  ];
  writeFile(join(folder, "converge.json"), toJson(document));
  writeFile(join(folder, "convergence.csv"), toCsv(table));
  await savePlot(folder, "convergence", {
    title: `Reference: ${against ?? reference}`,
    xLabel: table.columns[0],
    yLabel: "Relative error",
    xScale: "log",
    yScale: "log",
    curves,
  });
}

async function saveSpace(folder: string, document: SolveDocument): Promise<void> {
  const { space } = document.case;
  if (!isMesh(space)) {
    return savePlots(folder, spacePlots(document));
  }
  for (const [name, content] of Object.entries(meshFiles(space, document))) {
    writeFile(join(folder, name), content);
  }
}

function saveNodes(folder: string, { shape, nodes, values }: Table, name = "nodes"): void {
  writeFile(join(folder, `${name}.npy`), encodeNpy({ shape: [...shape, nodes.length / values.length], values: nodes }));
}

async function savePlot(folder: string, name: string, plot: Plot): Promise<void> {
  writeFile(join(folder, `${name}.svg`), await renderPlot(plot));
}

async function savePlots(folder: string, plots: Readonly<Record<string, Plot>>): Promise<void> {
  for (const [name, plot] of Object.entries(plots)) {
    await savePlot(folder, name, plot);
  }
}
