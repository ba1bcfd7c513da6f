/** Section 4.3, Figures 3 and 4: the free cooling of hard spheres, T = T0 / (1 + c t)^2. */

import type { Case, Tier } from "../../../core/formats/types.generated.ts";
import { dot, range } from "../../../core/numerics/arrays.ts";
import { problemOf } from "../../../driver/setup.ts";
import { haffCoefficient, maxwellianCooling } from "../../../references/granular.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { within } from "../../expectations.ts";
import type { Experiment } from "../experiment.ts";
import { errorBelow, linear, valueHeld, withinShare } from "../quantities.ts";
import { BKW_3D, caseOf, cool, energyTemperature, type Gas, SEPARATE } from "./cases.ts";

const TIMES = range(7).map((i) => i / 2);

function hardSpheres(gas: Gas, restitution: number, points: number, rule: object): Case {
  const input = caseOf(gas, { restitution, heating: 0 }, points, SEPARATE, rule);
  return { ...input, model: { ...input.model, gamma: 1 } };
}

/** Equation (53), with the factor 1 / 2T that its exponent lacks. The paper's R = 7 would drop 5.7% of its cooling. */
const DRIFTING: Gas = {
  dimension: 3,
  initial: { kind: "maxwellians", components: [{ velocity: [0.5, -0.5, 0], temperature: 2 }] },
  temperature: 2,
  cutoff: 9.5,
  halfWidth: 10,
};

function haff(
  name: string,
  gas: Gas,
  points: number,
  rule: { directions: number; radialPoints: number },
  tier: Tier,
): Experiment[] {
  return [0.2, 0.8].map((restitution) => ({
    id: `haff-${name}-${points}-${restitution}`,
    title: `Haff's law from the ${name} data, e = ${restitution}, N = ${points}`,
    method: SEPARATE,
    tier,
    seconds: 0.3 + 3e-7 * points ** 3 * rule.directions * rule.radialPoints,
    async run(options) {
      // A hotter gas collides faster. At T = 2 a step of 0.5 would add 3.5% to the first value of c.
      const step = 0.5 / gas.temperature;
      const samples = await cool(hardSpheres(gas, restitution, points, rule), step, 3, options, TIMES);
      const temperatures = samples.map(({ temperature }) => temperature);
      const growths = temperatures.map((T) => Math.sqrt(temperatures[0] / T) - 1);
      const [early, known] = [TIMES.slice(0, 5), haffCoefficient(restitution, gas.temperature)];
      const fitted = dot(early, growths) / dot(early, early);
      const worst = Math.max(...early.slice(1).map((time, i) => Math.abs(growths[i + 1] / time / known - 1)));
      const curves = Object.entries({
        [`computed for e = ${restitution}`]: temperatures,
        [`T0 / (1 + ${fitted.toFixed(4)} t)^2`]: TIMES.map((time) => temperatures[0] / (1 + fitted * time) ** 2),
      }).map(([label, values], i) => ({
        id: ["computed", "fitted"][i],
        figure: `Hu and Ma: Haff's law from the ${name} data, N = ${points}`,
        label,
        x: linear("t", TIMES),
        y: linear("T", values),
      }));
      const quantities = [
        valueHeld(
          "coefficient",
          "c, fitted up to t = 2",
          fitted,
          withinShare(0.03, known, "a gas that stays Maxwellian"),
        ),
        errorBelow("departure", "Largest relative departure of (sqrt(T0 / T) - 1) / t from that", worst, 0.03),
      ];
      return { quantities, curves };
    },
  }));
}

const initialRate: Experiment = {
  id: "hard-sphere-cooling",
  title: "T' of a Maxwellian of hard spheres, e = 0.2, N = 32",
  method: SEPARATE,
  tier: "standard",
  seconds: 1,
  async run(options) {
    const input = hardSpheres({ ...BKW_3D, initial: { kind: "maxwellians", components: [{}] } }, 0.2, 32, {
      directions: 32,
    });
    const { rates } = await evaluate(input, options);
    return [
      valueHeld(
        "rate",
        "T'",
        energyTemperature(rates),
        within(2e-4, -0.72186, "the closed form -0.72216, less the speeds beyond R"),
      ),
    ];
  },
};

const driftingRate: Experiment = {
  id: "drifting-cooling",
  title: "T' of the Maxwellian data (53), e = 0.2, N = 24",
  method: SEPARATE,
  tier: "standard",
  seconds: 1,
  async run(options) {
    const { rates } = await evaluate(hardSpheres(DRIFTING, 0.2, 24, { directions: 70, radialPoints: 20 }), options);
    const known = -2 * DRIFTING.temperature * haffCoefficient(0.2, DRIFTING.temperature);
    return [valueHeld("rate", "T'", energyTemperature(rates), withinShare(0.03, known, "the closed form"))];
  },
};

/** The paper has no test of its precomputed path. */
function precomputed(dimension: 2 | 3, grid: Case["grid"], tolerance: number): Experiment {
  const input: Case = {
    model: {
      equation: "boltzmann",
      dimension,
      gamma: 1,
      angular: "exp(cos(theta))",
      restitution: "1 / (1 + 0.3 impactSpeed^2)",
    },
    initial: { kind: "maxwellians", components: [{}] },
    grid,
    method: { id: SEPARATE, ...(dimension === 3 && { directions: 32 }) },
  };
  return {
    id: `varying-restitution-${dimension}d`,
    title: `T' of a ${dimension}D Maxwellian, with b = exp(cos theta) and e falling with the impact speed`,
    method: SEPARATE,
    tier: "standard",
    seconds: dimension === 2 ? 1 : 4,
    async run(options) {
      const expected = withinShare(tolerance, maxwellianCooling(problemOf(input).model, 1), "equation (23)");
      return [valueHeld("rate", "T'", energyTemperature((await evaluate(input, options)).rates), expected)];
    },
  };
}

export const haffExperiments: readonly Experiment[] = [
  initialRate,
  driftingRate,
  ...haff("BKW", BKW_3D, 24, { directions: 12, radialPoints: 16 }, "standard"),
  ...haff("BKW", BKW_3D, 32, { directions: 32, radialPoints: 30 }, "full"),
  ...haff("Maxwellian", DRIFTING, 32, { directions: 70, radialPoints: 20 }, "full"),
  precomputed(2, { points: 40 }, 1e-5),
  precomputed(3, { points: 20 }, 1e-2),
];
