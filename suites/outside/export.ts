/** Requests in a folder, for a solver that runs elsewhere. */

import { join } from "node:path";
import { InputError } from "../../core/errors.ts";
import { decodeText, parseFile } from "../../core/formats/bytes.ts";
import { LIMITS } from "../../core/formats/limits.ts";
import { withFolder } from "../../core/formats/output/lock.ts";
import { COMMAND } from "../../core/formats/shell.ts";
import type { ExportDocument, Tier } from "../../core/formats/types.generated.ts";
import { type BatchRecord, readRecord } from "../../solvers/external/batches.ts";
import { isSolverFile, loadSolver } from "../../solvers/external/declaration.ts";
import { type Posed, pose } from "../../solvers/external/questions.ts";
import { answersIn, filesOf, requestFiles } from "../../solvers/external/requests.ts";
import { kindOf } from "../kinds/table.ts";
import type { RunOptions } from "../runner/options.ts";
import { type Order, orderOf, plan } from "../runner/plan.ts";
import { rehearse } from "./rehearsal.ts";

const MANIFEST = "export.json";

const OF_METHOD = `Each input holds values of f, in the shape (batch, N, ..., N), whose axis i + 1 is velocity component i. The output
holds Q of each entry, in the same shape.`;

function readme(instructions: string): string {
  return `Each request-N.json names an input and an output. From this folder, run the solver once on each request.
${instructions}
The output may also be a .npz file, or a .csv, .txt or .dat file in C order with one row for each entry.
Bring the whole folder back, and run: ${COMMAND} verify SOLVER.yaml --answers FOLDER
`;
}

/** The requests, in their order, and what the solver must do with them. */
async function requestsOf(order: Order): Promise<{ posed: Posed[]; instructions: string }> {
  const { scope, jobs } = await plan(order);
  const [examinee] = scope.examinees ?? [];
  if (examinee !== undefined) {
    const { examOf, instructions } = kindOf(examinee);
    const { questions } = examOf(examinee, scope);
    return { posed: questions.map((question) => pose(examinee, questions, question)), instructions };
  }
  const [{ solver, batches }] = await rehearse(order, jobs);
  const posed = batches.map(
    ({ grid, states }): Posed => ({
      number: grid.points[0],
      count: states.size,
      hashes: [...states.keys()],
      files: (folder) => requestFiles(folder, solver.model, grid, [...states.values()]),
    }),
  );
  return { posed: posed.sort((a, b) => a.number - b.number), instructions: OF_METHOD };
}

/** Writes all that `verify` would ask of the solver. It never lets an answer outlive its request. */
export async function exportRequests(
  path: string,
  folder: string,
  { tier, seed }: Pick<RunOptions, "tier" | "seed"> = {},
): Promise<ExportDocument> {
  if (!isSolverFile(path)) {
    throw new InputError(`export: ${path} is a module, which runs here. Only a .yaml or .json solver has requests.`);
  }
  const order = orderOf({ tier, seed, plugins: [path], methods: [loadSolver(path).name] });
  const { posed, instructions } = await requestsOf(order);
  for (const { number, hashes } of posed) {
    const [answer] = answersIn(folder, number);
    if (answer !== undefined && String(readRecord(folder, number).hashes) !== String(hashes)) {
      throw new InputError(`export: ${answer} answers another request. Move it away, or choose another folder.`);
    }
  }
  const requests = posed.map(({ number, count }) => ({ file: filesOf(number).request, states: count }));
  const document: ExportDocument = { format: 1, tier: order.selection.tier, seed: order.seed, requests, warnings: [] };
  const files = { [MANIFEST]: `${JSON.stringify(document, null, 2)}\n`, "README.txt": readme(instructions) };
  for (const request of posed) {
    const record: BatchRecord = { hashes: request.hashes };
    Object.assign(files, request.files(""), { [filesOf(request.number).record]: JSON.stringify(record) });
  }
  await withFolder(folder, [path], (output) => {
    output.write("export", files);
    output.sweep("export", (name) => answersIn(folder, Number(/\d+/.exec(name))).length > 0);
  });
  return document;
}

/** The tier and the seed that the requests in a folder were made for. */
export function exportedWith(folder: string): { tier: Tier; seed: number } {
  return parseFile(join(folder, MANIFEST), LIMITS.caseBytes, (bytes) => {
    const { tier, seed } = JSON.parse(decodeText(bytes));
    return { tier, seed };
  });
}
