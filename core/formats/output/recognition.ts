/** Which files are kinbench's although no record lists them. Release 0.1.0 kept none, and a copy may have lost it. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../../errors.ts";

/** Files that are written together, and so go out of date together. */
export type Kind =
  "results" | "report" | "jobs" | "checkpoint" | "solve" | "evaluate" | "converge" | "recommend" | "export" | "slurm";

/** A file is known by its name and its start. Where these say too little, a `witness` must be known too. */
interface Sign {
  readonly kind: Kind;
  readonly name: RegExp;
  readonly start: RegExp;
  /** Other files, of which one is enough. "$1" stands for the first group of `name`. */
  readonly witness?: readonly string[];
}

const START_BYTES = 2 ** 16;
const SUBFOLDERS = ["jobs", "figures", "tables", "slurm"];

const RESULTS = /^\{\s*"format": ?\d+,\s*"(provenance|selection|measurements)":/;
const STUDY = /^\{\s*"format": 1,\s*"case":/;
const PLOT = /^<svg xmlns=.*font-family="Helvetica, Arial, 'Liberation Sans', sans-serif"/s;
const SCRIPT = /^#!\/bin\/sh\n#SBATCH --job-name=kinbench-/;
/** NumPy ends a shape with a comma only if it has one axis. */
const ARRAY = /^.NUMPY.{4}\{'descr': '<f8', 'fortran_order': False, 'shape': \([\d, ]+,\), \}/s;
const ARRAY_OF_SEVERAL_AXES = /^.NUMPY.{4}\{'descr': '<f8', 'fortran_order': False, 'shape': \(\d+, [\d, ]+,\), \}/s;
const ANY = /^/;

/** These are also written past the record: by the library, by `gate --update`, or by Slurm. */
const ALWAYS: readonly Sign[] = [
  { kind: "results", name: /^results\.json$/, start: RESULTS },
  { kind: "jobs", name: /^jobs\/.*-[0-9a-f]{8}\.json$/, start: /^\{"format":\d+,"id":".*","conditions":/ },
  { kind: "checkpoint", name: /^checkpoint\.bin(\.previous)?$/, start: /^\{"format":\d+[,}]/ },
  { kind: "slurm", name: /^slurm\/(shards|merge)\.sh$/, start: SCRIPT },
  { kind: "slurm", name: /^slurm\/(shard-\d+|shards|merge)\.log$/, start: ANY, witness: ["slurm/shards.sh"] },
];

const [SOLVED, EVALUATED, CONVERGED] = [["solve.json", "checkpoint.bin"], ["evaluate.json"], ["converge.json"]];

/** A witness comes before the files that need it. */
const WITHOUT_RECORD: readonly Sign[] = [
  { kind: "results", name: /^results\.new\.json$/, start: RESULTS },
  { kind: "report", name: /^index\.html$/, start: /^<!doctype html>.{0,200}<title>kinbench: /s },
  { kind: "report", name: /^summary\.md$/, start: /^# kinbench: / },
  { kind: "report", name: /^junit\.xml$/, start: /^<\?xml.*\n<testsuites name="kinbench[":]/ },
  { kind: "report", name: /^tables\/all\.tex$/, start: /^\\documentclass.*\\setlength\{\\topmargin\}\{-1\.8cm\}/s },
  { kind: "report", name: /^tables\/[a-z\d.-]+\.tex$/, start: /^% .*Needs \\usepackage\{booktabs/ },
  { kind: "report", name: /^figures\/[a-z\d.-]+\.svg$/, start: PLOT, witness: ["tables/all.tex"] },
  { kind: "report", name: /^tables\/(measurements|history)\.csv$/, start: /^Id,/, witness: ["tables/all.tex"] },
  { kind: "report", name: /^tables\/(.*)\.(csv|md)$/, start: ANY, witness: ["tables/$1.tex", "figures/$1.svg"] },

  { kind: "solve", name: /^solve\.json$/, start: STUDY },
  { kind: "solve", name: /^nodes\.npy$/, start: ARRAY_OF_SEVERAL_AXES },
  { kind: "solve", name: /^(f|marginal|nodes)-\d+\.npy$/, start: ARRAY, witness: [...SOLVED, "nodes.npy"] },
  { kind: "solve", name: /^(samples|space|space-average|walls)\.csv$/, start: /^(time|side),/, witness: SOLVED },
  {
    kind: "solve",
    name: /^(temperature|entropy|residual|profile(-\d+)?|space-[a-z-]+)\.svg$/,
    start: PLOT,
    witness: SOLVED,
  },
  { kind: "solve", name: /^fields(\.pvd|-(\d+|average)\.vts)$/, start: /^<\?xml.*\n<VTKFile/, witness: SOLVED },

  { kind: "evaluate", name: /^evaluate\.json$/, start: STUDY },
  { kind: "evaluate", name: /^(f|q)\.npy$/, start: ARRAY, witness: EVALUATED },
  { kind: "evaluate", name: /^values\.csv$/, start: /^.*,f,Q\n/, witness: EVALUATED },
  { kind: "evaluate", name: /^profile(-\d+)?\.svg$/, start: PLOT, witness: EVALUATED },

  { kind: "converge", name: /^converge\.json$/, start: STUDY },
  { kind: "converge", name: /^convergence\.csv$/, start: /^.*,error,order,/, witness: CONVERGED },
  { kind: "converge", name: /^convergence\.tex$/, start: /^% Convergence\./, witness: CONVERGED },
  { kind: "converge", name: /^convergence\.svg$/, start: PLOT, witness: CONVERGED },

  { kind: "recommend", name: /^choice-\d+\.yaml$/, start: /^(?=.*^method: \{ id: )(\w+: [^\n#]+\n)+(?!.)/ms },

  { kind: "export", name: /^export\.json$/, start: /^\{\s*"format": 1,\s*"tier":/ },
  { kind: "export", name: /^README\.txt$/, start: /^Each request-N\.json names an input/ },
  { kind: "export", name: /^states-\d+\.json$/, start: /^\{"hashes":/ },
  { kind: "export", name: /^request-(\d+)\.json$/, start: /^\{\s*"format": 1,/, witness: ["states-$1.json"] },
  { kind: "export", name: /^input-(\d+)\.npy$/, start: ARRAY, witness: ["states-$1.json"] },
];

/** Everything in the folder, and in the subfolders that kinbench makes. */
export function namesIn(folder: string): string[] {
  const list = (path: string): string[] => attempt(() => readdirSync(path)) ?? [];
  return [...list(folder), ...SUBFOLDERS.flatMap((sub) => list(join(folder, sub)).map((name) => `${sub}/${name}`))];
}

export function* recognisedIn(
  folder: string,
  read: (name: string) => Buffer | undefined,
  hasRecord: boolean,
): Generator<{ name: string; kind: Kind; content: Buffer }> {
  const names = namesIn(folder);
  const known = new Set<string>();
  for (const { kind, name: pattern, start, witness } of hasRecord ? ALWAYS : [...ALWAYS, ...WITHOUT_RECORD]) {
    for (const name of names.filter((each) => pattern.test(each) && !known.has(each))) {
      const isWitnessed = witness?.some((other) => known.has(name.replace(pattern, other))) ?? true;
      const content = isWitnessed ? read(name) : undefined;
      if (content !== undefined && start.test(content.toString("latin1", 0, START_BYTES))) {
        known.add(name);
        yield { name, kind, content };
      }
    }
  }
}
