/** Which jobs and tests may notice a fault, and in which order to try them. */
import { posix } from "node:path";
import { remember } from "../../core/lazy.ts";
import type { Listed } from "./job-worker.ts";
import { changesOutput, type Stage, type Trials } from "./outcome.ts";
import type { Fault } from "./sample.ts";
import type { Entry, Survey, Unit } from "./survey.ts";
import type { Workshop } from "./workshop.ts";

/** It imports every method, so a chain of imports through it says nothing. */
const REGISTRY = "solvers/registry.js";

/** A guess for a test file that has not been timed: those of the whole package take longer than unit tests. */
function testSeconds(file: string): number {
  return file.startsWith("tests/") ? 30 : 3;
}

export class Witnesses {
  private readonly imports = new Map<string, string[]>();

  constructor(
    private readonly workshop: Workshop,
    private readonly survey: Survey,
    private readonly jobs: Readonly<Record<"quick" | "standard", readonly Listed[]>>,
    private readonly loadMarks: readonly number[],
  ) {}

  /**
   * Whether the fault can change what a unit does. A constant that is computed as its module loads can change whatever
   * calls a function of that module, or of one that imports it.
   */
  touches(fault: Fault, { marks }: Entry, unit: Unit): boolean {
    if (!this.loadMarks.includes(fault.touchMark) || (typeof unit !== "string" && marks.includes(fault.touchMark))) {
      return marks.includes(fault.touchMark);
    }
    const isUser = (file: string): boolean => file === fault.file || this.importsOf(file).includes(fault.file);
    const entered = marks.flatMap((mark) => this.workshop.files[mark] ?? []);
    return entered.some(isUser) || (typeof unit === "string" && isUser(unit));
  }

  isRunBy(fault: Fault, { marks }: Entry): boolean {
    return marks.includes(fault.runMark) || this.loadMarks.includes(fault.runMark);
  }

  secondsOf(unit: Unit): number {
    return this.survey.known(unit)?.seconds ?? (typeof unit === "string" ? testSeconds(unit) : unit.seconds);
  }

  /**
   * The likeliest first, and among those the cheapest. Units that are far from the fault, and not yet on the map, are
   * tried only if it is known to change some output.
   */
  of(fault: Fault, stage: Stage, trials: Trials): Unit[] {
    const units: readonly Unit[] = stage === "tests" ? this.workshop.tests : this.jobs[stage];
    const isNear = stage === "tests" ? this.nearTests(fault) : this.nearJobs(fault);
    const FAR = 3;
    const rankOf = (unit: Unit): number => {
      if (typeof unit !== "string" && stage === "standard" && trials.quick?.changed.includes(unit.id)) {
        return 0;
      }
      return this.survey.known(unit) !== undefined ? 1 : isNear(unit) ? 2 : FAR;
    };
    return units
      .map((unit) => ({ unit, rank: rankOf(unit), seconds: this.secondsOf(unit) }))
      .filter(({ rank }) => rank < FAR || changesOutput(trials))
      .sort((a, b) => a.rank - b.rank || a.seconds - b.seconds)
      .map(({ unit }) => unit);
  }

  /** The jobs of the subjects whose quick jobs call into the fault's file, or else into the nearest that imports it. */
  private nearJobs({ file }: Fault): (unit: Unit) => boolean {
    for (const files of this.importers(file)) {
      const marks = files.map((importer) => this.workshop.files.indexOf(importer));
      const callers = this.jobs.quick.filter((job) => this.survey.known(job)?.marks.some((m) => marks.includes(m)));
      if (callers.length > 0) {
        const subjects = new Set(callers.map(({ subject }) => subject));
        return (unit) => typeof unit !== "string" && subjects.has(unit.subject);
      }
    }
    return () => true;
  }

  /** The tests that import the fault's file, directly or not, or lie in a folder above it. */
  private nearTests({ file }: Fault): (unit: Unit) => boolean {
    const importers = this.importers(file).flat();
    return (unit) =>
      typeof unit === "string" &&
      (file.startsWith(`${posix.dirname(unit)}/`) || this.importsOf(unit).some((name) => importers.includes(name)));
  }

  /** The file; those that import it; those that import them; and so on. */
  private importers(file: string): string[][] {
    const rings = [[file]];
    const seen = new Set([file, REGISTRY]);
    for (const ring of rings) {
      const next = this.workshop.files.filter(
        (other) => !seen.has(other) && this.importsOf(other).some((name) => ring.includes(name)),
      );
      for (const other of next) {
        seen.add(other);
      }
      rings.push(...(next.length > 0 ? [next] : []));
    }
    return rings;
  }

  private importsOf(file: string): string[] {
    return remember(this.imports, file, () => this.workshop.importsOf(file));
  }
}
