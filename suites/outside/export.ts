/** Requests in a folder, for a solver that runs elsewhere. */
import { join } from "node:path";
import { InputError } from "../../core/errors.ts";
import { decodeText, parseFile } from "../../core/formats/bytes.ts";
import { LIMITS } from "../../core/formats/limits.ts";
import { withFolder } from "../../core/formats/output/lock.ts";
import type { ExportDocument, Tier } from "../../core/formats/types.generated.ts";
import { type BatchRecord, readRecord } from "../../solvers/external/batches.ts";
import { isSolverFile, loadSolver } from "../../solvers/external/declaration.ts";
import { answersIn, filesOf, requestFiles } from "../../solvers/external/requests.ts";
import type { RunOptions } from "../runner/options.ts";
import { orderOf, plan } from "../runner/plan.ts";
import { rehearse } from "./rehearsal.ts";

const MANIFEST = "export.json";

const INSTRUCTIONS = `Each request-N.json names an input of the shape (batch, N, ..., N), whose axis i + 1 is velocity component i.
From this folder, run the solver once on each request. It must write Q of each entry to the request's output, in the
same shape. The output may also be a .npz file, or a .csv, .txt or .dat file in C order with one row for each entry.
Bring the whole folder back, and run: kinbench verify SOLVER.yaml --answers FOLDER
`;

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
  const [{ solver, batches }] = await rehearse(order, (await plan(order)).jobs);
  const sized = batches.map((batch) => ({ ...batch, size: batch.grid.points[0] })).sort((a, b) => a.size - b.size);
  for (const { size, states } of sized) {
    const [answer] = answersIn(folder, size);
    if (answer !== undefined && String(readRecord(folder, size).hashes) !== String([...states.keys()])) {
      throw new InputError(`export: ${answer} answers another request. Move it away, or choose another folder.`);
    }
  }
  const requests = sized.map(({ size, states }) => ({ file: filesOf(size).request, states: states.size }));
  const document: ExportDocument = { format: 1, tier: order.selection.tier, seed: order.seed, requests, warnings: [] };
  const files = { [MANIFEST]: `${JSON.stringify(document, null, 2)}\n`, "README.txt": INSTRUCTIONS };
  for (const { size, grid, states } of sized) {
    const record: BatchRecord = { hashes: [...states.keys()] };
    Object.assign(files, requestFiles("", solver.model, grid, [...states.values()]), {
      [filesOf(size).record]: JSON.stringify(record),
    });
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
