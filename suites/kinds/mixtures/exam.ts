/** The exam of a solver for a mixture, whatever it offers. */
import { InputError } from "../../../core/errors.ts";
import { formatBytes, LIMITS } from "../../../core/formats/limits.ts";
import { LAWS } from "../../../core/physics/equations/table.generated.ts";
import { kernelsOf } from "../../../core/physics/model.ts";
import { builtIn } from "../../../solvers/registry.ts";
import type { Scope } from "../../suite.ts";
import type { Kind } from "../kind.ts";
import { timesOf } from "../schedule.ts";
import { type Trial, trialOf, UNEQUAL } from "./gases.ts";
import { judgeRate } from "./judge-rate.ts";
import { judgeRuns } from "./judge-runs.ts";
import { gridLevel, type Level, particleLevel } from "./runs.ts";

/** Of the relaxation time. */
const SHARES = [0.4, 1];

/** With fewer, the noise of a few thousand particles leaves the verdict on a right solver open. */
const REPLICAS = { quick: 32, standard: 32, full: 64 };

/** Estimated, for the references. */
const SECONDS = { quick: 30, standard: 90, full: 400 };

export const mixtures: Kind = {
  title: "An outside solver for mixtures",
  instructions: `On a grid, each input holds f in the shape (batch, species, nodes...), in the order of model.species. The output holds Q in
that shape; or, if the request has times, f in the shape (batch, times, species, nodes...). Particles have the shapes
(batch, n, 3) and (batch, times, n, 3); the first counts[0] of them are the first species, and so on.`,
  peersOf: () => [],
  examOf(solver, scope) {
    const trial = trialOf(solver);
    const times = solver.offers === "rate" ? undefined : timesOf(solver.steps, trial.relaxationTime, SHARES);
    const levels =
      times === undefined ? solver.grids.map((grid) => gridLevel(trial, grid)) : runLevels(trial, times, scope);
    const names = solver.model.species?.map(({ name }) => name).join(" and ");
    return {
      setting: { id: "mixture", title: `${LAWS[solver.model.equation].name}, a mixture of ${names}` },
      questions: levels.map(({ question }) => question),
      seconds: SECONDS[scope.tier],
      judge(answerTo) {
        const answers = levels.map(({ question }) => answerTo(question));
        return times === undefined
          ? judgeRate(trial, levels, answers, scope)
          : judgeRuns(trial, times, levels, answers, scope);
      },
    };
  },
};

/** The largest size with each step, and the other sizes with the shortest. */
function runLevels(trial: Trial, times: readonly number[], scope: Scope): Level[] {
  const { offers, sizes, steps, grids, replicas = REPLICAS[scope.tier] } = trial.solver;
  requireReference(trial);
  const choices = [
    ...steps.map((step) => ({ place: sizes.length - 1, step })),
    ...sizes.slice(0, -1).map((_, place) => ({ place, step: Math.min(...steps) })),
  ];
  const bytes = 24 * trial.gases.length * replicas * times.length * Math.max(...sizes);
  if (offers === "particles" && bytes > LIMITS.arrayBytes) {
    throw new InputError(
      `particles: an answer would take ${formatBytes(bytes)}, above the limit of ${formatBytes(LIMITS.arrayBytes)}. Use fewer particles, or set replicas lower.`,
    );
  }
  return choices.map(({ place, step }, i) =>
    offers === "particles"
      ? particleLevel(trial, {
          count: sizes[place],
          step,
          times,
          replicas,
          seed: (Math.imul(scope.seed, 1009) + i + 1) & 0x7fffffff,
        })
      : gridLevel(trial, grids[place], { step, times }),
  );
}

function requireReference({ gases }: Trial): void {
  const { problem } = gases[UNEQUAL];
  const isExact = LAWS[problem.model.equation].hasCharges && kernelsOf(problem.model).every(({ gamma }) => gamma === 0);
  if (!isExact && !builtIn.methods.some((method) => method.supports(problem) === true)) {
    throw new InputError("model: no reference follows this mixture in time. Its Q can be verified, with offers: rate.");
  }
}
