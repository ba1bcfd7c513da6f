import type { Table } from "../../core/representation.ts";
import { saveEvaluation } from "../../reports/study-files.ts";
import { evaluate } from "../../suites/studies/evaluate.ts";
import { type CaseFlags, describeError, fields, inline, openCase } from "../case-command.ts";
import { EXIT_CODES, emit } from "../output.ts";

export default async function evaluateCommand(path: string, flags: CaseFlags): Promise<number> {
  const { input, options } = await openCase(path, flags);
  const tables: Table[] = [];
  const document = await evaluate(input, { ...options, onArrays: (...arrays) => tables.push(...arrays) });
  const { method, grid, space, observe } = document.case;
  // The moments at each position do not fit a terminal; --json and --out have them.
  const { species = [], profile, ...rates } = document.rates;
  emit(flags, document, () => [
    fields({ method, grid, space }),
    observe?.points.map((point, i) => `Q(${point.join(", ")}) = ${inline(document.values[i], 10)}`).join("\n"),
    `Moments of Q${profile === undefined ? "" : ", as means over space"}\n${fields(rates)}`,
    ...species.map(({ name, ...own }) => `Moments of Q for ${name}\n${fields(own)}`),
    describeError("Q", document.error),
  ]);
  if (flags.out !== undefined) {
    await saveEvaluation(flags.out, document, tables[0], tables[1]);
  }
  return EXIT_CODES.pass;
}
