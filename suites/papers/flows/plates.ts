/** A gas between two plates, against what is known without collisions. */
import type { Case } from "../../../core/formats/types.generated.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { freeHeatFlux, freeShear } from "../../../references/flows.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { atLeast, atMost } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { noiseBelow, sampledValue, trend, valueHeld, withinShare } from "../quantities.ts";

const SPEED = 0.5;
const [HOT, COLD] = [1.3, 0.8];

const WALLS = {
  couette: { lower: { kind: "wall", velocity: [0, -SPEED, 0] }, upper: { kind: "wall", velocity: [0, SPEED, 0] } },
  heat: { lower: { kind: "wall", temperature: HOT }, upper: { kind: "wall", temperature: COLD } },
};

const FREE = { couette: freeShear(1, 1, 2 * SPEED), heat: freeHeatFlux(1, HOT, COLD) };

type Kind = keyof typeof WALLS;

/** The flux of momentum or of heat, over its value without collisions, and the drift of the mass. */
async function between(
  kind: Kind,
  base: Partial<Case>,
  knudsen: number | undefined,
  options: StudyOptions,
): Promise<[share: number, drift: number]> {
  const input: Case = {
    model: { equation: "boltzmann", dimension: 3, gamma: 1, ...(knudsen === undefined && { constant: 0 }) },
    initial: { kind: "maxwellians", components: [{}] },
    space: { kind: "slab", cells: 4, knudsen, boundaries: WALLS[kind] },
    time: { end: 8, averageFrom: 4 },
    ...base,
  };
  const { samples, average = samples[0] } = await solveToEnd(input, options);
  const flux = kind === "couette" ? -average.secondMoment[0][1] : average.heatFlux[0];
  return [flux / FREE[kind], samples[1].density / samples[0].density - 1];
}

/** Half-range sums at the spacing h are too large by h^2 / 24T, which is 1.6% here. */
const GRID = { points: 16, halfWidth: 5, centring: "cell" } as const;

function plates(kind: Kind): Experiment[] {
  const name = kind === "couette" ? "Couette flow" : "Heat transfer";
  const base = { method: { id: "spectral-carleman", directions: 12 }, grid: GRID };
  const spectral: Experiment = {
    id: kind,
    title: `${name} as the Knudsen number grows`,
    method: base.method.id,
    tier: "standard",
    seconds: 4,
    async run(options) {
      const knudsens = [1, 10, 100];
      const [[free, freeDrift], ...rest] = await Promise.all(
        [undefined, ...knudsens].map((knudsen) => between(kind, base, knudsen, options)),
      );
      const shares = rest.map(([share]) => share);
      const quantities: Quantity[] = [
        valueHeld(
          "free",
          "The flux without collisions, over its closed form",
          free,
          withinShare(0.03, 1, "the half-range sums"),
        ),
        valueHeld(
          "limit",
          "The flux at Kn = 100, over that",
          shares[2] / free,
          withinShare(0.02, 1, "the collisionless limit"),
        ),
        valueHeld(
          "collisions",
          "The flux at Kn = 1, over that",
          shares[0] / free,
          trend(atMost(0.85, "collisions hinder it")),
        ),
        valueHeld(
          "rises",
          "The flux at Kn = 10, over that at 1",
          shares[1] / shares[0],
          trend(atLeast(1.1, "collisions hinder it")),
        ),
        noiseBelow(
          "mass",
          "Drift of the mass",
          Math.max(Math.abs(freeDrift), ...rest.map(([, drift]) => Math.abs(drift))),
          1e-13,
        ),
      ];
      const axes = {
        x: { label: "Knudsen number", values: knudsens },
        y: { label: "Flux over its collisionless value", scale: "linear" as const, values: shares },
      };
      return { quantities, curves: [{ id: "flux", figure: "Hard spheres between plates", label: name, ...axes }] };
    },
  };
  const particles: Experiment = {
    id: `${kind}-particles`,
    title: `${name} without collisions`,
    method: "dsmc",
    tier: "standard",
    seconds: 2,
    async run(options) {
      const [share, drift] = await between(kind, { method: { id: "dsmc", particles: 20_000 } }, undefined, options);
      return [
        sampledValue("free", "The flux over its closed form", share, withinShare(0.06, 1, "four standard errors")),
        noiseBelow("mass", "Drift of the mass", drift, 1e-12),
      ];
    },
  };
  return [spectral, particles];
}

export const plateExperiments: readonly Experiment[] = [...plates("couette"), ...plates("heat")];
