/** The temperature as the paper measures it, and its error. */
import { coolingRate, type Granular, granularTemperature } from "../../../references/granular.ts";
import { type Sample, sum } from "../vocabulary.ts";
import { type Gas, PAPER_STEP } from "./cases.ts";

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
export function temperatureError(gas: Gas, granular: Granular, last: Sample, step: number): number {
  const [own, published] = [step, PAPER_STEP].map((length) =>
    steppingError(granular, gas.temperature, length, last.time),
  );
  return Math.abs(
    energyTemperature(last) - granularTemperature(granular, gas.temperature, last.time) - own + published,
  );
}
