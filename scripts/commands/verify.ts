import { InputError } from "../../core/errors.ts";
import { COMMAND, shellWord } from "../../core/formats/shell.ts";
import type { Results, Tier } from "../../core/formats/types.generated.ts";
import { exportRequests } from "../../suites/outside/export.ts";
import { verify } from "../../suites/outside/verify.ts";
import type { RunOptions } from "../../suites/runner/options.ts";
import { EXIT_CODES, emit } from "../output.ts";
import { type PoolFlags, runInFolder } from "../run-command.ts";

interface Flags extends PoolFlags {
  readonly tier?: Tier;
  readonly peer?: readonly string[];
  readonly only?: string;
  readonly export?: string;
  readonly answers?: string;
  readonly out: string;
}

export default async function verifyCommand(path: string, flags: Flags): Promise<number> {
  const { tier, only, answers } = flags;
  if (flags.export !== undefined && answers !== undefined) {
    throw new InputError("--export writes requests, and --answers reads their answers. Give one at a time.");
  }
  if (flags.export !== undefined) {
    const folder = flags.export;
    const document = await exportRequests(path, folder, flags);
    emit(flags, document, () => [
      document.requests.map(({ file, states }) => `${file}: ${states} states`).join("\n"),
      `Run the solver on each, from ${folder}. Then: ${COMMAND} verify ${shellWord(path)} --answers ${shellWord(folder)}`,
    ]);
    return EXIT_CODES.pass;
  }
  const peers = flags.peer?.filter((id) => id !== "none");
  const start = (options: RunOptions): Promise<Results> => verify(path, options);
  return runInFolder({ tier, only, answers, peers }, flags, start);
}
