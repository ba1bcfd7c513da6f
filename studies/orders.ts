import { sum } from "../core/numerics/arrays.ts";

/** Relative errors below this are round-off, and say nothing about an order. */
export const ROUND_OFF_FLOOR = 1e-12;

/** The least-squares slope of log y against log x. */
export function fitExponent(xs: readonly number[], ys: readonly number[]): number {
  const centred = (values: readonly number[]): number[] => {
    const logs = values.map(Math.log);
    return logs.map((value) => value - sum(logs) / logs.length);
  };
  const [u, w] = [centred(xs), centred(ys)];
  return sum(u.map((x, i) => x * w[i])) / sum(u.map((x) => x * x));
}

/** The order between each level and the one before; null for the first, and at the floor. Resolutions rise. */
export function observedOrders(
  resolutions: readonly number[],
  errors: readonly number[],
  floor: number,
): (number | null)[] {
  return errors.map((error, i) =>
    i > 0 && error > floor && errors[i - 1] > floor
      ? Math.log(errors[i - 1] / error) / Math.log(resolutions[i] / resolutions[i - 1])
      : null,
  );
}
