/** The native engine and threads, as a user's machine may have or lack them. */
import { execFile, spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { compileLibrary, compilerNamed, lanesOf } from "../core/fft/compiler.ts";
import { setUp } from "../dist/driver/setup.js";
import { scratchFile, scratchFolder } from "./scratch.ts";

const PHYSICS = {
  model: { equation: "boltzmann", dimension: 2 },
  initial: { kind: "bkw" },
  observe: { points: [[1, 0]] },
};
const CASE = scratchFile("case.json", JSON.stringify({ ...PHYSICS, grid: { points: 4 }, method: "spectral-carleman" }));

async function evaluated(engine, environment) {
  const words = ["dist/scripts/cli.js", "evaluate", CASE, "--engine", engine, "--json"];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, words, {
    env: { ...process.env, KINBENCH_CACHE: scratchFolder(), ...environment },
  });
  return { value: JSON.parse(stdout).values[0], said: stderr.match(/native-engine.*/g) ?? [] };
}

const expected = expect.closeTo((await evaluated("fftjs")).value, 14);

it("says once that there is no compiler, and uses WebAssembly", async () => {
  expect(await evaluated("native", { CC: "no-such-compiler" })).toEqual({
    value: expected,
    said: [expect.stringMatching(/no compiler "no-such-compiler". WebAssembly takes its place/)],
  });
});

const has = (program) => spawnSync(program, ["--version"]).status === 0;

it.for(["gcc", "clang", `clang -DNAME="two words" -g0`])("builds with CC=%s", async (CC, { skip }) => {
  skip(!has(CC.split(" ")[0]) && !process.env.CI, "It needs that compiler.");
  expect(await evaluated("native", { CC })).toEqual({ value: expected, said: [] });
});

it("takes a compiler with spaces in its path, which cannot tell its CPU", async () => {
  const compiler = scratchFile("my cc", '#!/bin/sh\ncase "$*" in *=native*) exit 1;; esac\nexec cc "$@"\n');
  chmodSync(compiler, 0o755);
  expect(await evaluated("native", { CC: compiler })).toEqual({ value: expected, said: [] });
});

it("compiles its kernels for arm64", async ({ skip }) => {
  skip(!(has("clang") && has("ld.lld")) && !process.env.CI, "It needs clang and lld.");
  // With no CPU named, a kernel has two doubles in a vector, as on arm64. The wrapper keeps each source.
  const sources = scratchFolder();
  const script = 'case "$*" in *=native*) exit 1;; esac; tee "$SOURCES/$$.c" | clang "$@"';
  await evaluated("native", { CC: `sh "${scratchFile("cc", script)}"`, SOURCES: sources });
  const kernels = readdirSync(sources)
    .map((name) => readFileSync(join(sources, name), "utf8"))
    .filter((source) => source.includes("vector_size(16)"));
  expect(kernels.length).toBeGreaterThan(1);
  const compiler = compilerNamed("clang --target=aarch64-linux-gnu -nostdlib -fuse-ld=lld -Qunused-arguments");
  expect([lanesOf(compiler), compiler.macros]).toEqual([2, expect.stringContaining("__ARM_NEON")]);
  for (const source of kernels) {
    const library = join(sources, "kernel.so");
    compileLibrary(compiler, source, library);
    // ELF's number for AArch64.
    expect(readFileSync(library).readUInt16LE(18)).toBe(183);
  }
});

it.runIf(process.platform === "linux")(
  "works where a loaded library cannot be deleted, and removes it in a later run",
  async () => {
    const stubborn = `
    const fs = require("node:fs");
    const { rmSync } = fs;
    fs.rmSync = (path, options) => {
      if (path.includes("kinbench-kernel-") && fs.readFileSync("/proc/self/maps", "utf8").includes(path)) {
        throw Object.assign(new Error("EPERM"), { code: "EPERM" });
      }
      return rmSync(path, options);
    };
    require("node:module").syncBuiltinESMExports();`;
    const TMPDIR = scratchFolder();
    const environment = { TMPDIR, NODE_OPTIONS: `--require "${scratchFile("stubborn.cjs", stubborn)}"` };
    expect(await evaluated("native", environment)).toEqual({ value: expected, said: [] });
    const left = readdirSync(TMPDIR);
    expect(left).not.toEqual([]);
    for (const name of left) {
      utimesSync(join(TMPDIR, name), 0, 0);
    }
    await evaluated("native", environment);
    expect(readdirSync(TMPDIR).filter((name) => left.includes(name))).toEqual([]);
  },
);

it("also uses WebAssembly when the build of a kernel fails", async () => {
  const script =
    'source=$(cat); case $source in *entry*) echo "error: out of luck" >&2; exit 1;; esac; printf %s "$source" | cc "$@"';
  const compiler = scratchFile("cc", `#!/bin/sh\n${script}\n`);
  chmodSync(compiler, 0o755);
  expect(await evaluated("native", { CC: compiler })).toEqual({
    value: expected,
    said: [expect.stringMatching(/out of luck. WebAssembly takes its place/)],
  });
});

it("lets two processes fill the cache at once, and loads no library that is damaged", async () => {
  const environment = { KINBENCH_CACHE: scratchFolder() };
  const quiet = { value: expected, said: [] };
  expect(await Promise.all([evaluated("native", environment), evaluated("native", environment)])).toEqual([
    quiet,
    quiet,
  ]);
  const files = readdirSync(environment.KINBENCH_CACHE);
  expect(files.length).toBeGreaterThan(1);
  for (const file of files) {
    writeFileSync(join(environment.KINBENCH_CACHE, file), "not a library, and longer than its checksum");
  }
  expect(await evaluated("native", environment)).toEqual({ value: expected, said: [expect.stringMatching(/damaged/)] });
  expect(await evaluated("native", environment)).toEqual(quiet);
});

it.each([
  [{ id: "spectral-general", radialPoints: 16, directions: 32, useSymmetry: false }, 3, 30, {}],
  [{ id: "spectral-carleman", directions: 512 }, 3, 30, {}],
  [{ id: "spectral-general", radialPoints: 32, directions: 64 }, 3, 30, {}],
  [{ id: "spectral-direct" }, 2, 3, {}],
  [
    "landau-galerkin",
    2,
    10,
    { model: { equation: "landau", dimension: 3, gamma: 0 }, grid: { points: 32 }, observe: undefined },
  ],
])("%j gives the same bits on one thread and on %i", (method, most, rounds, changes) => {
  const input = { ...PHYSICS, grid: { points: 56 }, method, ...changes };
  const [alone, shared] = [1, most].map((threads) => {
    const { operator, state } = setUp(input, { threads, engine: "wasm" });
    expect(operator.rate.muster?.() ?? 1).toBe(threads);
    return Array.from({ length: rounds }, (_, round) => {
      const out = new Float64Array(state.length);
      // Every other state has no symmetry.
      operator.rate(
        state.map((value, j) => value * (1 + round + 1e-3 * (round % 2) * j)),
        out,
      );
      return Buffer.from(out.buffer).toString("base64");
    });
  });
  expect(shared).toEqual(alone);
});
