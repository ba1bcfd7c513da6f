/**
 * Each kind of hot loop against plain C, built with -O3 for this CPU. Both get the same data, and must give the same result.
 * Rounds alternate between them, and keep each one's best. Arguments choose races by the start of their ids.
 */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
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
  const links = file === "cubic" ? ["-lfftw3", "-lm"] : ["-lm"];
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

type Row = (string | number | null)[];

function rowsOf(race: Race, folder: string): Row[] {
  const { id, item, usesEngine, tolerance = ROUND_OFF } = race;
  const c = compiled(race.c, folder);
  if (c === undefined) {
    return [
      [id, "", item, null, null, null, null, null, "skipped: it needs a C compiler, koffi, and for one race FFTW"],
    ];
  }
  const { items, ours, plain } = race.prepare();
  const engines = usesEngine ? ["wasm", "native"] : ["any"];
  const runners = [plain(c), ...engines.map(ours)];
  const [expected, ...results] = runners.map((run) => run().slice());
  const rounds = range(ROUNDS).map(() => runners.map(secondsOf));
  const [theirs, ...times] = runners.map((_, k) => (1e9 * Math.min(...rounds.map((round) => round[k]))) / items);
  return engines.map((engine, k) => {
    const [ratio, target] = [times[k] / theirs, race.target ?? (engine === "wasm" ? 4 : 2)];
    const difference = maxDifference(results[k], expected) / maxAbs(expected);
    const verdict = difference <= tolerance ? (ratio <= target ? "yes" : "no") : "no: the results differ";
    return [id, engine, item, times[k], theirs, ratio, target, difference, verdict];
  });
}

export function loopTable(prefixes: readonly string[] = [""]): string {
  const folder = mkdtempSync(join(tmpdir(), "kinbench-"));
  const races = [...flowRaces, ...collisionRaces, ...sumRaces].filter(({ id }) =>
    prefixes.some((p) => id.startsWith(p)),
  );
  try {
    const columns = ["Loop", "Engine", "Item", "Ours, ns", "C, ns", "Ratio", "Target", "Difference", "Met"];
    return toText({ title: "Hot loops against plain C", columns, rows: races.flatMap((race) => rowsOf(race, folder)) });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  console.log(loopTable(process.argv.length > 2 ? process.argv.slice(2) : undefined));
}
