/** Names a constant factor, if it is one that a convention or a normalisation explains. */

import { formatNumber } from "../../core/formats/numbers.ts";
import { product } from "../../core/numerics/arrays.ts";
import { type Grid, spacing } from "../../core/states/grid.ts";
import { BEAMS_DENSITY } from "../convergence/beams.ts";

const { PI, SQRT2 } = Math;

const USUAL: readonly [name: string, value: number][] = [
  ["2", 2],
  ["3", 3],
  ["4", 4],
  ["8", 8],
  ["sqrt(2)", SQRT2],
  ["2 sqrt(2)", 2 * SQRT2],
  ["pi", PI],
  ["pi / 2", PI / 2],
  ["2 pi", 2 * PI],
  ["4 pi", 4 * PI],
  ["8 pi", 8 * PI],
  ["sqrt(pi)", Math.sqrt(PI)],
  ["sqrt(2 pi)", Math.sqrt(2 * PI)],
  ["pi^2", PI ** 2],
  ["(2 pi)^1.5", (2 * PI) ** 1.5],
  ["(2 pi)^2", (2 * PI) ** 2],
  ["(4 pi)^2", (4 * PI) ** 2],
  ["(2 pi)^3", (2 * PI) ** 3],
  ["the density of the test data", BEAMS_DENSITY],
  ["the square of the density of the test data", BEAMS_DENSITY ** 2],
];

/** People type such constants to four digits. */
const TYPED = 5e-4;

/** Beyond this the factor is too uncertain to name. */
const VAGUE = 0.01;

/** Words to follow "Q is the right one", for a factor with this relative uncertainty; undefined if it is 1. */
export function describeFactor(factor: number, uncertainty: number, grid?: Grid): string | undefined {
  const size = Math.abs(factor);
  const isNear = (value: number): boolean => Math.abs(size / value - 1) <= Math.min(VAGUE, TYPED + 2 * uncertainty);
  if (isNear(1)) {
    return factor > 0 ? undefined : "with the wrong sign";
  }
  const known = [...USUAL, ...ofGrid(grid)];
  const inverses = known.map(([name, value]) => [`1 / ${/ /.test(name) ? `(${name})` : name}`, 1 / value] as const);
  const [name] = [...known, ...inverses].find(([, value]) => isNear(value)) ?? [];
  const number = formatFactor(size, uncertainty);
  const named = name === undefined || name === number ? number : `${number}, which is ${name}`;
  return `${factor < 0 ? "with the wrong sign, and " : ""}times the constant factor ${named}`;
}

/** With the digits that are certain, up to five. Near 1 it has one or two digits of the difference, whatever they take. */
export function formatFactor(factor: number, uncertainty: number): string {
  const certain = Math.ceil(-Math.log10(2 * uncertainty));
  const departure = Math.min(12, 1 + Math.ceil(-Math.log10(Math.abs(factor - 1)) - 0.01) - Number(factor < 1));
  return formatNumber(factor, Math.max(2, departure, Math.min(certain, Math.max(5, departure + 1))));
}

/** What a transform or a sum may have been left unscaled by. */
function ofGrid(grid?: Grid): [name: string, value: number][] {
  if (grid === undefined) {
    return [];
  }
  const cell = product(grid.points.map((_, axis) => spacing(grid, axis)));
  return [
    ["the number of nodes", product(grid.points)],
    ["the square of the number of nodes", product(grid.points) ** 2],
    ["the volume of a cell", cell],
    ["the volume of the box", cell * product(grid.points)],
  ];
}
