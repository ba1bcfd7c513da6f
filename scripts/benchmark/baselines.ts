/** The programs that kinbench is timed against. One that cannot be had gives the reason in place of its output. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { attempt } from "../../core/errors.ts";
import { hostCompiler } from "../../core/fft/compiler.ts";

export type Timings = Record<string, { readonly seconds: number; readonly maxError: number } | undefined>;

function outputOf<Output>(command: string, words: readonly string[], needs: string): Output | string {
  const { status, stdout } = spawnSync(command, words, { encoding: "utf8" });
  return status === 0 ? JSON.parse(stdout) : `it needs ${needs}`;
}

export function numpyBaseline(script: string): () => Timings | string {
  return () => outputOf("python3", [script], "python3 with NumPy and SciPy");
}

function compiled<Output>(
  name: string,
  folder: string,
  flags: readonly string[],
  needs: string,
): () => Output | string {
  const program = join(folder, name);
  const [compiler, ...target] = attempt(hostCompiler)?.command ?? ["cc"];
  spawnSync(compiler, [...target, "-O3", "-o", program, `scripts/benchmark/${name}.c`, ...flags]);
  return () => outputOf(program, [], needs);
}

export function fftwBaseline(folder: string): () => Timings | string {
  return compiled("fftw_baseline", folder, ["-ffast-math", "-lfftw3", "-lm"], "a C compiler and FFTW (libfftw3-dev)");
}

/** Floating-point operations a second, on one core. */
export function peakRate(folder: string): number | string {
  return compiled<number>("peak", folder, [], "a C compiler")();
}
