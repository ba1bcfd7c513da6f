import { messageOf } from "../../core/errors.ts";
import type { Case } from "../../core/formats/types.generated.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { forecast } from "../forecast.ts";
import { type Outcome, runCase } from "../outcome.ts";

/** Runs cases that a search has made up, and that may well be refused or blow up, against a clock. */
export class Workbench {
  private readonly start = performance.now();
  /** Time taken over time expected, in each method's last long run. */
  private readonly slowness = new Map<string, number>();

  constructor(private readonly options: StudyOptions) {}

  elapsed(): number {
    return (performance.now() - this.start) / 1000;
  }

  /** Zero for a case that will be refused. */
  secondsFor(input: Case): number {
    return this.expectedSeconds(input) * (this.slowness.get(methodOf(input)) ?? 2);
  }

  /** The outcome, or why there is none. */
  run(input: Case): Outcome | string {
    try {
      const outcome = runCase(input, this.options);
      if (outcome.seconds > 0.3) {
        this.slowness.set(methodOf(input), Math.min(10, outcome.seconds / this.expectedSeconds(input)));
      }
      return outcome;
    } catch (error) {
      return messageOf(error);
    }
  }

  private expectedSeconds(input: Case): number {
    try {
      return forecast(input, this.options).cases[0].seconds;
    } catch {
      return 0;
    }
  }
}

export function methodOf({ method }: Case): string {
  return typeof method === "object" ? method.id : String(method);
}
