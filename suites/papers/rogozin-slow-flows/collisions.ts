/** The collision operator alone: its grids, its structure, and its transport coefficients. */
import { type Operator, rateOf } from "../../../core/contract/operator.ts";
import { korobovRule } from "../../../core/numerics/quadrature/korobov.ts";
import { RandomStream } from "../../../core/numerics/random.ts";
import { invariants, sampleState, tableMap } from "../../../core/states/diagnostics.ts";
import { Cubature } from "../../../solvers/boltzmann/lattice/projection-interpolation/cubature.ts";
import type { StretchedGrid } from "../../../solvers/boltzmann/lattice/projection-interpolation/stretched-grid.ts";
import { meanOf } from "../../../studies/ensemble.ts";
import type { ArraySetup, Case, Experiment, Findings, Run } from "../vocabulary.ts";
import { check, dot, experiment, is, maxAbs, maxDifference, published, range, rise, run, sum } from "../vocabulary.ts";
import { atRest, HARD_SPHERES, KNOWN, kinetic, PAPER, type VelocityGrid } from "./cases.ts";

type GridName = keyof typeof PAPER.grids;
type Stencil = 2 | 5 | 7;
type Gas = ArraySetup & { readonly operator: Required<Pick<Operator<Float64Array>, "step" | "stream">> };

function gasOn(grid: VelocityGrid, initial: Case["initial"], options: object, count = 0): Run<Gas> {
  return run.onArrays(kinetic({ model: HARD_SPHERES, initial }, grid, options), count) as Run<Gas>;
}

/** A Maxwellian's nodes, and the relative error of its temperature. */
function onGrid(name: GridName, T: number): Run<{ nodes: number; error: number }> {
  return gasOn(PAPER.grids[name], atRest(T), { cubaturePoints: 521 }).map(({ operator, state }) => {
    const { temperature } = sampleState(operator.representation, state, 3, []);
    return { nodes: state.length, error: (2 * temperature) / T - 1 };
  });
}

const STEEP = "The paper does not state the range of T, on which the error of this grid depends steeply.";

const grids = experiment("grids", {
  title: "Table 1: the velocity grids",
  tables: [PAPER.tables.table1, PAPER.tables.plates],
  runs: run.each(["M1", "M3", "M4"] as const, (name) => ({
    unit: onGrid(name, 1),
    inner: KNOWN.temperatureErrors[name].map(([T]) => onGrid(name, T)),
    ends: PAPER.temperatureErrors[name].temperatures.map((T) => onGrid(name, T)),
  })),
  checks: (found) =>
    found.map(([name, { unit, inner, ends }]) => {
      const errors = ends.map(({ error }) => error).sort((a, b) => a - b);
      const [low, high] = ["low", "high"].map((end, i) => {
        const expected = is.near(0.03, PAPER.temperatureErrors[name].range[i], PAPER);
        const excuse =
          name === "M1" ? is.excused("unstated", STEEP, is.toItsDigits(0.01, KNOWN.rangeOnM1[i], KNOWN)) : {};
        return check.value(`${name}-${end}`, `${name}: an end of the range of that error`, errors[i], expected, excuse);
      });
      const { table1, plates } = PAPER.tables;
      return [
        published(check.exactly(name, `${name}: nodes`, unit.nodes, PAPER.grids[name].nodes, PAPER), table1),
        KNOWN.temperatureErrors[name].map(([T, known], i) =>
          check.value(
            `${name}-${T}`,
            `${name}: relative error of T = ${T}`,
            inner[i].error,
            is.within(2e-5, known, KNOWN),
          ),
        ),
        name === "M3" ? published(low, table1, plates) : published(low, table1),
        published(high, table1),
      ];
    }),
});

const BEAMS = [
  { density: 0.6, velocity: [0.8, 0.2, 0], temperature: 0.4 },
  { density: 0.4, velocity: [-0.9, 0, 0.3], temperature: 0.5 },
];
const DRIFTING = [{ velocity: [0.3, -0.2, 0.1], temperature: 0.5 }];

/** How far the shares of a cubature's collisions are outside the bounds (77) or (80), and how near they come to them. */
function shareRows({ operator, problem }: Gas, stencil: 5 | 7, seed = 1): Findings {
  const { points, generator } = korobovRule(20_000);
  const grid = operator.representation as StretchedGrid;
  const cubature = new Cubature(grid, problem.model, stencil, { cubaturePoints: points, generator });
  cubature.redraw(new RandomStream(seed));
  const { shares, stride, count } = cubature;
  return Object.entries(PAPER.shares[stencil]).map(([name, [least, most]]) => {
    const isOwn = (n: number): boolean => (n % stride >= 4 ? name === "others" : n % stride >= 2 && name === "nearest");
    const own = shares.filter((_, n) => n < stride * count && isOwn(n));
    const [low, high] = [Math.min, Math.max].map((pick) => own.reduce((best, share) => pick(best, share)));
    return [
      check.sampled(`least-${name}`, `Least share of the ${name}`, low, is.atLeast(least - 1e-12, PAPER)),
      check.sampled(`most-${name}`, `Greatest share of the ${name}`, high, is.atMost(most + 1e-12, PAPER)),
    ];
  });
}

function structure(name: GridName, stencil: Stencil): Experiment {
  const [cubaturePoints, timeStep] = name === "M1" ? [5000, 0.005] : [10_000, 0.001];
  const hasShares = name === "M1" && stencil !== 2;
  return experiment(`structure-${name}-${stencil}`, {
    title: `Conservation, equilibrium and entropy on ${name}, with ${stencil} points`,
    tables: hasShares ? [PAPER.tables.shares] : [],
    runs: [
      gasOn(PAPER.grids[name], { kind: "maxwellians", components: BEAMS }, { stencil, cubaturePoints }, 200),
      gasOn(PAPER.grids[name], { kind: "maxwellians", components: DRIFTING }, { cubaturePoints }),
    ],
    checks([gas, { state: maxwellian }], { seed }) {
      const { operator, state } = gas;
      const conserved = (): number[] => Object.values(invariants(operator.representation, state, 3)).flat();
      const [kept, start] = [maxwellian.slice(), conserved()];
      const samples = range(11).map((block) => {
        for (let step = 10 * (block - 1); step < 10 * block && block > 0; step++) {
          operator.stream(step, 0);
          operator.step(state, timeStep);
          operator.step(maxwellian, timeStep);
        }
        return sampleState(operator.representation, state, 3, []);
      });
      const change = maxDifference(kept, maxwellian) / maxAbs(kept);
      const [least, growth] = [Math.min(...samples.map((at) => at.minimum)), rise(samples.map((at) => at.entropy))];
      return [
        check.noise(
          "invariants",
          "Drift of the five invariants in 100 steps",
          maxDifference(start, conserved()),
          1e-12,
        ),
        check.noise("maxwellian", "Change of a drifting Maxwellian", change, 1e-12),
        check.sampled("positive", "Least value of two beams", least, is.atLeast(Number.MIN_VALUE, "positivity")),
        check.sampled("entropy", "Largest change of H in ten steps", growth, is.atMost(-1e-5, "the H-theorem")),
        hasShares && published(shareRows(gas, stencil, seed)),
      ];
    },
  });
}

/** Steps grow with the time, so that most points go where the perturbation is still large. */
const TIMES = range(65).map((n) => 1.5 * Math.expm1(n / 36));

const AMPLITUDE = 1e-3;

/** The stress and the heat flux, with their exact initial rates of decay, and the integrals of their decays. */
const MODES = [
  { id: "stress", rate: 4 / 5, integral: PAPER.gamma1, shape: (v: Float64Array) => v[0] * v[1] },
  { id: "heat-flux", rate: 8 / 15, integral: PAPER.gamma2, shape: (v: Float64Array) => v[0] * (dot(v, v) - 2.5) },
];

/** The Maxwellian with a little of the mode, and the weights that measure how much of that is left. */
function perturbed({ operator, state: maxwellian }: Gas, shape: (v: Float64Array) => number): Float64Array[] {
  const table = operator.representation.tabulate(maxwellian);
  const [raw, vx] = [tableMap(table, (_, v) => shape(v)), tableMap(table, (_, v) => v[0])];
  const product = (a: Float64Array, b: Float64Array): number =>
    sum(maxwellian.map((f, j) => table.weights[j] * f * a[j] * b[j]));
  // On the nodes the heat flux carries a little momentum, which would never decay.
  const drift = product(raw, vx) / product(vx, vx);
  const mode = raw.map((value, j) => value - drift * vx[j]);
  const size = AMPLITUDE * product(mode, mode);
  return [maxwellian.map((f, j) => f * (1 + AMPLITUDE * mode[j])), mode.map((m, j) => (table.weights[j] * m) / size)];
}

function coefficients(name: string, grid: VelocityGrid, stencil: Stencil, cubaturePoints: number): Experiment {
  const share = stencil === 2 ? 0.04 : 0.02;
  return experiment(`coefficients-${name}-${stencil}`, {
    title: `Viscosity and heat conductivity on ${name}, with ${stencil} points`,
    tables: name === "M1" ? [PAPER.tables.transportCoefficients] : [],
    runs: gasOn(grid, atRest(1), { stencil, cubaturePoints }, 2 * MODES.length * TIMES.length),
    checks(gas) {
      const decays = MODES.map((mode) => {
        const [start, gauge] = perturbed(gas, mode.shape);
        return { ...mode, start, gauge, state: start.slice(), rates: [] as number[], levels: [1] };
      });
      for (let step = 0; step + 1 < TIMES.length; step++) {
        gas.operator.stream(step, 0);
        for (const { start, gauge, state, rates, levels } of decays) {
          rates.push(-dot(gauge, rateOf(gas.operator, start)));
          gas.operator.step(state, TIMES[step + 1] - TIMES[step]);
          levels.push(dot(gauge, state));
        }
      }
      return decays.map(({ id, rate, integral, rates, levels }) => {
        const [{ value, standardError }, exact] = [meanOf(rates), is.near(share, rate, "the closed form")];
        const area = sum(levels.slice(1).map((level, n) => ((level + levels[n]) * (TIMES[n + 1] - TIMES[n])) / 2));
        // What is left at the end decays like the whole.
        const whole = area / (1 - levels[levels.length - 1]);
        return [
          check.value(`${id}-rate`, `Initial rate of decay of the ${id}`, value, exact, { standardError }),
          published(check.sampled(id, `Integral of the decay of the ${id}`, whole, is.near(share, integral, PAPER))),
        ];
      });
    },
  });
}

const STENCILS = [2, 5, 7] as const;

export const collisions = [
  grids,
  [...STENCILS.map((stencil) => structure("M1", stencil)), structure("M3", 5), structure("M3", 7)],
  STENCILS.map((stencil) => coefficients("M1", PAPER.grids.M1, stencil, stencil === 2 ? 65_000 : 131_000)),
  coefficients("stretched", { radius: 4.5, points: 24, leastWidth: 0.05 }, 7, 65_000),
];
