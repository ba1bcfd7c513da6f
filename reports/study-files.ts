/** What `solve`, `evaluate` and `converge` save in their output folder. */

import { layoutOf } from "../core/contract/released.ts";
import type { Table } from "../core/contract/representation.ts";
import { encodeNpy } from "../core/formats/arrays/npy.ts";
import { toJson } from "../core/formats/json.ts";
import type { Files, OutputFolder } from "../core/formats/output/folder.ts";
import { namesIn } from "../core/formats/output/recognition.ts";
import type { Case, EvaluateDocument, Sample, SolveDocument } from "../core/formats/types.generated.ts";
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
  residualPlots,
  samplePlots,
  thinned,
  timeLabel,
  velocityPlots,
} from "./study-plots.ts";
import { sampleTable, spaceTable, valueTable } from "./study-tables.ts";
import { toCsv } from "./table.ts";
import { type Labeller, labellerOf } from "./units.ts";

const SAMPLE_FILE = /^(?:f|marginal|nodes|fields)-(\d+)\.(?:npy|vts)$/;
const SOLUTION_FILE = /^(nodes\.npy|solve\.json|samples\.csv|(temperature|entropy|residual|profile(-\d+)?)\.svg)$/;
const FLOW_FILE =
  /^((space|space-average|walls)\.csv|fields(\.pvd|-average\.vts)|space-((species-)?(density|temperature)|velocity|stress|heat-flux)\.svg)$/;

export const EVALUATION_FILES = ["evaluate.json", "f.npy", "q.npy", "values.csv", "nodes.npy", "profile.svg"];

function isOfFirstSamples(name: string, count: number): boolean {
  return Number(SAMPLE_FILE.exec(name)?.[1]) < count;
}

interface Notes {
  /** For each sample, the curve along each of the lines. */
  curves: Line[][];
  lines?: PeakLine[];
  /** The figures between the samples, for the plots against time. */
  instants?: Sample[];
  /** The files of the samples so far. A checkpoint of release 0.1.0 does not list them. */
  names?: string[];
}

/** Saves each sample's state as it comes, so that an interrupted run keeps them, and the rest at the end. */
export class SolutionWriter {
  private notes: Notes = { curves: [], names: [] };

  /** Refuses at once a folder in which a file of this case, with so many samples, may not be written. */
  constructor(
    private readonly folder: OutputFolder,
    private readonly input: Case,
    samples: number,
  ) {
    const isWanted = (name: string): boolean =>
      SOLUTION_FILE.test(name) ||
      isOfFirstSamples(name, samples) ||
      (input.space !== undefined && FLOW_FILE.test(name));
    folder.reserve(namesIn(folder.path).filter(isWanted));
  }

  addSample({ time }: Sample, state: Table): void {
    const { notes } = this;
    const index = notes.curves.length;
    const hasNewNodes = index === 0 || ["moving-box", "changing-list"].includes(layoutOf(state));
    const hasMarginal = state.shape.length === 3 && state.firstAxis === undefined && state.blocks === undefined;
    const files = {
      ...(hasNewNodes && { [index === 0 ? "nodes.npy" : `nodes-${index}.npy`]: encodeNodes(state) }),
      [`f-${index}.npy`]: encodeNpy(state),
      ...(hasMarginal && { [`marginal-${index}.npy`]: encodeNpy(marginal(state)) }),
    };
    if (index === 0) {
      this.folder.setAside("nodes.npy", files["nodes.npy"], "evaluate");
    }
    this.folder.write("solve", files);
    notes.names?.push(...Object.keys(files));
    notes.lines ??= peakLines(state);
    notes.curves.push(notes.lines.map((line) => curveAlong(line, this.input.steady ? "last" : timeLabel(time), state)));
  }

  addInstant(figures: Sample): void {
    this.notes.instants = [...(this.notes.instants ?? []), figures];
  }

  /** Forgets the samples so far. Their files are written again, or else removed at the end. */
  restart(): void {
    this.folder.startOver();
    this.notes = { curves: [], names: [] };
  }

  /** For a checkpoint. */
  save(): unknown {
    return this.notes;
  }

  restore(saved: unknown): void {
    this.notes = saved as Notes;
  }

  async finish(document: SolveDocument): Promise<void> {
    const { folder } = this;
    const { curves, lines = [], instants = [], names } = this.notes;
    const { samples, average, steady } = document;
    const isFlow = samples[0].profile !== undefined;
    folder.write("solve", {
      "solve.json": toJson(document),
      "samples.csv": toCsv(sampleTable(document)),
      ...(isFlow && { "space.csv": toCsv(spaceTable(document)) }),
      ...(average?.profile && { "space-average.csv": toCsv(spaceTable({ ...document, samples: [average] })) }),
    });
    const history = [...samples, ...instants].sort((a, b) => a.time - b.time);
    const profiles = lines.map((_, a) => thinned(curves.map((ofSample) => ofSample[a])));
    folder.write("solve", {
      ...(isFlow && (await spaceFiles(document))),
      ...(await plotFiles(
        {
          ...(steady ? residualPlots(steady) : samplePlots(history, document)),
          ...velocityPlots("f", lines, profiles),
        },
        labellerOf(document.case),
      )),
    });
    folder.sweep(
      "solve",
      (name) => names?.includes(name) ?? (name === "nodes.npy" || isOfFirstSamples(name, curves.length)),
    );
  }
}

export async function saveEvaluation(
  folder: OutputFolder,
  document: EvaluateDocument,
  state: Table,
  rate: Table,
): Promise<void> {
  folder.setAside("nodes.npy", encodeNodes(state), "solve");
  folder.write("evaluate", {
    "evaluate.json": toJson(document),
    "f.npy": encodeNpy(state),
    "q.npy": encodeNpy(rate),
    "values.csv": toCsv(valueTable(state, rate, labellerOf(document.case))),
    "nodes.npy": encodeNodes(state),
  });
  const lines = peakLines(state);
  const curves = lines.map((line) => [curveAlong(line, "Q", rate)]);
  folder.replace("evaluate", await plotFiles(velocityPlots("Q", lines, curves), labellerOf(document.case)));
}

async function spaceFiles(document: SolveDocument): Promise<Files> {
  const { space } = document.case;
  return isMesh(space) ? meshFiles(space, document) : plotFiles(spacePlots(document), labellerOf(document.case));
}

function encodeNodes({ shape, nodes, values }: Table): Uint8Array {
  return encodeNpy({ shape: [...shape, nodes.length / values.length], values: nodes });
}

export async function plotFiles(plots: Readonly<Record<string, Plot>>, label: Labeller = String): Promise<Files> {
  const files: Record<string, string> = {};
  for (const [name, plot] of Object.entries(plots)) {
    files[`${name}.svg`] = await renderPlot({ ...plot, xLabel: label(plot.xLabel), yLabel: label(plot.yLabel) });
  }
  return files;
}
