/** What an SAV run has to tell the user. The modified entropy falls even where f is wrong, so it is no alarm itself. */
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";

/** f changes at r / sqrt(H) times its true rate. Stable steps keep that within a few hundredths of 1. */
const COLLAPSE = 0.9;

/** A smaller relative rise of H in one step is the round-off of a sum over the nodes. */
const RISE = 1e-13;

/** Each warning is given once, with the time of the first step that called for it. */
export class Alarms {
  readonly warnings: Warning[] = [];
  /** The start of the step that is being taken. */
  time = 0;

  /** `rise` is step D / H. */
  checkEntropyRate(entropyRate: number, rise: number): void {
    if (rise > RISE) {
      const problem = `int Q ln f is ${formatNumber(entropyRate)}, above 0, so the modified entropy need not fall`;
      this.raise("entropy-rate-positive", `${problem}. Refine the grid, or lower time.step.`);
    }
  }

  checkRatio(ratio: number): void {
    if (ratio < COLLAPSE) {
      const problem = `r / sqrt(H) has fallen to ${formatNumber(ratio)}, which slows the collisions by that factor`;
      this.raise("auxiliary-collapsed", `${problem}: f is wrong from here on. Lower time.step.`);
    }
  }

  checkBeta(beta: number, bound: number): void {
    if (beta < bound) {
      const problem = `beta is ${beta}, but positivity needs ${formatNumber(bound, 5)}`;
      this.raise("beta-too-small", `${problem}. Raise time.stepper.beta, or leave it out.`);
    }
  }

  noSolution(entropy: number, entropyRate: number): void {
    const found = `H is ${formatNumber(entropy)} and int Q ln f is ${formatNumber(entropyRate)}`;
    const remedy = "Lower time.step, or raise time.stepper.entropyConstant.";
    this.raise("auxiliary-undefined", `${found}, so the step has no positive r. ${remedy}`);
  }

  private raise(code: string, message: string): void {
    if (!this.warnings.some((warning) => warning.code === code)) {
      this.warnings.push({ code, message: `In the step from t = ${formatNumber(this.time, 6)}, ${message}` });
    }
  }
}
