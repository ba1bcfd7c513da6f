/** Bobylev and Rjasanow, "Difference scheme for the Boltzmann equation based on Fast Fourier Transform", 1996. */

import { type Operator, rateOf } from "../../../core/contract/operator.ts";
import type { Case } from "../../../core/formats/types.generated.ts";
import { dot, maxAbs, maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import { type StudyOptions, setUp } from "../../../driver/setup.ts";
import {
  BOBYLEV_RJASANOW_INDEPENDENT as KNOWN,
  BOBYLEV_RJASANOW as PAPER,
} from "../../../references/published/bobylev-rjasanow-fft-maxwell.ts";
import { sphereClasses } from "../../../solvers/boltzmann/fourier-difference/classes.ts";
import type { FourierModes } from "../../../solvers/boltzmann/fourier-difference/modes.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { timeAction } from "../../../studies/timing.ts";
import { because, within } from "../../expectations.ts";
import type { Experiment, Paper } from "../experiment.ts";
import { exactly, noiseBelow, valueHeld } from "../quantities.ts";
import { AUTHORS, beams, METHOD, STEP } from "./cases.ts";
import { relaxationExperiments } from "./relaxation.ts";

function modesOf(
  input: Case,
  options: StudyOptions,
): { operator: Operator<Float64Array>; modes: FourierModes; state: Float64Array } {
  const { operator, state } = setUp(input, options);
  return {
    operator: operator as Operator<Float64Array>,
    modes: operator.representation as FourierModes,
    state: state as Float64Array,
  };
}

const classes: Experiment = {
  id: "table-1",
  title: "Table 1: the classes",
  method: METHOD,
  tier: "standard",
  seconds: 1,
  async run(options) {
    const rows = PAPER.classes.flatMap(([n, count, mean]) => {
      const { operator, state } = modesOf(beams(n), options);
      const { classes = Number.NaN, meanClassSize = Number.NaN } = operator.diagnostics?.(state) ?? {};
      return [
        exactly(`classes-${n}`, `Classes at n = ${n}`, classes, count, PAPER.source),
        valueHeld(
          `mean-${n}`,
          "Their mean size",
          meanClassSize,
          because(within(0.1, mean, PAPER.source), "it is cut off after one decimal"),
        ),
      ];
    });
    const pairs = KNOWN.pairs.map(([n, count]) => {
      const squares = sphereClasses(1 - n / 2, n / 2).map(({ members }) => members.length ** 2);
      return exactly(`pairs-${n}`, `Pairs in one class at n = ${n}`, sum(squares), count, KNOWN.source);
    });
    return [...rows, ...pairs];
  },
};

const invariants: Experiment = {
  id: "invariants",
  title: "What the scheme keeps, at n = 16",
  method: METHOD,
  tier: "quick",
  seconds: 0.5,
  async run(options) {
    const residuals = [undefined, "exp(cos(theta))"].map((angular) => {
      const { model, ...rest } = beams(16, { moments: "none", boxScale: Math.SQRT2 });
      const { operator, modes, state } = modesOf({ ...rest, model: { ...model, angular } }, options);
      modes.forEachMode((k, place) => {
        const phase = modes.waveStep * dot(k, [0.3, -0.5, 0.2]);
        const size = Math.exp((-(modes.waveStep ** 2) * dot(k, k)) / 2);
        state.set([size * Math.cos(phase), size * Math.sin(phase)], place);
      });
      return maxAbs(rateOf(operator, state));
    });
    // Off the centre of the box, the beams have complex modes.
    const [frozen, relaxed] = ["none", "numerical"].map((moments) => {
      const input = { ...beams(16, { moments }), grid: { points: 16, centre: [0.3, -0.5, 0.2] } };
      const { operator, modes, state } = modesOf(input, options);
      const places = range(3).map((axis) => modes.placeOf([0, 0, 0].with(axis, 1)));
      const read = (): number[][] => [0, 1].map((part) => places.map((place) => state[place + part]));
      const before = read();
      for (let step = 0; step < 100; step++) {
        operator.step?.(state, STEP);
      }
      return [before, read()];
    });
    const [[re, im], [laterRe, laterIm]] = relaxed;
    return [
      noiseBelow("maxwellian", "R_k on the transform of a Maxwellian", residuals[0], 1e-14),
      noiseBelow("maxwellian-angular", "The same with an angular kernel", residuals[1], 1e-14),
      noiseBelow(
        "frozen",
        "Change of phi at e_j under (21) alone",
        maxDifference(frozen[0].flat(), frozen[1].flat()),
        1e-13,
      ),
      noiseBelow("momentum", "Change of Im phi at e_j under (41)", maxDifference(im, laterIm), 1e-13),
      noiseBelow("energy", "Change of the sum of Re phi at e_j under (41)", sum(re) - sum(laterRe), 1e-13),
    ];
  },
};

const bkw: Experiment = {
  id: "bkw",
  title: "The plain sum (20) on the transform of BKW at t = 6.5",
  method: METHOD,
  tier: "standard",
  seconds: 0.5,
  async run(options) {
    const decayed = Math.exp(-6.5 / 6);
    return KNOWN.bkwErrors.map(([n, expected]) => {
      const { operator, modes, state } = modesOf(beams(n, { moments: "none", boxScale: Math.SQRT2 }), options);
      const exact = modes.create();
      modes.forEachMode((k, place) => {
        const z = (modes.waveStep ** 2 * dot(k, k)) / 2;
        const gaussian = Math.exp((decayed - 1) * z);
        state.set([(1 - decayed * z) * gaussian, 0], place);
        exact[place] = ((decayed * z) ** 2 / 6) * gaussian;
      });
      const error = relativeDifference(modes.tabulate(rateOf(operator, state)).values, modes.tabulate(exact).values);
      return valueHeld(`error-${n}`, `Relative error of Q at n = ${n}`, error, within(5e-4, expected, KNOWN.source));
    });
  },
};

const timing: Experiment = {
  id: "timing",
  title: "The time of a step against n",
  method: METHOD,
  tier: "standard",
  seconds: 2,
  isTimed: true,
  async run(options) {
    const sizes = [16, 32, 64];
    const seconds = sizes.map((n) => {
      const { operator, state } = modesOf(beams(n), options);
      return timeAction(() => operator.step?.(state, STEP), 0.2).best;
    });
    const expected = within(0.5, 4, PAPER.source);
    const [x, y] = [
      { label: "n", values: sizes },
      { label: "Seconds per step", values: seconds },
    ];
    return {
      quantities: [
        { id: "exponent", kind: "time", title: "Its exponent", value: fitExponent(sizes, seconds), expected },
      ],
      curves: [{ id: "step", figure: `${AUTHORS}: the time of a step`, label: METHOD, x, y }],
    };
  },
};

export const fourierDifference: Paper = {
  id: "bobylev-rjasanow-fft-maxwell",
  experiments: [classes, ...relaxationExperiments, invariants, bkw, timing],
};
