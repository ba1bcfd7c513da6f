import type { Equation } from "../physics/equations/laws.ts";
import { LAWS } from "../physics/equations/table.generated.ts";

/** The groups in which methods are compared, each with the equation that its members discretise unless they say more. */
export interface Family {
  readonly family: string;
  readonly equation: string;
}

export function familyOfEquation(equation: Equation): Family {
  return { family: LAWS[equation].name, equation: LAWS[equation].formula };
}

export const FAMILIES = {
  boltzmann: familyOfEquation("boltzmann"),
  sampled: { family: "Sampled collisions", equation: LAWS.boltzmann.formula },
  granular: {
    family: "Granular",
    equation: String.raw`$\int Q \psi \, dv = \iiint B f f_* (\psi(v') - \psi(v)) \, d\sigma \, dv \, dv_*$, with $v' = v - \frac{1 + e}{4} (g - |g| \sigma)$`,
  },
  landau: familyOfEquation("landau"),
  models: {
    family: "Model equations",
    equation: String.raw`$Q = \nu (G - f)$, with an equilibrium $G$ that has the invariants of $f$`,
  },
  quantum: {
    family: "Quantum",
    equation: String.raw`$Q = \iint B \, [f' f'_* (1 + q f + q f_*) - f f_* (1 + q f' + q f'_*)] \, d\sigma \, dv_*$`,
  },
  fluid: {
    family: "Fluid limits",
    equation: String.raw`The steady limit $\mathrm{Kn} \to 0$ of $\partial_t f + v \cdot \nabla_x f = Q / \mathrm{Kn}$, for flows with speeds of the order of Kn`,
  },
  inTime: { family: "Steppers and corrections", equation: String.raw`$\partial_t f = Q(f)$` },
} as const satisfies Record<string, Family>;
