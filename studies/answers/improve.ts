/** The next attempt at an answer that misses its tolerance. Only what the user has left open is changed. */
import type { Accuracy, Case, TimeCase } from "../../core/formats/types.generated.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { type Cause, stepperOrder } from "./causes.ts";
import { secondsOf, type Trial } from "./trial.ts";
import { claimsAt, finerRules, optionsOf, orderInSize, resized, widened, withOption, withTime } from "./variations.ts";

/** No attempt after the first is expected to take longer. */
const MOST_SECONDS = 20;

/** An attempt aims at this share of the tolerance, since estimates are rough. */
const MARGIN = 0.5;

/** Each digit of a spectral answer takes about this many times the size. */
const SIZE_PER_DIGIT = 1.3;

/** Cases that are meant to divide the error from one cause by `gain`, or else by less and less. */
type Remedy = (attempt: Case, answer: Trial, asked: Case, gain: number, options: StudyOptions) => (Case | undefined)[];

function isSizeOpen(asked: Case, { setup: { method, problem } }: Trial): boolean {
  return method.sizeOption === undefined
    ? asked.grid?.points === undefined && problem.initial.sampled === undefined
    : !(method.sizeOption in optionsOf(asked));
}

/** Half of the error is worth another run. Less is not. */
const shares = (gain: number): number[] => [gain, Math.sqrt(gain), 2].filter((each) => each >= 2);

const REMEDIES: Record<Cause, Remedy> = {
  grid(attempt, answer, asked, gain) {
    const { setup } = answer;
    const [order, { size }] = [orderInSize(setup), setup.discretisation];
    const larger = setup.method.sizes.filter((other) => other >= 1.1 * size);
    const wanted = size * (order === undefined ? SIZE_PER_DIGIT ** Math.log10(gain) : gain ** (1 / order));
    const enough = larger.find((other) => other >= wanted) ?? Number.POSITIVE_INFINITY;
    const useful = larger.filter(
      (other) => other <= enough && (order === undefined || (other / size) ** order >= Math.min(2, gain)),
    );
    return isSizeOpen(asked, answer) ? useful.toReversed().map((other) => resized(attempt, setup, other)) : [];
  },
  box(attempt, answer, asked) {
    const isOpen = asked.grid?.halfWidth === undefined && !("cutoff" in optionsOf(asked));
    return isOpen && isSizeOpen(asked, answer) ? [widened({ ...answer, input: attempt })] : [];
  },
  quadrature: (attempt, answer, asked) => [
    finerRules({ ...answer, input: attempt }, (option) => !(option in optionsOf(asked))),
  ],
  step(attempt, { input }, asked, gain, { registry }) {
    const [{ step, tolerance }, order] = [input.time as TimeCase, stepperOrder(input, registry)];
    const rounded = (value: number): number => Number(value.toPrecision(2));
    const changeFor = (each: number): Partial<TimeCase> =>
      tolerance === undefined
        ? { step: rounded(Number(step) / each ** (1 / order)) }
        : { tolerance: rounded(Number(tolerance) / each) };
    const isOpen = (asked.time?.step ?? asked.time?.tolerance) === undefined;
    return isOpen ? shares(gain).map((each) => withTime(attempt, changeFor(each))) : [];
  },
  noise(attempt, { setup }, asked, gain) {
    const { option = "" } = claimsAt(setup).sampling ?? {};
    const effort = Number((setup.discretisation.options as Record<string, unknown>)[option]);
    const more = (each: number): number =>
      Number.isInteger(effort) ? Math.ceil(effort * each ** 2) : effort * each ** 2;
    return option in optionsOf(asked) ? [] : shares(gain).map((each) => withOption(attempt, option, more(each)));
  },
  cells: () => [],
};

/** Undefined if the answer is good enough, or nothing that is affordable would make it much better. */
export function improved(
  asked: Case,
  attempt: Case,
  answer: Trial,
  accuracy: Accuracy,
  tolerance: number,
  options: StudyOptions,
): Case | undefined {
  const { estimate, limitedBy, parts } = accuracy;
  if (estimate <= tolerance || answer.setup.problem.space !== undefined) {
    return undefined;
  }
  const gain = Math.max(2, Number(parts[limitedBy]) / (MARGIN * tolerance));
  // A method of low order smears f out to the edge of any box.
  const isSmeared = orderInSize(answer.setup) !== undefined && 3 * Number(parts.grid) > Number(parts.box);
  const cases = REMEDIES[limitedBy === "box" && isSmeared ? "grid" : limitedBy](attempt, answer, asked, gain, options);
  return cases.find((input) => input !== undefined && secondsOf(input, options) <= MOST_SECONDS);
}
