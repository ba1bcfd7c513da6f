/** The temperature as the paper measures it, and its error. */
import { coolingRate, type Granular, granularTemperature } from "../../../references/granular.ts";
import { type Sample, type Solved, sum } from "../vocabulary.ts";
import { PAPER_STEP } from "./cases.ts";
import { advanced, initialState, type Scheme, temperatureOf } from "./literal.ts";

/** int |v|^2 f / d. It is not divided by the current mass, which is what reproduces the paper's tables. */
export function energyTemperature({ secondMoment }: Pick<Sample, "secondMoment">): number {
  return sum(secondMoment.map((row, i) => row[i])) / secondMoment.length;
}

/** The error that a third-order Runge-Kutta method makes on the linear law (27). */
export function steppingError(granular: Granular, initial: number, step: number, end: number): number {
  const z = -coolingRate(granular) * step;
  const steady = granularTemperature(granular, 0, Number.POSITIVE_INFINITY);
  return (
    steady +
    (initial - steady) * (1 + z + z ** 2 / 2 + z ** 3 / 6) ** Math.round(end / step) -
    granularTemperature(granular, initial, end)
  );
}

/** |T - Tref| as the paper's steps of 0.01 would leave it. The run takes longer ones, whose known error is exchanged. */
export function temperatureError(
  granular: Granular,
  initial: number,
  final: number,
  step: number,
  end: number,
): number {
  const [own, published] = [step, PAPER_STEP].map((length) => steppingError(granular, initial, length, end));
  return Math.abs(final - granularTemperature(granular, initial, end) - own + published);
}

/** As in the paper's tables, Tref starts from the energy of the sampled data. */
export function errorOfRun(granular: Granular, { first, last }: Solved, step: number): number {
  return temperatureError(granular, energyTemperature(first), energyTemperature(last), step, last.time);
}

/** The same for the scheme as the paper has it. */
export function errorOfLiteral(scheme: Scheme, step: number, end: number): number {
  const start = initialState(scheme);
  const [initial, final] = [start, advanced(scheme, start, step, end)].map((f) => temperatureOf(scheme, f));
  return temperatureError(scheme.granular, initial, final, step, end);
}
