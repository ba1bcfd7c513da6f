import { range } from "../arrays.ts";

/** The coefficients of 1, x, ..., x^degree in the Sonine (generalised Laguerre) polynomial for the weight x^order exp(-x). */
export function sonineCoefficients(degree: number, order: number): number[] {
  const coefficients = [range(degree).reduce((value, k) => (value * (order + k + 1)) / (k + 1), 1)];
  for (let k = 0; k < degree; k++) {
    coefficients.push((-coefficients[k] * (degree - k)) / ((k + 1) * (order + k + 1)));
  }
  return coefficients;
}
