/** The noise of a sampled answer, from independent replicas that are cheaper than it. */
import type { Moments, Sample } from "../../core/formats/types.generated.ts";
import { maxAbs, maxDifference, range, sum } from "../../core/numerics/arrays.ts";
import { across } from "../../core/states/sample-trees.ts";
import { meanOf } from "../ensemble.ts";
import { type Laboratory, type Trial, trialOfRun } from "./trial.ts";
import { claimsAt, resized, withOption } from "./variations.ts";

/** With so many, a standard error is known to about a third of itself. */
const REPLICAS = 6;

export interface Noise {
  /** The largest standard error of any figure. */
  readonly largest: number;
  /** In the shape of what is reported. */
  readonly standardErrors: Sample | Moments;
}

/** The answer's case, and then ones with less and less sampling. */
function thinner({ input, setup }: Trial): Trial["input"][] {
  const { option = "" } = claimsAt(setup).sampling ?? {};
  const effort = Number((setup.discretisation.options as Record<string, unknown>)[option]);
  const shares = [2, 4, 8, 16, 32].map((parts) => effort / parts);
  const byEffort = shares.map((less) => withOption(input, option, Number.isInteger(effort) ? Math.ceil(less) : less));
  const smaller = setup.method.sizes.filter((size) => size < setup.discretisation.size).toReversed();
  return [input, ...byEffort, ...smaller.map((size) => resized(input, setup, size))];
}

/** The variance of a sum is taken to fall like one over its number of terms, and that to grow like the work. */
export function noiseOf(answer: Trial, laboratory: Laboratory, budget: number): Noise | undefined {
  if (answer.standardErrors !== undefined) {
    return measuredNoise(answer, answer.standardErrors);
  }
  const costed = thinner(answer).map((input) => ({ input, seconds: laboratory.secondsOf(input) }));
  const { input } =
    costed.find(({ seconds }) => REPLICAS * seconds <= budget) ??
    costed.reduce((a, b) => (b.seconds < a.seconds ? b : a));
  const replicas = range(REPLICAS).flatMap((i) => laboratory.attempt(input, i + 1) ?? []);
  if (replicas.length < 2) {
    return undefined;
  }
  const workOf = ({ setup: { method, problem, discretisation } }: Trial): number =>
    method.estimate(problem, discretisation).evaluationSeconds;
  const scale = Math.sqrt((replicas.length * workOf(replicas[0])) / workOf(answer));
  const errorOf = (values: number[]): number => scale * meanOf(values).standardError || 0;
  const [figures, reported] = [replicas.map((each) => each.figures), replicas.map((each) => each.reported)];
  return { largest: maxAbs(across(figures, errorOf)), standardErrors: across(reported, errorOf) };
}

/** Of a run that has its own standard errors: the most by which they move a figure. */
function measuredNoise({ input, setup, reported, figures, samples }: Trial, standardErrors: Sample): Noise {
  const moved = trialOfRun(input, setup, [across([reported as Sample, standardErrors], sum)], samples);
  return { largest: maxDifference(moved.figures, figures), standardErrors };
}
