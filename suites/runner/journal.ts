/** Each finished job as a file of its own, so that a run which is killed loses only the jobs in hand. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFile } from "../../core/formats/files.ts";
import { digestOf } from "../../driver/fingerprint.ts";
import type { Findings, Job } from "../suite.ts";
import { enginesOf, type Order } from "./plan.ts";

export class Journal {
  private readonly conditions: string;

  /** A job is the same whatever else is selected, unless peers stand beside it. */
  constructor(
    private readonly folder: string,
    order: Order,
    code: string,
  ) {
    const { selection, seed } = order;
    this.conditions = digestOf(JSON.stringify([code, enginesOf(order), seed, selection.tier, selection.peers]));
  }

  save(job: Job, findings: Findings, seconds: number): void {
    const entry = { format: 1, id: job.id, conditions: this.conditions, seconds, findings };
    writeFile(this.pathOf(job), JSON.stringify(entry), true);
  }

  /** Whatever is missing, damaged or out of date is simply run again. */
  find(job: Job): Findings | undefined {
    try {
      const { format, id, conditions, findings } = JSON.parse(readFileSync(this.pathOf(job), "utf8"));
      return format === 1 && id === job.id && conditions === this.conditions && findings.measurements
        ? findings
        : undefined;
    } catch {
      return undefined;
    }
  }

  private pathOf({ id }: Job): string {
    return join(this.folder, `${id.replace(/[^\w.+-]+/g, "_").slice(0, 150)}-${digestOf(id).slice(0, 8)}.json`);
  }
}
