/** Files to start from. They are copies of examples, so each is run by a test. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { choose, InputError } from "../core/errors.ts";
import { writeFile } from "../core/formats/files.ts";
import { entryAt } from "../core/formats/paths.ts";
import { COMMAND, shellWord } from "../core/formats/shell.ts";
import type { InitDocument } from "../core/formats/types.generated.ts";

const VERIFY = `Run \`${COMMAND} verify solver.yaml\`. Then put your own operator in place of collide, and your model in solver.yaml.`;

const STARTERS = [
  { id: "case", example: "case.yaml", next: `Edit it, and run \`${COMMAND} solve case.yaml --out run\`.` },
  { id: "python", example: "numpy-solver", next: VERIFY },
  { id: "c", example: "c-solver", next: VERIFY },
  { id: "fortran", example: "fortran-solver", next: VERIFY },
  { id: "matlab", example: "matlab-solver", next: VERIFY },
  { id: "julia", example: "julia-solver", next: VERIFY },
  { id: "stepper", example: "numpy-stepper", next: VERIFY.replace("collide", "advance") },
  { id: "particles", example: "numpy-particles", next: VERIFY },
  { id: "flow", example: "bgk-slab", next: VERIFY.replace("operator in place of collide", "code in place of solve") },
  {
    id: "ci",
    example: "accuracy.yml",
    place: ".github/workflows",
    next: "Follow the steps at its top: it needs kinbench as a dependency, and a baseline.",
  },
] as const;

export type Starter = (typeof STARTERS)[number]["id"];

/** Writes a commented case, a working solver with its adapter, or a CI job. If any file is in the way, none is written. */
export function init(kind: Starter = "case", folder = "."): InitDocument {
  const starter = choose("kind", kind, STARTERS);
  const example = fileURLToPath(new URL(`../../examples/${starter.example}`, import.meta.url));
  const sources = statSync(example).isDirectory()
    ? readdirSync(example).flatMap((name) => (/\.(yaml|py|c|h|f90|m|jl)$/.test(name) ? join(example, name) : []))
    : [example];
  const files = sources.map((source) => join(folder, "place" in starter ? starter.place : "", basename(source)));
  const taken = files.find((file) => entryAt(file) !== undefined);
  if (taken !== undefined) {
    throw new InputError(`${taken} exists, and is left as it is. Move it, or choose another folder with --out.`);
  }
  for (const [i, source] of sources.entries()) {
    writeFile(files[i], withCommands(readFileSync(source, "utf8")));
  }
  return { format: 1, files, next: withFolder(starter.next, folder), warnings: [] };
}

/** A printed command must run from where the user is, and not only inside the new folder. */
function withFolder(text: string, folder: string): string {
  return text.replace(/(?<= (?:verify|solve) )\w+\.yaml/, (name) => shellWord(join(folder, name)));
}

/** The commands in a file's comments, as this user must type them. One that starts with npx is left as it is. */
function withCommands(text: string): string {
  return text.replace(/(?<!npx.*)\bkinbench(?= (verify|solve|evaluate|converge|list)\b)/g, () => COMMAND);
}
