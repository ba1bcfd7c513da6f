/** `converge` for several methods, on one box, so that their errors can stand side by side. */
import { InputError } from "../core/errors.ts";
import type { Case, ComparisonDocument } from "../core/formats/types.generated.ts";
import { checkCase } from "../core/formats/validate.ts";
import { wantedConfiguration } from "../driver/configure.ts";
import { type ConvergeOptions, converge } from "./converge.ts";

/** A method that the case names keeps its options. The box is the case's, or else the widest of the methods' own. */
export async function compareMethods(
  input: Case,
  methods: readonly string[],
  options: ConvergeOptions = {},
): Promise<ComparisonDocument> {
  const checked = checkCase(input);
  const ids = [...new Set(methods)];
  if (ids.length === 0) {
    throw new InputError("methods: the list is empty. Name at least one.");
  }
  const cases = ids.map((id) => ({
    ...checked,
    method: typeof checked.method === "object" && checked.method.id === id ? checked.method : id,
  }));
  const grids = cases.flatMap((each) => wantedConfiguration(each, options.registry).discretisation.grid ?? []);
  const [widest] = grids.toSorted((a, b) => Math.max(...b.halfWidth) - Math.max(...a.halfWidth));
  const box = checked.grid?.halfWidth === undefined &&
    widest && { halfWidth: Math.max(...widest.halfWidth), centre: [...widest.centre] };
  const studies = [];
  for (const [i, each] of cases.entries()) {
    const onProgress: ConvergeOptions["onProgress"] = (done, total) =>
      options.onProgress?.(i * total + done, ids.length * total);
    studies.push(await converge(box ? { ...each, grid: { ...box, ...each.grid } } : each, { ...options, onProgress }));
  }
  const warnings = studies.flatMap((study, i) =>
    study.warnings.map(({ code, message }) => ({ code, message: `${ids[i]}: ${message}` })),
  );
  return { format: 1, studies, warnings };
}
