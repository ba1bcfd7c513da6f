/** The flight and the collisions of particles, against exact laws. */

import { pack } from "../../core/contract/representation.ts";
import type { Case, Measurement, Quantities } from "../../core/formats/types.generated.ts";
import { dot, range, sum } from "../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../core/numerics/quadrature/gauss.ts";
import { integrateTable } from "../../core/states/diagnostics.ts";
import { dsmc } from "../../solvers/boltzmann/particles/dsmc.ts";
import { STRIDE } from "../../solvers/boltzmann/particles/particles.ts";
import type { Scope } from "../suite.ts";
import { runOf, setUpCase } from "./decay.ts";
import { figuresOf, type Gaussian, initialOf, isotropic, momentsOf, TWO_GASES, twoBeams } from "./gaussians.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation, relationsOf, withinNoise } from "./relation.ts";
import { exactLoad } from "./walls.ts";

const PARTICLES = 60_000;
const CONSTANT = 0.11;
const SPHERES = TWO_GASES.map((gas, a) => ({ ...gas, diameter: [1.3, 0.7][a] }));

function caseOf(gaussians: readonly Gaussian[], model: object, particles = PARTICLES): Case {
  const species = gaussians[0].gas && gaussians.flatMap(({ gas }) => gas ?? []);
  return {
    model: { equation: "boltzmann", dimension: 3, constant: CONSTANT, species, ...model },
    initial: initialOf(gaussians),
    method: { id: dsmc.id, particles },
  };
}

function resting(density: number, temperature: number, gas?: Gaussian["gas"]): Gaussian {
  return { density, velocity: [0, 0, 0], temperature: Array(3).fill(temperature), gas };
}

/** The momentum and the energy. */
function carriedBy({ density, massDensity = density, velocity, secondMoment }: Quantities): number[] {
  return [...velocity.map((u) => massDensity * u), sum(secondMoment.map((row, i) => row[i])) / 2];
}

function samplingRows(scope: Scope): Measurement[] {
  const beams = twoBeams(3, TWO_GASES);
  const { first, setup } = runOf(caseOf(beams, {}), scope);
  const { density, velocity, secondMoment, fourthMoment } = figuresOf(beams);
  const { representation } = setup.operator;
  const table = representation.tabulate(setup.state);
  const binned = [integrateTable(table, (f) => f), ...range(3).map((i) => integrateTable(table, (f, v) => f * v[i]))];
  const byNumber = range(3).map((i) => sum(beams.map((beam) => beam.density * beam.velocity[i])));
  const bins = table.values.length / 2;
  const node = table.values.indexOf(Math.max(...table.values)) % bins;
  const value = representation.valueAt(setup.state, [...table.nodes.subarray(3 * node, 3 * node + 3)]);
  // No m v_i v_j spreads by more than the root of m^2 |v|^4 / 2, with m at most 1.5.
  const noise = Math.sqrt((1.5 * density * fourthMoment) / (2 * PARTICLES));
  const bkw = runOf({ ...caseOf([resting(1, 1)], {}), initial: { kind: "bkw", k0: 0.7 } }, scope).first;
  return [
    withinNoise(
      "moments",
      "Error of the moments of particles drawn from two gases",
      [first.density, first.velocity, first.secondMoment],
      [density, velocity, secondMoment],
      noise,
    ),
    withinNoise(
      "histogram",
      "Error of the density and the flux of their histogram",
      binned,
      [density, byNumber],
      noise,
    ),
    agree(
      "value",
      "The value at the centre of a bin against the histogram",
      value,
      table.values[node] + table.values[node + bins],
    ),
    withinNoise(
      "bkw",
      "Error of the moments of particles drawn from BKW",
      [bkw.density, bkw.velocity, bkw.temperature],
      [1, 0, 0, 0, 1],
      PARTICLES ** -0.5,
    ),
  ];
}

/** The share of the particles that a step leaves as they were. */
function freeShare(input: Case, time: number, scope: Scope): number {
  const { operator, state } = setUpCase(input, scope);
  const before = pack(operator.representation, state).slice();
  operator.step?.(state, time);
  const after = pack(operator.representation, state);
  return range(after.length / STRIDE).filter((n) => after[STRIDE * n] === before[STRIDE * n]).length / PARTICLES;
}

/** In a Maxwellian, a molecule of speed v stays free for a time t with the probability exp(-nu(v) t). */
function survivalRows(scope: Scope): Measurement[] {
  const [gamma, density, T, time] = [0.38, 1.7, 2.3, 0.25];
  const gas = { ...resting(density, T), velocity: [4, -3, 5] };
  const free = freeShare(caseOf([gas], { gamma }), time, scope);
  const { nodes, weights } = gaussLegendre(64, 0, 12 * Math.sqrt(T));
  const bell = (x: number): number => Math.exp((-x * x) / (2 * T)) / Math.sqrt(2 * Math.PI * T);
  const frequency = (v: number): number =>
    4 *
    Math.PI *
    CONSTANT *
    density *
    dot(
      weights,
      nodes.map((g) => (g ** (gamma + 1) * (bell(g - v) - bell(g + v))) / v),
    );
  const exact = dot(
    weights,
    nodes.map((v) => ((2 * v * v) / T) * bell(v) * Math.exp(-frequency(v) * time)),
  );
  // Molecules collide in pairs, which at most doubles the binomial variance.
  const noise = Math.sqrt((2 * exact * (1 - exact)) / PARTICLES);
  return [withinNoise("free", "Error of the share of molecules that have not collided", free, exact, noise)];
}

/**
 * Two cold beams meet at the largest speed g that the method's bound allows. In units of 4 pi C n g, a molecule of a beam
 * collides at the rate 1/2 with the gas that is still in the beams, and at 2/3 with the rest.
 */
function boundRows(scope: Scope): Measurement[] {
  const beams = [1, -1].map((sign) => isotropic(0.85, [1 + 2 * sign, 3 - 1.5 * sign, 2.5 * sign - 2], 0));
  const time = 0.2;
  const share = freeShare(
    caseOf(beams, { gamma: 1 }),
    time / (4 * Math.PI * CONSTANT * 1.7 * Math.hypot(4, 3, 5)),
    scope,
  );
  const exact = Math.exp(-time / 2 - time ** 2 / 24);
  return [
    withinNoise(
      "free",
      "Error of the share of two cold beams that has not collided",
      share,
      exact,
      Math.sqrt(time / PARTICLES),
    ),
  ];
}

/** For Maxwell molecules, the difference of two gases' velocities decays at 4 pi C d^2 (m1 n1 + m2 n2) / (m1 + m2). */
function frictionRows(scope: Scope): Measurement[] {
  const beams = twoBeams(3, SPHERES).map((beam) => ({ ...beam, velocity: beam.velocity.map((u) => 5 * u) }));
  const time = 0.8;
  const { first, last } = runOf({ ...caseOf(beams, { gamma: 0 }), time: { step: time / 2, end: time } }, scope);
  const [before, after] = [first, last].map(({ species = [] }) =>
    species[0].velocity.map((u, i) => u - species[1].velocity[i]),
  );
  const [[n1, n2], [m1, m2]] = [beams.map(({ density }) => density), SPHERES.map(({ mass }) => mass)];
  const decay = Math.exp((-time * 4 * Math.PI * CONSTANT * (m1 * n1 + m2 * n2)) / (m1 + m2));
  const noise = Math.sqrt((last.temperature * (n1 + n2) * (1 / (m1 * n1) + 1 / (m2 * n2))) / PARTICLES);
  return [
    withinNoise(
      "drift",
      "Error of the relative velocity of two gases",
      after,
      before.map((u) => decay * u),
      2 * noise,
    ),
    agree(
      "invariants",
      "Change of the momentum and the energy",
      carriedBy(last),
      carriedBy(first),
      AMPLIFIED_ROUND_OFF,
    ),
  ];
}

/** Ends that copy, mirror or repeat a cold beam, which moves by exactly two cells, do so without noise. */
function beamRows(scope: Scope): Measurement[] {
  const wanted: Record<string, (cell: number) => number[]> = {
    periodic: (c) => [(c + 4) % 6],
    outflow: (c) => [Math.max(0, c - 2)],
    specular: (c) => [c - 2, 9 - c].filter((from) => from >= 0 && from < 6),
  };
  return Object.entries(wanted).flatMap(([kind, sources]) =>
    [1, -1].map((sign) => {
      const components = [{ density: "exp(y)", velocity: [0.3, 1.25 * sign, 0], temperature: 0 }];
      const { first, last } = runOf(
        {
          ...caseOf([resting(1, 1)], { constant: 0 }, 40),
          initial: { kind: "maxwellians", components },
          space: {
            kind: "slab",
            axis: "y",
            domain: [-0.5, 1],
            cells: 6,
            splitting: "lie",
            boundaries: { lower: kind, upper: kind },
          },
          time: { step: 0.4, end: 0.4 },
        },
        scope,
      );
      const [before, after] = [first, last].map(({ profile = [] }) =>
        (sign > 0 ? profile : profile.toReversed()).map(({ density }) => density),
      );
      const title = `Error of the density of a cold beam that moves ${sign > 0 ? "up" : "down"} between ${kind} ends`;
      return agree(
        `${kind}-${sign > 0 ? "up" : "down"}`,
        title,
        after,
        range(6).map((c) => sum(sources(c).map((from) => before[from]))),
      );
    }),
  );
}

const [CELLS, LENGTH, TIME] = [4, 1.7, 0.4];

function slabRun(gases: readonly Gaussian[], boundaries: object, scope: Scope): ReturnType<typeof runOf> {
  const space = { kind: "slab", domain: [0, LENGTH], cells: CELLS, boundaries };
  return runOf({ ...caseOf(gases, { constant: 0 }, PARTICLES / CELLS), space, time: { step: TIME, end: TIME } }, scope);
}

/** A mirror at the other end changes no energy and no tangential momentum. */
function wallRows(scope: Scope): Measurement[] {
  const gases = twoBeams(3, TWO_GASES).map((gas) => ({ ...gas, velocity: gas.velocity.with(0, 0) }));
  const wall = { kind: "wall", temperature: 2.6, velocity: [0, 1.4, -0.9] };
  const { density } = momentsOf(gases);
  const hits = (PARTICLES * TIME) / (2 * LENGTH);
  return ["lower", "upper"].flatMap((side, end) => {
    const { first, last } = slabRun(gases, { lower: "specular", upper: "specular", [side]: wall }, scope);
    const lost = carriedBy(first).map((value, k) => (LENGTH * (value - carriedBy(last)[k])) / TIME);
    const exact = range(4).map((k) => sum(gases.map((gas) => exactLoad(gas, wall, 2 * end - 1)[k])));
    // The energy of one reflection, which is the noisiest, has a root mean square of under 3 T of the wall.
    const noise = (3 * wall.temperature * Math.sqrt(hits) * density * LENGTH) / (PARTICLES * TIME);
    return [
      withinNoise(side, `Error of the shear and the power on the ${side} wall`, lost.slice(1), exact.slice(1), noise),
      agree(
        `${side}-mass`,
        `Change of the mass beside the ${side} wall`,
        last.density,
        first.density,
        AMPLIFIED_ROUND_OFF,
      ),
    ];
  });
}

/** A gas that is in balance with both ends stays uniform. */
function balanceRows(scope: Scope): Measurement[] {
  const wall = { kind: "wall", temperature: 1.9 };
  const hot = twoBeams(3, TWO_GASES).map((gas) => ({ ...gas, temperature: gas.temperature.map((T) => 5 * T) }));
  const runs = {
    walls: [TWO_GASES.map((gas, a) => resting(0.9 + a / 5, 1.9, gas)), wall],
    inflows: [hot, "inflow"],
  } as const;
  return Object.entries(runs).map(([name, [gases, end]]) => {
    const { profile = [] } = slabRun(gases, { lower: end, upper: end }, scope).last;
    const { density, velocity, temperature } = figuresOf(gases);
    const found = profile.map((cell) => [
      cell.density / density,
      cell.velocity.map((u, axis) => (u - velocity[axis]) / Math.sqrt(temperature)),
      cell.temperature / temperature,
    ]);
    const noise = Math.sqrt(CELLS / PARTICLES);
    return withinNoise(
      name,
      `Change of a gas in balance with two ${name}`,
      found,
      Array(CELLS).fill([1, 0, 0, 0, 1]),
      noise,
    );
  });
}

export function particleRelations(): Relation[] {
  const relation = relationsOf("particles", dsmc.id);
  return [
    relation("sampling", "Initial particles", samplingRows),
    relation("survival", "A Maxwellian, gamma = 0.38", survivalRows),
    relation("bound", "Two cold beams of hard spheres", boundRows),
    relation("friction", "Two gases of Maxwell molecules", frictionRows),
    relation("beams", "Free flight", beamRows),
    relation("walls", "Two gases at a sliding wall", wallRows),
    relation("balance", "Two gases in a slab", balanceRows),
  ];
}
