/** A gas between two plates, against what is known without collisions. */
import { freeHeatFlux, freeShear } from "../../../references/flows.ts";
import { type Case, check, type Experiment, experiment, is, maxAbs, plot, type Run, run } from "../vocabulary.ts";

const SPEED = 0.5;
const [HOT, COLD] = [1.3, 0.8];
const KNUDSENS = [1, 10, 100];

const WALLS = {
  couette: { lower: { kind: "wall", velocity: [0, -SPEED, 0] }, upper: { kind: "wall", velocity: [0, SPEED, 0] } },
  heat: { lower: { kind: "wall", temperature: HOT }, upper: { kind: "wall", temperature: COLD } },
};

const FREE = { couette: freeShear(1, 1, 2 * SPEED), heat: freeHeatFlux(1, HOT, COLD) };

type Kind = keyof typeof WALLS;

/** The flux of momentum or of heat, over its value without collisions, and the drift of the mass. */
function between(kind: Kind, solver: Partial<Case>, knudsen?: number): Run<{ share: number; drift: number }> {
  const input: Case = {
    model: { equation: "boltzmann", dimension: 3, gamma: 1, ...(knudsen === undefined && { constant: 0 }) },
    initial: { kind: "maxwellians", components: [{}] },
    space: { kind: "slab", cells: 4, knudsen, boundaries: WALLS[kind] },
    ...solver,
  };
  return run.solve(input, { end: 8, averageFrom: 4 }).map(({ first, average = first, relativeDrift }) => {
    const flux = kind === "couette" ? -average.secondMoment[0][1] : average.heatFlux[0];
    return { share: flux / FREE[kind], drift: relativeDrift("density") };
  });
}

/** Half-range sums at the spacing h are too large by h^2 / 24T, which is 1.6% here. */
const GRID = { points: 16, halfWidth: 5, centring: "cell" } as const;
const SPECTRAL = { method: { id: "spectral-carleman", directions: 12 }, grid: GRID };

const HINDERED = "collisions hinder it";
const FLUXES = plot.figure(
  "Hard spheres between plates",
  plot.log("Knudsen number"),
  "Flux over its collisionless value",
);

function bothMethods(kind: Kind, name: string): Experiment[] {
  const spectral = experiment(kind, {
    title: `${name} as the Knudsen number grows`,
    runs: [undefined, ...KNUDSENS].map((knudsen) => between(kind, SPECTRAL, knudsen)),
    checks(runs) {
      const [free, ...shares] = runs.map(({ share }) => share);
      const [sums, limit] = [is.near(0.03, 1, "the half-range sums"), is.near(0.02, 1, "the collisionless limit")];
      const [lower, higher] = [is.atMost(0.85, HINDERED), is.atLeast(1.1, HINDERED)].map(is.trend);
      return [
        check.value("free", "The flux without collisions, over its closed form", free, sums),
        check.value("limit", "The flux at Kn = 100, over that", shares[2] / free, limit),
        check.value("collisions", "The flux at Kn = 1, over that", shares[0] / free, lower),
        check.value("rises", "The flux at Kn = 10, over that at 1", shares[1] / shares[0], higher),
        check.noise("mass", "Drift of the mass", maxAbs(runs.map(({ drift }) => drift)), 1e-13),
        FLUXES.line(name, KNUDSENS, shares),
      ];
    },
  });
  const particles = experiment(`${kind}-particles`, {
    title: `${name} without collisions`,
    runs: between(kind, { method: { id: "dsmc", particles: 20_000 } }),
    checks: ({ share, drift }) => [
      check.sampled("free", "The flux over its closed form", share, is.near(0.06, 1, "four standard errors")),
      check.noise("mass", "Drift of the mass", drift, 1e-12),
    ],
  });
  return [spectral, particles];
}

export const plates = [bothMethods("couette", "Couette flow"), bothMethods("heat", "Heat transfer")];
