/** The projections, on data whose nearest point is known. */
import { dot, sum } from "../../../core/numerics/arrays.ts";
import { bkwProfile } from "../../../core/physics/initial/bkw.ts";
import { orthonormalise, projectLinearly } from "../../../solvers/corrections/constraints.ts";
import { PositiveProjection } from "../../../solvers/corrections/semismooth-newton.ts";
import { TrigonometricSeries } from "../../../solvers/corrections/trigonometric-series.ts";
import { solve } from "../../../studies/solve.ts";
import { agree, type Relation } from "../relation.ts";
import { boltzmann, gas, indicesIn, relation } from "./kit.ts";

const series = relation("fourier-projection", "series", "A trigonometric series", () => {
  const [K, v] = [0.6, [0.7, -1.3]];
  const rows = (["node", "cell"] as const).map((centring) => {
    const points = centring === "node" ? [9, 9] : [8, 10];
    const own = new TrigonometricSeries({ points, halfWidth: [7, 7], centre: [0, 0], centring });
    const highest = points.map((count) => Math.floor((count - 1) / 2));
    const terms = indicesIn(
      highest.map((k) => 2 * k + 1),
      (axis) => -highest[axis],
    ).map((k) => {
      const w = (Math.PI / 7) ** 2 * dot(k, k);
      return ((1 - ((1 - K) * w) / 2) * Math.exp((-K * w) / 2) * Math.cos((Math.PI * dot(k, v)) / 7)) / 196;
    });
    const found = own.valueAt(own.project(bkwProfile(2, K)), v);
    return agree(centring, "The series of BKW against its true coefficients", found, sum(terms));
  });
  const box = new TrigonometricSeries({
    points: [6, 5],
    halfWidth: [Math.PI, Math.PI],
    centre: [1, 0],
    centring: "node",
  });
  const wave = box.project({ ...bkwProfile(2, K), valueAt: (w) => Math.sin(w[0] - 1) + Math.cos(2 * w[1]) });
  const found = [
    [1, 0],
    [0, 2],
    [2, 0],
  ].map((powers) => box.integrate(wave, [{ coefficient: 1, powers }]));
  return [
    ...rows,
    agree(
      "moments",
      "The moments of two waves",
      found,
      [4, 2, 8].map((n) => n * Math.PI ** 2),
    ),
  ];
});

const numbers = relation("positive-moment-projection", "by-hand", "Four numbers", () => {
  const [ones, ramp] = [Float64Array.of(1, 1, 1, 1), Float64Array.of(0, 1, 2, 3)];
  const [linear, positive, negative] = [Float64Array.of(3, 1, 0, -2), Float64Array.of(3, 1, 0, -2), ones.map(() => -1)];
  projectLinearly(orthonormalise([ones], [3]), linear);
  new PositiveProjection(orthonormalise([ones], [3]), 1e-15).apply(positive);
  new PositiveProjection(orthonormalise([ones, ramp], [1, 2.75]), 1e-15).apply(negative);
  return [
    agree("shift", "The shift that meets one sum", linear, [3.25, 1.25, 0.25, -1.75]),
    agree("cut", "The shift and cut that meet one sum", positive, [2.5, 0.5, 0, 0]),
    agree("negative", "Two sums, from values that are all negative", negative, [0, 0, 0.25, 0.75]),
  ];
});

const runs = ["moment-projection", "positive-moment-projection"].map((correction) =>
  relation(correction, "run", "Drifting data on a coarse grid", async (scope) => {
    const initial = gas({ density: 2, velocity: [1, -0.3], temperature: [1.2, 0.4] });
    const time = { stepper: "ssp-rk3", step: 0.05, end: 0.1 };
    const input = { model: boltzmann(2), initial, method: "spectral-carleman", correction, grid: { points: 16 }, time };
    const { density, velocity, temperature } = (await solve(input, scope)).samples[1];
    return [
      agree("moments", "The moments against those of the data", [density, velocity, temperature], [2, 1, -0.3, 0.8]),
    ];
  }),
);

export const correctionRelations: readonly Relation[] = [series, numbers, ...runs];
