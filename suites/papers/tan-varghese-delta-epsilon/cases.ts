/** The paper's unit of speed is sqrt(2RT), so its temperatures are halved here. */
import gamma from "@stdlib/math-base-special-gamma";
import { TAN_VARGHESE, TAN_VARGHESE_INDEPENDENT } from "../../../references/published/tan-varghese-delta-epsilon.ts";
import { type Case, check, type Findings, is, published } from "../vocabulary.ts";

export const [PAPER, KNOWN] = [TAN_VARGHESE, TAN_VARGHESE_INDEPENDENT];
export const [SAMPLED, EXACT] = ["delta-epsilon", "delta-epsilon-exact"];
export const AUTHORS = "Tan and Varghese";

/** The printed constant would give hard spheres a quarter of the stated cross-section. This one matches the viscosity. */
export function variableHardSpheres(kappa: number): Case["model"] {
  const constant = (3 * Math.SQRT2 * 2 ** (2 / kappa)) / gamma(4 - 2 / kappa) / (4 * Math.PI);
  return { equation: "boltzmann", dimension: 3, gamma: 1 - 4 / kappa, constant };
}

/** `node` is the paper's even lattice, and `cell` its odd one. */
export function lattice(spacing: number, centring: "node" | "cell" = "node"): Case["grid"] {
  return { points: 16, halfWidth: 8 * spacing, centring };
}

/** Of Maxwell molecules with a unit kernel. */
export function caseOf(initial: Case["initial"], spacing: number, method: Case["method"]): Case {
  return { model: { equation: "boltzmann", dimension: 3, gamma: 0 }, initial, grid: lattice(spacing), method };
}

export const AT_REST: Case["initial"] = { kind: "maxwellians", components: [{ temperature: 0.5 }] };

/** How steady a flow is, from the changes of the density in one step. `closure` is where the flow's boundary is. */
export function residual(step: string, changes: readonly number[], printed: number, closure: string): Findings {
  const reason =
    "Ours is the noise of the samples, and no drift: on the reduced case, the part that differs between two seeds is over " +
    "90% of it. To restart the random numbers at each step does not lower it. Why the paper has less noise, " +
    `and whether the closure at the ${closure} or the threshold matters, has not been shown.`;
  const [title, rms] = [`Rms change of the density in ${step}`, Math.hypot(...changes) / Math.sqrt(changes.length)];
  const expected = is.atMost(2 * printed, `twice that of ${PAPER.source}`);
  return published(
    check.sampled(
      "residual",
      title,
      rms,
      expected,
      is.excused("unexplained", reason, is.withinFactor(15, printed, PAPER)),
    ),
  );
}
