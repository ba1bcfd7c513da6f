/** Races of sampled collisions. The cells of a flow share a cubature, so drawing it is not timed. */
import { engineNamed } from "../../../core/fft/engines.ts";
import type { Case } from "../../../core/formats/types.generated.ts";
import { RandomStream } from "../../../core/numerics/random.ts";
import { type Grid, spacing } from "../../../core/states/grid.ts";
import type { Setup } from "../../../driver/configuration.ts";
import { setUp } from "../../../driver/setup.ts";
import type { CubatureOptions } from "../../../solvers/boltzmann/lattice/cubature.ts";
import { Collider } from "../../../solvers/boltzmann/lattice/interpolated/collisions.ts";
import { PairGeometry } from "../../../solvers/boltzmann/lattice/mixture-projection/geometry.ts";
import { momentumGridOf, speciesOf } from "../../../solvers/boltzmann/lattice/mixture-projection/momentum-grid.ts";
import { Collisions } from "../../../solvers/boltzmann/lattice/projection-interpolation/collisions.ts";
import { Cubature } from "../../../solvers/boltzmann/lattice/projection-interpolation/cubature.ts";
import type { StretchedGrid } from "../../../solvers/boltzmann/lattice/projection-interpolation/stretched-grid.ts";
import { type Race, type Runner, repeated } from "./race.ts";

/** Two beams. */
function gasOf(method: Case["method"], points: number, gamma: number): Setup & { f: Float64Array; grid: Grid } {
  const components = [-0.7, 0.7].map((u) => ({ density: 0.5, velocity: [0, 0, u], temperature: 1 }));
  const model = { equation: "boltzmann", dimension: 3, gamma } as const;
  const setup = setUp({ model, initial: { kind: "maxwellians", components }, grid: { points }, method }, {});
  return { ...setup, f: setup.state as Float64Array, grid: setup.discretisation.grid as Grid };
}

const projected: Race = {
  id: "mixture-projection",
  // One cell alone spends its time on drawing the cubature.
  methods: [],
  item: "a collision",
  c: ["collisions", "void projected(int, const int *, const double *, const double *, const double *, double *)"],
  usesEngine: true,
  prepare() {
    const { f, grid, problem, discretisation } = gasOf("mixture-projection", 48, 1);
    const [{ model }, { cubaturePoints, generator }] = [problem, discretisation.options as CubatureOptions];
    const drawn = (engine: string): PairGeometry => {
      const gas = [momentumGridOf(grid), model, speciesOf(model), [0, 0]] as const;
      const geometry = new PairGeometry(...gas, cubaturePoints, generator, 0, engineNamed(engine));
      geometry.redraw(new RandomStream(1));
      return geometry;
    };
    const [{ count, nodes, rates, shares }, zeros, runs] = [drawn("wasm"), new Float64Array(f.length), 500];
    return {
      items: runs * count,
      ours(engine) {
        const geometry = drawn(engine);
        return repeated(runs, zeros, (out) => geometry.addCollisions("linear", f, out));
      },
      plain: (run) => repeated(runs, zeros, (out) => run(count, nodes, rates, shares, f, out)),
    };
  },
};

const interpolated: Race = {
  id: "projection-interpolation",
  methods: [],
  item: "a collision",
  c: [
    "collisions",
    "void interpolatedStep(int, int, int, const int *, const double *, const double *, const double *, double, double *)",
  ],
  prepare() {
    const { f, operator, problem, discretisation } = gasOf({ id: "projection-interpolation", stencil: 2 }, 16, 1);
    const grid = operator.representation as StretchedGrid;
    const cubature = new Cubature(grid, problem.model, 2, discretisation.options as CubatureOptions);
    cubature.redraw(new RandomStream(1));
    const { count, stride, entries, shares, kernels, scale } = cubature;
    const [collisions, inverses] = [new Collisions(cubature, grid.weights), grid.weights.map((weight) => 1 / weight)];
    const [runs, step] = [Math.ceil(3e6 / count), 1e-5];
    return {
      items: runs * count,
      ours: () => repeated(runs, f, (values) => collisions.step(values, step)),
      plain: (run) =>
        repeated(runs, f, (values) =>
          run(count, stride, f.length, entries, shares, kernels, inverses, step * scale, values),
        ),
    };
  },
};

const sampled: Race = {
  id: "interpolated-monte-carlo",
  item: "a pair of outcomes",
  methods: ["interpolated-monte-carlo", "interpolated-pairs"],
  c: ["collisions", "void sampled(int, int, int, double, double, const double *, double *)"],
  usesEngine: true,
  prepare() {
    const [points, seed, outcomes, fraction] = [19, 1, 2, 0.3];
    const { f, grid, problem } = gasOf("interpolated-monte-carlo", points, 0);
    const unit = 4 * Math.PI * problem.model.constant * spacing(grid, 0) ** 3;
    const ours = (engine: string, work = { operations: 0 }): Runner => {
      const collider = new Collider(grid, problem.model, outcomes, { engine: engineNamed(engine), seed, work });
      return repeated(1, f, (out) => {
        collider.random.select(-1, -1);
        collider.sampled(f, out, "cumulative", [fraction, fraction]);
      });
    };
    const work = { operations: 0 };
    ours("wasm", work)();
    return {
      items: work.operations,
      ours: (engine) => ours(engine),
      plain: (run) => repeated(1, f, (out) => run(points, seed, outcomes, unit, fraction, f, out)),
    };
  },
};

export const collisionRaces: readonly Race[] = [projected, interpolated, sampled];
