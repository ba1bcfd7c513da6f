/** `offers: particles`. Replicas of a cold, a hot and a thin gas are run with each step, and with each count. */
import { InputError } from "../../../core/errors.ts";
import { formatBytes, LIMITS } from "../../../core/formats/limits.ts";
import type { Tier } from "../../../core/formats/types.generated.ts";
import { remember } from "../../../core/lazy.ts";
import { range, sum } from "../../../core/numerics/arrays.ts";
import type { OutsideSolver } from "../../../solvers/external/declaration.ts";
import type { Question } from "../../../solvers/external/questions.ts";
import { scalingOf } from "../../../solvers/external/units.ts";
import { modelsOf } from "../../standard-problems.ts";
import type { Scope } from "../../suite.ts";
import { orderOf } from "../bracket.ts";
import { beams, coldAndHot, gasOf, hastened } from "../gases.ts";
import type { Exam, Kind } from "../kind.ts";
import { inSinglePrecision, isSingle } from "../precision.ts";
import { referenceOf } from "../reference.ts";
import { timesOf } from "../schedule.ts";
import { Evidence } from "./evidence.ts";
import { judgeParticles } from "./judge.ts";
import { drawEntries, type Setting, summarise } from "./runs.ts";
import { sharesNoise, twinsOf } from "./twins.ts";

/** In the quick tier, each gas gets about so many particles in all, which find a rate that is 5% off. */
const REPLICAS = { particles: 1e6, least: 16, most: 64 };

const EFFORT: Readonly<Record<Tier, number>> = { quick: 1, standard: 2, full: 4 };

/** Estimated, for the reference. Its error is far below the noise. */
const REFERENCE_SECONDS = 4;

/** Narrow beams, far apart, give the most signal for the noise. The densities are near no usual factor. No box limits the drift. */
const GAS = { temperature: 0.5, speed: 1.6, density: 1.3, thinDensity: 0.7, hotWidth: 2, haste: 3 };

/** Of the relaxation time. The stress then tells the rate best; the earlier times tell of a solver that is far too fast. */
const SHARES = [0.2, 0.4, 0.8];

export const particles: Kind = {
  title: "An outside particle solver",
  instructions: `Each input holds the velocities of particles of equal weight, in the shape (batch, n, d). The output holds them at each
of the request's times, in the shape (batch, times, n, d). Entry i has the density densities[i].`,
  peersOf: () => [],
  examOf,
};

function examOf(solver: OutsideSolver, scope: Scope): Exam {
  const scaling = scalingOf(solver);
  const { model, speed, amplitude, rate } = scaling;
  const shape = hastened(beams(model, GAS.temperature, GAS.speed), GAS.haste);
  const gases = [...coldAndHot(shape, GAS.density, GAS.hotWidth), gasOf(shape, GAS.thinDensity)];
  const [{ pace }] = gases;
  const ownPace = (pace * rate) / amplitude;
  const times = timesOf(solver.steps, shape.relaxationTime / ownPace, SHARES);
  const replicas = solver.replicas ?? replicasFor(solver, scope.tier);
  const setting: Setting = { solver, gases, replicas, speed, ownPace, times, seed: scope.seed };
  const [most, finest] = [Math.max(...solver.sizes), Math.min(...solver.steps)];
  requireReadable(8 * gases.length * replicas * times.length * most * model.dimension);
  const levels = [
    ...solver.steps.map((step) => ({ count: most, step })),
    ...solver.sizes.slice(0, -1).map((count) => ({ count, step: finest })),
  ];
  const drawn = new Map<number, Float64Array[]>();
  const entriesOf = (count: number): Float64Array[] => remember(drawn, count, () => drawEntries(setting, count));
  const questions = levels.map(
    ({ count, step }, i): Question => ({
      title: `on ${count} particles with the step ${step}`,
      size: count,
      fields: {
        offers: "particles",
        step,
        times,
        seed: (Math.imul(scope.seed, 1009) + i + 1) & 0x7fffffff,
        densities: gases.flatMap(({ density }) => range(replicas).map(() => density)),
      },
      shapes: { input: [count, model.dimension], output: [times.length, count, model.dimension] },
      work: count / step,
      entries: () => entriesOf(count),
    }),
  );
  const [fewest, longest] = [Math.min(...solver.sizes), Math.max(...solver.steps)];
  const smallest = questions[levels.findLastIndex(({ count }) => count === fewest)];
  const twins: Question = {
    ...smallest,
    title: `on three copies of one gas of ${fewest} particles`,
    fields: { ...smallest.fields, step: longest, densities: range(3).map(() => GAS.density) },
    work: fewest / longest,
    entries: () => twinsOf(entriesOf(fewest)[0], model.dimension),
  };
  const [standard] = modelsOf({ models: [model] });
  return {
    setting: standard,
    questions: [...questions, twins],
    seconds: 2 * REFERENCE_SECONDS + 3e-6 * replicas * sum(levels.map(({ count }) => count)),
    judge(answerTo) {
      const runs = levels.map((level, i) => summarise(setting, level, entriesOf(level.count), answerTo(questions[i])));
      const reference = referenceOf(shape, 1.1 * ownPace * times[times.length - 1], REFERENCE_SECONDS, scope);
      const copies = answerTo(twins);
      const evidence = new Evidence(setting, runs, reference, sharesNoise(setting, copies));
      const { measurements, series } = judgeParticles(evidence, standard.title);
      return { measurements: isSingle(copies) ? measurements.map(inSinglePrecision) : measurements, series };
    },
  };
}

/** A method of low order in the count is limited by its bias, and gains nothing from more replicas. */
function replicasFor({ sizes, levels }: OutsideSolver, tier: Tier): number {
  const wanted = orderOf(levels.accuracy) < 1 ? 0 : Math.round(REPLICAS.particles / Math.max(...sizes));
  return EFFORT[tier] * Math.min(REPLICAS.most, Math.max(REPLICAS.least, wanted));
}

function requireReadable(bytes: number): void {
  if (bytes > LIMITS.arrayBytes) {
    throw new InputError(
      `particles: an answer would take ${formatBytes(bytes)}, above the limit of ${formatBytes(LIMITS.arrayBytes)}. Use fewer particles, or set replicas lower.`,
    );
  }
}
