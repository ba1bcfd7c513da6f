/**
 * The speed and memory targets, measured in one run. Rounds alternate between the contenders and keep each one's
 * best, so that a noisy moment does not favour either. An argument names another Python baseline with the same output.
 */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { rateOf } from "../../core/contract/operator.ts";
import { hostCompiler, lanesOf } from "../../core/fft/compiler.ts";
import { hasNativeEngine } from "../../core/fft/native-engine.ts";
import { readCase } from "../../core/formats/files.ts";
import { formatNumber, formatSeconds } from "../../core/formats/numbers.ts";
import type { Case } from "../../core/formats/types.generated.ts";
import { range } from "../../core/numerics/arrays.ts";
import { prepare, setUp } from "../../driver/setup.ts";
import { toText } from "../../reports/table.ts";
import { bench } from "../../studies/bench.ts";
import { fftwBaseline, numpyBaseline, peakRate, type Timings } from "./baselines.ts";
import { loopTable, raceLoops } from "./loops/main.ts";

const ROUNDS = 4;

const OURS = {
  "fft.js": { engine: "fftjs", seconds: 0.2 },
  wasm: { engine: "wasm" },
  native: { engine: "native" },
  "native, 2 threads": { engine: "native", threads: 2 },
};

type Contender = keyof typeof OURS | "NumPy" | "FFTW";

interface Race {
  readonly id: string;
  readonly input: Case;
  /** The largest error that a contender of ours may have, where the exact Q is known. */
  readonly bound?: number;
  /** The first one's time over the second's, and the least that it should be. */
  readonly ratios: readonly [Contender, Contender, number?][];
}

/** The targets against NumPy are for AVX-512, and two thirds of that for AVX2; there, FFTW is only to be matched. */
const isWide = hasNativeEngine() && lanesOf(hostCompiler()) === 8;
const [share, lead] = isWide ? [1, 1.5] : [2 / 3, 1];
const general = readCase("examples/speed-general-3d.yaml");

const RACES: readonly Race[] = [
  {
    id: "carleman-2d",
    input: readCase("examples/speed-carleman-2d.yaml"),
    bound: 1e-12,
    ratios: [
      ["fft.js", "wasm"],
      ["NumPy", "wasm", 2.4],
      ["NumPy", "native", 7.5 * share],
      // One thread does it in both, so they differ by noise.
      ["native", "native, 2 threads", 0.95],
      ["FFTW", "native", lead],
    ],
  },
  {
    id: "general-3d",
    input: general,
    bound: 5e-6,
    ratios: [
      ["fft.js", "wasm"],
      ["NumPy", "wasm", 3],
      ["NumPy", "native", 9 * share],
      ["NumPy", "native, 2 threads", 16 * share],
      ["FFTW", "native", lead],
    ],
  },
  {
    id: "general-3d-64",
    input: { ...general, grid: { ...general.grid, points: 64 } },
    bound: 5e-6,
    ratios: [["FFTW", "native", 1.8 * share]],
  },
  {
    id: "carleman-3d",
    input: {
      model: { equation: "boltzmann", dimension: 3, gamma: 1 },
      initial: { kind: "maxwellians", components: [{ density: 1, temperature: [1.2, 1, 0.8] }] },
      grid: { points: 32 },
      method: { id: "spectral-carleman", directions: 48 },
    },
    ratios: [["native", "native, 2 threads", 1.5]],
  },
  {
    id: "landau-3d",
    input: {
      model: { equation: "landau", dimension: 3, gamma: -3 },
      initial: { kind: "maxwellians", components: [{ density: 1, temperature: [1.2, 1, 0.8] }] },
      grid: { points: 32 },
      method: "landau-galerkin",
    },
    ratios: [["native", "native, 2 threads", 1.5]],
  },
];

function timeStartUp(command: string): string {
  const times = range(2 * ROUNDS).map(() => {
    const start = performance.now();
    spawnSync(process.execPath, ["dist/scripts/cli.js", command]);
    return (performance.now() - start) / 1000;
  });
  return `kinbench ${command}: median ${formatSeconds(times.sort((a, b) => a - b)[ROUNDS])} (target: about 0.3 s)`;
}

async function measureMemory(): Promise<string> {
  const { peakBytes, seconds } = await bench({
    model: { equation: "boltzmann", dimension: 3 },
    initial: { kind: "bkw" },
    grid: { points: 64 },
    method: { id: "spectral-general", radialPoints: 32, directions: 192 },
  });
  const peak = `${formatNumber(peakBytes / 2 ** 20)} MiB at the peak (target: under 1024)`;
  return `spectral-general, 64^3, 32 radial points, 192 directions: ${peak}, ${formatSeconds(seconds.best)} an evaluation`;
}

/** By the usual count of 5 n log2 n for a complex transform, which leaves out the weights and the products. */
function operationsOf(input: Case): number {
  const [setup, work] = [setUp(input, {}), { operations: 0 }];
  const operator = prepare(setup, {}, work);
  work.operations = 0;
  rateOf(operator, setup.state);
  return 5 * work.operations;
}

/** The best of each contender in each race, and why any is missing. */
async function measure(folder: string): Promise<{ best: Timings; skipped: Map<string, string> }> {
  const [script = "scripts/benchmark/numpy_baseline.py"] = process.argv.slice(2);
  const programs = { NumPy: numpyBaseline(script), FFTW: fftwBaseline(folder) };
  const [best, skipped]: [Timings, Map<string, string>] = [{}, new Map()];
  const record = (key: string, timing: Timings[string]): void => {
    best[key] = Number(best[key]?.seconds) < Number(timing?.seconds) ? best[key] : timing;
  };
  for (const _ of range(ROUNDS)) {
    for (const [name, run] of Object.entries(programs)) {
      const timings = run();
      for (const { id } of RACES) {
        typeof timings === "string" ? skipped.set(name, timings) : record(`${id} ${name}`, timings[id]);
      }
    }
    for (const { id, input, ratios } of RACES) {
      for (const [name, options] of Object.entries(OURS).filter(([each]) =>
        ratios.flat().includes(each as Contender),
      )) {
        const { seconds, error, engine } = await bench(input, options);
        engine === options.engine
          ? record(`${id} ${name}`, { seconds: seconds.best, maxError: Number(error?.max) })
          : skipped.set(name, "it needs a C compiler");
      }
    }
  }
  return { best, skipped };
}

console.log(`${cpus()[0]?.model}, Node ${process.version}\n`);
console.log([timeStartUp("--help"), timeStartUp("list"), await measureMemory(), ""].join("\n"));

const folder = mkdtempSync(join(tmpdir(), "kinbench-"));
const { best, skipped } = await measure(folder);
const peak = peakRate(folder);
rmSync(folder, { recursive: true });

const rows = RACES.flatMap(({ id, bound, ratios }) =>
  ratios.map(([theirs, ours, target]) => {
    const [slow, fast] = [best[`${id} ${theirs}`], best[`${id} ${ours}`]];
    if (slow === undefined || fast === undefined) {
      return [id, `${theirs} / ${ours}`, "", null, target, null, null, `skipped: ${skipped.get(slow ? ours : theirs)}`];
    }
    const ratio = slow.seconds / fast.seconds;
    const verdict =
      target === undefined ? "" : ratio >= target && (bound === undefined || fast.maxError <= bound) ? "yes" : "no";
    return [
      id,
      `${theirs} / ${ours}`,
      formatSeconds(fast.seconds),
      ratio,
      target,
      fast.maxError,
      slow.maxError,
      verdict,
    ];
  }),
);
const columns = ["Case", "Times", "Ours", "Ratio", "Target", "Our error", "Theirs", "Met"];
console.log(`${toText({ title: "Speed", columns, rows })}\n`);
console.log(
  `Peak of one core: ${typeof peak === "string" ? `skipped: ${peak}` : `${formatNumber(peak / 1e9)} Gflop/s`}`,
);
for (const { id, input } of typeof peak === "string" ? [] : RACES) {
  const rate = operationsOf(input) / Number(best[`${id} native`]?.seconds);
  console.log(
    `${id}, native: ${formatNumber(rate / 1e9)} Gflop/s, ${formatNumber((100 * rate) / Number(peak), 2)}% of it`,
  );
}
console.log(`\n${loopTable(raceLoops())}`);
