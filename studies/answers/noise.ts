/** The noise of a sampled answer, from independent replicas that are cheaper than it. */
import type { Moments, Sample } from "../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../core/numerics/arrays.ts";
import { meanOf } from "../ensemble.ts";
import type { Laboratory, Trial } from "./trial.ts";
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

/** `combine` of the numbers that stand at one place in each of the trees. Labels are kept. */
function across<Tree>(trees: readonly Tree[], combine: (values: number[]) => number, key = ""): Tree {
  const [first] = trees;
  if (
    key === "time" ||
    key === "position" ||
    key === "mass" ||
    (typeof first !== "number" && typeof first !== "object")
  ) {
    return first;
  }
  if (typeof first === "number") {
    return combine(trees.map(Number)) as Tree;
  }
  const entries = Object.keys(first as object).map((name) => {
    const branches = trees.map((tree) => tree?.[name as keyof Tree]);
    return [name, across(branches, combine, name)];
  });
  return (Array.isArray(first) ? entries.map(([, branch]) => branch) : Object.fromEntries(entries)) as Tree;
}

/** The variance of a sum is taken to fall like one over its number of terms, and that to grow like the work. */
export function noiseOf(answer: Trial, laboratory: Laboratory, budget: number): Noise | undefined {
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
