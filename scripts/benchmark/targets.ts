/**
 * The speed and memory targets, measured in one run. Rounds alternate between the contenders and keep each one's
 * best, so that a noisy moment does not favour either. An argument names another Python baseline with the same output.
 */
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { range } from "../../core/arrays.ts";
import { readCase } from "../../core/formats/files.ts";
import { formatNumber, formatSeconds } from "../../core/formats/numbers.ts";
import { toText } from "../../reports/table.ts";
import { bench } from "../../suites/studies/bench.ts";

const ROUNDS = 5;

const TARGETS = [
  { id: "carleman-2d", ratio: 1.5, maxError: 1e-12 },
  { id: "general-3d", ratio: 2, maxError: 5e-6 },
];

const [baselineScript = "scripts/benchmark/numpy_baseline.py"] = process.argv.slice(2);

function runBaseline(): Record<string, { seconds: number; maxError: number }> | undefined {
  const { status, stdout } = spawnSync("python3", [baselineScript], { encoding: "utf8" });
  return status === 0 ? JSON.parse(stdout) : undefined;
}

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

console.log(`${cpus()[0]?.model}, Node ${process.version}, one thread\n`);
console.log([timeStartUp("--help"), timeStartUp("list"), await measureMemory(), ""].join("\n"));

const records = TARGETS.map((target) => ({
  target,
  wasm: Infinity,
  fftjs: Infinity,
  numpy: Infinity,
  error: 0,
  numpyError: 0,
}));
for (const _ of range(ROUNDS)) {
  const baseline = runBaseline();
  for (const record of records) {
    const input = readCase(`examples/speed-${record.target.id}.yaml`);
    const [wasm, fftjs] = [await bench(input, { engine: "wasm" }), await bench(input, { engine: "fftjs" })];
    record.wasm = Math.min(record.wasm, wasm.seconds.best);
    record.fftjs = Math.min(record.fftjs, fftjs.seconds.best);
    record.numpy = Math.min(record.numpy, baseline?.[record.target.id].seconds ?? Number.NaN);
    record.error = wasm.error?.max ?? Number.NaN;
    record.numpyError = baseline?.[record.target.id].maxError ?? Number.NaN;
  }
}

const columns = ["Case", "wasm", "fft.js / wasm", "NumPy / wasm", "Target", "Error", "NumPy's", "Bound", "Met"];
const rows = records.map(({ target, wasm, fftjs, numpy, error, numpyError }) => {
  const isMet = numpy / wasm >= target.ratio && error <= target.maxError;
  const verdict = Number.isNaN(numpy) ? "skipped: needs python3 with NumPy and SciPy" : isMet ? "yes" : "no";
  return [
    target.id,
    formatSeconds(wasm),
    fftjs / wasm,
    numpy / wasm,
    target.ratio,
    error,
    numpyError,
    target.maxError,
    verdict,
  ];
});
console.log(toText({ title: "Speed", columns, rows }));
