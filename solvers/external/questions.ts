/** Requests that are all known in advance, of any kind. They are numbered from 1, in their order. */
import { createHash } from "node:crypto";
import { join } from "node:path";
import { messageOf } from "../../core/errors.ts";
import type { Files } from "../../core/formats/output/folder.ts";
import { maxAbs } from "../../core/numerics/arrays.ts";
import type { AnsweringOptions } from "./answering.ts";
import { readRecord, writeRecord } from "./batches.ts";
import type { OutsideSolver } from "./declaration.ts";
import { type Outcome, withLastWords } from "./launch.ts";
import { numberedFiles, readNumbered, writeNumbered } from "./requests.ts";
import { withSession } from "./session.ts";
import { readColumns, tableRequest } from "./tables.ts";

/** Everything here is in the solver's units. */
export interface Question {
  /** It follows "failed", as in "at size 32 with the step 0.1". */
  readonly title: string;
  readonly size: number;
  /** What the request holds besides the format, the model and the paths. */
  readonly fields: object;
  /** Of one entry of the input, and of one of the output. */
  readonly shapes: { readonly input: readonly number[]; readonly output: readonly number[] };
  /** Then it has no input, and its answer is a table with any number of rows. The entries of that are these columns. */
  readonly columns?: readonly string[];
  /** About how much it costs, in any unit. */
  readonly work: number;
  entries(): Float64Array[];
}

/** A question with its input made. */
export interface Posed {
  readonly number: number;
  readonly count: number;
  /** Of all that the answer depends on. */
  readonly hashes: readonly string[];
  files(folder: string): Files;
}

/** Seconds for the cheapest request. */
const FIRST_LIMIT = 120;

export function pose({ model }: OutsideSolver, questions: readonly Question[], question: Question): Posed {
  const [number, entries] = [questions.indexOf(question) + 1, question.entries()];
  const fields = { format: 1, model, ...question.fields };
  const hash = entries.reduce((all, entry) => all.update(entry), createHash("sha256").update(JSON.stringify(fields)));
  return {
    number,
    count: entries.length,
    hashes: [hash.digest("hex").slice(0, 24)],
    files: (folder) =>
      question.columns === undefined
        ? numberedFiles(folder, number, fields, question.shapes.input, entries)
        : tableRequest(folder, number, fields),
  };
}

/** Has the solver answer them, cheapest first. Once it has hung, it is not asked again. */
export function askAll(
  solver: OutsideSolver,
  questions: readonly Question[],
  folder: string,
  { timeLimit, signal, onStart }: Omit<AnsweringOptions, "isTimed">,
): Promise<void> {
  return withSession(solver, signal, async (session) => {
    let last: (Outcome & { work: number }) | undefined;
    for (const question of questions.toSorted((a, b) => a.work - b.work)) {
      const { number, count, hashes, files } = pose(solver, questions, question);
      if (!last?.isHopeless) {
        // Where every pair collides, the time grows like the square of the work.
        const expected = last === undefined ? 0 : last.seconds * (question.work / last.work) ** 2;
        const request = writeNumbered(folder, number, files(folder));
        onStart?.(question.size, count);
        const outcome = await session.ask({
          request,
          timeLimit: timeLimit ?? solver.timeLimit ?? FIRST_LIMIT + 3 * expected,
        });
        last = { ...outcome, work: question.work };
      }
      writeRecord(folder, number, { hashes, failure: last.failure, errors: last.errors });
    }
  });
}

/** The entries of the output. It throws, with the solver's last words, if they are missing or no good. */
export function answerIn(
  folder: string,
  solver: OutsideSolver,
  questions: readonly Question[],
  question: Question,
): Float64Array[] {
  const { number, count, hashes } = pose(solver, questions, question);
  const record = readRecord(folder, number);
  try {
    if (record.failure !== undefined || String(record.hashes) !== String(hashes)) {
      throw new Error(
        record.failure ?? "the requests were made for another solver file or version. Export them again.",
      );
    }
    const entries =
      question.columns === undefined
        ? readNumbered(folder, number, question.shapes.output, count)
        : readColumns(folder, number, question.columns);
    const bad = entries.findIndex((entry) => !Number.isFinite(maxAbs(entry)));
    if (bad >= 0) {
      throw new Error(`its answer is not finite: entry ${bad} of the batch holds ${maxAbs(entries[bad])}.`);
    }
    return entries;
  } catch (cause) {
    const reason = messageOf(cause).replaceAll(join(folder, "output"), "output");
    throw new Error(withLastWords(`${solver.name} failed ${question.title}: ${reason}`, record.errors), { cause });
  }
}
