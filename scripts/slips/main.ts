/**
 * Makes a small slip in each method, stepper and correction in turn, and counts those that the quick tier's gate catches.
 * Arguments select ids, and `--workers` is 1 by default. The exit code is 1 if a slip is missed, and 2 after an error.
 */
import { parseArgs } from "node:util";
import { messageOf } from "../../core/errors.ts";
import { openSandbox } from "./sandbox.ts";
import { slipsOf } from "./table.ts";
import { type Catch, trial } from "./trial.ts";

function describe(caught?: Catch): string {
  if (caught === undefined) {
    return "MISSED";
  }
  return `caught by ${caught.check} (${caught.failsAlone ? "the check fails" : "only against the baseline"})`;
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    options: { workers: { type: "string", default: "1" } },
    allowPositionals: true,
  });
  const slips = slipsOf(positionals);
  const sandbox = await openSandbox(Number(values.workers));
  for (const slip of slips) {
    sandbox.check(slip);
  }
  const catches: Catch[] = [];
  let hasError = false;
  for (const slip of slips) {
    try {
      const caught = await trial(sandbox, slip);
      console.log(`${slip.id}: ${slip.what}: ${describe(caught)}`);
      catches.push(...(caught === undefined ? [] : [caught]));
    } catch (error) {
      console.log(`${slip.id}: ${slip.what}: ERROR. ${messageOf(error)}`);
      hasError = true;
    }
  }
  const alone = catches.filter(({ failsAlone }) => failsAlone).length;
  console.log(
    `The gate caught ${catches.length} of ${slips.length} slips; ${alone} of them fail a check with no baseline.`,
  );
  return hasError ? 2 : Number(catches.length < slips.length);
}

// Without a handler, Ctrl-C would leave the copy behind.
process.once("SIGINT", () => process.exit(130));

process.exitCode = await main().catch((error) => {
  console.error(messageOf(error));
  return 2;
});
