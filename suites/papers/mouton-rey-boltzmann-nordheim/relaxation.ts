/** Section 4.2: relaxation up to saturation and condensation, and beyond. */

import type { Case, SolveDocument } from "../../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import {
  MOUTON_REY_INDEPENDENT as KNOWN,
  MOUTON_REY as PAPER,
} from "../../../references/published/mouton-rey-boltzmann-nordheim.ts";
import { solve, solveToEnd } from "../../../studies/solve.ts";
import { atLeast, because, within, withinFactor } from "../../expectations.ts";
import type { Curve, Experiment, Quantity, Snapshot } from "../experiment.ts";
import { CUTOFF } from "../hu-ying-quantum-boltzmann/cases.ts";
import {
  ACCEPTANCE,
  errorBelow,
  exactly,
  linear,
  noiseBelow,
  toItsDigits,
  valueHeld,
  withinShare,
} from "../quantities.ts";
import { FIXED, gas, RESCALED, SUPPORT, threshold } from "./cases.ts";

/** The unit Maxwellian of 2D fermions at r = 0.5. M = 8 angles on a half turn are 16 directions. */
function fermions(points: number, method: Case["method"], time: Case["time"]): Case {
  const initial: Case["initial"] = { kind: "maxwellians", components: [{}] };
  return {
    model: gas(2, -Math.PI),
    initial,
    grid: { points, halfWidth: 8 },
    method,
    time,
    observe: { points: [[0, 0]] },
  };
}

function maxwellian(id: string, end: number, seconds: number): Experiment {
  return {
    id: `maxwellian-${id}`,
    title: `A Maxwellian of fermions at r = 0.5, to t = ${end}`,
    method: id,
    tier: "standard",
    seconds,
    async run(options) {
      const method = {
        id,
        cutoff: CUTOFF,
        directions: 16,
        ...(id === RESCALED && { cubicTerm: "fast", radialPoints: 32 }),
      };
      const { samples } = await solveToEnd(fermions(32, method, { step: 0.025, end, samples: [0.5] }), options);
      const [first, middle, last] = [samples[0], samples[1], samples[samples.length - 1]];
      return [
        ...KNOWN.relaxation.centre.map(([t, f], i) =>
          valueHeld(`centre-${t}`, `f(0) at t = ${t}`, samples[i + 1].values[0], within(2e-5, f, KNOWN.source)),
        ),
        valueHeld(
          "fourth",
          "int |v|^4 f at t = 0.5",
          middle.fourthMoment,
          within(1e-3, KNOWN.relaxation.fourthMoment, KNOWN.source),
        ),
        noiseBelow(
          "drift",
          "Drift of mass and energy",
          maxAbs([last.density - first.density, last.temperature - first.temperature]),
          1e-7,
        ),
      ];
    },
  };
}

const forced: Experiment = {
  id: "forced-frame",
  title: "The same in a frame with omega = 1 + 0.4 t and u = (0.8 t, 0)",
  method: RESCALED,
  tier: "quick",
  seconds: 1,
  async run(options) {
    const method = { id: RESCALED, cutoff: CUTOFF, directions: 16, cubicTerm: "fast", forcedMotion: [0.4, 0.8, 0] };
    const [, last] = (await solveToEnd(fermions(48, method, { stepper: "rk4", step: 0.025, end: 0.5 }), options))
      .samples;
    return [
      valueHeld("fourth", "int |v|^4 f in the laboratory", last.fourthMoment, within(5e-3, 7.725, KNOWN.source)),
      errorBelow("velocity", "The velocity there", Math.hypot(...last.velocity), 1e-7),
      valueHeld("omega", "omega", Number(last.diagnostics?.omega), within(1e-12, 1.2, "its law")),
    ];
  },
};

type Sweep = Pick<(typeof PAPER.sweeps)[number], "dimension" | "sign" | "data">;

/** The ball has rho = e = 1. hbar* is that of the discrete moments, and the fast Q1 stands in for that of Appendix A. */
async function relax(
  { dimension, sign, data }: Sweep,
  ratio: number,
  points: number,
  end: number,
  options: StudyOptions,
): Promise<SolveDocument> {
  const halfWidth = dimension === 2 ? 8 : 6;
  const f = dimension === 2 ? "(v <= 2) / (4 pi)" : "(v^2 <= 10/3) / ((4/3) * pi * (10/3)^1.5)";
  const input = (quantum: number, until: number): Case => ({
    model: gas(dimension, quantum),
    initial: {
      ...(data === "ball" ? { kind: "expression", f } : { kind: "maxwellians", components: [{}] }),
      allowAbovePauliBound: true,
    },
    grid: { points, halfWidth },
    method: { id: FIXED, cutoff: SUPPORT * halfWidth, cubicTerm: "fast", directions: dimension === 2 ? 16 : 32 },
    time: { step: 0.025, end: until, samples: range(20).map((k) => (k * until) / 20) },
  });
  const [{ density, temperature }] = (await solve(input(0, 0), options)).samples;
  return solve(input(sign * (ratio * threshold(dimension, sign, density, temperature)) ** dimension, end), options);
}

function distanceCurve({ samples }: SolveDocument, figure: string, ratio: number): Curve {
  const [times, distances] = [samples.map(({ time }) => time), samples.map(({ quantum }) => Number(quantum?.distance))];
  return {
    id: `distance-${ratio}`,
    figure: `Mouton and Rey: ${figure}`,
    label: `r = ${ratio}`,
    x: linear("t", times),
    y: { label: "L1 distance from the limit", values: distances },
  };
}

const ball: Experiment = {
  id: "ball",
  title: "A disc of fermions below and above saturation, on 64^2 points",
  method: FIXED,
  tier: "standard",
  seconds: 4,
  async run(options) {
    const [below, above] = await Promise.all([0.5, 1.05].map((ratio) => relax(PAPER.sweeps[0], ratio, 64, 2, options)));
    const [first, last] = [0, 20].map((i) => Number(below.samples[i].quantum?.distance));
    const peak =
      -Number(above.case.model.quantum) * Math.max(...above.samples.map(({ quantum }) => Number(quantum?.maximum)));
    const flags = above.warnings.filter(({ code }) => code === "pauli-bound-broken").length;
    return {
      quantities: [
        valueHeld(
          "first",
          "Distance from the limit at r = 0.5, t = 0",
          first,
          toItsDigits(0.2, KNOWN.ball.firstDistance, KNOWN.source),
        ),
        valueHeld("last", "That at t = 2", last, withinShare(0.2, KNOWN.ball.lastDistance, KNOWN.source)),
        {
          ...valueHeld("peak", "The peak over Pauli's bound at r = 1.05", peak, atLeast(2, ACCEPTANCE)),
          boundOnly: true,
        },
        exactly("flagged", "Warnings of that", flags, 1, ACCEPTANCE),
      ],
      curves: [distanceCurve(below, "a disc, reduced", 0.5), distanceCurve(above, "a disc, reduced", 1.05)],
    };
  },
};

/** Up to this r the grids resolve the limit, and every run must relax. */
const RESOLVED = 0.5;

/** Nearer to the threshold, the unstated kernel, rule and step decide whether a run blows up, and nothing can judge it. */
function recordOf({ id, kind, title, value, expected }: Quantity): Snapshot {
  return { id, kind, title: `${title}; the paper has ${expected.value}`, value, isSnapshot: true, revision: 2 };
}

const sweeps = PAPER.sweeps.flatMap((sweep) => {
  const { dimension, sign, data, relaxes, degrades, blowsUp } = sweep;
  const name = `${dimension}d-${sign > 0 ? "bose" : "fermi"}-${data}`;
  return [...relaxes, ...degrades, ...blowsUp].map(
    (ratio): Experiment => ({
      id: `sweep-${name}-${ratio}`,
      title: `Section 4.2: ${name.replaceAll("-", " ")}, r = ${ratio}`,
      method: FIXED,
      tier: "full",
      seconds: dimension === 2 ? 200 : 130,
      async run(options) {
        const document = await relax(sweep, ratio, dimension === 2 ? 128 : 32, dimension === 2 ? 30 : 10, options);
        const peaks = document.samples.map(({ quantum }) => Number(quantum?.maximum));
        const doubled = document.samples.find((_, i) => sign < 0 && peaks[i] > 2 * peaks[0]);
        const blowUp = doubled ?? document.blowUp;
        const { time } = blowUp ?? document.samples[peaks.length - 1];
        const times = PAPER.blowUpTimes
          .filter(([r]) => name === "3d-fermi-ball" && r === ratio)
          .map(([, known]) => ({
            ...valueHeld(
              "time",
              "Time of the blow-up, or else of the end",
              time,
              withinShare(0.1, known, PAPER.source),
            ),
            mayDiffer: {
              reason: "A blow-up is numerical, and depends on the unstated kernel, rule and step.",
              heldTo: because(
                withinFactor(10, known, PAPER.source),
                "the unstated constant of the kernel scales every time",
              ),
            },
          }));
        const outcome = exactly(
          "blows-up",
          "1 if it blows up",
          Number(blowUp !== undefined),
          Number((blowsUp as readonly number[]).includes(ratio)),
          PAPER.source,
        );
        return {
          quantities: [ratio <= RESOLVED ? outcome : recordOf(outcome), ...times],
          curves: [distanceCurve(document, name.replaceAll("-", " "), ratio)],
        };
      },
    }),
  );
});

export const relaxationExperiments: readonly Experiment[] = [
  maxwellian(FIXED, 2, 15),
  maxwellian(RESCALED, 2, 1),
  forced,
  ball,
  ...sweeps,
];
