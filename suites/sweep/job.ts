/** The short form of `npm run sweep`: the cheap cases of its first rounds. */
import { range } from "../../core/numerics/arrays.ts";
import { builtIn } from "../../solvers/registry.ts";
import { solve } from "../../studies/answers/answer.ts";
import { forecast } from "../../studies/answers/duration.ts";
import { atLeast, atMost, judge } from "../expectations.ts";
import { type Findings, type Job, reaches, type Scope } from "../suite.ts";
import { drawRounds } from "./draw.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";

const ROUNDS = 2;
const LONGEST_SECONDS = 0.25;
const SOURCE = "docs/accuracy.md";

/** The estimates are no method's own, so they are left out when methods are named. */
export function sweepJobs(scope: Scope): Job[] {
  const isWhole = builtIn.methods.every((method) => scope.methods.includes(method));
  const about = { id: "convergence/answers/sweep", subject: "answers", setting: "Random cases, with every default" };
  return isWhole && reaches(scope.tier, "standard") ? [{ ...about, seconds: 40, run: () => sweep(scope) }] : [];
}

async function sweep({ engine, threads, maxMemory }: Scope): Promise<Findings> {
  const options = { engine, threads, maxMemory };
  // The claims are about shares, which a few dozen cases could miss by chance. So the seed is fixed.
  const rounds = drawRounds(builtIn.methods, 1);
  const outcomes: Outcome[] = [];
  for (const drawn of range(ROUNDS).flatMap(() => rounds.next().value)) {
    if (forecast(drawn.input, options).cases[0].seconds <= LONGEST_SECONDS) {
      outcomes.push(await outcomeOf(drawn, await solve(drawn.input, options)));
    }
  }
  const shareOf = (some: readonly Outcome[], holds: (outcome: Outcome) => boolean): number =>
    some.filter(holds).length / some.length;
  const spectral = outcomes.filter(({ isSpectral }) => isSpectral);
  const checks = [
    {
      id: "silent-errors",
      title: "Answers that are over 1% wrong with no warning",
      value: outcomes.filter(({ isSilent }) => isSilent).length,
      expected: atMost(0, SOURCE),
    },
    {
      id: "share-well-estimated",
      title: "Share of the estimates that are within a factor of 5, or below the tolerance like the error",
      value: shareOf(outcomes, ({ isWellEstimated }) => isWellEstimated),
      expected: atLeast(0.9, SOURCE),
    },
    {
      id: "share-within-tolerance",
      title: "Share of the spectral answers that meet the tolerance with no warning",
      value: shareOf(spectral, ({ isClean }) => isClean),
      expected: atLeast(0.95, SOURCE),
    },
  ];
  return { measurements: checks.map((check) => judge({ ...check, kind: "value" })) };
}
