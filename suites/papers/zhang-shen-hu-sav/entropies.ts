/** Section 5.1.3: the modified, the actual and the exact entropy of the BKW solution, Figures 3 and 4. */

import type { Sample, SolveDocument } from "../../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import {
  ZHANG_SHEN_HU_INDEPENDENT as KNOWN,
  ZHANG_SHEN_HU as PAPER,
} from "../../../references/published/zhang-shen-hu-sav.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { atLeast, atMost, within, withinFactor } from "../../expectations.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { errorBelow, linear, noiseBelow, toItsDigits, valueHeld, withinShare } from "../quantities.ts";
import {
  BKW_START,
  bkwCase,
  bkwEntropy,
  bkwSolution,
  curve,
  drift,
  type Equation,
  entropyCurve,
  errorOf,
  exactEntropyCurve,
  largestRise,
  lastReading,
  NAMES,
  readings,
} from "./cases.ts";

type Id = keyof typeof KNOWN.longRun;

const END = 10.5;
const INTERVALS = 50;
const SPEEDS = range(41).map((i) => i / 10);

function longRun(equation: Equation, id: Id, step: number, options: StudyOptions): Promise<SolveDocument> {
  const input = bkwCase(equation, { id, step, end: END, intervals: INTERVALS });
  return solveToEnd({ ...input, observe: { points: SPEEDS.map((v) => [v, 0]) } }, options);
}

/** `isLongest` marks the step whose profile the paper draws. The exact curves are drawn with it. */
function curvesOf(equation: Equation, id: Id, step: number, samples: Sample[], isLongest: boolean): Curve[] {
  const [entropy, profile] = ["entropy", `f at t = ${END}`].map((name) => `${name}, ${NAMES[equation]}, ${id}`);
  const profileOf = (label: string, values: readonly number[]): Curve =>
    curve(profile, label, linear("vx", SPEEDS), linear("f(vx, 0)", values));
  const entropies = (["modified", "actual"] as const).map((kind) =>
    entropyCurve(entropy, `step ${step}`, kind, samples),
  );
  if (!isLongest) {
    return entropies;
  }
  return [
    ...entropies,
    exactEntropyCurve(entropy, samples),
    profileOf(`step ${step}`, samples[samples.length - 1].values),
    profileOf("exact", SPEEDS.map(bkwSolution(END))),
  ];
}

/** The largest distance of an entropy from the exact one. */
function entropyError(samples: readonly Sample[], name: string): number {
  return maxAbs(readings(samples, name).map((value, i) => value - bkwEntropy(BKW_START + samples[i].time)));
}

function falls(samples: readonly Sample[]): Quantity {
  const title = "Largest change of the modified entropy between samples";
  return { ...valueHeld("falls", title, largestRise(samples), atMost(0, PAPER.source)), boundOnly: true };
}

function finalEntropies(samples: Sample[], known: { modified: number; actual: number }, tolerance: number): Quantity[] {
  return (["modified", "actual"] as const).map((kind) =>
    valueHeld(
      kind,
      `The ${kind} entropy at the end`,
      lastReading(samples, `${kind}Entropy`),
      within(tolerance, known[kind], KNOWN.source),
    ),
  );
}

const shortRun: Experiment = {
  id: "entropies-sav-1st",
  title: "Boltzmann, BKW to t = 2.5, step 0.2",
  method: "sav-1st",
  tier: "quick",
  seconds: 0.05,
  async run(options) {
    const { samples } = await solveToEnd(bkwCase("boltzmann", { id: "sav-1st", step: 0.2, end: 2.5 }), options);
    const [first] = readings(samples, "auxiliary");
    return [
      valueHeld("first", "r at the start", first, within(2e-6, KNOWN.firstAuxiliary, KNOWN.source)),
      valueHeld("first-printed", "r at the start", first, within(5e-5, PAPER.firstAuxiliary, PAPER.source)),
      ...finalEntropies(samples, KNOWN.shortRun, 1e-5),
    ];
  },
};

/** The paper has it that the correction never acts in Figure 3. */
function untouched(id: Id, samples: readonly Sample[]): Quantity {
  const least = lastReading(samples, "leastPredictor");
  return {
    ...valueHeld("uncut", "Least value of a predictor", least, atLeast(-1e-15, `round-off: ${PAPER.source}`)),
    boundOnly: true,
    mayDiffer:
      id === "sav-1st-lm"
        ? undefined
        : {
            reason: "The predictor dips in the tails, as in an independent implementation, and is cut there.",
            heldTo: withinFactor(5, KNOWN.leastPredictor, KNOWN.source),
          },
  };
}

function boltzmann(id: Id, step: number, index: number): Experiment {
  const known = KNOWN.longRun[id];
  return {
    id: `entropy-boltzmann-${id}-${step}`,
    title: `Figure 3: Boltzmann, BKW to t = ${END}, step ${step}`,
    method: id,
    tier: "standard",
    seconds: 0.4 + 0.007 / step,
    async run(options) {
      const run = await longRun("boltzmann", id, step, options);
      const { samples } = run;
      const knownError = known.errors.at(index);
      // For the shortest step, the order gives the bound; twice that leaves room for the error of the grid.
      const bound = 2 * known.errors[1] * (step / 0.05) ** (id === "sav-1st-lm" ? 1 : 2);
      const error =
        knownError === undefined
          ? errorBelow("error", "Error", errorOf(run), bound)
          : valueHeld("error", "Error", errorOf(run), toItsDigits(0.03, knownError, KNOWN.source));
      const exact = valueHeld(
        "exact",
        "The exact entropy",
        bkwEntropy(END),
        within(1e-6, KNOWN.exactEntropy, KNOWN.source),
      );
      return {
        quantities: [
          error,
          falls(samples),
          ...(index === 0 ? [...finalEntropies(samples, known, 1e-5), exact, untouched(id, samples)] : []),
        ],
        curves: curvesOf("boltzmann", id, step, samples, index === 0),
      };
    },
  };
}

/** The paper has it that at its longest steps the correction acts, and the modified entropy leaves the actual one. */
function sinks(id: Id, step: number, samples: readonly Sample[]): Quantity {
  // Without a cut the gap is of first order in the step, and BKW is the same solution for both equations.
  const uncut = ((KNOWN.longRun[id].actual - KNOWN.longRun[id].modified) * step) / 0.2;
  const gap = lastReading(samples, "actualEntropy") - lastReading(samples, "modifiedEntropy");
  return {
    ...valueHeld("sinks", "The actual entropy less the modified one", gap, atLeast(1e-3, `visible: ${PAPER.source}`)),
    boundOnly: true,
    mayDiffer:
      id === "sav-2nd-lm"
        ? undefined
        : {
            reason:
              "The step is at the limit of stability. Here, as in an independent implementation, the correction never acts.",
            heldTo: withinFactor(1.5, uncut, `the gap of ${KNOWN.source} in Figure 3, scaled to this step`),
          },
  };
}

function landau(id: Id, step: number, index: number): Experiment {
  return {
    id: `entropy-landau-${id}-${step}`,
    title: `Figure 4: Landau, BKW to t = ${END}, step ${step}`,
    method: id,
    tier: "full",
    seconds: 0.4 + 0.015 / step,
    async run(options) {
      const run = await longRun("landau", id, step, options);
      const { samples } = run;
      const error =
        id === "sav-1st-lm" && index === 0
          ? valueHeld("error", "Error", errorOf(run), withinShare(0.03, KNOWN.landauError, KNOWN.source))
          : noiseBelow("error", "Error", errorOf(run), 1e-3);
      return {
        quantities: [
          error,
          // The entropy falls by 0.07 in all, so a plot shows about 1e-3.
          noiseBelow("actual", "Largest error of the actual entropy", entropyError(samples, "actualEntropy"), 1e-3),
          noiseBelow("mass", "Drift of the mass", drift(samples, "mass"), 1e-12),
          falls(samples),
          ...(index === 0 ? [sinks(id, step, samples)] : []),
        ],
        curves: curvesOf("landau", id, step, samples, index === 0),
      };
    },
  };
}

export const entropyExperiments: readonly Experiment[] = [
  shortRun,
  ...(["sav-1st-lm", "sav-2nd-lm"] as const).flatMap((id) =>
    [0.2, 0.05, 0.01].map((step, i) => boltzmann(id, step, i)),
  ),
  ...[0.0041, 0.003, 0.001].map((step, i) => landau("sav-1st-lm", step, i)),
  ...[0.0035, 0.003, 0.001].map((step, i) => landau("sav-2nd-lm", step, i)),
];
