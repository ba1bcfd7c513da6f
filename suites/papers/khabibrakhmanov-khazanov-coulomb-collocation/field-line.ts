/** Equations (1) and (39): transport along the field, which the paper describes and does not run. */
import { integrate } from "../../../core/numerics/quadrature/adaptive.ts";
import { farFrom } from "../../caveats.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Case, Experiment, Sample, Tier } from "../vocabulary.ts";
import { check, experiment, fitExponent, is, maxAbs, range, run } from "../vocabulary.ts";
import { figure, METHOD } from "./common.ts";

const FREE = { ...COULOMB, constant: 0 };
const MIRROR = "1 + s^2";

const steady = experiment("mirror-steady", {
  title: "A function of the magnetic moment in B = 1 + s^2, with 33 points in s",
  runs: [MIRROR, "1"].map((field) =>
    run.rate({
      model: FREE,
      space: { kind: "field-line", points: 33, field },
      // At v = 1, which is a node, this is (1 - xi^2) / B.
      initial: { kind: "expression", f: `(vx^2 + vy^2) exp(4 - 4 v^2) / (${MIRROR})` },
      grid: { points: 17, halfWidth: 2 },
      method: METHOD,
    }),
  ),
  checks: ([mirrored, uniform]) => [
    check.noise("residual", "Largest rate", maxAbs(mirrored), 1e-9),
    check.value("uniform", "The same in a uniform field", maxAbs(uniform), is.atLeast(0.1, "it is not steady there")),
  ],
});

const PULSE_END = 0.4;
/** Of the pitch angles at which f is observed, at the speed 1. */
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
    observe: { points: PULSE_COSINES.map((xi) => [Math.sqrt(1 - xi * xi), 0, xi]) },
  };
  return experiment(`pulse-${splitting}`, {
    title: `A pulse in a uniform field to t = ${PULSE_END}, ${splitting} splitting`,
    runs: PULSE_STEPS.map((count) => run.solve(input, { step: PULSE_END / count, end: PULSE_END })),
    checks(runs) {
      const [errors, title] = [runs.map(({ last }) => pulseError(last)), "Largest error at v = 1"];
      if (splitting === "adi") {
        // Without collisions there are two stages, and that is the trapezoid rule.
        return check.below("error", title, errors[2], 1e-4);
      }
      const { profile = [] } = runs[2].last;
      const positions = profile.map(({ position }) => position[0]);
      const spreading = 1 - (1 + 40 * (PULSE_END / PULSE_STEPS[2]) * PULSE_END) ** -0.5;
      const order = -fitExponent(PULSE_STEPS, errors);
      return [
        check.error("error", title, errors[2], is.near(0.1, spreading, "the diffusion step / 2 of an implicit step")),
        check.order("order", "Order in time", order, is.within(0.1, 1, "an implicit Euler step")),
        figure(`a pulse at v = xi = 1, t = ${PULSE_END}`, "s", "f").lines(positions, {
          collocation: profile.map(({ values }) => values[0]),
          exact: positions.map((s) => pulseAt(s - PULSE_END)),
        }),
      ];
    },
  });
}

const MAXWELLIAN_DENSITY = (2 * Math.PI) ** 1.5;

/**
 * A Maxwellian enters at both ends of a mirror, which starts with a surplus. Without collisions the trapped part of the
 * surplus stays; with them it is scattered into the loss cone, and the Maxwellian is all that is left.
 */
function mirror(size: number, tier: Tier): Experiment {
  const input = (constant: number): Case => ({
    model: { ...COULOMB, constant },
    space: { kind: "field-line", points: size, field: MIRROR },
    initial: { kind: "expression", f: "exp(-v^2 / 2) (1 + (1 - s^2)^4 / 2)" },
    grid: { points: size, halfWidth: 5 },
    method: METHOD,
    time: { step: 0.1, end: 40, samples: range(20).map((i) => 2 * i) },
  });
  const surplus = ({ density }: Sample): number => density / MAXWELLIAN_DENSITY - 1;
  const surpluses = figure("the surplus in a mirror", "t", "n / n_in - 1");
  return experiment(`mirror-${size}`, {
    title: `Collisions empty a mirror, with ${size} speeds and positions`,
    tier,
    runs: [run.solve(input(0)), run.solve(input(0.1))],
    checks([free, colliding]) {
      // A particle at s is trapped if (1 - xi^2) / B > 1/2, and the tube has the volume pi / 2.
      const trapped = integrate((s) => ((1 - s * s) ** 4 * Math.sqrt((1 - s * s) / 2)) / (1 + s * s), -1, 1) / Math.PI;
      // f jumps at the edge of the loss cone, and leaks across it. The angles there are 2 pi / size apart, in shares of xi.
      const kept = is.near((2 * Math.PI) / size, trapped, "the trapped particles, to within one node");
      const leak = "It leaks across the edge of the loss cone, by up to one node.";
      const caveat = farFrom("The trapped surplus", surplus(free.last), trapped, leak);
      return [
        check.value("trapped", "Final surplus without collisions", surplus(free.last), kept, { caveat }),
        check.below("emptied", "Final surplus with collisions", surplus(colliding.last), trapped / 100),
        surpluses.history(`no collisions, ${size} points`, free, surplus),
        surpluses.history(`C = 0.1, ${size} points`, colliding, surplus),
      ];
    },
  });
}

export const fieldLineExperiments = [
  steady,
  ["factored", "adi"].map(pulse),
  mirror(17, "standard"),
  mirror(33, "full"),
];
