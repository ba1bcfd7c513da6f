/** Runs in time, against the exact laws of the moments and against each other. */

import type { Case, Choice, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { mixtureMoments } from "../../../references/maxwell-molecules.ts";
import {
  IBRAGIMOV_RJASANOW_INDEPENDENT as KNOWN,
  IBRAGIMOV_RJASANOW as PAPER,
} from "../../../references/published/ibragimov-rjasanow-three-way.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { completed, solve, solveToEnd, solveToState } from "../../../studies/solve.ts";
import { atLeast, atMost, because, within, withinFactor } from "../../expectations.ts";
import { maxwelliansCase } from "../../standard-problems.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { errorBelow, noiseBelow, sampledValue, trend, valueHeld } from "../quantities.ts";
import { BEAMS, beams, DENSE, distance, TUCKER, tucker, until } from "./cases.ts";

/** int v |v|^2 f / 2 */
function energyFlow({ heatFlux = [], velocity, density, secondMoment }: Sample): number[] {
  const energy = sum(secondMoment.map((row, i) => row[i])) / 2;
  const drift = density * sum(velocity.map((u) => u * u));
  return velocity.map(
    (u, i) => heatFlux[i] + sum(secondMoment[i].map((m, j) => m * velocity[j])) + u * (energy - drift),
  );
}

function lawAt({ first, last }: Record<"first" | "last", readonly number[]>, time: number): number[] {
  return first.map((value, i) => last[i] + (value - last[i]) * Math.exp(-time / 2));
}

function stressError(samples: readonly Sample[]): number {
  return maxAbs(
    samples.map(({ secondMoment, time }) => maxDifference(secondMoment.flat(), lawAt(PAPER.secondMoment, time))),
  );
}

export function lawChecks(samples: readonly Sample[], bound: number): Quantity[] {
  const flowError = maxAbs(samples.map((s) => maxDifference(energyFlow(s), lawAt(PAPER.energyFlow, s.time))));
  return [
    errorBelow("momentum-flow", "Largest error of M(t)", stressError(samples), bound),
    errorBelow("energy-flow", "Largest error of r(t)", flowError, bound),
  ];
}

export function asAccurate(id: string, samples: readonly Sample[]): Quantity {
  return sampledValue(
    id,
    "Largest error of M(t)",
    stressError(samples),
    because(atMost(PAPER.accuracy, PAPER.source), "the accuracy that the paper quotes"),
  );
}

/** The entries that move, each beside its printed law. */
function printedLaws(last: Sample, bound: number): Quantity[] {
  const rows = [
    ["M", last.secondMoment.flat(), PAPER.secondMoment, { 11: 0, 12: 1, 22: 4, 33: 8 }],
    ["r", energyFlow(last), PAPER.energyFlow, { 1: 0, 2: 1 }],
  ] as const;
  return rows.flatMap(([name, found, law, places]) =>
    Object.entries(places).map(([index, i]) =>
      valueHeld(
        `law-${name}${index}`,
        `${name}${index} at the end`,
        found[i],
        because(
          within(bound, lawAt(law, last.time)[i], PAPER.source),
          "one for all entries, from the error of the grid",
        ),
      ),
    ),
  );
}

export function invariantDrift(samples: readonly Sample[]): number {
  const invariants = ({ density, velocity, temperature }: Sample): number[] => [density, ...velocity, temperature];
  return maxAbs(samples.map((sample) => maxDifference(invariants(sample), invariants(samples[0]))));
}

const laws = (
  [
    [DENSE, DENSE, "standard", 1.5],
    [TUCKER, tucker(1e-6), "standard", 4],
  ] as [string, Choice, Tier, number][]
).map(
  ([method, choice, tier, seconds]): Experiment => ({
    id: method === DENSE ? "moments" : "moments-tucker",
    title: "The moments of the two beams to t = 1, n = 24",
    method,
    tier,
    seconds,
    async run(options) {
      const { samples } = await solveToEnd({ ...beams(24, choice), ...until(1, [0.25, 0.5, 0.75]) }, options);
      const [centre] = samples[samples.length - 1].values;
      return [
        ...lawChecks(samples, 5e-5).map((check) => ({ ...check, boundOnly: method === TUCKER })),
        valueHeld("centre", "f at the mean velocity", centre, within(2e-6, KNOWN.centreValue, KNOWN.source)),
        ...(method === DENSE
          ? [...printedLaws(samples[samples.length - 1], 5e-5), asAccurate("accuracy", samples)]
          : []),
      ];
    },
  }),
);

const heatFlux: Experiment = {
  id: "heat-flux",
  title: "Beams of unequal densities, which carry heat, to t = 1, n = 24",
  method: DENSE,
  tier: "standard",
  seconds: 1.5,
  async run(options) {
    const components = BEAMS.map((beam, i) => ({ ...beam, density: [0.6, 0.4][i] }));
    const input = { ...beams(24, DENSE), initial: maxwelliansCase(components), ...until(1) };
    const { samples } = await solveToEnd(input, options);
    const exact = mixtureMoments(components).flux.map((q) => (q / 2) * Math.exp(-1 / 3));
    const error = relativeDifference(samples[1].heatFlux ?? [], exact);
    return [errorBelow("error", "Relative error against q(0) exp(-t / 3)", error, 1e-4)];
  },
};

function finalOf(input: Case, options: StudyOptions): { samples: Sample[]; values: Float64Array } {
  const { document, setup } = solveToState(input, options);
  return { samples: completed(document).samples, values: setup.operator.representation.tabulate(setup.state).values };
}

const twoSteps: Experiment = {
  id: "two-steps",
  title: "Two steps of Heun's method in Tucker form to 1e-6, n = 16",
  method: TUCKER,
  tier: "standard",
  seconds: 2,
  async run(options) {
    const time = { stepper: "heun", step: 0.25, end: 0.5, samples: [0.25] };
    const [dense, plain, conserving] = [DENSE, tucker(1e-6, false), tucker(1e-6)].map((method) =>
      finalOf({ ...beams(16, method), time }, options),
    );
    return [
      noiseBelow("distance", "Distance from the run on full arrays", distance(plain.values, dense.values), 2e-5),
      noiseBelow("invariants", "Drift of the five invariants with (3.4)", invariantDrift(conserving.samples), 1e-12),
      sampledValue(
        "drift",
        "That without it",
        invariantDrift(plain.samples),
        trend(atLeast(1e-4, "the error of the grid")),
      ),
      noiseBelow("change", "What (3.4) changes in f", distance(conserving.values, plain.values), 1e-3),
    ];
  },
};

const looseTolerance: Experiment = {
  id: "loose-tolerance",
  title: "Tucker form to only 1e-4, to t = 4, n = 24",
  method: TUCKER,
  tier: "full",
  seconds: 3,
  async run(options) {
    const times = range(8).map((i) => i / 2);
    const { samples, blowUp } = await solve({ ...beams(24, tucker(1e-4)), ...until(4, times) }, options);
    const error = blowUp === undefined ? stressError(samples) : Number.MAX_VALUE;
    return [
      {
        ...sampledValue(
          "error",
          "Largest error of M(t)",
          error,
          atLeast(PAPER.accuracy, `${PAPER.source}: inaccurate or divergent`),
        ),
        mayDiffer: {
          reason: "The paper gives no error, box or step for this run.",
          heldTo: withinFactor(10, 1e-3, "the tolerance, lost in one truncation or in up to a hundred"),
        },
      },
    ];
  },
};

export const relaxationExperiments: readonly Experiment[] = [...laws, heatFlux, twoSteps, looseTolerance];
