/** `offers: rate`, on nodes that the solver lists. Q is judged as the one step f + t Q(f), against that of the true Q. */
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { product } from "../../../core/numerics/arrays.ts";
import type { OwnGrid } from "../../../solvers/external/grids.ts";
import type { Question } from "../../../solvers/external/questions.ts";
import type { Gas } from "../gases.ts";
import type { Kind } from "../kind.ts";
import { promiseOf } from "../rows.ts";
import { combined } from "../spectral-run.ts";
import { accuracyOf } from "./accuracy.ts";
import { Bench, type History, REFERENCE_SECONDS } from "./bench.ts";
import { Evidence } from "./evidence.ts";
import { structureRows } from "./structure.ts";

/** They need rough states, which are drawn only on a box. */
const UNCHECKED = ["positivity", "entropy", "bilinearity", "symmetry"] as const;

export const rate: Kind = {
  title: "An outside solver",
  instructions:
    "Each input holds values of f at the request's nodes, with the batch as its first axis. The output holds Q, in that shape.",
  peersOf: () => [],
  examOf(solver, scope) {
    const bench = new Bench(solver, scope, true);
    const { gases, finest, relaxationTime } = bench;
    const questions = solver.grids.map(
      (grid): Question => ({
        title: `at size ${grid.size}`,
        size: grid.size,
        fields: { grid: grid.stated },
        shapes: { input: grid.shape, output: grid.shape },
        work: product(grid.shape),
        entries: () => bench.entries(grid, gases),
      }),
    );
    return {
      setting: bench.setting,
      questions,
      seconds: 3 * REFERENCE_SECONDS[scope.tier],
      judge(answerTo) {
        const rates = questions.map(answerTo);
        const limit = (grid: OwnGrid, gas: Gas): History => {
          const own = rates[solver.grids.indexOf(grid)][gases.indexOf(gas)];
          return [combined([1, relaxationTime / bench.amplitudeOf(gas)], [bench.mesh(grid, gas).initial(), own])];
        };
        const given = (gas: Gas): History => limit(finest, gas);
        const conditions = `at N = ${finest.size}`;
        const evidence = new Evidence(bench, {
          quantity: "Q",
          times: [relaxationTime],
          given,
          conditions,
          limit,
          otherLimit: given,
          assumed: 0,
          ignoresStep: false,
        });
        // Q is a long sum, and a diffusion multiplies round-off by the rate of its fastest mode, which is about the square of the size.
        const passages = solver.grids.flatMap((grid) =>
          gases.map((gas) => ({
            mesh: bench.mesh(grid, gas),
            history: limit(grid, gas),
            steps: 200 + grid.size ** 2 / 10,
            where: `at size ${grid.size}`,
          })),
        );
        const unchecked = UNCHECKED.filter((id) => solver.levels[id] !== "not-held").map(
          (id): Measurement => ({
            id,
            kind: "value",
            value: null,
            status: "not-run",
            reason: "It is checked only on a uniform grid.",
            promise: promiseOf(id, solver.levels[id]),
          }),
        );
        const { measurements, series } = accuracyOf(evidence);
        return {
          measurements: [
            ...measurements,
            ...structureRows(evidence, passages, ["mass", "momentum", "energy", "steadyState"]),
            ...unchecked,
          ],
          series,
        };
      },
    };
  },
};
