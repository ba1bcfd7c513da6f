/** The host's C compiler, whose libraries are cached by source, compiler and CPU, and loaded through koffi. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { attempt } from "../errors.ts";
import { cachedBytes } from "../formats/disk-cache.ts";
import { shellWords } from "../formats/shell.ts";
import { lazy, lazyModule } from "../lazy.ts";
import { IS_WINDOWS } from "../processes.ts";

export interface Library {
  func(declaration: string): (...values: unknown[]) => number;
}

export interface Compiler {
  /** The program, and the flags that choose its CPU. */
  readonly command: readonly string[];
  /** Those of a library of kernels. */
  readonly flags: readonly string[];
  /** They name the compiler's version and every feature of the CPU. */
  readonly macros: string;
}

const koffi = lazyModule<{ load(path: string): Library }>("koffi");

const FOLDER_PREFIX = "kinbench-kernel-";

/** No compiler is still at work in a folder of this age. */
const ABANDONED_MS = 3_600_000;

function run([program, ...words]: readonly string[], input: string): string {
  const { status, error, stdout, stderr } = spawnSync(program, [...words, "-x", "c", "-"], { input, encoding: "utf8" });
  if (status !== 0) {
    const [cause = `exit code ${status}`] = stderr?.match(/.*error.*/) ?? [];
    throw new Error(
      (error as NodeJS.ErrnoException)?.code === "ENOENT"
        ? `there is no compiler "${program}"`
        : `${program} failed: ${cause}`,
    );
  }
  return stdout;
}

/** `cc` is the path of a compiler, or a command with flags, as make takes it. It builds for this CPU, unless it names one. */
export function compilerNamed(cc: string): Compiler {
  const own = existsSync(cc) ? [cc] : shellWords(cc);
  const extra = shellWords(process.env.KINBENCH_CFLAGS ?? "");
  const asked = (target: readonly string[]): Compiler => {
    const command = [...own, ...target, ...extra];
    const macros = run([...command, "-dM", "-E"], "");
    const flags = [
      ...["-O2", "-ffp-contract=fast", "-fno-tree-vectorize", "-shared"],
      ...(macros.includes("__clang__") ? [] : ["-fno-tree-pre"]),
      ...(IS_WINDOWS ? [] : ["-fPIC"]),
    ];
    return { command, flags, macros };
  };
  const namesCpu = own.some((word) => /^(-march|-mcpu|--?target)\b/.test(word));
  const native = process.arch === "arm64" ? "-mcpu=native" : "-march=native";
  // Some compilers cannot tell what CPU they run on.
  return (namesCpu ? undefined : attempt(() => asked([native]))) ?? asked([]);
}

export const hostCompiler = lazy(() => compilerNamed(process.env.CC?.trim() || "cc"));

/** Doubles in the widest vector of the compiler's CPU. */
export function lanesOf({ macros }: Compiler): number {
  return /__AVX512F__/.test(macros) ? 8 : /__AVX__/.test(macros) ? 4 : 2;
}

export function compileLibrary({ command, flags }: Compiler, source: string, path: string): void {
  run([...command, ...flags, "-o", path], source);
}

/** The library is loaded from a private copy of the checked bytes, so no other process can change it. */
export function libraryOf(source: string, onDamage: () => void, moreFlags: readonly string[] = []): Library {
  const compiler = { ...hostCompiler(), flags: [...hostCompiler().flags, ...moreFlags] };
  const folder = mkdtempSync(join(tmpdir(), FOLDER_PREFIX));
  const path = join(folder, IS_WINDOWS ? "kernel.dll" : "kernel.so");
  const digest = createHash("sha256")
    .update(JSON.stringify([compiler, source]))
    .digest("hex");
  try {
    const build = (isDamaged: boolean): Uint8Array => {
      if (isDamaged) {
        onDamage();
      }
      compileLibrary(compiler, source, path);
      return readFileSync(path);
    };
    writeFileSync(path, cachedBytes({ name: "kernel", version: 1, parameters: { digest } }, build));
    return koffi().load(path);
  } finally {
    try {
      rmSync(folder, { recursive: true, force: true });
    } catch {
      removeAbandoned();
    }
  }
}

/** Windows and network disks do not delete a library that is loaded. So each process removes those of earlier ones. */
const removeAbandoned = lazy(() => {
  for (const name of readdirSync(tmpdir()).filter((each) => each.startsWith(FOLDER_PREFIX))) {
    const folder = join(tmpdir(), name);
    attempt(() => Date.now() - statSync(folder).mtimeMs > ABANDONED_MS && rmSync(folder, { recursive: true }));
  }
});
