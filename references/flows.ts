/** Exact results for a monatomic gas in three dimensions, in one space dimension. */
import { shockJump } from "../core/physics/initial/shock.ts";

export { shockJump };

/** The highest T_xx within a steady shock, over the upstream temperature. It follows from the fluxes of mass and momentum. */
export function peakParallelTemperature(mach: number): number {
  return (5 * mach * mach + 3) ** 2 / (60 * mach * mach);
}

/** The shock that brings a gas of this temperature to rest at a wall, which it meets at `speed`. */
export function reflectedShock(
  speed: number,
  temperature: number,
): ReturnType<typeof shockJump> & { speed: number; upstreamMach: number } {
  const sound = Math.sqrt((5 * temperature) / 3);
  const half = (2 * speed) / (3 * sound);
  const mach = half + Math.hypot(half, 1);
  return { ...shockJump(mach, 3), speed: mach * sound - speed, upstreamMach: mach };
}

/** Without collisions: the shear stress on a diffuse wall that slides at `speed` past the molecules which reach it. */
export function freeShear(density: number, temperature: number, speed: number): number {
  return density * speed * Math.sqrt(temperature / (2 * Math.PI));
}

/** Without collisions: the heat flux between two diffuse plates, in a gas of this mean density. */
export function freeHeatFlux(density: number, hot: number, cold: number): number {
  const numberFlux = (density * Math.sqrt((2 * hot * cold) / Math.PI)) / (Math.sqrt(hot) + Math.sqrt(cold));
  return 2 * numberFlux * (hot - cold);
}

export interface RestingGas {
  readonly mass: number;
  readonly diameter: number;
  readonly density: number;
  readonly temperature: number;
}

/** T' of the first of two Maxwellian gases of hard spheres at rest, for B = C d_12^2 |g|. */
export function temperatureExchange(constant: number, own: RestingGas, other: RestingGas): number {
  const diameter = (own.diameter + other.diameter) / 2;
  const variance = own.temperature / own.mass + other.temperature / other.mass;
  const share = (own.mass * other.mass) / (own.mass + other.mass) ** 2;
  const frequency = (64 / 3) * constant * other.density * diameter ** 2 * Math.sqrt(2 * Math.PI * variance);
  return frequency * share * (other.temperature - own.temperature);
}
