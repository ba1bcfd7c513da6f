/** The host's C compiler, whose libraries are cached by source, compiler and CPU, and loaded through koffi. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cachedBytes } from "../formats/disk-cache.ts";
import { lazy, lazyModule } from "../lazy.ts";

interface Library {
  func(declaration: string): (...values: unknown[]) => number;
}

const koffi = lazyModule<{ load(path: string): Library }>("koffi");

const TARGET = [
  process.arch === "arm64" ? "-mcpu=native" : "-march=native",
  ...(process.env.KINBENCH_CFLAGS?.split(" ") ?? []),
];
const FLAGS = ["-O2", "-ffp-contract=fast", "-fno-tree-vectorize", "-fno-tree-pre", "-fPIC", "-shared", ...TARGET];

function compiler(words: readonly string[], input: string): string {
  const command = process.env.CC || "cc";
  const { status, error, stdout, stderr } = spawnSync(command, [...words, "-x", "c", "-"], { input, encoding: "utf8" });
  if (status !== 0) {
    const [cause = `exit code ${status}`] = stderr?.match(/.*error.*/) ?? [];
    throw new Error(
      (error as NodeJS.ErrnoException)?.code === "ENOENT"
        ? `there is no compiler "${command}"`
        : `${command} failed: ${cause}`,
    );
  }
  return stdout;
}

/** They name the compiler's version and every feature of the CPU. */
const macros = lazy(() => compiler([...TARGET, "-dM", "-E"], ""));

/** Doubles in the host's widest vector. */
export function hostLanes(): number {
  return /__AVX512F__/.test(macros()) ? 8 : /__AVX__/.test(macros()) ? 4 : 2;
}

/** The library is loaded from a private copy of the checked bytes, so no other process can change it. */
export function libraryOf(source: string, onDamage: () => void): Library {
  const folder = mkdtempSync(join(tmpdir(), "kinbench-"));
  const path = join(folder, "kernel.so");
  const digest = createHash("sha256").update([macros(), FLAGS, source].join("\n")).digest("hex");
  try {
    const build = (isDamaged: boolean): Uint8Array => {
      if (isDamaged) {
        onDamage();
      }
      compiler([...FLAGS, "-o", path], source);
      return readFileSync(path);
    };
    writeFileSync(path, cachedBytes({ name: "kernel", version: 1, parameters: { digest } }, build));
    return koffi().load(path);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
