/** Follows a tutorial of the manual as its reader would. The tests and the script for the pictures share this. */
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

export interface Step {
  readonly command: string;
  /** The exit code that the page announces with "# exits with N", or else 0. */
  readonly announcedStatus: number;
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** The text block that follows the command on the page. */
  shown?: string;
}

function run(command: string, cwd: string): Step {
  const script = `npx() { shift; node "$CLI" "$@"; }\n${command}`;
  const env = { ...process.env, CLI: resolve("dist/scripts/cli.js") };
  const { status, stdout, stderr } = spawnSync("sh", ["-ec", script], { cwd, env, encoding: "utf8" });
  return { command, announcedStatus: Number(command.match(/# exits with (\d)/)?.[1] ?? 0), status, stdout, stderr };
}

/** The block starts with "--- FILE". Its + lines replace its - lines, or are appended if it has none. */
function edit(block: string, folder: string): void {
  const [header, ...lines] = block.split("\n");
  const path = join(folder, header.replace("--- ", ""));
  const [removed, added] = ["-", "+"].map((sign) =>
    lines.flatMap((line) => (line.startsWith(sign) ? `${line.slice(1)}\n` : [])).join(""),
  );
  const text = readFileSync(path, "utf8");
  if (!text.includes(removed)) {
    throw new Error(`${path} does not have the lines that the tutorial removes:\n${removed}`);
  }
  writeFileSync(path, removed === "" ? text + added : text.replace(removed, added));
}

/** Runs the sh blocks, applies the diff blocks, and saves each yaml block under the name in its first line. */
export function followTutorial(page: string, folder: string): Step[] {
  const steps: Step[] = [];
  for (const [, language, block] of readFileSync(page, "utf8").matchAll(/^```(\w+)\n(.*?)^```$/gms)) {
    if (language === "sh") {
      steps.push(run(block, folder));
    } else if (language === "text") {
      steps[steps.length - 1].shown = block;
    } else if (language === "diff") {
      edit(block, folder);
    } else if (language === "yaml") {
      writeFileSync(join(folder, block.slice("# ".length, block.indexOf("\n"))), block);
    }
  }
  return steps;
}
