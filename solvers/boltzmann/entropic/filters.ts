/** Filters whose kernels are nowhere negative, so that they keep a positive f positive between its nodes too. */
import { product } from "../../../core/numerics/arrays.ts";
import type { ModeBox } from "../../fourier/mode-box.ts";

/** The weight of the wavenumber k on an axis with the half size n = floor(N / 2). It is 1 at 0, and 0 at n. */
export type Filter = (k: number, n: number) => number;

/** Equation (3.21). It errs by O(k^2 / n^2). */
export const jackson: Filter = (k, n) => {
  const angle = Math.PI / (n + 1);
  return ((n + 1 - k) * Math.cos(k * angle) + Math.sin(k * angle) / Math.tan(angle)) / (n + 1);
};

/** It errs by O(k / n). */
export const fejer: Filter = (k, n) => 1 - k / n;

/** The product over the axes, as a function of xi. */
export function filterOn({ grid, fundamental }: ModeBox, filter: Filter): (xi: readonly number[]) => number {
  const axes = grid.points.map((count) =>
    Array.from({ length: Math.floor(count / 2) + 1 }, (_, k) => filter(k, Math.floor(count / 2))),
  );
  return (xi) => product(axes.map((weights, axis) => weights[Math.round(Math.abs(xi[axis]) / fundamental[axis])]));
}
