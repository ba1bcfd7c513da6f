/**
 * The two tests of section 5. The paper gives N, L and C. It leaves open the cutoff, here 2S; the angles, here 8 on
 * half the circle; and the nodes, here at the centres of the cells.
 */
import { integrate } from "../../../core/numerics/quadrature/adaptive.ts";
import { bkwProfile } from "../../../core/physics/initial/bkw.ts";
import * as numbers from "../../../references/published/zhang-shen-hu-sav.ts";
import { type Case, type Run, range, run, type Solved } from "../vocabulary.ts";

export const { ZHANG_SHEN_HU: PAPER, ZHANG_SHEN_HU_INDEPENDENT: KNOWN } = numbers;
export const NAMES = { boltzmann: "Boltzmann", landau: "Landau" };
export const PARAMETERS = { entropyConstant: 10, floor: 1e-16 } as const;

export type Equation = keyof typeof NAMES;

/** The paper's clock at the start of the BKW test. A case's clock starts at 0. */
export const BKW_START = 0.5;

/** A stepper with its own option, the end on the paper's clock, and the number of intervals between samples. */
type Plan = { id: string; beta?: number; step: number; end: number; intervals?: number };

/** `support` is the paper's S. */
export function paperCase(equation: Equation, support: number, initial: Case["initial"]): Case {
  const [isLandau, cutoff] = [equation === "landau", 2 * support];
  const carleman = { id: "spectral-carleman", cutoff, directions: 16, nyquist: "zero" };
  return {
    model: { equation, dimension: 2, gamma: 0, constant: isLandau ? 1 / 16 : 1 / (2 * Math.PI) },
    initial,
    grid: { points: 64, halfWidth: isLandau ? cutoff : ((3 * Math.SQRT2 + 1) * support) / 2, centring: "cell" },
    method: isLandau ? { id: "landau-galerkin", cutoff } : carleman,
  };
}

/** The samples fall on whole steps, so that they do not change their length. */
export function timeOf({ step, end, intervals = 1, ...stepper }: Plan, start = 0): Case["time"] {
  const span = end - start;
  const steps = Math.ceil(span / step - 1e-9);
  const samples = range(intervals).map((i) => (span * Math.floor((i * steps) / intervals)) / steps);
  return { stepper: { ...stepper, ...PARAMETERS }, step, end: span, samples };
}

/** K of (5.1), on the paper's clock. */
const bkwWidth = (time: number): number => 1 - Math.exp(-time / 8) / 2;

export function bkwSolution(time: number): (speed: number) => number {
  const { valueAt } = bkwProfile(2, bkwWidth(time));
  return (speed) => valueAt([speed, 0]);
}

export function bkwEntropy(time: number): number {
  const f = bkwSolution(time);
  return PARAMETERS.entropyConstant + integrate((v) => 2 * Math.PI * v * f(v) * Math.log(f(v)), 0, 12);
}

export function bkwCase(equation: Equation, plan?: Plan): Case {
  return {
    ...paperCase(equation, 3.3, { kind: "bkw", k0: bkwWidth(BKW_START) }),
    time: plan && timeOf(plan, BKW_START),
  };
}

export const bkw = (equation: Equation, plan: Plan): Run<Solved> => run.solve(bkwCase(equation, plan));
