/** The collision operator alone: its grids, its structure, and its transport coefficients. */

import { type Operator, rateOf } from "../../../core/contract/operator.ts";
import type { Case } from "../../../core/formats/types.generated.ts";
import { dot, maxAbs, maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import { korobovRule } from "../../../core/numerics/quadrature/korobov.ts";
import { RandomStream } from "../../../core/numerics/random.ts";
import { invariants, sampleState, tableMap } from "../../../core/states/diagnostics.ts";
import type { Setup } from "../../../driver/configuration.ts";
import { type StudyOptions, setUp } from "../../../driver/setup.ts";
import { ROGOZIN_INDEPENDENT as KNOWN, ROGOZIN as PAPER } from "../../../references/published/rogozin-slow-flows.ts";
import { Cubature } from "../../../solvers/boltzmann/lattice/projection-interpolation/cubature.ts";
import type { StretchedGrid } from "../../../solvers/boltzmann/lattice/projection-interpolation/stretched-grid.ts";
import { meanOf } from "../../../studies/ensemble.ts";
import { atLeast, atMost, within } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { exactly, noiseBelow, sampledValue, toItsDigits, valueHeld, withinShare } from "../quantities.ts";
import { atRest, HARD_SPHERES, KINETIC, kinetic, type VelocityGrid } from "./cases.ts";

type GridName = keyof typeof PAPER.grids;

interface Gas extends Setup {
  readonly operator: Operator<Float64Array> & Required<Pick<Operator<Float64Array>, "step" | "stream">>;
  readonly state: Float64Array;
}

function gasOn(grid: VelocityGrid, initial: Case["initial"], method: object, options: StudyOptions): Gas {
  return setUp({ model: HARD_SPHERES, initial, ...kinetic(grid, method) }, options) as Gas;
}

const grids: Experiment = {
  id: "grids",
  title: "Table 1: the velocity grids",
  method: KINETIC,
  tier: "standard",
  seconds: 1,
  run: async (options) =>
    (Object.keys(PAPER.grids) as GridName[]).flatMap((name) => {
      const on = (T: number): Gas => gasOn(PAPER.grids[name], atRest(T), { cubaturePoints: 521 }, options);
      const errorAt = (T: number): number => {
        const { operator, state } = on(T);
        return (2 * sampleState(operator.representation, state, 3, []).temperature) / T - 1;
      };
      const errors = KNOWN.temperatureErrors[name].map(([T, known]) =>
        valueHeld(`${name}-${T}`, `${name}: relative error of T = ${T}`, errorAt(T), within(2e-5, known, KNOWN.source)),
      );
      const { temperatures, range: printed } = PAPER.temperatureErrors[name];
      const ends = temperatures
        .map(errorAt)
        .sort((a, b) => a - b)
        .map((error, i) => ({
          ...valueHeld(
            `${name}-${["low", "high"][i]}`,
            `${name}: an end of the range of that error`,
            error,
            withinShare(0.03, printed[i], PAPER.source),
          ),
          mayDiffer:
            name === "M1"
              ? {
                  reason: "The paper does not state the range of T, on which the error of this grid depends steeply.",
                  heldTo: toItsDigits(0.01, KNOWN.rangeOnM1[i], KNOWN.source),
                }
              : undefined,
        }));
      return [
        exactly(name, `${name}: nodes`, on(1).state.length, PAPER.grids[name].nodes, PAPER.source),
        ...errors,
        ...ends,
      ];
    }),
};

const BEAMS: Case["initial"] = {
  kind: "maxwellians",
  components: [
    { density: 0.6, velocity: [0.8, 0.2, 0], temperature: 0.4 },
    { density: 0.4, velocity: [-0.9, 0, 0.3], temperature: 0.5 },
  ],
};

const DRIFTING: Case["initial"] = {
  kind: "maxwellians",
  components: [{ velocity: [0.3, -0.2, 0.1], temperature: 0.5 }],
};

/** How far the shares of a cubature's collisions are outside the bounds (77) or (80), and how near they come to them. */
function shareQuantities({ operator, problem }: Gas, stencil: 5 | 7, seed = 1): Quantity[] {
  const { points, generator } = korobovRule(20_000);
  const grid = operator.representation as StretchedGrid;
  const cubature = new Cubature(grid, problem.model, stencil, { cubaturePoints: points, generator });
  cubature.redraw(new RandomStream(seed));
  const { shares, stride, count } = cubature;
  return Object.entries(PAPER.shares[stencil]).flatMap(([name, [least, most]]) => {
    const own = shares
      .subarray(0, stride * count)
      .filter((_, n) => (n % stride >= 4 ? name === "others" : n % stride >= 2 && name === "nearest"));
    const [low, high] = [Math.min, Math.max].map((pick) => own.reduce((best, share) => pick(best, share)));
    return [
      sampledValue(`least-${name}`, `Least share of the ${name}`, low, atLeast(least - 1e-12, PAPER.source)),
      sampledValue(`most-${name}`, `Greatest share of the ${name}`, high, atMost(most + 1e-12, PAPER.source)),
    ];
  });
}

function structure(name: GridName, stencil: 2 | 5 | 7): Experiment {
  const [cubaturePoints, timeStep] = name === "M1" ? [5000, 0.005] : [10_000, 0.001];
  return {
    id: `structure-${name}-${stencil}`,
    title: `Conservation, equilibrium and entropy on ${name}, with ${stencil} points`,
    method: KINETIC,
    tier: "standard",
    seconds: 0.8,
    async run(options) {
      const gas = gasOn(PAPER.grids[name], BEAMS, { stencil, cubaturePoints }, options);
      const { operator, state } = gas;
      const { representation } = operator;
      const maxwellian = gasOn(PAPER.grids[name], DRIFTING, { cubaturePoints }, options).state;
      const [kept, start] = [maxwellian.slice(), Object.values(invariants(representation, state, 3)).flat()];
      const samples = range(11).map((block) => {
        for (let step = 10 * (block - 1); step < 10 * block && block > 0; step++) {
          operator.stream(step, 0);
          operator.step(state, timeStep);
          operator.step(maxwellian, timeStep);
        }
        return sampleState(representation, state, 3, []);
      });
      const end = Object.values(invariants(representation, state, 3)).flat();
      const rise = Math.max(...samples.slice(1).map(({ entropy }, i) => entropy - samples[i].entropy));
      return [
        noiseBelow("invariants", "Drift of the five invariants in 100 steps", maxDifference(start, end), 1e-12),
        noiseBelow(
          "maxwellian",
          "Change of a drifting Maxwellian",
          maxDifference(kept, maxwellian) / maxAbs(kept),
          1e-12,
        ),
        sampledValue(
          "positive",
          "Least value of two beams",
          Math.min(...samples.map(({ minimum }) => minimum)),
          atLeast(Number.MIN_VALUE, "positivity"),
        ),
        sampledValue("entropy", "Largest change of H in ten steps", rise, atMost(-1e-5, "the H-theorem")),
        ...(name === "M1" && stencil !== 2 ? shareQuantities(gas, stencil, options.seed) : []),
      ];
    },
  };
}

/** Steps grow with the time, so that most points go where the perturbation is still large. */
const TIMES = range(65).map((n) => 1.5 * Math.expm1(n / 36));

const AMPLITUDE = 1e-3;

/** The stress and the heat flux, with their exact initial rates of decay, and the integrals of their decays. */
const MODES = [
  { id: "stress", rate: 4 / 5, integral: PAPER.gamma1, shape: (v: Float64Array) => v[0] * v[1] },
  { id: "heat-flux", rate: 8 / 15, integral: PAPER.gamma2, shape: (v: Float64Array) => v[0] * (dot(v, v) - 2.5) },
];

function perturbed(
  { operator, state: maxwellian }: Gas,
  shape: (v: Float64Array) => number,
): { start: Float64Array; gauge: Float64Array } {
  const table = operator.representation.tabulate(maxwellian);
  const [raw, vx] = [tableMap(table, (_, v) => shape(v)), tableMap(table, (_, v) => v[0])];
  const product = (a: Float64Array, b: Float64Array): number =>
    sum(maxwellian.map((f, j) => table.weights[j] * f * a[j] * b[j]));
  // On the nodes the heat flux carries a little momentum, which would never decay.
  const drift = product(raw, vx) / product(vx, vx);
  const mode = raw.map((value, j) => value - drift * vx[j]);
  const size = AMPLITUDE * product(mode, mode);
  return {
    start: maxwellian.map((f, j) => f * (1 + AMPLITUDE * mode[j])),
    gauge: mode.map((value, j) => (table.weights[j] * value) / size),
  };
}

function coefficients(name: string, grid: VelocityGrid, stencil: 2 | 5 | 7, cubaturePoints: number): Experiment {
  const share = stencil === 2 ? 0.04 : 0.02;
  return {
    id: `coefficients-${name}-${stencil}`,
    title: `Viscosity and heat conductivity on ${name}, with ${stencil} points`,
    method: KINETIC,
    tier: "standard",
    seconds: 7e-7 * TIMES.length * cubaturePoints,
    async run(options) {
      const gas = gasOn(grid, atRest(1), { stencil, cubaturePoints }, options);
      const { operator } = gas;
      const runs = MODES.map((mode) => {
        const { start, gauge } = perturbed(gas, mode.shape);
        return { ...mode, start, gauge, state: start.slice(), rates: [] as number[], levels: [1] };
      });
      for (let step = 0; step + 1 < TIMES.length; step++) {
        operator.stream(step, 0);
        for (const { start, gauge, state, rates, levels } of runs) {
          rates.push(-dot(gauge, rateOf(operator, start)));
          operator.step(state, TIMES[step + 1] - TIMES[step]);
          levels.push(dot(gauge, state));
        }
      }
      return runs.flatMap(({ id, rate, integral, rates, levels }): Quantity[] => {
        const { value, standardError } = meanOf(rates);
        const area = sum(levels.slice(1).map((level, n) => ((level + levels[n]) * (TIMES[n + 1] - TIMES[n])) / 2));
        // What is left at the end decays like the whole.
        const whole = area / (1 - levels[levels.length - 1]);
        return [
          {
            ...valueHeld(
              `${id}-rate`,
              `Initial rate of decay of the ${id}`,
              value,
              withinShare(share, rate, "the closed form"),
            ),
            standardError,
          },
          sampledValue(id, `Integral of the decay of the ${id}`, whole, withinShare(share, integral, PAPER.source)),
        ];
      });
    },
  };
}

const STENCILS = [2, 5, 7] as const;

export const collisionExperiments: readonly Experiment[] = [
  grids,
  ...STENCILS.map((stencil) => structure("M1", stencil)),
  structure("M3", 5),
  structure("M3", 7),
  ...STENCILS.map((stencil) => coefficients("M1", PAPER.grids.M1, stencil, stencil === 2 ? 65_000 : 131_000)),
  coefficients("stretched", { radius: 4.5, points: 24, leastWidth: 0.05 }, 7, 65_000),
];
