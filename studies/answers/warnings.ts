/** What an answer's accuracy means for its reader. */

import { formatNumber } from "../../core/formats/numbers.ts";
import type { Accuracy, Quantities, Sample, Warning } from "../../core/formats/types.generated.ts";
import { sizeField } from "../../driver/memory.ts";
import { coulombSplines } from "../../solvers/landau/splines/method.ts";
import type { Trial } from "./trial.ts";
import { claimsAt, optionsOf, orderInSize } from "./variations.ts";

export const IMPOSSIBLE = "impossible-state";

function remedyOf({ limitedBy }: Accuracy, { input, setup }: Trial): string {
  const { sampling, quadratures = [] } = claimsAt(setup);
  const key = input.time?.tolerance === undefined ? "step" : "tolerance";
  const remedies: Record<Accuracy["limitedBy"], string> = {
    grid: `Raise ${sizeField(setup.method)} above ${setup.discretisation.size}.`,
    box: `Raise ${"cutoff" in optionsOf(input) ? "method.cutoff and " : ""}grid.halfWidth, and grid.points with it.`,
    quadrature: `Raise ${quadratures.map(({ option }) => `method.${option}`).join(" or ")}.`,
    step: `Lower time.${key} below ${formatNumber(Number(input.time?.[key]))}.`,
    cells: "Raise the number of cells.",
    noise: `Raise method.${sampling?.option}: four times as many halve it.`,
  };
  return remedies[limitedBy];
}

/** On one grid, finer settings soon fail at the mass ratios of a plasma. Empty for other cases. */
function plasmaAdvice({ setup: { problem, method } }: Trial): string {
  const isBetter = problem.model.species !== undefined && method !== coulombSplines;
  return isBetter && coulombSplines.supports(problem) === true
    ? `The method ${coulombSplines.id} conserves exactly, and has a basis for each species.`
    : "";
}

/** `findBetter` names a method that converges faster on this problem, if there is one. */
export function accuracyWarnings(
  accuracy: Accuracy,
  answer: Trial,
  tolerance: number,
  findBetter: () => string | undefined,
): Warning[] {
  const { drift, estimate, limitedBy, unchecked = [] } = accuracy;
  const [limit, remedy] = [`above the tolerance ${formatNumber(tolerance)}`, remedyOf(accuracy, answer)];
  const drifts = Object.entries(drift).filter(([, size]) => size > tolerance);
  // The species of a mixture may take thousands of collisions to share their energy.
  const unit = answer.setup.problem.model.species === undefined ? "collision" : "relaxation";
  const when = answer.samples === undefined ? ` in one ${unit} time` : "";
  const changes = drifts.map(([name, size]) => `the ${name} by ${formatNumber(size, 2)}`).join(", and ");
  const isSlow = limitedBy === "noise" || (limitedBy === "grid" && orderInSize(answer.setup) !== undefined);
  const better = isSlow && estimate > tolerance ? findBetter() : undefined;
  const forPlasma = plasmaAdvice(answer);
  const advice = better !== undefined ? `The method ${better} converges faster.` : forPlasma;
  const error = `The relative error is about ${formatNumber(estimate, 2)}, ${limit}. It comes mostly from the ${limitedBy}.`;
  const gap = `The error from the ${unchecked.join(" and the ")} could not be estimated, so the true error may be larger.`;
  return [
    drifts.length > 0 && {
      code: "invariant-drift",
      message: `The method changes ${changes}${when}, ${limit}. ${forPlasma || remedy}`,
    },
    estimate > tolerance && { code: "inaccurate", message: `${error} ${remedy} ${advice}`.trim() },
    unchecked.length > 0 && { code: "accuracy-unknown", message: gap },
  ].filter((warning) => warning !== false);
}

/** A cell of a flow may be empty, and a wisp in it has no temperature to speak of. */
const VACUUM = 1e-6;

function faultOf(gas: Quantities, whole: Quantities): string | undefined {
  const [name, value] =
    gas.density < -VACUUM * whole.density ? ["density", gas.density] : ["temperature", gas.temperature];
  return value < 0 && Math.abs(gas.density) > VACUUM * whole.density
    ? `the ${name} is ${formatNumber(value)}`
    : undefined;
}

/** Of the first sample that no gas can have. */
export function impossibleState(samples: readonly Sample[]): Warning[] {
  for (const sample of samples) {
    const [fault] = [sample, ...(sample.species ?? []), ...(sample.profile ?? [])].flatMap(
      (gas) => faultOf(gas, samples[0]) ?? [],
    );
    if (fault !== undefined) {
      const message = `At t = ${formatNumber(sample.time)} ${fault}, which no gas can have. Do not use this run: refine its grid.`;
      return [{ code: IMPOSSIBLE, message }];
    }
  }
  return [];
}
