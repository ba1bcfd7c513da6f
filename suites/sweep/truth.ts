/** The true error of a run's samples. It shares no code with the estimate. */
import { claimsOf } from "../../core/contract/promises.ts";
import type { Case, Sample } from "../../core/formats/types.generated.ts";
import { dot, maxAbs, range, sum } from "../../core/numerics/arrays.ts";
import type { Model } from "../../core/physics/model.ts";
import { atSize, wantedConfiguration } from "../../driver/configure.ts";
import { problemOf } from "../../driver/problem.ts";
import { granularFourthMoment, granularStressRate, granularTemperature } from "../../references/granular.ts";
import { anisotropyFrequency } from "../../references/landau/temperature-laws.ts";
import {
  type CentralMoments,
  mixtureMoments,
  momentsAfter,
  relaxationFrequency,
} from "../../references/maxwell-molecules.ts";
import { builtIn } from "../../solvers/registry.ts";
import { forecast } from "../../studies/forecast.ts";
import { solveToEnd } from "../../studies/solve.ts";
import type { Drawn } from "./draw.ts";

/** The heat flux of a granular gas is left out. */
type Known = Omit<CentralMoments, "flux"> & Partial<CentralMoments>;

type Law = (model: Model, start: CentralMoments, density: number, time: number) => Known;

/** For classical gases with gamma = 0. */
const MOMENT_LAWS: Partial<Record<Model["equation"], Law>> = {
  boltzmann(model, start, density, time) {
    const frequency = relaxationFrequency(model, density);
    if (model.restitution === 1) {
      return momentsAfter(start, frequency, time);
    }
    const [gas, age] = [{ restitution: Number(model.restitution), heating: 0 }, frequency * time];
    return {
      second: model.dimension * granularTemperature(gas, start.second / model.dimension, age),
      stress: start.stress.map((row) => row.map((entry) => entry * Math.exp(-granularStressRate(gas) * age))),
      fourth: granularFourthMoment(gas, start, age),
    };
  },
  // The laws of Maxwell molecules hold for any angular kernel, and so in the grazing limit too.
  landau: (model, start, density, time) => momentsAfter(start, 2 * anisotropyFrequency(model, density), time),
};

function dataOf(input: Case): { model: Model; density: number; start: CentralMoments } {
  const { model, initial } = problemOf(input);
  const components = initial.maxwellians ?? [];
  return { model, density: sum(components.map((each) => each.density)), start: mixtureMoments(components) };
}

/** The data must be Maxwellians that are at rest as a whole. */
export async function trueError(drawn: Drawn, samples: readonly Sample[]): Promise<number> {
  const { model, density, start } = dataOf(drawn.input);
  const law = model.gamma === 0 && model.quantum === 0 ? MOMENT_LAWS[model.equation] : undefined;
  const times = samples.map(({ time }) => time);
  const truths = law ? times.map((time) => law(model, start, density, time)) : await fromTwin(drawn, times);
  return maxAbs(samples.map((sample, i) => errorOf(sample, density, truths[i])));
}

function errorOf(sample: Sample, density: number, { second, stress, flux = [], fourth }: Known): number {
  const d = stress.length;
  const T = second / d;
  return maxAbs([
    sample.density / density - 1,
    sample.temperature / T - 1,
    Math.sqrt(dot(sample.velocity, sample.velocity) / T),
    ...stress.flatMap((row, i) =>
      range(d).map((j) => (sample.secondMoment[i][j] / density - row[j]) / T - Number(i === j)),
    ),
    ...flux.map((known, i) => ((2 * sample.heatFlux[i]) / density - known) / ((d + 2) * T ** 1.5)),
    sample.fourthMoment / (density * fourth) - 1,
  ]);
}

/** A reference has so many times its method's usual size, and steps under this tolerance. */
const REFERENCE = { size: 1.2, tolerance: 1e-6 };

/** Where no law is known: the same gas in other units, by the cheapest spectral method, on a finer grid than usual. */
async function fromTwin({ input, twin }: Drawn, times: readonly number[]): Promise<Known[]> {
  const end = Number(twin.time?.end);
  const samples = times.map((time) => end * Math.min(1, time / Number(input.time?.end)));
  const problem = problemOf(twin);
  const candidates = builtIn.methods
    .filter((method) => method.supports(problem) === true)
    .flatMap((method) => {
      const named = { ...twin, method: method.id, time: { end, samples, tolerance: REFERENCE.tolerance } };
      const { size, options } = wantedConfiguration(named).discretisation;
      const finer = atSize(named, method, method.sizes.find((each) => each >= REFERENCE.size * size) ?? size);
      const isSpectral = claimsOf(method.promises(problem, options)).accuracy.level === "spectral";
      return isSpectral ? { finer, seconds: forecast(finer).cases[0].seconds } : [];
    });
  const [{ finer }] = candidates.sort((a, b) => a.seconds - b.seconds);
  const { samples: found } = await solveToEnd(finer, { threads: 1, engine: "wasm" });
  const square = dataOf(input).start.second / dataOf(twin).start.second;
  return samples.map((time) => {
    const nearest = found.reduce((a, b) => (Math.abs(b.time - time) < Math.abs(a.time - time) ? b : a));
    const { temperature, secondMoment, heatFlux, fourthMoment } = nearest;
    return {
      second: square * temperature * heatFlux.length,
      stress: secondMoment.map((row, i) => row.map((entry, j) => square * (entry - (i === j ? temperature : 0)))),
      flux: heatFlux.map((entry) => 2 * square ** 1.5 * entry),
      fourth: square ** 2 * fourthMoment,
    };
  });
}
