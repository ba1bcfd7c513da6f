/** Races of direct sums over modes. Their time does not depend on the data, which are noise. */
import { engineNamed } from "../../../core/fft/engines.ts";
import { type ComplexArray, complexArray, dot, forEachIndex, range } from "../../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../../core/numerics/quadrature/gauss.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { joined } from "../../../core/states/stacks.ts";
import { TargetSum } from "../../../solvers/boltzmann/inelastic/direct-gain.ts";
import { kernelModes } from "../../../solvers/boltzmann/spectral-direct/kernel-modes.ts";
import { PairSum } from "../../../solvers/boltzmann/spectral-direct/pair-sum.ts";
import { ModeBox } from "../../../solvers/fourier/mode-box.ts";
import { Workspace } from "../../../solvers/fourier/workspace.ts";
import { RowSums } from "../../../solvers/landau/hermite/row-sums.ts";
import { cubicByModes } from "../../../solvers/quantum/boltzmann/direct-cubic.ts";
import { type Race, repeated } from "./race.ts";

const random = seededRandom(1);

function noise(length: number): Float64Array {
  return Float64Array.from({ length }, () => random() - 0.5);
}

/** Its wavenumbers are whole numbers. */
function cube(points: number): ModeBox {
  const thrice = (value: number): number[] => [value, value, value];
  const grid = { points: thrice(points), halfWidth: thrice(Math.PI), centre: thrice(0), centring: "cell" } as const;
  return new ModeBox(grid, "collocation", "zero");
}

const HIGHEST = 11;

function both({ re, im }: ComplexArray): Float64Array {
  return joined([re, im]);
}

const pairs: Race = {
  id: "spectral-direct",
  item: "a pair of modes",
  c: [
    "sums",
    "void pairs(int, const double *, const int *, const int *, const double *, const double *, double *, double *)",
  ],
  usesEngine: true,
  prepare() {
    const box = cube(2 * HIGHEST + 1);
    const kernel = kernelModes(box, gaussLegendre(8, 0, 1), Float64Array.of(1));
    const [modes, out] = [{ re: noise(box.size), im: noise(box.size) }, complexArray(box.size)];
    const table = new Float64Array(kernel.length);
    const [starts, columns] = [Int32Array.from(kernel.rows), Int32Array.from(kernel.column)];
    kernel.fill(table);
    return {
      items: new PairSum(box, kernel).run(modes, out),
      ours(engine) {
        const sum = new PairSum(box, kernel, "whole", engineNamed(engine));
        return () => {
          sum.run(modes, out);
          return both(out);
        };
      },
      plain: (run) => () => {
        run(HIGHEST, table, starts, columns, modes.re, modes.im, out.re, out.im);
        return both(out);
      },
    };
  },
};

const inelastic: Race = {
  id: "inelastic-direct",
  item: "a pair of modes",
  c: [
    "sums",
    "void inelastic(int, const int *, double, double, const double *, const double *, const double *, double *)",
  ],
  prepare() {
    const [box, transfer, unit] = [cube(2 * HIGHEST + 1), 0.4, 40];
    const [sum, table] = [new TargetSum(box, transfer, 1 / unit), noise(4 * unit * HIGHEST)];
    const { re, im } = sum.modes;
    re.set(noise(box.size));
    im.set(noise(box.size));
    const waves = range(1000).map(() => range(3).map(() => Math.round(2 * HIGHEST * (random() - 0.5)) | 0));
    return {
      items: waves.length * box.size,
      ours: () => () => {
        const out = complexArray(waves.length);
        for (const [mode, wave] of waves.entries()) {
          sum.add({ mode, wave, table }, out);
        }
        return both(out);
      },
      plain: (run) => () => {
        const [out, own] = [complexArray(waves.length), new Float64Array(2)];
        for (const [mode, wave] of waves.entries()) {
          run(HIGHEST, Int32Array.from(wave), transfer, unit, table, re, im, own);
          [out.re[mode], out.im[mode]] = own;
        }
        return both(out);
      },
    };
  },
};

const cubic: Race = {
  id: "quantum-direct",
  item: "a node of a transform",
  c: ["transforms", "void cubic(int, int, const double *, const double *, double *)"],
  usesEngine: true,
  prepare() {
    const [points, count] = [16, 8];
    const box = cube(points);
    const terms = range(count).map(() => {
      const direction = [...noise(3)];
      const a = (xi: readonly number[]): number => Math.cos(dot(xi, direction));
      return { a, b: (xi: readonly number[]): number => 1 / (2 + a(xi)), direction, weight: 1 };
    });
    const [f, out, tables] = [noise(box.size), new Float64Array(box.size), new Float64Array(16 * count * box.size)];
    for (const [k, factor] of terms.flatMap(({ a, b }) => [a, b]).entries()) {
      forEachIndex(Array(3).fill(2 * points), (index, flat) => {
        tables[8 * k * box.size + flat] = factor(index.map((i) => i - points));
      });
    }
    return {
      items: 2 * count * box.size ** 2,
      ours(engine) {
        const workspace = new Workspace(box, engineNamed(engine));
        const sum = cubicByModes(workspace, terms, false);
        return () => {
          workspace.load(f);
          sum(f, out);
          return out;
        };
      },
      plain: (run) => () => {
        run(points, count, tables, f, out);
        return out;
      },
    };
  },
};

const hermite: Race = {
  id: "landau-hermite",
  item: "an entry of the tensor",
  c: ["sums", "void rows(int, int, const double *, const double *, double *)"],
  usesEngine: true,
  prepare() {
    const [count, width, runs] = [40, 20_000, 50];
    const [entries, products, out] = [noise(count * width), noise(6 * width), new Float64Array(6 * count)];
    return {
      items: runs * entries.length,
      ours(engine) {
        const rows = new RowSums(width, engineNamed(engine));
        rows.products.set(products);
        return repeated(runs, out, (sums) => {
          for (let row = 0; row < count; row += 2) {
            sums.set(rows.of(entries, row * width, (row + 1) * width, width), 6 * row);
          }
        });
      },
      plain: (run) => repeated(runs, out, (sums) => run(count, width, entries, products, sums)),
    };
  },
};

const fused: Race = {
  id: "fused term",
  item: "a node of a transform",
  methods: [
    "spectral-general",
    "spectral-carleman",
    "landau-galerkin",
    "dvm-fast",
    "inelastic-fast-full",
    "inelastic-fast-separate",
    "quantum-fast",
  ],
  c: ["transforms", "void fused(int, int, int, const double *, const double *, double *)"],
  usesEngine: true,
  prepare() {
    const [points, count, runs] = [32, 20, 50];
    const box = cube(points);
    const [modes, ...weights] = range(count + 1).map(() => noise(2 * box.size));
    const [table, out] = [joined(weights), new Float64Array(box.size)];
    const partsOf = (pairs: Float64Array): Float64Array[] =>
      [0, 1].map((part) => pairs.filter((_, j) => j % 2 === part));
    return {
      items: runs * count * box.size,
      ours(engine) {
        const workspace = new Workspace(box, engineNamed(engine));
        const [state, ...multipliers] = [modes, ...weights]
          .map(partsOf)
          .map(([re, im]) => workspace.multiplier(re, im));
        const { products } = workspace;
        const sum = products.field();
        return () => {
          products.clear(sum);
          for (const term of range(runs * count)) {
            products.addProduct(state, multipliers[term % count], sum);
          }
          products.read(sum, out);
          return out;
        };
      },
      plain: (run) => () => {
        run(points, count, runs, table, modes, out);
        return out;
      },
    };
  },
};

export const sumRaces: readonly Race[] = [fused, pairs, inelastic, cubic, hermite];
