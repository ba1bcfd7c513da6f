/** The paper's grids, all on e in [0, 2], and what its experiments read from a run. */

import type { Case, Choice, Sample } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import type { Setup } from "../../../driver/configuration.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { SHELL_SOLUTION } from "../../../references/published/lemou-mieussens-implicit-landau.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { COULOMB, SHELL } from "../../landau-problems.ts";
import type { Curve } from "../experiment.ts";
import { linear } from "../quantities.ts";

export const DIFFERENCE = "isotropic-difference";
export const MULTIWAVELET = "isotropic-multiwavelet";

/** With the tolerance of section 6. */
export const CONTRACTED = { id: "implicit-contracted", tolerance: 1e-6 };

/** Just inside the stability limit of Euler's method on the shell at N = 100, and 50 times that. */
export const EXPLICIT_STEP = 0.15;
export const LONG_STEP = 7.5;

/** The shell, by differences as they are printed, on a regular grid. */
export function byDifferences(points: number, options: object = {}): Case {
  const method = { id: DIFFERENCE, nodes: "energy", mean: "left", ...options };
  return { ...SHELL, grid: { points, halfWidth: Math.SQRT2 }, method };
}

/** The shell, by cubics on cells that are equal in energy. */
export function byMultiwavelets(points: number, options: object = {}): Case {
  const method = { id: MULTIWAVELET, nodes: "energy", degree: 3, ...options };
  return { ...SHELL, grid: { points, halfWidth: Math.SQRT2 }, method };
}

export function withGamma(gamma: number, input: Case): Case {
  return { ...input, model: { ...COULOMB, gamma } };
}

/** The samples of a run, at time 0 and at the end of each of `parts` equal parts of it. */
export async function history(
  input: Case,
  time: { stepper: Choice; step?: number; end: number },
  options: StudyOptions,
  parts = 1,
): Promise<Sample[]> {
  const samples = range(parts).map((part) => (time.end * part) / parts);
  return (await solveToEnd({ ...input, time: { ...time, samples } }, options)).samples;
}

/** <e^2> */
export function fourth({ fourthMoment, density }: Sample): number {
  return fourthMoment / density;
}

/** The signed relative error of <e^2> on the Coulomb shell, at a time for which it is known. */
export function fourthError(sample: Sample): number {
  const known = SHELL_SOLUTION.coulomb.find(({ time }) => time === sample.time);
  return fourth(sample) / Number(known?.fourth) - 1;
}

/** The largest relative change of the mass or the energy. */
export function drift(samples: readonly Sample[]): number {
  const [{ density: mass, temperature: first }] = samples;
  const changes = samples.flatMap(({ density, temperature }) => [
    density / mass,
    (density * temperature) / (mass * first),
  ]);
  return Math.max(...changes.map((ratio) => Math.abs(ratio - 1)));
}

/** The longest stable step of Euler's method on the initial data. */
export function explicitLimit({ operator, state }: Setup): number {
  return 2 / Number(operator.stiffness?.(state));
}

/** The largest gap between the entropies of two runs, over the fall of the second. */
export function entropyGap(samples: readonly Sample[], reference: readonly Sample[]): number {
  const gaps = samples.map(({ entropy }, i) => Math.abs(entropy - reference[i].entropy));
  return Math.max(...gaps) / (reference[0].entropy - reference[reference.length - 1].entropy);
}

export function figureTitle(subject: string): string {
  return `Lemou and Mieussens: ${subject}`;
}

export function curveOf(
  subject: string,
  label: string,
  samples: readonly Sample[],
  quantity: "entropy" | "fourth moment",
): Curve {
  const times = samples.map(({ time }) => time);
  const y =
    quantity === "entropy"
      ? linear(
          "Entropy",
          samples.map(({ entropy }) => entropy),
        )
      : linear("<e^2>", samples.map(fourth));
  return {
    id: label.toLowerCase().replace(/\W+/g, "-"),
    figure: figureTitle(subject),
    label,
    x: linear("Time", times),
    y,
  };
}

/** One curve for each run, labelled by its name. */
export function entropyCurves(subject: string, runs: Record<string, readonly Sample[]>): Curve[] {
  return Object.entries(runs).map(([label, samples]) => curveOf(subject, label, samples, "entropy"));
}
