/** The exact results for flows in references/: against the conservation laws, and against each other. */

import type { Measurement } from "../../core/formats/types.generated.ts";
import { range, sum } from "../../core/numerics/arrays.ts";
import {
  freeHeatFlux,
  freeShear,
  peakParallelTemperature,
  reflectedShock,
  shockJump,
  temperatureExchange,
} from "../../references/flows.ts";
import { type GasState, riemannSolution } from "../../references/riemann.ts";
import { freeTemperature } from "../../references/slow-flows.ts";
import { atMost } from "../expectations.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation, relationsOf } from "./relation.ts";
import { exactLoad } from "./walls.ts";

/** Over -a < x / t < a, which holds all the waves, the conserved quantities grow by the fluxes at the two ends. */
function riemannRows(d: number): Measurement[] {
  const conserved = ({ density, velocity: u, pressure }: GasState): number[] => [
    density,
    density * u,
    (density * u * u + d * pressure) / 2,
  ];
  const fluxes = (gas: GasState): number[] =>
    conserved(gas).map((value, k) => value * gas.velocity + [0, 1, gas.velocity][k] * gas.pressure);
  const dense = { density: 1.3, velocity: 0.2, pressure: 2.1 };
  const thin = { density: 0.4, velocity: -0.1, pressure: 0.3 };
  const [reach, count] = [4, 20_000];
  return Object.entries({ rightwards: [dense, thin], leftwards: [thin, dense] }).map(([name, [left, right]]) => {
    const solution = riemannSolution(left, right, d);
    const states = range(count).map((n) => conserved(solution(reach * ((2 * n + 1) / count - 1))));
    const found = range(3).map((k) => (2 * reach * sum(states.map((state) => state[k]))) / count);
    const wanted = range(3).map(
      (k) => reach * (conserved(left)[k] + conserved(right)[k]) + fluxes(left)[k] - fluxes(right)[k],
    );
    return agree(
      name,
      `Error of the mass, momentum and energy of a shock tube that fires ${name}`,
      found,
      wanted,
      atMost(2 / count, "the midpoint rule across two jumps"),
    );
  });
}

function shockRows(): Measurement[] {
  const [speed, T, mach] = [1.7, 1.4, 2.3];
  const shock = reflectedShock(speed, T);
  const meeting = riemannSolution(
    { density: 1, velocity: speed, pressure: T },
    { density: 1, velocity: -speed, pressure: T },
    3,
  );
  const [inside, outside] = [0.999, 1.001].map((share) => meeting(share * shock.speed));
  // Upstream rho = T = 1. Where the velocity is u, T_xx = u (P - j u) / j, for the fluxes j and P of mass and momentum.
  const j = mach * Math.sqrt(5 / 3);
  const peak = (1 + j * j) ** 2 / (4 * j * j);
  return [
    agree(
      "reflected",
      "The reflected shock against the Riemann solution",
      [shock.density, shock.temperature, 1],
      [inside.density, inside.pressure / (inside.density * T), outside.density],
      AMPLIFIED_ROUND_OFF,
    ),
    agree("peak", "The peak of T_xx against the fluxes", peakParallelTemperature(mach), peak),
    agree(
      "downstream",
      "Error of the Mach number downstream",
      shockJump(mach, 3).mach,
      Math.sqrt((mach ** 2 + 3) / (5 * mach ** 2 - 1)),
    ),
  ];
}

function freeRows(): Measurement[] {
  const [density, hot, cold] = [1.3, 1.9, 0.7];
  const gas = (n: number, T: number): Parameters<typeof exactLoad>[0] => ({
    density: n,
    velocity: [0, 0, 0],
    temperature: [T, T, T],
  });
  const shear = exactLoad(gas(density, hot), { temperature: cold, velocity: [0, -0.4, 0] }, 1)[1];
  // Each plate emits half a Maxwellian. The two carry the same flux, and their mean density is that of the gas.
  const fromHot = (2 * density) / (1 + Math.sqrt(hot / cold));
  const power = exactLoad(gas(fromHot, hot), { temperature: cold, velocity: [0, 0, 0] }, 1)[3];
  // Poisson's kernel damps cos(2 pi n x) by exp(-pi n), and 1 / (1 + 0.6 cos y) = 1.25 (1 + 2 sum of (-1/3)^n cos(n y)).
  const y = 2 * Math.PI * 0.15;
  const root = 1.25 * (1 + 2 * sum(range(12).map((k) => (-Math.exp(-Math.PI) / 3) ** (k + 1) * Math.cos((k + 1) * y))));
  const midway = freeTemperature((x) => (1 + 0.6 * Math.cos(2 * Math.PI * x)) ** -2, 0.15);
  return [
    agree("shear", "The shear without collisions against the load on a wall", freeShear(density, hot, 0.4), shear),
    agree(
      "heat",
      "The heat flux without collisions against the load on a wall",
      freeHeatFlux(density, hot, cold),
      power,
    ),
    agree(
      "midway",
      "The temperature between wavy plates against its Fourier series",
      midway,
      root / (1 + 0.6 * Math.exp(-Math.PI) * Math.cos(y)),
    ),
  ];
}

/** A collision gives the first molecule the mean energy -mu V.g, and the mean of V at a given g is g (T1 - T2) / (M s). */
function exchangeRows(): Measurement[] {
  const own = { mass: 0.8, diameter: 1.3, density: 1.7, temperature: 2.4 };
  const other = { mass: 1.5, diameter: 0.9, density: 0.55, temperature: 0.7 };
  const [M, s] = [own.mass + other.mass, own.temperature / own.mass + other.temperature / other.mass];
  const meanCube = 8 * Math.sqrt(2 / Math.PI) * s ** 1.5;
  const gain = (((own.mass * other.mass) / M) * (other.temperature - own.temperature) * meanCube) / (M * s);
  const exact = (2 / 3) * 4 * Math.PI * 0.11 * 1.1 ** 2 * other.density * gain;
  return [
    agree(
      "exchange",
      "The exchange of heat against the mean over collisions",
      temperatureExchange(0.11, own, other),
      exact,
    ),
  ];
}

export function flowLawRelations(): Relation[] {
  const relation = relationsOf("references", "references");
  return [
    ...[2, 3].map((d) => relation(`riemann-${d}d`, `Shock tubes, ${d}D`, () => riemannRows(d))),
    relation("flows", "Shocks, plates and mixtures", () => [...shockRows(), ...freeRows(), ...exchangeRows()]),
  ];
}
