/** The same case with one of its settings changed. */
import { type Claims, claimsOf } from "../../core/contract/promises.ts";
import type { Case, TimeCase } from "../../core/formats/types.generated.ts";
import { perAxis } from "../../core/states/grid.ts";
import type { Configuration, Setup } from "../../driver/configuration.ts";
import { atSize } from "../../driver/configure.ts";
import type { Trial } from "./trial.ts";

export function claimsAt({ method, problem, discretisation }: Configuration): Claims {
  return claimsOf(method.promises(problem, discretisation.options));
}

/** Of the errors of the moments in the size; undefined if they fall spectrally. One that is not promised is taken as 1. */
export function orderInSize(setup: Setup): number | undefined {
  const level = levelOfMoments(setup);
  return typeof level === "object" ? level.order : level === "not-held" ? 1 : undefined;
}

export function levelOfMoments(setup: Setup): Claims["accuracy"]["level"] {
  const { moments, accuracy } = claimsAt(setup);
  return (moments ?? accuracy).level;
}

export function optionsOf({ method }: Case): Record<string, unknown> {
  return typeof method === "object" ? method : { id: method };
}

export function withOption(input: Case, name: string, value: unknown): Case {
  return { ...input, method: { ...optionsOf(input), [name]: value } as Case["method"] };
}

/** A grid that the case gives keeps its proportions. */
export function resized(input: Case, { method, problem, discretisation }: Setup, size: number): Case {
  const shape = perAxis("grid.points", input.grid?.points ?? discretisation.size, problem.model.dimension);
  const points = shape.map((count) => Math.round((size * count) / discretisation.size));
  return atSize(input, method, size, Array.isArray(input.grid?.points) ? points : size);
}

/** A wider box with about the same spacing, and a cutoff that grows with it. */
export function widened({ input, setup }: Pick<Trial, "input" | "setup">): Case | undefined {
  const { grid, size } = setup.discretisation;
  const larger = setup.method.sizes.find((each) => each >= 1.2 * size) ?? size + 2 * Math.round(size / 8);
  if (grid === undefined) {
    return undefined;
  }
  const { cutoff } = optionsOf(input);
  const wider = resized(
    typeof cutoff === "number" ? withOption(input, "cutoff", (cutoff * larger) / size) : input,
    setup,
    larger,
  );
  const halfWidth = grid.halfWidth.map((width) => (width * larger) / size);
  return { ...wider, grid: { ...wider.grid, halfWidth, centre: [...grid.centre] } };
}

/** With each of these quadratures about twice as fine, or as fine as it gets. Undefined if none can be finer. */
export function finerRules(
  { input, setup }: Pick<Trial, "input" | "setup">,
  isChosen: (option: string) => boolean,
): Case | undefined {
  const own: Record<string, unknown> = { ...setup.discretisation.options };
  const finer = (claimsAt(setup).quadratures ?? []).flatMap(({ option, values }) => {
    const larger = values.filter((value) => value > Number(own[option]));
    const value = larger.find((each) => each >= 1.8 * Number(own[option])) ?? larger.at(-1);
    return value !== undefined && isChosen(option) ? [{ option, value }] : [];
  });
  return finer.length === 0
    ? undefined
    : finer.reduce((rest, { option, value }) => withOption(rest, option, value), input);
}

export function withTime(input: Case, change: Partial<TimeCase>): Case {
  return { ...input, time: input.time && { ...input.time, ...change } };
}
