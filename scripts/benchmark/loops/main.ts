/**
 * Each kind of hot loop against plain C, built with -O3 for this CPU. Both get the same data, and must give the same result.
 * Rounds alternate between them, and keep each one's best. Arguments choose races by the start of their ids.
 * With --record, the ratios are written down for the cost tables of reports.
 */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { attempt } from "../../../core/errors.ts";
import { hostCompiler } from "../../../core/fft/compiler.ts";
import { lazyModule } from "../../../core/lazy.ts";
import { maxAbs, maxDifference, range } from "../../../core/numerics/arrays.ts";
import { toText } from "../../../reports/table.ts";
import { collisionRaces } from "./collisions.ts";
import { flowRaces } from "./flows.ts";
import type { CFunction, Race, Runner } from "./race.ts";
import { sumRaces } from "./sums.ts";

const ROUNDS = 3;

/** Of sums with some ten thousand terms of both signs. */
const ROUND_OFF = 1e-11;

const koffi = lazyModule<{ load(path: string): { func(declaration: string): CFunction } }>("koffi");

/** Without traps and errno the compiler may choose between values with no branch. No sum is reordered. */
const FLAGS = ["-O3", "-fno-trapping-math", "-fno-math-errno", "-shared", "-fPIC"];

function compiled([file, declaration]: Race["c"], folder: string): CFunction | undefined {
  const [compiler, ...target] = attempt(hostCompiler)?.command ?? ["cc"];
  const library = join(mkdtempSync(join(folder, file)), "loops.so");
  const links = file === "transforms" ? ["-lfftw3", "-lm"] : ["-lm"];
  spawnSync(compiler, [...target, ...FLAGS, "-o", library, `scripts/benchmark/loops/${file}.c`, ...links]);
  return attempt(() => koffi().load(library).func(declaration));
}

/** The processor's time, which another program on the machine disturbs less than the clock's. */
function secondsOf(run: Runner): number {
  const start = process.cpuUsage();
  run();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

interface Outcome {
  readonly race: Race;
  readonly engine: string;
  /** Nanoseconds for an item. */
  readonly ours: number;
  readonly theirs: number;
  readonly difference: number;
}

/** None if the C cannot be built. */
function outcomesOf(race: Race, folder: string): Outcome[] {
  const c = compiled(race.c, folder);
  if (c === undefined) {
    console.log(`${race.id}: skipped. It needs a C compiler and koffi, and transforms need FFTW (libfftw3-dev).`);
    return [];
  }
  const { items, ours, plain } = race.prepare();
  const engines = race.usesEngine ? ["wasm", "native"] : ["any"];
  const runners = [plain(c), ...engines.map(ours)];
  const [expected, ...results] = runners.map((run) => run().slice());
  const rounds = range(ROUNDS).map(() => runners.map(secondsOf));
  const [theirs, ...times] = runners.map((_, k) => (1e9 * Math.min(...rounds.map((round) => round[k]))) / items);
  const differences = results.map((result) => maxDifference(result, expected) / maxAbs(expected));
  return engines.map((engine, k) => ({ race, engine, ours: times[k], theirs, difference: differences[k] }));
}

export function raceLoops(prefixes: readonly string[] = [""]): Outcome[] {
  const folder = mkdtempSync(join(tmpdir(), "kinbench-"));
  const races = [...flowRaces, ...collisionRaces, ...sumRaces];
  try {
    return races.flatMap((race) =>
      prefixes.some((start) => race.id.startsWith(start)) ? outcomesOf(race, folder) : [],
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function loopTable(outcomes: readonly Outcome[]): string {
  const columns = ["Loop", "Engine", "Item", "Ours, ns", "C, ns", "Ratio", "Target", "Difference", "Met"];
  const rows = outcomes.map(({ race, engine, ours, theirs, difference }) => {
    const { id, item, target = engine === "wasm" ? 4 : 2, tolerance = ROUND_OFF } = race;
    const verdict = difference <= tolerance ? (ours <= target * theirs ? "yes" : "no") : "no: the results differ";
    return [id, engine, item, ours, theirs, ours / theirs, target, difference, verdict];
  });
  return toText({ title: "Hot loops against plain C", columns, rows });
}

function record(outcomes: readonly Outcome[]): void {
  const entries = outcomes.flatMap(({ race: { id, methods = [id] }, engine, ours, theirs }) =>
    methods.map((method) => `  "${method} ${engine}": ${(ours / theirs).toPrecision(2)},`),
  );
  const lines = [
    `// Recorded by \`npm run bench:loops -- --record\` on ${cpus()[0]?.model}, with Node ${process.version}. Do not edit.`,
    "",
    '/** The time of a method\'s hot loop over that of plain C, by the method and the engine, or "any". */',
    "export const LOOP_RATIOS: Readonly<Record<string, number | undefined>> = {",
    ...entries.sort(),
    "};",
  ];
  writeFileSync("references/loop-ratios.generated.ts", `${lines.join("\n")}\n`);
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const words = process.argv.slice(2);
  const isRecorded = words.includes("--record");
  const outcomes = raceLoops(isRecorded || words.length === 0 ? undefined : words);
  console.log(loopTable(outcomes));
  if (isRecorded) {
    record(outcomes);
  }
}
