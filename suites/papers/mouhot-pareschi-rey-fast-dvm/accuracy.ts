/** Table 1 and Figure 2, and hard spheres in 3D, which the paper does not run. */

import type { Choice, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import { bkwProfile } from "../../../core/physics/initial/bkw.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { CLASSICAL_SPECTRAL } from "../../../references/published/classical-spectral.ts";
import {
  MOUHOT_PARESCHI_REY_INDEPENDENT as KNOWN,
  MOUHOT_PARESCHI_REY as PAPER,
} from "../../../references/published/mouhot-pareschi-rey-fast-dvm.ts";
import { collisionLines } from "../../../solvers/boltzmann/discrete-velocity/collisions.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { atLeast, atMost, between, within } from "../../expectations.ts";
import type { Bound, Curve, Experiment, Quantity } from "../experiment.ts";
import { linear, noiseBelow, toItsDigits, trend, valueHeld, withinShare } from "../quantities.ts";
import { AUTHORS, bkwCase, DIRECT, entriesOf, errorHistory, FAST, hardSphereCase, STEP } from "./cases.ts";

const UNKNOWN_WEIGHTS =
  "The printed weights are not consistent with the equation, and those that were used are unknown.";

async function oneStepError(points: number, method: Choice, options: StudyOptions): Promise<number> {
  return (await errorHistory(bkwCase(points, method), { step: STEP, end: STEP }, options))[1].error;
}

function known(id: string, title: string, value: number, expected: number, share = 0.01): Quantity {
  return { id, kind: "error", title, value, expected: toItsDigits(share, expected, KNOWN.source) };
}

/** The error falls as the Farey order rises, so one that no other code has computed lies between its neighbours. */
function latticeError(points: number, fareyOrder: number): Bound {
  const rows = entriesOf(KNOWN.oneStep.lattice[points]);
  const [lower, higher] = [
    rows.findLast(([order]) => order <= fareyOrder),
    rows.find(([order]) => order >= fareyOrder),
  ].map((row) => Number(row?.[1]));
  return lower === higher
    ? toItsDigits(0.01, lower, KNOWN.source)
    : between(lower, higher, `${KNOWN.source}, at the Farey orders on either side`);
}

function published(id: string, title: string, value: number, expected: number, heldTo: Bound): Quantity {
  const check = { id: `published-${id}`, kind: "error", title, value } as const;
  return {
    ...check,
    expected: withinShare(0.01, expected, PAPER.source),
    mayDiffer: { reason: UNKNOWN_WEIGHTS, heldTo },
  };
}

function classicalRow(points: number): Experiment {
  return {
    id: `one-step-classical-${points}`,
    title: `Table 1: one step of the direct sum, N = ${points}`,
    method: DIRECT,
    tier: points <= 16 ? "quick" : "standard",
    seconds: 0.1,
    async run(options) {
      const error = await oneStepError(points, DIRECT, options);
      return [
        known("lattice", "Relative l1 error", error, KNOWN.oneStep.lattice[points][PAPER.maxOffset[points]]),
        published(
          "lattice",
          "Relative l1 error",
          error,
          PAPER.classicalError[points],
          latticeError(points, PAPER.maxOffset[points]),
        ),
      ];
    },
  };
}

function fastRow(points: number): Experiment {
  const columns = [
    ["lattice", KNOWN.oneStep.lattice, false],
    ["angular", KNOWN.oneStep.angular, false],
    ["lattice", PAPER.fastError, true],
  ] as const;
  return {
    id: `one-step-fast-${points}`,
    title: `Table 1: one step of the fast method, N = ${points}`,
    method: FAST,
    tier: points <= 16 ? "quick" : "standard",
    seconds: 0.05 + 1.5 * (points / 128) ** 4,
    run: (options) =>
      Promise.all(
        columns.flatMap(([weights, rows, isPublished]) =>
          entriesOf(rows[points]).map(async ([fareyOrder, expected]) => {
            const error = await oneStepError(points, { id: FAST, weights, fareyOrder }, options);
            const title = `Relative l1 error, ${weights} weights, Farey order ${fareyOrder}`;
            const id = `${weights}-${fareyOrder}`;
            return isPublished
              ? published(id, title, error, expected, latticeError(points, fareyOrder))
              : known(id, title, error, expected);
          }),
        ),
      ),
  };
}

const plateau: Experiment = {
  id: "order-2d",
  title: "Refinement in 2D, with lattice weights and every direction",
  method: FAST,
  tier: "standard",
  seconds: 2,
  async run(options) {
    const rows = entriesOf(KNOWN.fourthMomentShare);
    const sizes = rows.map(([points]) => points);
    const runs = await Promise.all(
      sizes.map((points) => errorHistory(bkwCase(points, FAST), { step: STEP, end: STEP }, options)),
    );
    // The fourth moment of BKW is 8 - 2 exp(-t/4).
    const shares = runs.map(([first, last]) => (last.fourthMoment - first.fourthMoment) / (-2 * Math.expm1(-STEP / 4)));
    const errors = runs.map(([, last]) => last.error);
    const knownErrors = sizes.map((points) => KNOWN.oneStep.lattice[points][PAPER.maxOffset[points]]);
    return [
      ...rows.map(([points, share], i) =>
        valueHeld(
          `share-${points}`,
          `Growth of the fourth moment over the exact one, N = ${points}`,
          shares[i],
          within(0.002, share, KNOWN.source),
        ),
      ),
      {
        id: "order",
        kind: "order",
        title: "Order of the error after one step",
        value: -fitExponent(sizes, errors),
        expected: within(0.3, PAPER.order, PAPER.source),
        mayDiffer: {
          reason: "In 2D the line normal to most offsets stays coarse however fine the grid. Theorem 2.4 is for 3D.",
          heldTo: within(0.01, -fitExponent(sizes, knownErrors), KNOWN.source),
        },
        caveat: "In 2D the lattice weights do not converge: the fourth moment grows 8% too slowly on every grid.",
      },
    ];
  },
};

const toTimeOne: Experiment = {
  id: "time-one",
  title: "BKW to t = 1, N = 32",
  method: FAST,
  tier: "standard",
  seconds: 0.3,
  async run(options) {
    const time = { step: 0.05, end: 1, samples: range(20).map((i) => i / 20) };
    const checks = KNOWN.atTimeOne.map(async ({ error, ...chosen }) => {
      const history = await errorHistory(bkwCase(32, { id: FAST, ...chosen }), time, options);
      const id = `${chosen.weights}-${chosen.fareyOrder}`;
      const scheme = `${chosen.weights} weights, Farey order ${chosen.fareyOrder}`;
      const energies = history.map(({ secondMoment }) => secondMoment[0][0] + secondMoment[1][1]);
      const drift = maxAbs(energies.map((energy) => energy / energies[0] - 1));
      const undershoot = Math.max(0, ...history.map(({ minimum }) => -minimum));
      return [
        known(id, `Relative l1 error, ${scheme}`, history[history.length - 1].error, error, 0.02),
        noiseBelow(
          `${id}-energy`,
          `Relative drift of the energy, ${scheme}`,
          drift,
          1e-9,
          "energy is kept but for collisions that wrap round the box",
        ),
        noiseBelow(`${id}-sign`, `Most negative value, ${scheme}`, undershoot, 1e-15),
      ];
    });
    return (await Promise.all(checks)).flat();
  },
};

function errorInTime(points: number, tier: Tier): Experiment {
  const time = { step: 0.25, end: 100, samples: range(100) };
  return {
    id: `error-in-time-${points}`,
    title: `Figure 2: the error of BKW until it levels off, N = ${points}`,
    method: FAST,
    tier,
    seconds: 0.6 + 8 * (points / 64) ** 4,
    async run(options) {
      const quantities: Quantity[] = [];
      const curves: Curve[] = [];
      for (const fareyOrder of [3, PAPER.maxOffset[points]]) {
        const history = (await errorHistory(bkwCase(points, { id: FAST, fareyOrder }), time, options)).slice(1);
        const [times, errors] = [history.map((sample) => sample.time), history.map(({ error }) => error)];
        const [id, label, peak] = [`order-${fareyOrder}`, `Farey order ${fareyOrder}`, Math.max(...errors)];
        quantities.push(
          valueHeld(
            `${id}-rise`,
            `Largest error over that at t = 1, ${label}`,
            peak / errors[0],
            trend(atLeast(1.1, "Figure 2: it rises")),
          ),
          {
            ...valueHeld(
              `${id}-fall`,
              `Last error over the largest, ${label}`,
              errors[errors.length - 1] / peak,
              trend(atMost(0.1, "Figure 2: it falls")),
            ),
            boundOnly: true,
          },
        );
        const figure = `${AUTHORS}: error of BKW against time, N = ${points}`;
        curves.push({ id, figure, label, x: linear("t", times), y: { label: "Relative l1 error", values: errors } });
      }
      return { quantities, curves };
    },
  };
}

/** The sum (2.9) at the node 0 of an unbounded lattice. A whole grid of the finest would take gigabytes. */
function centralRate(maxOffset: number): number {
  const h = 4 / maxOffset;
  const profile = bkwProfile(3, 0.6);
  const f = (offset: readonly number[]): number => profile.valueAt(offset.map((component) => h * component));
  const model = { dimension: 3, constant: 1 / (4 * Math.PI) };
  const lines = collisionLines(model, h, { maxOffset, fareyOrder: maxOffset, weights: "lattice" });
  const centre = f([0, 0, 0]);
  const term = (k: readonly number[], l: readonly number[]): number =>
    f(k) * f(l) - centre * f(k.map((c, axis) => c + l[axis]));
  return sum(
    lines.flatMap(({ along, weights, across }) => along.map((k, i) => weights[i] * sum(across.map((l) => term(k, l))))),
  );
}

const hardSpheres: Experiment = {
  id: "hard-spheres",
  title: "Q(0) of hard spheres on the BKW profile",
  method: FAST,
  tier: "standard",
  seconds: 1.2,
  async run(options) {
    const rows = entriesOf(KNOWN.hardSphereRate);
    const rates = rows.map(([maxOffset]) => centralRate(maxOffset));
    const input = { ...hardSphereCase(18, 9, { id: FAST, maxOffset: 4 }), observe: { points: [[0, 0, 0]] } };
    const [onGrid] = (await evaluate(input, options)).values;
    const errors = rates.map((rate) => Math.abs(rate - CLASSICAL_SPECTRAL.hardSphereRate));
    const order = -fitExponent(
      rows.map(([maxOffset]) => maxOffset),
      errors,
    );
    return [
      ...rows.map(([maxOffset, rate], i) =>
        valueHeld(`offset-${maxOffset}`, `Q(0) at h = 4/${maxOffset}`, rates[i], withinShare(1e-4, rate, KNOWN.source)),
      ),
      valueHeld(
        "grid",
        "Q(0) at h = 1, by the fast method",
        onGrid,
        withinShare(1e-4, KNOWN.hardSphereRate[4], KNOWN.source),
      ),
      { id: "order", kind: "order", title: "Order of Q(0) in h", value: order, expected: atLeast(1, "Theorem 2.4") },
    ];
  },
};

const hardSpheresInTime: Experiment = {
  id: "hard-spheres-in-time",
  title: "Hard spheres to t = 1, N = 24, against the spectral method",
  method: FAST,
  tier: "full",
  seconds: 4,
  async run(options) {
    const time = { stepper: "heun", step: 0.1, end: 1 };
    const inputs = [hardSphereCase(24, 7, FAST), hardSphereCase(32, 7, "spectral-carleman")];
    const runs = await Promise.all(inputs.map((input) => solveToEnd({ ...input, time }, options)));
    const [own, spectral] = runs.map(({ samples: [first, last] }) => last.fourthMoment - first.fourthMoment);
    const [first, last] = runs[0].samples;
    return [
      valueHeld(
        "growth",
        "Growth of the fourth moment",
        own,
        withinShare(0.1, spectral, "one digit of spectral-carleman"),
      ),
      valueHeld("entropy", "Change of the entropy", last.entropy - first.entropy, atMost(0, "Remark 3.4")),
      noiseBelow("mass", "Relative drift of the density", last.density / first.density - 1, 1e-12),
      noiseBelow("sign", "Most negative value", Math.min(0, last.minimum), 1e-15),
    ];
  },
};

export const accuracyExperiments: readonly Experiment[] = [
  ...[8, 16, 32, 64].map(classicalRow),
  ...[8, 16, 32, 64, 128].map(fastRow),
  plateau,
  toTimeOne,
  errorInTime(32, "standard"),
  errorInTime(64, "full"),
  hardSpheres,
  hardSpheresInTime,
];
