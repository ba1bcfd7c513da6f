/** Reading case, solver and result files, and writing files safely. */
import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type * as Yaml from "yaml";
import { InputError, messageOf } from "../errors.ts";
import { lazyModule } from "../lazy.ts";
import { decodeText, parseFile } from "./bytes.ts";
import { LIMITS } from "./limits.ts";
import type { Case, Results, SolverDeclaration } from "./types.generated.ts";
import { checkCase, checkResults, checkSolver } from "./validate.ts";

const yaml = lazyModule<typeof Yaml>("yaml");

/** Reads and checks a YAML or JSON case. The paths of its data become absolute. */
export function readCase(path: string): Case {
  const copy: Case = structuredClone(checkCase(readYaml(path)));
  const { inflow = {}, boundaries = {} } = (copy.space ?? {}) as {
    inflow?: Record<string, Case["initial"]>;
    boundaries?: Record<string, { data?: Case["initial"] }>;
  };
  const sources = [copy.initial, ...Object.values(inflow), ...Object.values(boundaries).map((side) => side.data)];
  for (const data of sources.flatMap((each) => (each?.kind === "species" ? Object.values(each.species) : each))) {
    if (data?.kind === "file") {
      data.path = resolve(dirname(path), data.path);
    }
  }
  return copy;
}

/** Reads and checks the YAML or JSON file that declares an outside solver. */
export function readSolver(path: string): SolverDeclaration {
  return checkSolver(readYaml(path, ["command", "build"]));
}

/** Reads and checks a results file or a baseline, of this release or an earlier one. */
export function readResults(path: string): Results {
  return parseFile(path, LIMITS.textBytes, (bytes) => {
    const document = JSON.parse(decodeText(bytes));
    requireKnownFormat(document);
    return checkResults(document);
  });
}

export function requireKnownFormat(document: { readonly format?: number } | null): void {
  if (Number(document?.format) > 1) {
    throw new Error(`it has format ${document?.format}, and this version reads format 1. Upgrade kinbench.`);
  }
}

/** The items of the lists under `wordLists` stay as they were typed: YAML would make numbers of 1.0 and 007. */
function readYaml(path: string, wordLists: readonly string[] = []): unknown {
  return parseFile(path, LIMITS.caseBytes, (bytes) => {
    const text = decodeText(bytes);
    const document = parseYaml(text);
    for (const key of wordLists.filter((key) => Array.isArray(document?.[key]))) {
      Object.assign(document as object, { [key]: parseYaml(text, "failsafe")?.[key] });
    }
    return document;
  });
}

/** In YAML's failsafe schema every scalar is text. */
function parseYaml(text: string, schema?: "failsafe"): Record<string, unknown> | null {
  requireShallow(text);
  const garbled = text.split("\n").findIndex((line) => line.split(/(?:^|\s)#/, 1)[0].includes("\ufffd"));
  if (garbled >= 0) {
    throw new Error(`line ${garbled + 1} has a character in an unknown code page. Save the file as UTF-8.`);
  }
  try {
    return yaml().parse(text, {
      ...(schema && { schema }),
      merge: true,
      logLevel: "error",
      maxAliasCount: LIMITS.caseAliases,
    });
  } catch (cause) {
    if (/alias count/i.test(messageOf(cause))) {
      throw new Error(`its YAML aliases stand for more than ${LIMITS.caseAliases} copies, which is the limit.`, {
        cause,
      });
    }
    if (/multiple documents/.test(messageOf(cause))) {
      throw new Error(
        "it holds several documents, with --- between them. Keep one; kinbench list has --case for that.",
        { cause },
      );
    }
    throw cause;
  }
}

/** The parser recurses, so nesting is counted on its tokens first. `checkCase` counts it again, on the values. */
function requireShallow(text: string): void {
  const parser = new (yaml().Parser)();
  for (const token of new (yaml().Lexer)().lex(text)) {
    Array.from(parser.next(token));
    // The stack also holds the document, and the scalar that is being read.
    if (parser.stack.length > LIMITS.caseDepth + 2) {
      throw new Error(`it is nested more than ${LIMITS.caseDepth} levels deep, which is the limit.`);
    }
  }
}

/**
 * Writes beside the file and renames, so that a failed write leaves the old file whole. What `isPrecious` is flushed
 * first, and so also outlasts a power cut.
 */
export function writeFile(path: string, content: string | Uint8Array, isPrecious = false): void {
  const temporary = `${path}.${process.pid}.tmp`;
  writing(dirname(path), () => {
    mkdirSync(dirname(path), { recursive: true });
    const descriptor = openSync(temporary, "w");
    try {
      try {
        writeFileSync(descriptor, content);
        if (isPrecious) {
          fsyncSync(descriptor);
        }
      } finally {
        // A network disk may say only now that it is full.
        closeSync(descriptor);
      }
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

/** Whatever goes wrong in `change` becomes an `InputError` that names the folder. */
export function writing(folder: string, change: () => void): void {
  try {
    change();
  } catch (cause) {
    const isFull = ["ENOSPC", "EDQUOT"].includes(String((cause as NodeJS.ErrnoException).code));
    const reason = isFull ? "the disk is full. Free some space; earlier files are unharmed." : messageOf(cause);
    throw new InputError(`cannot write to ${folder}: ${reason}`, { cause });
  }
}
