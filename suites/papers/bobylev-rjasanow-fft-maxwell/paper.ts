import { rateOf } from "../../../core/contract/operator.ts";
import { dot, maxAbs, maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import { sphereClasses } from "../../../solvers/boltzmann/fourier-difference/classes.ts";
import type { FourierModes } from "../../../solvers/boltzmann/fourier-difference/modes.ts";
import type { ArraySetup, Case, Run } from "../vocabulary.ts";
import { check, experiment, is, paper, plot, published, relativeDifference, run } from "../vocabulary.ts";
import { beams, KNOWN, METHOD, PAPER, STEP } from "./cases.ts";
import { relaxationExperiments } from "./relaxation.ts";

type InModes = ArraySetup & { modes: FourierModes };

const PLAIN_SUM = { moments: "none", boxScale: Math.SQRT2 };

function inModes(input: Case, steps = 1): Run<InModes> {
  return run
    .onArrays(input, steps)
    .map((setup) => ({ ...setup, modes: setup.operator.representation as FourierModes }));
}

const classes = experiment("table-1", {
  title: "Table 1: the classes",
  tables: [PAPER.tables.table1],
  runs: PAPER.classes.map(([n]) => inModes(beams(n)).map(({ operator, state }) => operator.diagnostics?.(state))),
  checks: (found) => [
    PAPER.classes.map(([n, count, mean], i) => {
      const printed = is.within(0.1, mean, PAPER, "it is cut off after one decimal");
      return published([
        check.exactly(`classes-${n}`, `Classes at n = ${n}`, found[i]?.classes, count, PAPER),
        check.value(`mean-${n}`, "Their mean size", found[i]?.meanClassSize, printed),
      ]);
    }),
    KNOWN.pairs.map(([n, count]) => {
      const squares = sphereClasses(1 - n / 2, n / 2).map(({ members }) => members.length ** 2);
      return check.exactly(`pairs-${n}`, `Pairs in one class at n = ${n}`, sum(squares), count, KNOWN);
    }),
  ],
});

/** Off the centre of the box, the data have complex modes. */
const SHIFT = [0.3, -0.5, 0.2];

function maxwellianResidual({ operator, modes, state }: InModes): number {
  modes.forEachMode((k, place) => {
    const phase = modes.waveStep * dot(k, SHIFT);
    const size = Math.exp((-(modes.waveStep ** 2) * dot(k, k)) / 2);
    state.set([size * Math.cos(phase), size * Math.sin(phase)], place);
  });
  return maxAbs(rateOf(operator, state));
}

/** Re phi and Im phi at the three e_j, at first and after 100 steps. */
function nextToZero(moments: string): Run<number[][][]> {
  return inModes({ ...beams(16, { moments }), grid: { points: 16, centre: SHIFT } }, 100).map(
    ({ operator, modes, state }) => {
      const places = range(3).map((axis) => modes.placeOf([0, 0, 0].with(axis, 1)));
      const read = (): number[][] => [0, 1].map((part) => places.map((place) => state[place + part]));
      const before = read();
      for (let step = 0; step < 100; step++) {
        operator.step?.(state, STEP);
      }
      return [before, read()];
    },
  );
}

const invariants = experiment("invariants", {
  title: "What the scheme keeps, at n = 16",
  tier: "quick",
  runs: {
    residuals: [undefined, "exp(cos(theta))"].map((b) => inModes(beams(16, PLAIN_SUM, b)).map(maxwellianResidual)),
    frozen: nextToZero("none").map(([before, after]) => maxDifference(before.flat(), after.flat())),
    relaxed: nextToZero("numerical"),
  },
  checks: ({ residuals, frozen, relaxed: [[re, im], [laterRe, laterIm]] }) => [
    check.noise("maxwellian", "R_k on the transform of a Maxwellian", residuals[0], 1e-14),
    check.noise("maxwellian-angular", "The same with an angular kernel", residuals[1], 1e-14),
    check.noise("frozen", "Change of phi at e_j under (21) alone", frozen, 1e-13),
    check.noise("momentum", "Change of Im phi at e_j under (41)", maxDifference(im, laterIm), 1e-13),
    check.noise("energy", "Change of the sum of Re phi at e_j under (41)", sum(re) - sum(laterRe), 1e-13),
  ],
});

function bkwError({ operator, modes, state }: InModes): number {
  const decayed = Math.exp(-6.5 / 6);
  const exact = modes.create();
  modes.forEachMode((k, place) => {
    const z = (modes.waveStep ** 2 * dot(k, k)) / 2;
    const gaussian = Math.exp((decayed - 1) * z);
    state.set([(1 - decayed * z) * gaussian, 0], place);
    exact[place] = ((decayed * z) ** 2 / 6) * gaussian;
  });
  return relativeDifference(modes.tabulate(rateOf(operator, state)).values, modes.tabulate(exact).values);
}

const bkw = experiment("bkw", {
  title: "The plain sum (20) on the transform of BKW at t = 6.5",
  runs: KNOWN.bkwErrors.map(([n]) => inModes(beams(n, PLAIN_SUM)).map(bkwError)),
  checks: (errors) =>
    KNOWN.bkwErrors.map(([n, known], i) =>
      check.value(`error-${n}`, `Relative error of Q at n = ${n}`, errors[i], is.within(5e-4, known, KNOWN)),
    ),
});

const STEP_TIME = plot.figure(`${PAPER.source}: the time of a step`, plot.log("n"), plot.log("Seconds per step"));
const stepping =
  (setup: InModes): (() => void) =>
  () =>
    setup.operator.step?.(setup.state, STEP);

const timing = experiment("timing", {
  title: "The time of a step against n",
  runs: run.ladder([16, 32, 64], (n) => run.timed(inModes(beams(n)), stepping, 0.2)),
  checks: ({ over, values, exponent }) => [
    check.time("exponent", "Its exponent", exponent, is.within(0.5, 4, PAPER)),
    STEP_TIME.line(METHOD, over, values),
  ],
});

const experiments = [classes, relaxationExperiments, invariants, bkw, timing];

export const fourierDifference = paper("bobylev-rjasanow-fft-maxwell", PAPER, experiments);
