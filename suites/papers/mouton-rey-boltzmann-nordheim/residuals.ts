/** Tables 1 to 10: max |Q| of the limit state. */
import { type Limit, limitAt, limitDistribution, limitOf } from "../../../core/physics/quantum/limit.ts";
import { sampleState } from "../../../core/states/diagnostics.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { rule } from "../hu-ying-quantum-boltzmann/cases.ts";
import { check, type Evaluated, experiment, is, type Quantity, type Run, range, run } from "../vocabulary.ts";
import { expectedResidual, singularityOf } from "./bounds.ts";
import { FIXED, gas, PAPER, RESCALED, SUPPORT } from "./cases.ts";

type Table = (typeof PAPER.residuals)[number];

const MOVING = {
  2: [1, 1].map((x) => (8 * x) / (3 * Math.SQRT2 + 2)),
  3: [1, 1, Math.SQRT2].map((x) => 2 * SUPPORT * x),
};

const COLUMNS = ["rescaled", "fixed", "rescaled-moving", "fixed-moving"];

const HINTED = "The cut of the initial data, which decides it, is only hinted at.";
const UNSTATED = "This is the fast Q1, and the paper states neither its kernel's constant nor its directions.";
const NORMALISED =
  "The paper's fixed box seems to have another normalisation: its residuals are 20 to thousands of times the physical ones.";

/** Section 4.1: the limit of the discrete moments of the state, once that is cut at the support about the box's centre. */
function discreteLimit({ dimension, sign, density, temperature }: Table, grid: Grid, velocity: number[]): Limit {
  const statistics = { dimension, quantum: sign * 3 ** dimension };
  const { valueAt, scales } = limitDistribution(statistics, limitAt(statistics, density, temperature), velocity);
  const isInside = (v: ArrayLike<number>): boolean =>
    Math.hypot(...grid.centre.map((u, axis) => v[axis] - u)) <= SUPPORT * grid.halfWidth[0];
  const nodes = new PeriodicGrid(grid);
  const cut = nodes.project({ scales, valueAt: (v) => (isInside(v) ? valueAt(v) : 0) });
  const sample = sampleState(nodes, cut, dimension, []);
  return limitOf(statistics, sample.density, sample.temperature);
}

/** It is listed with the table's density and temperature, which the cut changes a little. */
function entry(table: Table, row: readonly (number | null)[], column: number): Run<Quantity> {
  const { dimension, sign } = table;
  const statistics = { dimension, quantum: sign * 3 ** dimension };
  const [halfWidth, points, printed] = [Number(row[0]), Number(row[1]), row[2 + column]];
  const [isRescaled, each] = [column % 2 === 0, (value: number): number[] => Array(dimension).fill(value)];
  const velocity = column < 2 ? each(0) : MOVING[dimension];
  const centre = isRescaled ? velocity : each(0);
  const box: Grid = { points: each(points), halfWidth: each(halfWidth), centre, centring: "node" };
  const isAcceptance = [2, 4].includes(table.table) && column === 0 && halfWidth <= 8 && points <= 32;
  const cubic = isAcceptance ? { cubicTerm: "nodes" } : { cubicTerm: "fast", radialPoints: points };
  const method = { id: isRescaled ? RESCALED : FIXED, cutoff: SUPPORT * halfWidth, ...rule(dimension, 8), ...cubic };
  const input = { model: gas(dimension, statistics.quantum), grid: { points, halfWidth }, method };
  const evaluation = ({ density, temperature }: Table | Limit): Run<Evaluated> =>
    run.evaluate({ ...input, initial: { kind: "equilibrium", density, temperature, velocity } });
  const [id, title] = [`${COLUMNS[column]}-${halfWidth}`, `L = ${halfWidth}, ${COLUMNS[column].replace("-", ", ")}`];
  return evaluation(table).standingFor(async (options) => {
    const limit = discreteLimit(table, box, velocity);
    if (limit.kind !== "regular" || printed === null) {
      const [found, known] = [Number(limit.kind !== "regular"), Number(printed === null)];
      const isSingular = check.exactly(id, `${title}: 1 if the limit is singular`, found, known, PAPER);
      return { ...isSingular, ...is.excused("unstated", HINTED, singularityOf(statistics, limit)) };
    }
    const { error } = await evaluation(limit).perform(options);
    const physical = { ...box, halfWidth: each(halfWidth / (isRescaled ? Math.sqrt(limit.temperature) : 1)) };
    const excuse = is.excused(
      "unexplained",
      isRescaled ? UNSTATED : NORMALISED,
      expectedResidual(statistics, limit, velocity, physical),
    );
    return {
      ...check.residual(id, title, error?.max, is.withinFactor(5, printed, PAPER)),
      ...(!isAcceptance && excuse),
    };
  });
}

export const residuals = PAPER.residuals.map((table) =>
  [...new Set(table.rows.map((row) => row[1]))].map((points) =>
    experiment(`table-${table.table}-${points}`, {
      title: `Table ${table.table}: max |Q| of the limit at N = ${points}`,
      tier: table.dimension === 2 && points <= 32 ? "standard" : "full",
      tables: [PAPER.tables[`table${table.table}`]],
      runs: table.rows.filter((row) => row[1] === points).map((row) => range(4).map((k) => entry(table, row, k))),
      checks: (rows) => rows,
    }),
  ),
);
