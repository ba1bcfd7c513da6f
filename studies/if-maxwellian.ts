import type { Case, SolveDocument } from "../core/formats/types.generated.ts";
import { degreeOf } from "../core/formats/units.ts";
import { range } from "../core/numerics/arrays.ts";
import { problemOf } from "../driver/problem.ts";
import { hasMaxwellianHistory, maxwellianHistory } from "../references/mixtures/maxwellian-history.ts";

/** Besides the samples' times. They crowd at the start, where the temperatures change fastest. */
const INSTANTS = 40;

/** The formula of the textbooks, for a run in which Maxwellians at rest come to one temperature. */
export function ifMaxwellian(input: Case): Pick<SolveDocument, "ifMaxwellian"> {
  const problem =
    input.model.species === undefined || input.initial.kind !== "maxwellians" || input.space
      ? undefined
      : problemOf(input);
  if (problem === undefined || !hasMaxwellianHistory(problem)) {
    return {};
  }
  const { end, samples = [] } = input.time ?? {};
  const instants = range(INSTANTS + 1).map((k) => Number(end) * (k / INSTANTS) ** 2);
  const times = [...new Set([...instants, ...samples.map(Number)])].sort((a, b) => a - b);
  const history = maxwellianHistory(problem, times);
  return {
    ifMaxwellian: history.map((own, i) => ({ time: times[i], temperatures: own.map((T) => T / degreeOf(input)) })),
  };
}
