/** The paper's Coulomb problem: the Rosenbluth shell on energies up to 2. */
import type { Case, Choice, Sample } from "../../../core/formats/types.generated.ts";
import { SHELL } from "../../landau-problems.ts";
import type { StudyOptions } from "../../studies/setup.ts";
import { solveToEnd } from "../../studies/solve.ts";
import type { Curve } from "../experiment.ts";
import { linear } from "../quantities.ts";

export const DIFFERENCES = "isotropic-difference";

/** Fifty times the longest stable Euler step at N = 100. */
export const LONG_STEP = 7.5;

export function shellCase(points: number, method: Choice = DIFFERENCES, gamma = -3): Case {
  return { ...SHELL, model: { ...SHELL.model, gamma }, grid: { points, halfWidth: Math.SQRT2 }, method };
}

export async function relax(input: Case, time: Case["time"], options: StudyOptions): Promise<Sample[]> {
  return (await solveToEnd({ ...input, time }, options)).samples;
}

/** <e^2> at the end. */
export function lastMoment(samples: readonly Sample[]): number {
  const { fourthMoment, density } = samples[samples.length - 1];
  return fourthMoment / density;
}

/** The largest relative change of the density or the temperature. */
export function drift(samples: readonly Sample[]): number {
  const [first] = samples;
  const changes = samples.flatMap((s) => [s.density / first.density - 1, s.temperature / first.temperature - 1]);
  return Math.max(...changes.map(Math.abs));
}

export function history(
  figure: string,
  label: string,
  quantity: "Entropy" | "<e^2>",
  samples: readonly Sample[],
): Curve {
  const values = samples.map((sample) => (quantity === "Entropy" ? sample.entropy : lastMoment([sample])));
  return {
    id: label.replace(/\W+/g, "-"),
    figure: `Lemou and Mieussens: ${figure}`,
    label,
    x: linear(
      "t",
      samples.map(({ time }) => time),
    ),
    y: linear(quantity, values),
  };
}
