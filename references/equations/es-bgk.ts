import { dot } from "../../core/numerics/arrays.ts";
import { modelAnswers } from "../models/relaxation.ts";
import type { Answers } from "./answers.ts";

/** The rows of the lower triangular L with L L^T = matrix. */
function cholesky(matrix: readonly (readonly number[])[]): number[][] {
  const rows: number[][] = [];
  for (const [i, entries] of matrix.entries()) {
    const row: number[] = [];
    for (const [j, earlier] of rows.entries()) {
      row.push((entries[j] - dot(row, earlier)) / earlier[j]);
    }
    rows.push([...row, Math.sqrt(entries[i] - dot(row, row))]);
  }
  return rows;
}

export const esBgk: Answers = modelAnswers(({ second, stress }, prandtl) => {
  const temperature = second / stress.length;
  const rows = cholesky(stress.map((row, i) => row.map((D, j) => (i === j ? temperature : 0) + (1 - 1 / prandtl) * D)));
  const peak = rows.reduce((value, row, i) => value / (Math.sqrt(2 * Math.PI) * row[i]), 1);
  return (c) => {
    const white: number[] = [];
    for (const [i, row] of rows.entries()) {
      white.push((c[i] - dot(white, row)) / row[i]);
    }
    return peak * Math.exp(-dot(white, white) / 2);
  };
});
