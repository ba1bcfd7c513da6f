import { maxAbs } from "../../core/numerics/arrays.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { closedForm } from "../../references/closed-forms.ts";
import { speciesRate } from "../../references/mixtures/grid-free.ts";
import type { Probes } from "../../studies/reference-rate.ts";

export interface SpeciesValues {
  /** Entry [a][i] is Q of species a at probe i. */
  readonly values: readonly (readonly number[])[];
  /** Over the largest value of a species. */
  readonly uncertainty: number;
}

/** From a closed form, or else by a quadrature whose last change is below `tolerance`. */
export function speciesValues(problem: Problem, probes: Probes, tolerance: number): SpeciesValues {
  const exact = closedForm(problem)?.rate.species;
  const rates = (problem.model.species ?? []).map((_, a) =>
    probes.map((probe) => (exact ? { value: exact[a](probe), error: 0 } : speciesRate(problem, a, probe, tolerance))),
  );
  const values = rates.map((own) => own.map(({ value }) => value));
  return {
    values,
    uncertainty: maxAbs(rates.map((own, a) => maxAbs(own.map(({ error }) => error)) / maxAbs(values[a]))),
  };
}
