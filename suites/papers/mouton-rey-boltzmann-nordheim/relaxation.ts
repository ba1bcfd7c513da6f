/** Section 4.2: relaxation up to saturation and condensation, and beyond. */
import { CUTOFF } from "../hu-ying-quantum-boltzmann/cases.ts";
import type { Case, Curve, Experiment, Run, Solved } from "../vocabulary.ts";
import { ACCEPTANCE, check, experiment, is, plot, published, range, run } from "../vocabulary.ts";
import { FIXED, gas, KNOWN, PAPER, RESCALED, SUPPORT, threshold } from "./cases.ts";

const UNIT_MAXWELLIAN = { kind: "maxwellians", components: [{}] } satisfies Case["initial"];

/** The unit Maxwellian of 2D fermions at r = 0.5. M = 8 angles on a half turn are 16 directions. */
function fermions(points: number, id: string, options: object): Case {
  const method = { id, cutoff: CUTOFF, directions: 16, ...options };
  const observe = { points: [[0, 0]] };
  return { model: gas(2, -Math.PI), initial: UNIT_MAXWELLIAN, grid: { points, halfWidth: 8 }, method, observe };
}

function maxwellian(id: string, options: object): Experiment {
  const fourth = is.within(1e-3, KNOWN.relaxation.fourthMoment, KNOWN);
  return experiment(`maxwellian-${id}`, {
    title: "A Maxwellian of fermions at r = 0.5, to t = 2",
    runs: run.solve(fermions(32, id, options), { step: 0.025, end: 2, samples: [0.5] }),
    checks: ({ samples, change }) => [
      KNOWN.relaxation.centre.map(([t, f], i) =>
        check.value(`centre-${t}`, `f(0) at t = ${t}`, samples[i + 1].values[0], is.within(2e-5, f, KNOWN)),
      ),
      check.value("fourth", "int |v|^4 f at t = 0.5", samples[1].fourthMoment, fourth),
      check.noise(
        "drift",
        "Drift of mass and energy",
        change((at) => [at.density, at.temperature]),
        1e-7,
      ),
    ],
  });
}

const FORCED = fermions(48, RESCALED, { cubicTerm: "fast", forcedMotion: [0.4, 0.8, 0] });

const forced = experiment("forced-frame", {
  title: "The same in a frame with omega = 1 + 0.4 t and u = (0.8 t, 0)",
  tier: "quick",
  runs: run.solve(FORCED, { stepper: "rk4", step: 0.025, end: 0.5 }),
  checks: ({ last }) => [
    check.value("fourth", "int |v|^4 f in the laboratory", last.fourthMoment, is.within(5e-3, 7.725, KNOWN)),
    check.below("velocity", "The velocity there", Math.hypot(...last.velocity), 1e-7),
    check.value("omega", "omega", last.diagnostics?.omega, is.within(1e-12, 1.2, "its law")),
  ],
});

type Sweep = (typeof PAPER.sweeps)[number];

/**
 * The ball has rho = e = 1, and the fast Q1 stands in for that of Appendix A. hbar* is that of the discrete moments;
 * the run is listed with that of the exact ones.
 */
function relax({ dimension, sign, data }: Sweep, ratio: number, points: number, end: number): Run<Solved> {
  const halfWidth = dimension === 2 ? 8 : 6;
  const f = dimension === 2 ? "(v <= 2) / (4 pi)" : "(v^2 <= 10/3) / ((4/3) * pi * (10/3)^1.5)";
  const until = (time: number, quantum: number): Run<Solved> =>
    run.attempt({
      model: gas(dimension, quantum),
      initial: { ...(data === "ball" ? { kind: "expression", f } : UNIT_MAXWELLIAN), allowAbovePauliBound: true },
      grid: { points, halfWidth },
      method: { id: FIXED, cutoff: SUPPORT * halfWidth, cubicTerm: "fast", directions: dimension === 2 ? 16 : 32 },
      time: { step: 0.025, end: time, samples: range(20).map((k) => (k * time) / 20) },
    });
  const whole = (density: number, temperature: number): Run<Solved> =>
    until(end, sign * (ratio * threshold(dimension, sign, density, temperature)) ** dimension);
  const discrete = until(0, 0).andThen(({ first }) => whole(first.density, first.temperature));
  return whole(1, data === "ball" ? 2 / dimension : 1).standingFor(discrete.perform);
}

function distanceCurve(solved: Solved, title: string, ratio: number): Curve {
  const figure = plot.figure(`Mouton and Rey: ${title}`, "t", plot.log("L1 distance from the limit"));
  return figure.history(`r = ${ratio}`, solved, ({ quantum }) => quantum?.distance);
}

const ball = experiment("ball", {
  title: "A disc of fermions below and above saturation, on 64^2 points",
  runs: [0.5, 1.05].map((ratio) => relax(PAPER.sweeps[0], ratio, 64, 2)),
  checks([below, above]) {
    const distances = below.history(({ quantum }) => quantum?.distance);
    const first = is.toItsDigits(0.2, KNOWN.ball.firstDistance, KNOWN);
    const peak = -Number(above.case.model.quantum) * Math.max(...above.history(({ quantum }) => quantum?.maximum));
    const flags = above.warnings.filter(({ code }) => code === "pauli-bound-broken").length;
    return [
      check.value("first", "Distance from the limit at r = 0.5, t = 0", distances[0], first),
      check.value("last", "That at t = 2", distances[20], is.near(0.2, KNOWN.ball.lastDistance, KNOWN)),
      check.value("peak", "The peak over Pauli's bound at r = 1.05", peak, is.atLeast(2), { boundOnly: true }),
      check.exactly("flagged", "Warnings of that", flags, 1, ACCEPTANCE),
      [distanceCurve(below, "a disc, reduced", 0.5), distanceCurve(above, "a disc, reduced", 1.05)],
    ];
  },
});

/**
 * Up to this r the grids resolve the limit, and every run must relax. Nearer to the threshold, the unstated kernel, rule
 * and step decide whether a run blows up, and nothing can judge it.
 */
const RESOLVED = 0.5;

const NUMERICAL = "A blow-up is numerical, and depends on the unstated kernel, rule and step.";
const SCALED = "the unstated constant of the kernel scales every time";

/**
 * Of fermions: the peak of the data, or that of the limit, z / (1 + z) times Pauli's bound. The limit of a ball in 3D is up
 * to 3 times as high as the ball. A gas with no regular limit may reach the bound.
 */
function largestTruePeak({ case: { model }, first: { quantum } }: Solved): number {
  const filling = quantum?.limit === "regular" ? 1 / (1 + 1 / Number(quantum.fugacity)) : 1;
  return Math.max(Number(quantum?.maximum), filling / -Number(model.quantum));
}

function sweepAt(sweep: Sweep, ratio: number): Experiment {
  const { dimension, sign, data, blowsUp } = sweep;
  const name = `${dimension}d ${sign > 0 ? "bose" : "fermi"} ${data}`;
  const printed = Number(blowsUp.some((r) => r === ratio));
  const known = PAPER.blowUpTimes.find(([r]) => name === "3d fermi ball" && r === ratio)?.[1];
  return experiment(`sweep-${name.replaceAll(" ", "-")}-${ratio}`, {
    title: `Section 4.2: ${name}, r = ${ratio}`,
    tier: "full",
    tables: known === undefined ? [] : [PAPER.tables.blowUpTimes],
    runs: dimension === 2 ? relax(sweep, ratio, 128, 30) : relax(sweep, ratio, 32, 10),
    checks(solved) {
      const highest = sign < 0 ? 2 * largestTruePeak(solved) : Number.POSITIVE_INFINITY;
      const blowUp = solved.samples.find(({ quantum }) => Number(quantum?.maximum) > highest) ?? solved.blowUp;
      const [found, { time }] = [Number(blowUp !== undefined), blowUp ?? solved.last];
      const excuse = is.excused("unstated", NUMERICAL, is.withinFactor(10, Number(known), PAPER, SCALED));
      const title = "Time of the blow-up, or else of the end";
      return [
        ratio <= RESOLVED
          ? check.exactly("blows-up", "1 if it blows up", found, printed, PAPER)
          : check.snapshot("blows-up", `1 if it blows up; the paper has ${printed}`, found, { revision: 3 }),
        known && published(check.value("time", title, time, is.near(0.1, known, PAPER), excuse)),
        distanceCurve(solved, name, ratio),
      ];
    },
  });
}

export const relaxations = [
  [maxwellian(FIXED, {}), maxwellian(RESCALED, { cubicTerm: "fast", radialPoints: 32 }), forced, ball],
  PAPER.sweeps.map((sweep) => [...sweep.relaxes, ...sweep.degrades, ...sweep.blowsUp].map((r) => sweepAt(sweep, r))),
];
