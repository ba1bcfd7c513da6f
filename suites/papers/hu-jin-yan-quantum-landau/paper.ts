/** Hu, Jin and Yan, "A numerical scheme for the quantum Fokker-Planck-Landau equation efficient in the fluid regime", 2012. */

import type { Case, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import { limitAt } from "../../../core/physics/quantum/limit.ts";
import {
  HU_JIN_YAN_INDEPENDENT as KNOWN,
  HU_JIN_YAN as PAPER,
} from "../../../references/published/hu-jin-yan-quantum-landau.ts";
import { type GasState, riemannSolution } from "../../../references/riemann.ts";
import { fluxSplitting, pressureOf } from "../../../solvers/fluid/flux-splitting.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { within } from "../../expectations.ts";
import type { Curve, Experiment, Paper, Quantity } from "../experiment.ts";
import { errorBelow, linear, valueHeld } from "../quantities.ts";
import { positionsOf, profileOf, type Reading } from "../shock-profile.ts";
import { asymptoticExperiments } from "./asymptotic.ts";
import { AT_EQUILIBRIUM, AUTHORS, box, FIRST, gas, METHOD } from "./cases.ts";
import { homogeneousExperiments } from "./homogeneous.ts";

const END = 0.2;
const FERMIONS = -4;

function sideOf(density: number, temperature: number): GasState {
  const { kineticTemperature } = limitAt({ quantum: FERMIONS, dimension: 2 }, density, temperature);
  return { density, velocity: 0, pressure: density * kineticTemperature };
}

function tubeSides(): GasState[] {
  return [sideOf(1, 1), sideOf(0.125, 0.25)];
}

function exactAt(x: number): GasState {
  const [left, right] = tubeSides();
  return riemannSolution(left, right, 2)((x - 0.5) / END);
}

function centres(cells: number): number[] {
  return range(cells).map((c) => (c + 0.5) / cells);
}

/** The plateau, the densities on either side of the contact, and the place of the shock. */
function tubeChecks(states: readonly GasState[]): Quantity[] {
  const xs = centres(states.length);
  const errorOf = (name: keyof GasState, from: number, to = from): number =>
    maxAbs(
      xs.flatMap((x, c) =>
        Math.abs(x - Math.max(from, Math.min(to, x))) <= 0.501 / xs.length
          ? states[c][name] / exactAt(x)[name] - 1
          : [],
      ),
    );
  const halfway = (KNOWN.star.densities[1] + 0.125) / 2;
  const c = states.findLastIndex(({ density }) => density > halfway);
  const shock = xs[c] + (states[c].density - halfway) / (states[c].density - states[c + 1].density) / xs.length;
  return [
    errorBelow("velocity", "Relative error of u from 0.55 to 0.81", errorOf("velocity", 0.55, 0.81), 0.025),
    errorBelow("pressure", "That of p", errorOf("pressure", 0.55, 0.81), 0.025),
    errorBelow(
      "density",
      "That of rho at 0.55 and 0.79",
      Math.max(errorOf("density", 0.55), errorOf("density", 0.79)),
      0.04,
    ),
    valueHeld("shock", "The place of the shock", shock, within(1 / xs.length, KNOWN.star.shock, KNOWN.source)),
  ];
}

function tubeCurves(label: string, states: readonly GasState[]): Curve[] {
  return (["density", "velocity"] as const).map((name) => ({
    id: `${name}-${label.replace(/\W+/g, "-")}`,
    figure: `${AUTHORS}: the shock tube, ${name} (Figure 5)`,
    label,
    x: linear("x", centres(states.length)),
    y: linear(
      name,
      states.map((state) => state[name]),
    ),
  }));
}

function tube(cells: number, tier: Tier): Experiment {
  return {
    id: `shock-tube-${cells}`,
    title: `Figure 5: a shock tube of fermions, on ${cells} cells`,
    method: FIRST,
    tier,
    seconds: 5e-3 * cells * cells,
    async run(options) {
      const input: Case = {
        model: gas(FERMIONS),
        initial: { kind: "equilibrium", density: "x < 0.5 ? 1 : 0.125", temperature: "x < 0.5 ? 1 : 0.25" },
        grid: box(),
        space: { kind: "slab", cells, knudsen: 1e-4, boundaries: { lower: "outflow", upper: "outflow" } },
        method: METHOD,
        time: { stepper: FIRST, step: 1 / (8 * cells), end: END },
      };
      const { profile = [] } = (await solveToEnd(input, options)).samples[1];
      const states = profile.map(({ density, velocity, temperature }) => ({
        density,
        velocity: velocity[0],
        pressure: density * temperature,
      }));
      const fugacities = profile
        .filter(({ position }) => position[0] < 0.47)
        .map(({ quantum }) => Number(quantum?.fugacity) / 0.89008 - 1);
      return {
        quantities: [
          ...tubeChecks(states),
          errorBelow("fugacity", "Relative error of z before 0.47", maxAbs(fugacities), 0.02),
        ],
        curves: tubeCurves(`${FIRST}, ${cells} cells`, states),
      };
    },
  };
}

const fluid: Experiment = {
  id: "shock-tube-fluid",
  title: "The same by flux-vector splitting of the Euler equations, and exactly",
  method: FIRST,
  tier: "standard",
  seconds: 2,
  async run() {
    const sides = tubeSides().map(({ density, pressure }) => [density, 0, pressure]);
    const cells = fluxSplitting(
      FERMIONS,
      centres(100).map((x) => sides[Number(x > 0.5)]),
      1 / 8,
      160,
    );
    const states = cells.map((cell) => ({ density: cell[0], velocity: cell[1] / cell[0], pressure: pressureOf(cell) }));
    const { velocity, pressure, densities } = KNOWN.star;
    const exact = [
      exactAt(0.6).velocity,
      exactAt(0.6).pressure,
      exactAt(0.6).density,
      exactAt(0.854).density,
      exactAt(0.855).density,
    ];
    return {
      quantities: [
        ...tubeChecks(states),
        errorBelow(
          "exact",
          "Largest error of the exact solver's star states",
          maxDifference(exact, [velocity, pressure, ...densities, 0.125]),
          1e-5,
        ),
      ],
      curves: [...tubeCurves("flux splitting, 100 cells", states), ...tubeCurves("exact", centres(100).map(exactAt))],
    };
  },
};

function mixed(cells: number, points: number, explicitStep: number, end: number, tier: Tier): Experiment {
  const readings: Record<string, Reading> = {
    density: ({ density }) => density,
    velocity: ({ velocity }) => velocity[0],
    temperature: ({ quantum }) => Number(quantum?.temperature),
  };
  return {
    id: `mixed-regime-${cells}`,
    title: `Figure 7: a Knudsen number from 0.1 to 0.001, on ${cells} cells to t = ${end}`,
    method: FIRST,
    tier,
    seconds: (1.6e-7 * cells * points * points * end) / explicitStep,
    async run(options) {
      const space = {
        kind: "slab",
        cells,
        knudsen: "1e-3 + 0.05 (tanh(5 - 10 x) + tanh(5 + 10 x))",
        splitting: "none",
      };
      const base = { model: gas(-2.25), initial: AT_EQUILIBRIUM, grid: box(points), space, method: METHOD };
      const runs: Sample[][] = [];
      for (const time of [
        { stepper: FIRST, step: 1 / (8 * cells) },
        { stepper: "heun", step: explicitStep },
      ]) {
        runs.push((await solveToEnd({ ...base, time: { ...time, end } }, options)).samples);
      }
      const fugacities = profileOf(runs[0][0], ({ quantum }) => Number(quantum?.fugacity));
      const ends = [Math.min(...fugacities), Math.max(...fugacities)];
      return {
        quantities: [
          ...ends.map((z, i) =>
            valueHeld(`z-${i}`, "An end of the range of z", z, within(0.005, PAPER.mixedFugacities[i], PAPER.source)),
          ),
          ...Object.entries(readings).map(([name, read]) => {
            const [start, penalised, explicit] = [runs[0][0], runs[0][1], runs[1][1]].map((sample) =>
              profileOf(sample, read),
            );
            const from = (values: readonly number[]): number =>
              sum(values.map((value, c) => Math.abs(value - explicit[c])));
            return errorBelow(
              name,
              `Distance in ${name} from the explicit run, over that run's change`,
              from(penalised) / from(start),
              0.1,
            );
          }),
        ],
        curves: Object.entries(readings).flatMap(([name, read]) =>
          runs.map(([, last], i) => ({
            id: `${name}-${i}`,
            figure: `${AUTHORS}: mixed regime on ${cells} cells (Figure 7)`,
            label: `${name}, ${i === 0 ? FIRST : "explicit"}`,
            x: linear("x", positionsOf(last)),
            y: linear(`At t = ${end}`, profileOf(last, read)),
          })),
        ),
      };
    },
  };
}

export const quantumLandau: Paper = {
  id: "hu-jin-yan-quantum-landau",
  experiments: [
    ...homogeneousExperiments,
    ...asymptoticExperiments,
    tube(50, "standard"),
    tube(100, "full"),
    fluid,
    mixed(24, 32, 5e-5, 0.05, "standard"),
    mixed(100, 64, PAPER.explicitStep, END, "full"),
  ],
};
