/**
 * The two tests of section 5. The paper gives N, L and C. It leaves open the cutoff, here 2S; the angles, here 8 on
 * half the circle; and the nodes, here at the centres of the cells.
 */

import type { Case, Sample, SolveDocument } from "../../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import { integrate } from "../../../core/numerics/quadrature/adaptive.ts";
import { bkwProfile } from "../../../core/physics/initial/bkw.ts";
import type { Curve } from "../experiment.ts";
import { linear } from "../quantities.ts";

export type Equation = "boltzmann" | "landau";

export const NAMES: Record<Equation, string> = { boltzmann: "Boltzmann", landau: "Landau" };

export const PARAMETERS = { entropyConstant: 10, floor: 1e-16 } as const;

/** The paper's clock at the start of the BKW test. A case's clock starts at 0. */
export const BKW_START = 0.5;

/** A stepper, with any options but the paper's `PARAMETERS`, and the number of intervals between samples. */
export interface Plan {
  readonly id: string;
  readonly step: number;
  /** On the paper's clock. */
  readonly end: number;
  readonly intervals?: number;
  readonly beta?: number;
}

/** `support` is the paper's S. */
export function paperCase(equation: Equation, support: number, initial: Case["initial"]): Case {
  const isLandau = equation === "landau";
  const cutoff = 2 * support;
  return {
    model: { equation, dimension: 2, gamma: 0, constant: isLandau ? 1 / 16 : 1 / (2 * Math.PI) },
    initial,
    grid: { points: 64, halfWidth: isLandau ? cutoff : ((3 * Math.SQRT2 + 1) * support) / 2, centring: "cell" },
    method: isLandau
      ? { id: "landau-galerkin", cutoff }
      : { id: "spectral-carleman", cutoff, directions: 16, nyquist: "zero" },
  };
}

/** The samples fall on whole steps, so that they do not change their length. */
export function timeOf({ step, end, intervals = 1, ...stepper }: Plan, start = 0): NonNullable<Case["time"]> {
  const span = end - start;
  const steps = Math.ceil(span / step - 1e-9);
  const samples = range(intervals).map((i) => (span * Math.floor((i * steps) / intervals)) / steps);
  return { stepper: { ...stepper, ...PARAMETERS }, step, end: span, samples };
}

/** K of (5.1), on the paper's clock. */
function bkwWidth(time: number): number {
  return 1 - Math.exp(-time / 8) / 2;
}

export function bkwSolution(time: number): (speed: number) => number {
  const { valueAt } = bkwProfile(2, bkwWidth(time));
  return (speed) => valueAt([speed, 0]);
}

export function bkwEntropy(time: number): number {
  const f = bkwSolution(time);
  return PARAMETERS.entropyConstant + integrate((v) => 2 * Math.PI * v * f(v) * Math.log(f(v)), 0, 12);
}

export function bkwCase(equation: Equation, plan: Plan): Case {
  return { ...paperCase(equation, 3.3, { kind: "bkw", k0: bkwWidth(BKW_START) }), time: timeOf(plan, BKW_START) };
}

export function errorOf({ error }: SolveDocument): number {
  return error?.relativeMax ?? Number.NaN;
}

/** One of the stepper's diagnostics in each sample. */
export function readings(samples: readonly Pick<Sample, "diagnostics">[], name: string): number[] {
  return samples.map(({ diagnostics }) => diagnostics?.[name] ?? Number.NaN);
}

export function lastReading(samples: readonly Sample[], name: string): number {
  return readings(samples, name)[samples.length - 1];
}

export function largestRise(samples: readonly Sample[]): number {
  const values = readings(samples, "modifiedEntropy");
  return Math.max(...values.slice(1).map((value, i) => value - values[i]));
}

/** The moments of Figures 2 and 8: int f, int f vx and int f |v|^2. */
const MOMENTS = {
  mass: ({ density }: Sample) => density,
  momentum: ({ density, velocity }: Sample) => density * velocity[0],
  energy: ({ secondMoment }: Sample) => secondMoment[0][0] + secondMoment[1][1],
};

export function drifts(samples: readonly Sample[], moment: keyof typeof MOMENTS): number[] {
  return samples.map((sample) => Math.abs(MOMENTS[moment](sample) - MOMENTS[moment](samples[0])));
}

export function drift(samples: readonly Sample[], moment: keyof typeof MOMENTS): number {
  return maxAbs(drifts(samples, moment));
}

export function curve(figure: string, label: string, x: Curve["x"], y: Curve["y"]): Curve {
  return { id: `${figure} ${label}`.replace(/\W+/g, "-"), figure: `Zhang, Shen and Hu: ${figure}`, label, x, y };
}

export function clock(samples: readonly Sample[], start: number): Curve["x"] {
  const times = samples.map(({ time }) => start + time);
  return linear("t", times);
}

export function entropyCurve(
  figure: string,
  label: string,
  kind: "modified" | "actual",
  samples: readonly Sample[],
  start = BKW_START,
): Curve {
  return curve(figure, `${label}: ${kind}`, clock(samples, start), linear("H", readings(samples, `${kind}Entropy`)));
}

export function exactEntropyCurve(figure: string, samples: readonly Sample[]): Curve {
  const values = samples.map(({ time }) => bkwEntropy(BKW_START + time));
  return curve(figure, "exact", clock(samples, BKW_START), linear("H", values));
}

/** The energy's drift, with those of the mass and the momentum beside it in the table. */
export function driftCurve(figure: string, label: string, samples: readonly Sample[], start: number): Curve {
  const [energy, ...extra] = (["energy", "mass", "momentum"] as const).map((moment) => ({
    label: `Drift of the ${moment}`,
    values: drifts(samples, moment).slice(1),
  }));
  return { ...curve(figure, label, clock(samples.slice(1), start), energy), extra };
}
