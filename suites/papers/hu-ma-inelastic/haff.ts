/** Section 4.3, Figures 3 and 4: the free cooling of hard spheres, T = T0 / (1 + c t)^2. */
import { haffCoefficient, maxwellianCooling } from "../../../references/granular.ts";
import type { Bound, Case, Experiment, Tier } from "../vocabulary.ts";
import { check, dot, experiment, is, plot, problemOf, range, run } from "../vocabulary.ts";
import { BKW_3D, caseOf, cool, type Gas, SEPARATE } from "./cases.ts";
import { energyTemperature } from "./temperature.ts";

const TIMES = range(7).map((i) => i / 2);
const AT_REST: Case["initial"] = { kind: "maxwellians", components: [{}] };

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

function haff(name: string, gas: Gas, points: number, rule: object, tier: Tier): Experiment[] {
  const figure = plot.figure(`Hu and Ma: Haff's law from the ${name} data, N = ${points}`, "t", "T");
  return [0.2, 0.8].map((restitution) =>
    experiment(`haff-${name}-${points}-${restitution}`, {
      title: `Haff's law from the ${name} data, e = ${restitution}, N = ${points}`,
      tier,
      // A hotter gas collides faster. At T = 2 a step of 0.5 would add 3.5% to the first value of c.
      runs: cool(hardSpheres(gas, restitution, points, rule), 0.5 / gas.temperature, 3, TIMES),
      checks({ history, first }) {
        const growths = history(({ temperature }) => Math.sqrt(first.temperature / temperature) - 1);
        const [early, known] = [TIMES.slice(0, 5), haffCoefficient(restitution, gas.temperature)];
        const fitted = dot(early, growths) / dot(early, early);
        const worst = Math.max(...early.slice(1).map((time, i) => Math.abs(growths[i + 1] / time / known - 1)));
        const law = history(({ time }) => first.temperature / (1 + fitted * time) ** 2);
        return [
          check.value(
            "coefficient",
            "c, fitted up to t = 2",
            fitted,
            is.near(0.03, known, "a gas that stays Maxwellian"),
          ),
          check.below("departure", "Largest relative departure of (sqrt(T0 / T) - 1) / t from that", worst, 0.03),
          figure.line(`computed for e = ${restitution}`, TIMES, history("temperature")),
          figure.line(`T0 / (1 + ${fitted.toFixed(4)} t)^2`, TIMES, law),
        ];
      },
    }),
  );
}

function coolingRate(id: string, title: string, input: Case, expectedOf: () => Bound): Experiment {
  return experiment(id, {
    title,
    runs: run.evaluate(input),
    checks: ({ rates }) => check.value("rate", "T'", energyTemperature(rates), expectedOf()),
  });
}

const initialRate = coolingRate(
  "hard-sphere-cooling",
  "T' of a Maxwellian of hard spheres, e = 0.2, N = 32",
  hardSpheres({ ...BKW_3D, initial: AT_REST }, 0.2, 32, { directions: 32 }),
  () => is.within(2e-4, -0.72186, "the closed form -0.72216, less the speeds beyond R"),
);

const driftingRate = coolingRate(
  "drifting-cooling",
  "T' of the Maxwellian data (53), e = 0.2, N = 24",
  hardSpheres(DRIFTING, 0.2, 24, { directions: 70, radialPoints: 20 }),
  () => is.near(0.03, -2 * DRIFTING.temperature * haffCoefficient(0.2, DRIFTING.temperature), "the closed form"),
);

/** The paper has no test of its precomputed path. */
function precomputed(dimension: 2 | 3, grid: Case["grid"], tolerance: number): Experiment {
  const law = { gamma: 1, angular: "exp(cos(theta))", restitution: "1 / (1 + 0.3 impactSpeed^2)" };
  const method = { id: SEPARATE, ...(dimension === 3 && { directions: 32 }) };
  const input: Case = { model: { equation: "boltzmann", dimension, ...law }, initial: AT_REST, grid, method };
  const title = `T' of a ${dimension}D Maxwellian, with b = exp(cos theta) and e falling with the impact speed`;
  return coolingRate(`varying-restitution-${dimension}d`, title, input, () =>
    is.near(tolerance, maxwellianCooling(problemOf(input).model, 1), "equation (23)"),
  );
}

export const haffExperiments = [
  initialRate,
  driftingRate,
  haff("BKW", BKW_3D, 24, { directions: 12, radialPoints: 16 }, "standard"),
  haff("BKW", BKW_3D, 32, { directions: 32, radialPoints: 30 }, "full"),
  haff("Maxwellian", DRIFTING, 32, { directions: 70, radialPoints: 20 }, "full"),
  precomputed(2, { points: 40 }, 1e-5),
  precomputed(3, { points: 20 }, 1e-2),
];
