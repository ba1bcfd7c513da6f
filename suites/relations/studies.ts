/** What the studies add to a method: a default step, a restart, transport coefficients, and motion along a field line. */
import type { Case, Measurement } from "../../core/formats/types.generated.ts";
import { evaluate } from "../../studies/evaluate.ts";
import { solveToState } from "../../studies/solve.ts";
import { transportCoefficients } from "../../studies/transport-coefficients.ts";
import { atMost } from "../expectations.ts";
import type { Scope } from "../suite.ts";
import { runOf, withDecay } from "./decay.ts";
import { figuresOf, initialOf, momentsOf, twoBeams } from "./gaussians.ts";
import { agree, type Relation, relationsOf } from "./relation.ts";

const MODEL = { equation: "boltzmann", dimension: 2, constant: 7.3 } as const;

const THREE_DIGITS = atMost(1e-3, "defaults give three digits");

/** Over one decay time, whatever the stepper's order and the Knudsen number. */
function stepRows(): Measurement[] {
  const gas: Case = { model: MODEL, initial: initialOf(twoBeams(2)) };
  const left = (input: Case): number => {
    const { first, last } = runOf(input);
    return last.density / first.density;
  };
  const rows = ["euler", "heun", "ssp-rk3", "rk4"].map((stepper) => {
    const found = left({ ...gas, time: { stepper, end: 1 / MODEL.constant } });
    return agree(stepper, `Error of exp(-C t) with the default step of ${stepper}`, found, Math.exp(-1), THREE_DIGITS);
  });
  const slab = left({ ...gas, space: { kind: "slab", cells: 3, knudsen: 0.01 }, time: { end: 0.01 / MODEL.constant } });
  const bound = atMost(1 / 64, "Heun's step, at a quarter of the time between collisions");
  return [...rows, agree("slab", "Error of exp(-C t / Kn) with the default step of a slab", slab, Math.exp(-1), bound)];
}

/** Linear profiles pass unchanged to another mesh, and a gas to another velocity grid. */
function restartRows(): Measurement[] {
  const beams = twoBeams(2);
  const components = beams.map(({ density, velocity, temperature }) => ({
    density: `${density} * (1 + x / 2 - y / 3)`,
    velocity: [...velocity],
    temperature: [...temperature],
  }));
  const caseOf = (points: number, cells: number[]): Case => ({
    model: MODEL,
    initial: { kind: "maxwellians", components },
    grid: { points, halfWidth: 8 },
    space: { kind: "mesh", cells },
    time: { end: 0, step: 1e-3 },
  });
  const [input, options] = withDecay({
    ...caseOf(24, [3, 3]),
    initial: { kind: "equilibrium", density: 1.85 * (13 / 12) },
  });
  const { profile = [] } = solveToState(input, { ...options, startFrom: runOf(caseOf(28, [4, 5])).setup }).document
    .samples[0];
  const { density, velocity, temperature } = figuresOf(beams);
  const found = profile.map((cell) => [cell.density, cell.velocity, cell.temperature]);
  const wanted = profile.map(({ position: [x, y] }) => [density * (1 + x / 2 - y / 3), velocity, temperature]);
  return [
    agree(
      "profile",
      "Error of the profile after a restart on another mesh and grid",
      found,
      wanted,
      atMost(1e-4, "the first grid cuts the spectrum at 4.9 deviations"),
    ),
  ];
}

/** For Maxwell molecules mu = 2 p / nu, with nu = 2 pi C rho in 2D, and the Prandtl number is 1/2. */
async function transportRows({ engine }: Scope): Promise<Measurement[]> {
  const [density, temperature] = [1.3, 1.9];
  const initial = { kind: "equilibrium", density, temperature, velocity: [0.4, -0.3] } satisfies Case["initial"];
  const input = { model: MODEL, initial, grid: { points: 40 }, method: "spectral-general" };
  const { viscosity, conductivity, prandtlNumber } = await transportCoefficients(input, {
    engine,
    threads: 1,
    terms: 2,
  });
  const exact = temperature / (Math.PI * MODEL.constant);
  const found = [viscosity.value / exact, conductivity.value / (4 * exact), 2 * prandtlNumber.value];
  return [
    agree(
      "coefficients",
      "Error of the viscosity, the heat conductivity and the Prandtl number",
      found,
      [1, 1, 1],
      THREE_DIGITS,
    ),
  ];
}

/**
 * Collisions keep the moments of each point, and the motion gives dn/dt = -B (n u / B)' and
 * d(n u)/dt = -P_zz' + (P_zz - P_xx) B' / B. Here n is linear in s, and B = exp(0.4 s).
 */
async function fieldLineRows({ engine }: Scope): Promise<Measurement[]> {
  const gas = { density: 1.3, velocity: [0, 0, 0.4], temperature: [1, 1, 1.2] };
  const f = `${gas.density / Math.sqrt(1.2 * (2 * Math.PI) ** 3)} * (1 + s / 3) * exp(-(vx^2 + vy^2) / 2 - (vz - 0.4)^2 / 2.4)`;
  const { rates } = await evaluate(
    {
      model: { equation: "landau", dimension: 3, gamma: -3, constant: 0.01 },
      initial: { kind: "expression", f },
      grid: { points: 25, halfWidth: 7 },
      space: { kind: "field-line", points: 5, field: "exp(0.4 s)" },
      method: "rosenbluth-collocation",
    },
    { engine, threads: 1 },
  );
  const inside = rates.profile?.slice(1, -1) ?? [];
  const { momentum, secondMoment: P } = momentsOf([gas]);
  const wanted = inside.map(({ position: [s] }) => [
    momentum[2] * (0.4 * (1 + s / 3) - 1 / 3),
    0.4 * (1 + s / 3) * (P[2][2] - P[0][0]) - P[2][2] / 3,
  ]);
  const found = inside.map(({ density, momentum }) => [density, momentum[2]]);
  return [agree("balance", "Error of the rates of the density and the momentum", found, wanted, THREE_DIGITS)];
}

export function studyRelations(): Relation[] {
  const relation = relationsOf("studies", "studies");
  return [
    relation("default-step", "Q = -C f", stepRows),
    relation("restart", "Two beams on a mesh", restartRows),
    relation("transport", "2D Maxwell molecules", transportRows),
    relationsOf("studies", "rosenbluth-collocation")("field-line", "A drifting gas on a field line", fieldLineRows),
  ];
}
