/** Equations (1) and (39): transport along the field, which the paper describes and does not run. */

import type { Case, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import { integrate } from "../../../core/numerics/quadrature/adaptive.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { farFrom } from "../../caveats.ts";
import { atLeast, within } from "../../expectations.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Curve, Experiment } from "../experiment.ts";
import { errorBelow, linear, noiseBelow, valueHeld, withinShare } from "../quantities.ts";
import { completeRun, curve, history, METHOD, type Run } from "./common.ts";

const FREE = { ...COULOMB, constant: 0 };
const MIRROR = "1 + s^2";

/** Velocities of unit speed, at these cosines of the pitch angle. */
function unitVelocities(cosines: readonly number[]): Case["observe"] {
  return { points: cosines.map((xi) => [Math.sqrt(1 - xi * xi), 0, xi]) };
}

const steady: Experiment = {
  id: "mirror-steady",
  title: "A function of the magnetic moment in B = 1 + s^2, with 33 points in s",
  method: METHOD,
  tier: "standard",
  seconds: 2,
  async run(options) {
    const residualIn = async (field: string): Promise<number> => {
      const input: Case = {
        model: FREE,
        space: { kind: "field-line", points: 33, field },
        // At v = 1, which is a node, this is (1 - xi^2) / B.
        initial: { kind: "expression", f: `(vx^2 + vy^2) exp(4 - 4 v^2) / (${MIRROR})` },
        grid: { points: 17, halfWidth: 2 },
        method: METHOD,
      };
      const residuals: number[] = [];
      await evaluate(input, { ...options, onArrays: (_, rate) => residuals.push(maxAbs(rate.values)) });
      return residuals[0];
    };
    return [
      noiseBelow("residual", "Largest rate", await residualIn(MIRROR), 1e-9),
      valueHeld(
        "uniform",
        "The same in a uniform field",
        await residualIn("1"),
        atLeast(0.1, "it is not steady there"),
      ),
    ];
  },
};

const PULSE_END = 0.4;
const PULSE_COSINES = [1, -0.5];
const PULSE_STEPS = [50, 100, 200];

const pulseAt = (s: number): number => Math.exp(-20 * s * s);

function pulseError({ profile = [], time }: Sample): number {
  return maxAbs(
    profile.flatMap(({ position: [s], values }) => PULSE_COSINES.map((xi, j) => values[j] - pulseAt(s - xi * time))),
  );
}

/** A step of order 1 spreads a pulse as a diffusion of (xi v)^2 step / 2 would. */
function pulse(splitting: string): Experiment {
  const input: Case = {
    model: FREE,
    space: { kind: "field-line", points: 33, inflow: {} },
    initial: { kind: "expression", f: "exp(-20 s^2) exp(4 - 4 v^2)" },
    grid: { points: 9, halfWidth: 2 },
    // The cosines 1 and -0.5 are not both nodes: the second is interpolated.
    method: { id: METHOD, degree: 15, splitting },
    observe: unitVelocities(PULSE_COSINES),
  };
  return {
    id: `pulse-${splitting}`,
    title: `A pulse in a uniform field to t = ${PULSE_END}, ${splitting} splitting`,
    method: METHOD,
    tier: "standard",
    seconds: 3,
    async run(options) {
      const runs: Run[] = [];
      for (const count of PULSE_STEPS) {
        runs.push(await completeRun({ ...input, time: { step: PULSE_END / count, end: PULSE_END } }, options));
      }
      const errors = runs.map(({ last }) => pulseError(last));
      const [finest, { step, last }] = [errors[errors.length - 1], runs[runs.length - 1]];
      if (splitting === "adi") {
        // Without collisions there are two stages, and that is the trapezoid rule.
        return [errorBelow("error", "Largest error at v = 1", finest, 1e-4)];
      }
      const { profile = [] } = last;
      const positions = profile.map(({ position }) => position[0]);
      const line = (label: string, values: number[]): Curve =>
        curve(`a pulse at v = xi = 1, t = ${PULSE_END}`, label, linear("s", positions), linear("f", values));
      const spreading = 1 - (1 + 40 * step * PULSE_END) ** -0.5;
      return {
        quantities: [
          {
            id: "error",
            kind: "error",
            title: "Largest error at v = 1",
            value: finest,
            expected: within(0.1 * spreading, spreading, "the diffusion step / 2 of an implicit step"),
          },
          {
            id: "order",
            kind: "order",
            title: "Order in time",
            value: -fitExponent(PULSE_STEPS, errors),
            expected: within(0.1, 1, "an implicit Euler step"),
          },
        ],
        curves: [
          line(
            "collocation",
            profile.map(({ values }) => values[0]),
          ),
          line(
            "exact",
            positions.map((s) => pulseAt(s - PULSE_END)),
          ),
        ],
      };
    },
  };
}

const MAXWELLIAN_DENSITY = (2 * Math.PI) ** 1.5;

/**
 * A Maxwellian enters at both ends of a mirror, which starts with a surplus. Without collisions the trapped part of the
 * surplus stays; with them it is scattered into the loss cone, and the Maxwellian is all that is left.
 */
function mirror(size: number, tier: Tier, seconds: number): Experiment {
  const input = (constant: number): Case => ({
    model: { ...COULOMB, constant },
    space: { kind: "field-line", points: size, field: MIRROR },
    initial: { kind: "expression", f: "exp(-v^2 / 2) (1 + (1 - s^2)^4 / 2)" },
    grid: { points: size, halfWidth: 5 },
    method: METHOD,
    time: { step: 0.1, end: 40, samples: range(20).map((i) => 2 * i) },
  });
  const surplus = ({ density }: Sample): number => density / MAXWELLIAN_DENSITY - 1;
  return {
    id: `mirror-${size}`,
    title: `Collisions empty a mirror, with ${size} speeds and positions`,
    method: METHOD,
    tier,
    seconds,
    async run(options) {
      const [free, colliding] = [await completeRun(input(0), options), await completeRun(input(0.1), options)];
      // A particle at s is trapped if (1 - xi^2) / B > 1/2, and the tube has the volume pi / 2.
      const trapped = integrate((s) => ((1 - s * s) ** 4 * Math.sqrt((1 - s * s) / 2)) / (1 + s * s), -1, 1) / Math.PI;
      // f jumps at the edge of the loss cone, and leaks across it. The angles there are 2 pi / size apart, in shares of xi.
      const kept = withinShare((2 * Math.PI) / size, trapped, "the trapped particles, to within one node");
      const line = (label: string, run: Run): Curve =>
        history("the surplus in a mirror", `${label}, ${size} points`, run, "n / n_in - 1", surplus);
      return {
        quantities: [
          {
            ...valueHeld("trapped", "Final surplus without collisions", surplus(free.last), kept),
            caveat: farFrom(
              "The trapped surplus",
              surplus(free.last),
              trapped,
              "It leaks across the edge of the loss cone, by up to one node.",
            ),
          },
          errorBelow("emptied", "Final surplus with collisions", surplus(colliding.last), trapped / 100),
        ],
        curves: [line("no collisions", free), line("C = 0.1", colliding)],
      };
    },
  };
}

export const fieldLineExperiments = [
  steady,
  pulse("factored"),
  pulse("adi"),
  mirror(17, "standard", 7),
  mirror(33, "full", 60),
];
