/** The exact solution of Riemann's problem for the Euler equations of a gas with d velocity components, quantum or not. */
import { rootOfRising } from "../core/numerics/roots.ts";

export interface GasState {
  readonly density: number;
  readonly velocity: number;
  readonly pressure: number;
}

/** The state at each x / t. The two sides must not leave a vacuum between them. */
export function riemannSolution(left: GasState, right: GasState, dimension: number): (speed: number) => GasState {
  const index = (dimension + 2) / dimension;
  const sound = ({ density, pressure }: GasState): number => Math.sqrt((index * pressure) / density);
  // The velocity that a side loses towards the other, as a shock or a rarefaction takes it to a pressure.
  const loss = (side: GasState, pressure: number): number =>
    pressure > side.pressure
      ? (pressure - side.pressure) *
        Math.sqrt(2 / (side.density * ((index + 1) * pressure + (index - 1) * side.pressure)))
      : dimension * sound(side) * ((pressure / side.pressure) ** (1 / (dimension + 2)) - 1);
  const gap = (logarithm: number): number =>
    loss(left, Math.exp(logarithm)) + loss(right, Math.exp(logarithm)) + right.velocity - left.velocity;
  const pressure = Math.exp(rootOfRising(gap, Math.log(left.pressure), 100));
  const contact = left.velocity - loss(left, pressure);
  return (speed) => {
    const [side, sign] = speed < contact ? [left, -1] : [right, 1];
    const [ratio, outwards] = [pressure / side.pressure, sign * (speed - side.velocity)];
    if (ratio > 1) {
      const density = (side.density * ((dimension + 1) * ratio + 1)) / (ratio + dimension + 1);
      const front = (density * loss(side, pressure)) / (density - side.density);
      return outwards > front ? side : { density, velocity: contact, pressure };
    }
    const inFan = (outwards / sound(side) + dimension) / (dimension + 1);
    const share = Math.max(ratio ** (1 / (dimension + 2)), Math.min(1, inFan));
    return {
      density: side.density * share ** dimension,
      velocity: side.velocity + sign * dimension * sound(side) * (share - 1),
      pressure: side.pressure * share ** (dimension + 2),
    };
  };
}
