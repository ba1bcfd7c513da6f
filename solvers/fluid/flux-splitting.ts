/**
 * Kinetic flux-vector splitting for the Euler equations of a quantum gas with two velocity components, along x. The flux to
 * the right is the half-range moment of the equilibrium. Slopes are van Leer's, the step is Heun's, and both ends are open.
 */
import { range } from "../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../core/numerics/quadrature/gauss.ts";
import { occupation } from "../../core/physics/quantum/integrals.ts";
import { limitOf } from "../../core/physics/quantum/limit.ts";
import { vanLeer } from "../transport/fluxes.ts";

/** Density, momentum and energy. */
export type Conserved = readonly number[];

const RULE = gaussLegendre(24, 0, 1);

/** The equilibrium is cut where it has fallen by this power of e. */
const TAIL = 20;

export function pressureOf([density, momentum, energy]: Conserved): number {
  return energy - (momentum * momentum) / (2 * density);
}

/** To the right, and to the left. The smaller is integrated, and the other is the rest of the whole flux. */
function splitFlux(quantum: number, state: Conserved): Conserved[] {
  const [density, momentum, energy] = state;
  const [u, pressure] = [momentum / density, pressureOf(state)];
  const { temperature, logFugacity = Number.NaN } = limitOf({ quantum, dimension: 2 }, density, pressure / density);
  const reach = Math.sqrt(2 * temperature * (Math.max(0, logFugacity) + TAIL));
  const sign = u > 0 ? -1 : 1;
  const against = [0, 0, 0];
  for (const [i, x] of RULE.nodes.entries()) {
    for (const [j, y] of RULE.nodes.entries()) {
      const [vx, vy] = [sign * reach * x, reach * y];
      const f = occupation(((vx - u) ** 2 + vy * vy) / (2 * temperature) - logFugacity, quantum) / Math.abs(quantum);
      const mass = 2 * reach * reach * RULE.weights[i] * RULE.weights[j] * vx * f;
      against[0] += mass;
      against[1] += mass * vx;
      against[2] += (mass * (vx * vx + vy * vy)) / 2;
    }
  }
  const rest = [momentum, momentum * u + pressure, (energy + pressure) * u].map((whole, k) => whole - against[k]);
  return sign > 0 ? [against, rest] : [rest, against];
}

/** The cells after so many steps, each `pace` times the width of a cell. */
export function fluxSplitting(
  quantum: number,
  initial: readonly Conserved[],
  pace: number,
  steps: number,
): readonly Conserved[] {
  const euler = (cells: readonly Conserved[]): Conserved[] => {
    const split = cells.map((cell) => splitFlux(quantum, cell));
    const at = (c: number, side: number, k: number): number =>
      split[Math.max(0, Math.min(cells.length - 1, c))][side][k];
    const edge = (c: number, side: number, k: number): number =>
      at(c, side, k) + (0.5 - side) * vanLeer(at(c, side, k) - at(c - 1, side, k), at(c + 1, side, k) - at(c, side, k));
    const through = (face: number, k: number): number => edge(face - 1, 0, k) + edge(face, 1, k);
    return cells.map((cell, c) => cell.map((value, k) => value + pace * (through(c, k) - through(c + 1, k))));
  };
  return range(steps).reduce(
    (cells) => euler(euler(cells)).map((cell, c) => cell.map((value, k) => (value + cells[c][k]) / 2)),
    initial,
  );
}
