/** The map: what each job and test file gives with no fault, how long it takes, and which marks it makes. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Tier } from "../../core/formats/types.generated.ts";
import { lazy, remember } from "../../core/lazy.ts";
import type { Findings } from "../../suites/suite.ts";
import { failureIn } from "./effect.ts";
import type { Answer, Listed, Request } from "./job-worker.ts";
import { Notebook } from "./notebook.ts";
import { JobProcess, runTest } from "./processes.ts";
import type { Fault } from "./sample.ts";
import type { Workshop } from "./workshop.ts";

/** A job, or the path of a test file. */
export type Unit = Listed | string;

export interface Entry {
  readonly seconds: number;
  readonly marks: readonly number[];
  readonly findings?: Findings;
  /** Why it fails with no fault. It is then no witness against one. */
  readonly failure?: string;
}

/** Seconds. Nothing that passes takes so long. */
const LONGEST = 1800;

export function keyOf(unit: Unit): string {
  return typeof unit === "string" ? unit : `${unit.tier} ${unit.id}`;
}

export class Survey {
  private readonly entries: Notebook<Entry>;
  private readonly lists: Notebook<Answer>;
  private readonly copy: () => string;
  private readonly idle: JobProcess[] = [];
  private readonly started = new Map<string, Promise<Entry>>();

  constructor(
    private readonly workshop: Workshop,
    faults: readonly Fault[],
    folder: string,
  ) {
    this.entries = new Notebook(join(folder, "map.jsonl"));
    this.lists = new Notebook(join(folder, "jobs.jsonl"));
    this.copy = lazy(() => workshop.probedCopy(faults));
  }

  /** The jobs of a tier, and the marks that loading the modules makes. */
  async list(tier: Tier): Promise<{ jobs: Listed[]; loadMarks: number[] }> {
    let answer = this.lists.get(tier);
    if (answer === undefined) {
      const fresh = new JobProcess(this.copy(), this.workshop.folder());
      answer = await fresh.ask({ list: tier });
      fresh.stop();
      if (answer.crash !== undefined) {
        throw new Error(`The ${tier} tier cannot be planned. ${answer.crash}`);
      }
      this.lists.set(tier, answer);
    }
    return { jobs: answer.jobs ?? [], loadMarks: answer.marks ?? [] };
  }

  known(unit: Unit): Entry | undefined {
    return this.entries.get(keyOf(unit));
  }

  /** Runs the unit, unless that has been done. */
  async entry(unit: Unit): Promise<Entry> {
    const measure = async (): Promise<Entry> =>
      this.entries.set(keyOf(unit), await (typeof unit === "string" ? this.ofTest(unit) : this.ofJob(unit)));
    return this.known(unit) ?? remember(this.started, keyOf(unit), measure);
  }

  close(): void {
    for (const worker of this.idle) {
      worker.stop();
    }
  }

  private async ofJob(job: Listed): Promise<Entry> {
    const request: Request = { job, cpuLimit: LONGEST, isSurvey: true };
    const worker = this.idle.pop() ?? new JobProcess(this.copy(), this.workshop.folder());
    const answer = await worker.ask(request);
    this.idle.push(worker);
    return {
      seconds: answer.seconds,
      marks: answer.marks ?? [],
      findings: answer.findings,
      failure: failureIn(answer),
    };
  }

  private async ofTest(file: string): Promise<Entry> {
    const path = join(this.workshop.folder(), "marks");
    writeFileSync(path, "");
    const { hasPassed, seconds } = await runTest(this.copy(), file, LONGEST, { KINBENCH_MARKS: path });
    const marks = new Set(readFileSync(path, "utf8").match(/\d+/g)?.map(Number));
    return { seconds, marks: [...marks], failure: hasPassed ? undefined : "It fails." };
  }
}
