/** Section 4.2: the Rosenbluth shell, against the radial solver in place of the paper's run on 128^3 points. */
import { radialSolution } from "../../../references/landau/radial-solver.ts";
import { radialShell, SHELL } from "../../landau-problems.ts";
import type { Curve, Experiment, Findings, Quantity, Solved, Tier } from "../vocabulary.ts";
import { check, experiment, is, maxAbs, plot, published, range, run } from "../vocabulary.ts";
import { COLLOCATION, KNOWN, PAPER } from "./cases.ts";

/** The cut f(0, 0, vz). */
const CUT = range(33).map((j) => j / 40);
const CUTS = plot.figure("Filbet: the shell along vz, N = 32", "vz", "f");
const { fourthMomentRatio, centre, relativeEntropy } = KNOWN.shell;

function shell(points: number, end: number, tier: Tier, checks: (found: Solved) => Findings): Experiment {
  const method = { id: COLLOCATION, nyquist: "keep", steadyState: true };
  const input = { ...SHELL, grid: { points, halfWidth: 1 }, method, observe: { points: CUT.map((vz) => [0, 0, vz]) } };
  const samples = KNOWN.shell.times.filter((time) => time < end);
  return experiment(`shell-${points}-to-${end}`, {
    title: `The Rosenbluth shell to t = ${end}, N = ${points}`,
    tier,
    tables: points === 24 && end === 50 ? [PAPER.tables.drift] : [],
    runs: run.solve(input, { stepper: "ssp-rk3", step: 0.1 * Math.min(1, (32 / points) ** 2), end, samples }),
    checks,
  });
}

function momentCurve(label: string, found: Solved, states: readonly { fourthMoment: number }[] = found.samples): Curve {
  const ratios = states.map(({ fourthMoment }) => fourthMoment / states[0].fourthMoment);
  return plot.figure("Filbet: fourth moment of the shell", "t", "M4 / M4(0)").line(label, found.times, ratios);
}

function momentRatio({ first, last }: Solved, tolerance: number, known: number): Quantity {
  const ratio = last.fourthMoment / first.fourthMoment;
  return check.value("fourth-moment", `M4(${last.time}) / M4(0)`, ratio, is.within(tolerance, known, KNOWN));
}

/** The paper does not say how its drifts are scaled. The density and T are far below 1, so this is the stricter reading. */
function drifts({ first, last }: Solved): Findings {
  const quoted = is.atMost(10 * PAPER.shellDrift, `of the order of ${PAPER.shellDrift}, ${PAPER.source}`);
  const { velocity, temperature } = KNOWN.shellDrifts[last.time];
  const rows = (id: string, title: string, value: number, known: number): Findings => [
    published(check.error(id, title, value, quoted, { revision: 2 })),
    check.error(`${id}-independent`, title, value, is.toItsDigits(0.01, known, KNOWN)),
  ];
  return [
    rows("momentum-drift", "Drift of the mean velocity", maxAbs(last.velocity), velocity),
    rows("temperature-drift", "Relative drift of T", Math.abs(last.temperature / first.temperature - 1), temperature),
  ];
}

function resolved(found: Solved): Findings {
  const { samples, first, last, times } = found;
  return [
    momentRatio(found, 3e-4, fourthMomentRatio[4]),
    check.value("centre", "f(5, 0)", last.values[0], is.toItsDigits(1e-4, centre[4], KNOWN)),
    check.below("temperature", "Relative drift of T", last.temperature / first.temperature - 1, 2e-5),
    check.value(
      "entropy",
      "Relative entropy at t = 5",
      last.relativeEntropy,
      is.toItsDigits(0.01, relativeEntropy[4], KNOWN),
    ),
    momentCurve("N = 32", found),
    momentCurve("radial solver", found, radialSolution(radialShell(), times)),
    samples.map(({ time, values }) => CUTS.line(`t = ${time}`, CUT, values)),
  ];
}

export const shellExperiments = [
  ([16, 24] as const).map((points) =>
    shell(points, 5, "standard", (found) => [
      momentRatio(found, 1e-5, KNOWN.shellByCollocation[points]),
      points === 24 && drifts(found),
      momentCurve(`N = ${points}`, found),
    ]),
  ),
  shell(32, 5, "standard", resolved),
  shell(24, 50, "full", (found) => [drifts(found), momentRatio(found, 1e-3, fourthMomentRatio[5])]),
  shell(32, 50, "full", (found) => [
    momentRatio(found, 1e-3, fourthMomentRatio[5]),
    check.value("centre", "f(50, 0)", found.last.values[0], is.within(2e-5, centre[5], KNOWN)),
  ]),
  // The paper's reference, 128^3 points to t = 50, would take ten hours.
  shell(64, 1.5, "full", (found) => momentRatio(found, 2e-5, fourthMomentRatio[2])),
];
