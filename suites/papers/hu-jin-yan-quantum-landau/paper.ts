/** The shock tube and the mixed regime of section 4.2, and the list of the paper's experiments. */
import { limitAt } from "../../../core/physics/quantum/limit.ts";
import { type GasState, riemannSolution } from "../../../references/riemann.ts";
import { fluxSplitting, pressureOf } from "../../../solvers/fluid/flux-splitting.ts";
import { densityOf, positionsOf, profileOf, type Reading, speedOf } from "../shock-profile.ts";
import type { Case, Experiment, Findings, Tier } from "../vocabulary.ts";
import {
  check,
  experiment,
  is,
  maxAbs,
  maxDifference,
  paper,
  plot,
  published,
  range,
  run,
  sum,
} from "../vocabulary.ts";
import { asymptotics } from "./asymptotic.ts";
import { AT_EQUILIBRIUM, AUTHORS, caseOf, FIRST, gas, KNOWN, PAPER } from "./cases.ts";
import { homogeneous } from "./homogeneous.ts";

const END = 0.2;
const FERMIONS = -4;
const TUBE: Case["initial"] = {
  kind: "equilibrium",
  density: "x < 0.5 ? 1 : 0.125",
  temperature: "x < 0.5 ? 1 : 0.25",
};

const fugacityOf: Reading = ({ quantum }) => Number(quantum?.fugacity);

function sideOf(density: number, temperature: number): GasState {
  const { kineticTemperature } = limitAt({ quantum: FERMIONS, dimension: 2 }, density, temperature);
  return { density, velocity: 0, pressure: density * kineticTemperature };
}

const tubeSides = (): [GasState, GasState] => [sideOf(1, 1), sideOf(0.125, 0.25)];
const exactAt = (x: number): GasState => riemannSolution(...tubeSides(), 2)((x - 0.5) / END);
const centres = (cells: number): number[] => range(cells).map((c) => (c + 0.5) / cells);

/** The plateau, the densities on either side of the contact, and the place of the shock. */
function tubeChecks(states: readonly GasState[]): Findings {
  const xs = centres(states.length);
  const errorOf = (name: keyof GasState, from: number, to = from): number => {
    const isNear = (x: number): boolean => Math.abs(x - Math.max(from, Math.min(to, x))) <= 0.501 / xs.length;
    return maxAbs(xs.flatMap((x, c) => (isNear(x) ? states[c][name] / exactAt(x)[name] - 1 : [])));
  };
  const halfway = (KNOWN.star.densities[1] + 0.125) / 2;
  const c = states.findLastIndex(({ density }) => density > halfway);
  const shock = xs[c] + (states[c].density - halfway) / (states[c].density - states[c + 1].density) / xs.length;
  const atContact = Math.max(errorOf("density", 0.55), errorOf("density", 0.79));
  return [
    check.below("velocity", "Relative error of u from 0.55 to 0.81", errorOf("velocity", 0.55, 0.81), 0.025),
    check.below("pressure", "That of p", errorOf("pressure", 0.55, 0.81), 0.025),
    check.below("density", "That of rho at 0.55 and 0.79", atContact, 0.04),
    check.value("shock", "The place of the shock", shock, is.within(1 / xs.length, KNOWN.star.shock, KNOWN)),
  ];
}

function tubeCurves(label: string, states: readonly GasState[]): Findings {
  return (["density", "velocity"] as const).map((name) => {
    const values = states.map((state) => state[name]);
    const figure = plot.figure(`${AUTHORS}: the shock tube, ${name} (Figure 5)`, "x", name);
    return figure.line(label, centres(states.length), values);
  });
}

function tube(cells: number, tier: Tier): Experiment {
  const space = { kind: "slab", cells, knudsen: 1e-4, boundaries: { lower: "outflow", upper: "outflow" } };
  return experiment(`shock-tube-${cells}`, {
    title: `Figure 5: a shock tube of fermions, on ${cells} cells`,
    method: FIRST,
    tier,
    runs: run.solve(caseOf(gas(FERMIONS), TUBE, space), { stepper: FIRST, step: 1 / (8 * cells), end: END }),
    checks({ last: { profile = [] } }) {
      const states = profile.map(({ density, velocity: [velocity], temperature }) => {
        return { density, velocity, pressure: density * temperature };
      });
      const errors = profile.filter(({ position }) => position[0] < 0.47).map((cell) => fugacityOf(cell) / 0.89008 - 1);
      const fugacity = check.below("fugacity", "Relative error of z before 0.47", maxAbs(errors), 0.02);
      return [tubeChecks(states), fugacity, tubeCurves(`${FIRST}, ${cells} cells`, states)];
    },
  });
}

const fluid = experiment("shock-tube-fluid", {
  title: "The same by flux-vector splitting of the Euler equations, and exactly",
  method: FIRST,
  checks() {
    const sides = tubeSides().map(({ density, pressure }) => [density, 0, pressure]);
    const start = centres(100).map((x) => sides[Number(x > 0.5)]);
    const cells = fluxSplitting(FERMIONS, start, 1 / 8, 160);
    const states = cells.map((cell) => ({ density: cell[0], velocity: cell[1] / cell[0], pressure: pressureOf(cell) }));
    const [star, behind, ahead] = [0.6, 0.854, 0.855].map(exactAt);
    const exact = [star.velocity, star.pressure, star.density, behind.density, ahead.density];
    const known = [KNOWN.star.velocity, KNOWN.star.pressure, ...KNOWN.star.densities, 0.125];
    return [
      tubeChecks(states),
      check.below("exact", "Largest error of the exact solver's star states", maxDifference(exact, known), 1e-5),
      [tubeCurves("flux splitting, 100 cells", states), tubeCurves("exact", centres(100).map(exactAt))],
    ];
  },
});

const quantumTemperatureOf: Reading = ({ quantum }) => Number(quantum?.temperature);
const READINGS = Object.entries({ density: densityOf, velocity: speedOf, temperature: quantumTemperatureOf });

function mixed(cells: number, points: number, explicitStep: number, end: number, tier: Tier): Experiment {
  const space = { kind: "slab", cells, knudsen: "1e-3 + 0.05 (tanh(5 - 10 x) + tanh(5 + 10 x))", splitting: "none" };
  const input = caseOf(gas(-2.25), AT_EQUILIBRIUM, space, points);
  const figure = plot.figure(`${AUTHORS}: mixed regime on ${cells} cells (Figure 7)`, "x", `At t = ${end}`);
  return experiment(`mixed-regime-${cells}`, {
    title: `Figure 7: a Knudsen number from 0.1 to 0.001, on ${cells} cells to t = ${end}`,
    method: FIRST,
    tier,
    tables: tier === "standard" ? [PAPER.tables.mixedFugacities] : [],
    runs: [
      run.solve(input, { stepper: FIRST, step: 1 / (8 * cells), end }),
      run.solve(input, { stepper: "heun", step: explicitStep, end }),
    ],
    checks: ([{ first, last }, reference]) => [
      [Math.min, Math.max].map((pick, i) => {
        const [z, printed] = [pick(...profileOf(first, fugacityOf)), is.within(0.005, PAPER.mixedFugacities[i], PAPER)];
        return published(check.value(`z-${i}`, "An end of the range of z", z, printed));
      }),
      READINGS.map(([name, read]) => {
        const [start, penalised, explicit] = [first, last, reference.last].map((sample) => profileOf(sample, read));
        const [off, moved] = [penalised, start].map((values) => sum(values.map((at, c) => Math.abs(at - explicit[c]))));
        return [
          check.below(name, `Distance in ${name} from the explicit run, over that run's change`, off / moved, 0.1),
          figure.lines(positionsOf(last), { [`${name}, ${FIRST}`]: penalised, [`${name}, explicit`]: explicit }),
        ];
      }),
    ],
  });
}

export const quantumLandau = paper("hu-jin-yan-quantum-landau", PAPER, [
  homogeneous,
  asymptotics,
  [tube(50, "standard"), tube(100, "full"), fluid],
  [mixed(24, 32, 5e-5, 0.05, "standard"), mixed(100, 64, PAPER.explicitStep, END, "full")],
]);
