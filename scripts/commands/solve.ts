import { InputError } from "../../core/errors.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import type { OutputFolder } from "../../core/formats/output/folder.ts";
import type { Case, SolveDocument } from "../../core/formats/types.generated.ts";
import { outputTimes } from "../../driver/march.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { SolutionWriter } from "../../reports/study-files.ts";
import { sampleTable } from "../../reports/study-tables.ts";
import { toText } from "../../reports/table.ts";
import { solve } from "../../studies/answers/answer.ts";
import { type AnswerFlags, describeAccuracy, exitCodeOf } from "../answer-output.ts";
import { caseCommand, describeError, fields } from "../case-command.ts";
import { emit } from "../output.ts";
import { withProgress } from "../progress.ts";

interface Flags extends AnswerFlags {
  readonly resume?: boolean;
  readonly checkpointEvery?: number;
}

const CHECKPOINT = "checkpoint.bin";

export default caseCommand(solveCommand, true);

async function solveCommand(input: Case, options: StudyOptions, flags: Flags, folder?: OutputFolder): Promise<number> {
  if (flags.out === undefined && (flags.resume || flags.checkpointEvery !== undefined)) {
    throw new InputError("--resume and --checkpoint-every need --out, the folder that holds the checkpoint.");
  }
  if (input.steady && (flags.resume || flags.checkpointEvery !== undefined)) {
    throw new InputError("--resume and --checkpoint-every need a case with time. A steady one writes no checkpoint.");
  }
  folder?.reserve([CHECKPOINT, `${CHECKPOINT}.previous`]);
  const writer = folder && new SolutionWriter(folder, input, input.time ? outputTimes(input.time).length : 1);
  const document = await withProgress(2, (display) =>
    solve(input, {
      ...options,
      accuracy: flags.accuracy,
      onRestart: () => writer?.restart(),
      checkpoint: folder && {
        path: folder.pathOf(CHECKPOINT),
        seconds: flags.checkpointEvery,
        resume: flags.resume,
        notes: writer,
      },
      onSample: (sample, state) => writer?.addSample(sample, state),
      onInstant: writer && ((figures) => writer.addInstant(figures)),
      onResidual: (residual, done) => display.update(done, `residual ${formatNumber(residual, 2)}`),
      onProgress: (time, end) => display.update(time / end, `t = ${formatNumber(time)}`),
    }),
  );
  const { method, grid, space, time } = document.case;
  emit(flags, document, () => [
    fields({ method, grid, space, time, steps: document.steps }),
    document.steady === undefined ? briefSamples(document) : describeSteady(document),
    document.average?.diagnostics &&
      fields({ [`Means from t = ${time?.averageFrom} on`]: document.average.diagnostics }),
    describeAccuracy(document.accuracy),
    describeError("the final f", document.error),
  ]);
  await writer?.finish(document);
  return exitCodeOf(document, flags);
}

/** Vectors, matrices, and all but the temperature of each species do not fit a terminal; --json and --out have them. */
function briefSamples(document: SolveDocument): string {
  const table = sampleTable(document);
  const isShown = (_: unknown, i: number): boolean =>
    !/^(velocity|secondMoment|pressure|heatFlux|minimum|relativeEntropy|(?!temperature).*\]$)/.test(table.columns[i]);
  return toText({
    ...table,
    columns: table.columns.filter(isShown),
    rows: table.rows.map((row) => row.filter(isShown)),
  });
}

function describeSteady({ steady, samples: [{ density, velocity, temperature, diagnostics }] }: SolveDocument): string {
  const { by, converged, iterations, residual, standardErrors } = steady as NonNullable<SolveDocument["steady"]>;
  const errors = standardErrors?.diagnostics;
  const rows = Object.entries(diagnostics ?? {}).map(([name, value]) => [
    name,
    value,
    ...(errors ? [errors[name]] : []),
  ]);
  return [
    fields({ steady: { by, converged, iterations, residual } }, 2),
    fields({ mean: { density, velocity, temperature } }),
    ...(rows.length > 0
      ? [toText({ title: "", columns: ["", "value", ...(errors ? ["standard error"] : [])], rows, digits: 6 })]
      : []),
  ].join("\n");
}
