/** An experiment is its runs, and the checks of their results. Its method, its cost and its cases follow from the runs. */
import type { Tier } from "../../../core/formats/types.generated.ts";
import { lazy } from "../../../core/lazy.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import type { Contents, PublishedTable } from "../../../references/published/contents.ts";
import type { Curve, Experiment, Findings, Paper, Quantity, Snapshot } from "../experiment.ts";
import { costOfAll } from "./cost.ts";
import { all, type ResultOf, type Runs } from "./run.ts";

interface Declaration<Shape extends Runs> {
  readonly title: string;
  /** The least tier that runs it. Default: standard. */
  readonly tier?: Tier;
  /** The method, stepper or correction that is tested, if it is not the method of the first case. */
  readonly method?: string;
  /** What it reproduces: with the rows that are marked as `published`, or else with all. */
  readonly tables?: readonly PublishedTable[];
  readonly runs?: Shape;
  /** It takes times by itself. */
  readonly isTimed?: boolean;
  checks(results: ResultOf<Shape>, options: StudyOptions): Findings | Promise<Findings>;
}

function flat(findings: Findings): (Quantity | Snapshot | Curve)[] {
  return ([findings] as unknown[]).flat(Infinity).filter(Boolean) as (Quantity | Snapshot | Curve)[];
}

/** Marks rows that are held against a paper's own numbers: those of these tables, or else of the experiment's. */
export function published(rows: Findings, ...tables: PublishedTable[]): Findings {
  return flat(rows).map((row) => ("figure" in row ? row : { ...row, tables: tables.map(({ title }) => title) }));
}

function inTables(rows: readonly (Quantity | Snapshot)[], tables: readonly PublishedTable[]): (Quantity | Snapshot)[] {
  const titles = tables.map(({ title }) => title);
  const isAnyMarked = rows.some((row) => row.tables !== undefined);
  return rows.map(({ tables: marked = isAnyMarked ? undefined : [], ...row }) => {
    const own = marked?.length === 0 ? titles : titles.filter((title) => marked?.includes(title));
    return own.length === 0 ? row : { ...row, tables: own };
  });
}

/** Lines of different figures may have the same label, and so the same id. */
function numbered(curves: readonly Curve[]): Curve[] {
  return curves.map((curve, i) => {
    const earlier = curves.slice(0, i).filter(({ id }) => id === curve.id).length;
    return earlier === 0 ? curve : { ...curve, id: `${curve.id}+${earlier}` };
  });
}

export function experiment<const Shape extends Runs = []>(id: string, declared: Declaration<Shape>): Experiment {
  const { title, tier = "standard", tables = [], runs = [], checks } = declared;
  const { work, perform } = all(runs as Shape);
  const first = work[0]?.input.method;
  const cost = lazy(() => costOfAll(work, tier));
  return {
    id,
    title,
    tier,
    tables,
    method: declared.method ?? (typeof first === "object" ? first.id : first),
    cases: [...new Set(work.map(({ input }) => input))],
    isTimed: declared.isTimed ?? work.some(({ timedFor }) => timedFor !== undefined),
    cost,
    async run(options) {
      const found = flat(await checks(await perform(options), options));
      const rows = found.filter((each): each is Quantity | Snapshot => !("figure" in each));
      return { quantities: inTables(rows, tables), curves: numbered(found.filter((each) => "figure" in each)) };
    },
  };
}

type Experiments = Experiment | readonly Experiments[];

export function paper(id: string, contents: Contents | undefined, experiments: readonly Experiments[]): Paper {
  return { id, contents, experiments: (experiments as unknown[]).flat(Infinity) as Experiment[] };
}
