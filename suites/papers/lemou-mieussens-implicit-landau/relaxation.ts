/** A run in time, and what the paper's experiments read from one. */
import type { Case, Choice, Curve, Quantity, Run, Sample, Setup, Solved } from "../vocabulary.ts";
import { check, maxDifference, plot, range, run } from "../vocabulary.ts";
import { SHELL_SOLUTION } from "./cases.ts";

/** Sampled at time 0 and at the end of each of so many equal parts. */
export function relax(input: Case, stepper: Choice, step: number | undefined, end: number, parts = 1): Run<Solved> {
  return run.solve(input, { stepper, step, end, samples: range(parts).map((part) => (end * part) / parts) });
}

/** <e^2> */
export function fourth({ fourthMoment, density }: Sample): number {
  return fourthMoment / density;
}

/** The signed relative error of <e^2> at the end of a run on the Coulomb shell, at a time for which it is known. */
export function fourthError({ last }: Pick<Solved, "last">): number {
  return fourth(last) / Number(SHELL_SOLUTION.coulomb.find(({ time }) => time === last.time)?.fourth) - 1;
}

export function conserved({ relativeDrift }: Solved): Quantity {
  const drift = relativeDrift("density", ({ density, temperature }) => density * temperature);
  return check.noise("drift", "Drift of mass and energy", drift, 1e-13);
}

/** The longest stable step of Euler's method on the initial data. */
export function explicitLimit({ operator, state }: Setup): number {
  return 2 / Number(operator.stiffness?.(state));
}

/** The largest gap between the entropies of two runs, at the times of the first, over the fall of the second. */
export function entropyGap({ history, times }: Solved, reference: Solved): number {
  const stride = (reference.times.length - 1) / (times.length - 1);
  const known = reference.history("entropy").filter((_, i) => i % stride === 0);
  return maxDifference(history("entropy"), known) / (reference.first.entropy - reference.last.entropy);
}

export function figure(subject: string, ...axes: [plot.Axis, plot.Axis]): plot.Figure {
  return plot.figure(`Lemou and Mieussens: ${subject}`, ...axes);
}

/** One curve for each run, labelled by its name. */
export function entropyCurves(subject: string, runs: Record<string, Solved>): Curve[] {
  const entropies = figure(subject, "Time", "Entropy");
  return Object.entries(runs).map(([label, solved]) => entropies.history(label, solved, "entropy"));
}
