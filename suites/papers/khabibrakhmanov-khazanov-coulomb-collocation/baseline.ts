/** Section 3.1: the explicit finite-difference scheme on the same relaxation. The paper does not say what it is. */
import { SHELL } from "../../landau-problems.ts";
import type { Case, Findings, Solved } from "../vocabulary.ts";
import { check, experiment, fitExponent, is, published, run } from "../vocabulary.ts";
import { centreOf, densityGain, energyGain, KNOWN, ORIGIN, PAPER } from "./common.ts";
import { CENTRE, noOvershoot, PAPER_RELAXATION } from "./relaxation.ts";

const BASELINE = "rosenbluth-difference";
const { end, largestSpeed } = PAPER.relaxation;

/** With the default step, which stability limits on fine grids. */
function explicit(points: number): Case {
  const time = { end, samples: PAPER_RELAXATION.time?.samples };
  return { ...PAPER_RELAXATION, grid: { points, halfWidth: largestSpeed }, method: BASELINE, time, observe: ORIGIN };
}

const knownCentre = (time: 3 | 100): number => KNOWN.shell.centres[KNOWN.shell.times.indexOf(time)];

const LIFTED =
  "This scheme gains density and loses energy, which lifts f(0): the cause that the paper suggests for the overshoot of earlier work.";

function findings(solved: Solved): Findings {
  // At equilibrium f(0) goes like n^(5/2) / E^(3/2).
  const lifted = (KNOWN.shell.equilibriumCentre * (1 + densityGain(solved)) ** 2.5) / (1 + energyGain(solved)) ** 1.5;
  const heldTo = is.near(5e-3, lifted, "the equilibrium of the drifted density and energy");
  const accumulates = is.trend(is.atLeast(0, `${PAPER.source}: it accumulates`));
  return published(
    [
      check.value("density", "Drift of the density", densityGain(solved), accumulates),
      { ...noOvershoot(solved), ...is.excused("unstated", LIFTED, heldTo) },
    ],
    PAPER.tables.differences,
  );
}

const early = experiment("baseline-early", {
  title: "The shell to t = 3 with C = 1, by finite differences on 129 points",
  tier: "quick",
  runs: run.solve({ ...SHELL, grid: { points: 129, halfWidth: 1 }, method: BASELINE, observe: ORIGIN }, { end: 3 }),
  // The error is below (h / w)^2 / 4, for the shell's width w = 0.067.
  checks: ({ last }) => check.value("centre", "f(0)", centreOf(last), is.near(3e-3, knownCentre(3), KNOWN)),
});

const SIZES = [129, 257];

const coarse = experiment("baseline", {
  title: `The shell to t = ${end}, by finite differences on ${SIZES.join(" and ")} points`,
  tables: [PAPER.tables.differences],
  runs: SIZES.map((points) => run.solve(explicit(points))),
  checks: (runs) => [
    findings(runs[1]),
    Object.entries({ density: densityGain, energy: energyGain }).map(([id, gain]) => {
      const order = -fitExponent(SIZES, runs.map(gain).map(Math.abs));
      return check.order(
        `${id}-order`,
        `Order of the drift of the ${id}`,
        order,
        is.within(0.2, 2, "central differences"),
      );
    }),
    runs.map((solved, i) => CENTRE.history(`differences, ${SIZES[i]} points`, solved, centreOf)),
  ],
});

const fine = experiment("baseline-1025", {
  title: `The shell to t = ${end}, by finite differences on 1025 points`,
  tier: "full",
  tables: [PAPER.tables.explicitSteps, PAPER.tables.differences],
  runs: run.solve(explicit(1025)),
  checks(solved) {
    const [steps, quoted] = [end / Number(solved.case.time?.step), PAPER.explicitSteps].map(Math.log10);
    return [
      findings(solved),
      published(
        check.value("steps", "log10 of the number of stable steps", steps, is.within(0.5, quoted, PAPER)),
        PAPER.tables.explicitSteps,
      ),
      check.value("centre", "Final f(0)", centreOf(solved.last), is.near(2e-3, knownCentre(100), KNOWN)),
    ];
  },
});

export const baselineExperiments = [early, coarse, fine];
