/** Diffuse walls at the ends of a slab: their budgets, their loads in closed form, and their symmetries. */

import { rateOf } from "../../core/contract/operator.ts";
import type { Case, Measurement } from "../../core/formats/types.generated.ts";
import { dot, maxAbs, range, sum } from "../../core/numerics/arrays.ts";
import type { TransportScheme } from "../../core/physics/flow/flow.ts";
import { moments } from "../../core/states/diagnostics.ts";
import type { Setup } from "../../driver/configuration.ts";
import { atMost } from "../expectations.ts";
import { nodesOf, runOf, setUpCase, valuesOf } from "./decay.ts";
import { type Gaussian, initialOf, TWO_GASES, twoBeams, valueAt } from "./gaussians.ts";
import { SCHEMES } from "./plain-schemes.ts";
import { agree, type Relation, relationsOf, small } from "./relation.ts";

const LENGTH = 1.7;

interface Wall {
  readonly kind: "wall";
  readonly temperature: number;
  readonly velocity: number[];
}

function wallsOf(dimension: number): Record<"lower" | "upper", Wall> {
  return {
    lower: { kind: "wall", temperature: 1.6, velocity: [0, 0.4, -0.3].slice(0, dimension) },
    upper: { kind: "wall", temperature: 0.8, velocity: [0, -0.25, 0.5].slice(0, dimension) },
  };
}

/** The force on one wall, and then the power. */
export function loadOn(side: string, diagnostics: Record<string, number> | undefined, dimension: number): number[] {
  const names = [...range(dimension).map((axis) => `Force${"XYZ"[axis]}`), "Power"];
  return names.map((name) => diagnostics?.[side + name] ?? Number.NaN);
}

/** A gas without collisions, in this volume, loses what its walls report, and no molecules. */
export function budgetRows(
  { operator, state, problem }: Setup,
  sides: readonly string[],
  volume: number,
): Measurement[] {
  const { dimension } = problem.model;
  const rates = moments(operator.representation, rateOf(operator, state), dimension);
  const loads = sides.map((side) => loadOn(side, operator.diagnostics?.(state), dimension));
  const received = range(dimension + 1).map((k) => sum(loads.map((load) => load[k])));
  const lost = [...rates.momentum, rates.energy].map((rate) => -volume * rate);
  const leak = maxAbs((rates.species ?? [rates]).map(({ density }) => volume * density)) / maxAbs(received);
  return [
    small("mass", "Mass that crosses the walls, over their load", leak),
    agree("budget", "Force and power on the walls against the momentum and energy that the gas loses", received, lost),
  ];
}

/** Two gases that vary along the slab. With the sign -1, it is the mirror image. */
function mixtureCase(scheme: TransportScheme, sign = 1): Case {
  const { lower, upper } = wallsOf(2);
  const components = [
    {
      species: "light",
      density: `1.4 + sin(${4 * sign} x + 1)`,
      velocity: [0.5 * sign, -0.2],
      temperature: [1.3, 0.9],
    },
    { species: "heavy", density: `exp(${3 * sign} x)`, velocity: ["0.4 x", 0.3], temperature: 1.1 },
  ];
  const boundaries = sign > 0 ? { lower, upper } : { lower: upper, upper: lower };
  return {
    model: { equation: "boltzmann", dimension: 2, constant: 0, species: TWO_GASES },
    initial: { kind: "maxwellians", components },
    grid: { points: 12, halfWidth: 5 },
    space: { kind: "slab", domain: [-LENGTH / 2, LENGTH / 2], cells: 7, scheme, boundaries },
    time: { step: 0.06, end: 0.18 },
  };
}

function runRows(scheme: TransportScheme): Measurement[] {
  const [run, image] = [1, -1].map((sign) => runOf(mixtureCase(scheme, sign)));
  const densities = [run.last, run.first].map(({ species = [] }) => species.map(({ density }) => density));
  const [cells, mirrored] = [run, image].map(({ last: { profile = [] } }, i) =>
    profile.map(({ density, velocity, temperature }) => [density, (1 - 2 * i) * velocity[0], velocity[1], temperature]),
  );
  return [
    agree("kept-mass", "Change of the mass of each species over a run", densities[0], densities[1]),
    agree("mirror", "A run against the mirror image of its mirror image", cells, mirrored.toReversed()),
  ];
}

/**
 * f = (1 + a x) M, where M is the Maxwellian of both walls, meets their condition exactly. A scheme of second order then
 * has the exact rate -a vx M in every cell, also beside the walls.
 */
function linearRows(scheme: TransportScheme): Measurement[] {
  const { lower } = wallsOf(2);
  const { temperature, velocity } = lower;
  const setup = setUpCase({
    model: { equation: "boltzmann", dimension: 2, constant: 0 },
    initial: { kind: "maxwellians", components: [{ density: "1 + 0.6 x", temperature, velocity }] },
    grid: { points: 10, halfWidth: 5 },
    space: { kind: "slab", domain: [0, LENGTH], cells: 6, scheme, boundaries: { lower, upper: lower } },
  });
  const maxwellian = [{ density: 1, velocity, temperature: [temperature, temperature] }];
  const exact = nodesOf(setup).map((v) => -0.6 * v[0] * valueAt(maxwellian, v));
  const rate = valuesOf(setup, rateOf(setup.operator, setup.state));
  return [agree("linear", "Error of the rate of a linear profile between walls", rate, Array(6).fill(exact))];
}

/**
 * A gas that does not move towards the wall brings it n sqrt(T_xx / 2 pi m) molecules in unit time. Each has on average
 * the normal momentum sqrt(pi m T_xx / 2) and the normal energy T_xx. As many leave with the wall's Maxwellian.
 */
export function exactLoad(gas: Gaussian, wall: Omit<Wall, "kind">, outwards: number): number[] {
  const { density, velocity, temperature, gas: { mass } = { mass: 1 } } = gas;
  const count = density * Math.sqrt(temperature[0] / (2 * Math.PI * mass));
  const energyOf = (u: readonly number[], T: readonly number[]): number => (mass * dot(u, u) + sum(T) + T[0]) / 2;
  const normal = Math.sqrt((Math.PI * mass) / 2) * (Math.sqrt(temperature[0]) + Math.sqrt(wall.temperature));
  const each = [
    ...velocity.map((u, axis) => (axis === 0 ? outwards * normal : mass * (u - wall.velocity[axis]))),
    energyOf(velocity, temperature) - energyOf(wall.velocity, Array(velocity.length).fill(wall.temperature)),
  ];
  return each.map((quantity) => count * quantity);
}

function loadRows(dimension: 2 | 3): Measurement[] {
  const gases = twoBeams(dimension, TWO_GASES).map((gas) => ({ ...gas, velocity: gas.velocity.with(0, 0) }));
  const [boundaries, points, halfWidth] = [wallsOf(dimension), [160, 20, 20].slice(0, dimension), 7.5];
  const { operator, state } = setUpCase({
    model: { equation: "boltzmann", dimension, constant: 0, species: TWO_GASES },
    initial: initialOf(gases),
    grid: { points, halfWidth },
    space: { kind: "slab", cells: 3, boundaries },
  });
  const bound = atMost(1e-3, "the midpoint rule errs in a flux by h^2 / 24 over the variance");
  return Object.entries(boundaries).map(([side, wall], end) => {
    const loads = gases.map((gas) => exactLoad(gas, wall, 2 * end - 1));
    const exact = loads[0].map((value, k) => value + loads[1][k]);
    const title = `Error of the force and the power on the ${side} wall, against their closed forms`;
    return agree(side, title, loadOn(side, operator.diagnostics?.(state), dimension), exact, bound);
  });
}

export function wallRelations(): Relation[] {
  const relation = relationsOf("walls", "walls");
  const rowsOf = (scheme: TransportScheme): Measurement[] => [
    ...runRows(scheme),
    ...(scheme === "shasta" ? [] : budgetRows(setUpCase(mixtureCase(scheme)), ["lower", "upper"], LENGTH)),
    ...(scheme === "shasta" || scheme === "upwind" ? [] : linearRows(scheme)),
  ];
  return [
    ...SCHEMES.map((scheme) => relation(scheme, scheme, () => rowsOf(scheme))),
    ...([2, 3] as const).map((d) => relation(`loads-${d}d`, `Two gases at sliding walls, ${d}D`, () => loadRows(d))),
  ];
}
