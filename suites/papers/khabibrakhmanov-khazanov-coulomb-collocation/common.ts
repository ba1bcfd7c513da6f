/** What the experiments of this paper share. */

import type { Case, Sample } from "../../../core/formats/types.generated.ts";
import { dot } from "../../../core/numerics/arrays.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import type { Curve } from "../experiment.ts";
import { linear } from "../quantities.ts";

export const METHOD = "rosenbluth-collocation";

export const ORIGIN: Case["observe"] = { points: [[0, 0, 0]] };

export interface Run {
  readonly samples: readonly Sample[];
  readonly first: Sample;
  readonly last: Sample;
  readonly step: number;
}

/** A run that must reach its end. */
export async function completeRun(input: Case, options: StudyOptions): Promise<Run> {
  const { samples, case: resolved } = await solveToEnd(input, options);
  return { samples, first: samples[0], last: samples[samples.length - 1], step: Number(resolved.time?.step) };
}

export function meanSquare({ temperature, velocity }: Sample): number {
  return 3 * temperature + dot(velocity, velocity);
}

export function energyOf(sample: Sample): number {
  return (sample.density * meanSquare(sample)) / 2;
}

export function driftOf(read: (sample: Sample) => number, { first, last }: Run): number {
  return read(last) / read(first) - 1;
}

export function curve(figure: string, label: string, x: Curve["x"], y: Curve["y"]): Curve {
  return {
    id: `${figure} ${label}`.replace(/\W+/g, "-"),
    figure: `Khabibrakhmanov and Khazanov: ${figure}`,
    label,
    x,
    y,
  };
}

export function history(
  figure: string,
  label: string,
  { samples }: Run,
  name: string,
  read: (sample: Sample) => number,
): Curve {
  return curve(
    figure,
    label,
    linear(
      "t",
      samples.map(({ time }) => time),
    ),
    linear(name, samples.map(read)),
  );
}

/** The Maxwellian at rest with the density and the energy of the sample. */
export function maxwellianLike({ density, temperature }: Sample, speed: number): number {
  return (density * Math.exp((-speed * speed) / (2 * temperature))) / (2 * Math.PI * temperature) ** 1.5;
}
