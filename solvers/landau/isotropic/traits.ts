/** What the two isotropic methods have in common: their problems, their box, and the options of both. */

import type { Estimate, Request } from "../../../core/contract/method.ts";
import type { GridCase, Warning } from "../../../core/formats/types.generated.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { hasSymmetry, symmetryCentre } from "../../../core/physics/initial/symmetry.ts";
import { type Problem, takes } from "../../../core/physics/problem.ts";
import { type Grid, perAxis } from "../../../core/states/grid.ts";
import { symmetricBox } from "../symmetric-box.ts";
import { LEAST_GAMMA } from "./kernel.ts";
import type { Form } from "./operator.ts";

export interface IsotropicOptions {
  readonly form: Form;
  readonly summation: "fast" | "direct";
}

export const formSchema: Schema = {
  enum: ["non-log", "log"],
  description:
    "How the derivative of f is written: directly (non-log), or as f times the derivative of ln f (log), which gives an H-theorem. Default: non-log.",
};

export const COMMON = {
  citation:
    "Lemou and Mieussens, Time implicit schemes and fast approximations of the Fokker-Planck-Landau equation, 2007",
  stepper: "implicit-theta",

  supports(problem: Problem): true | string {
    const { gamma } = problem.model;
    const verdict = takes(problem, "landau", []);
    if (verdict === true && gamma <= LEAST_GAMMA) {
      return `its kernel is finite only for model.gamma above ${LEAST_GAMMA}, not ${gamma}`;
    }
    return verdict === true ? hasSymmetry(problem.initial, "isotropic") : verdict;
  },
};

/** The most that a case may give as `grid.points`. */
export const MOST_POINTS = 4096;

/** A Maxwellian is cut at 2e-11 of its peak, which leaves out 3e-8 of its fourth moment. */
const DEVIATIONS = 7;

/** For each node and iteration of GMRES. */
const ORTHOGONALISATION_SECONDS = 4e-7;

/** The ball that the nodes fill: the largest that fits the case's box. */
export function ballOf(problem: Problem, given: GridCase = {}): { centre: readonly number[]; radius: number } {
  const { centre, halfWidth } = symmetricBox(problem, given, "isotropic", DEVIATIONS);
  return { centre, radius: Math.min(...halfWidth) };
}

export function gridOf(centre: readonly number[], radius: number, size: number): Grid {
  return { points: [size, size, size], halfWidth: [radius, radius, radius], centre, centring: "closed" };
}

/** The number of nodes that was asked for, if any. */
export function requestedSize({ size, grid }: Request): number | undefined {
  return size ?? (grid?.points === undefined ? undefined : Math.max(...perAxis("grid.points", grid.points, 3)));
}

/** The least of `sizes` that has at least so many nodes, or the largest. */
export function sizeFor(nodes: number, sizes: readonly number[]): number {
  return sizes.find((size) => size >= nodes) ?? sizes[sizes.length - 1];
}

/** The radius in units of the narrowest feature of the data. */
export function widthsIn({ initial }: Problem, radius: number): number {
  return radius / initial.scales().finest;
}

/** Whether ln f is singular at the centre, as it is for the Bobylev-Krook-Wu profile at its first time. */
export function isHollow({ initial }: Problem): boolean {
  const { density, temperature } = initial.scales();
  return !(initial.valueAt(symmetryCentre(initial, "isotropic")) > (1e-12 * density) / temperature ** 1.5);
}

export function formWarnings(problem: Problem, form: Form): Warning[] {
  const message = 'The data vanish at their centre, where the log form is inaccurate. Give method.form "non-log".';
  return form === "log" && isHollow(problem) ? [{ code: "not-positive", message }] : [];
}

/** The cost of a run, from that of an evaluation and the spacing in speed that sets the fastest mode. Fitted. */
export function runEstimate(
  { model: { constant, gamma }, initial }: Problem,
  size: number,
  evaluationSeconds: number,
  spacing: number,
): Pick<Estimate, "evaluationSeconds" | "stiffness" | "secondsPerUnitTime" | "iterationSeconds"> {
  const { density, temperature, finest } = initial.scales();
  const thermalSpeed = Math.sqrt(3 * temperature);
  const stiffness = (16 * constant * density * thermalSpeed ** gamma * temperature) / spacing ** 2;
  const steps = 30 * constant * density * 3 ** (gamma + 3) * (thermalSpeed * finest) ** (gamma / 2);
  const iterations = 5 + 4 * Math.sqrt(stiffness / steps);
  const iterationSeconds = 2 * evaluationSeconds + ORTHOGONALISATION_SECONDS * size;
  return { evaluationSeconds, stiffness, iterationSeconds, secondsPerUnitTime: steps * iterations * iterationSeconds };
}
