/** Section 1.2, and the numbers in the captions. */
import { limitAt, limitOf } from "../../../core/physics/quantum/limit.ts";
import {
  MOUTON_REY_INDEPENDENT as KNOWN,
  MOUTON_REY as PAPER,
} from "../../../references/published/mouton-rey-boltzmann-nordheim.ts";
import { because, within } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { exactly, valueHeld, withinShare } from "../quantities.ts";
import { FIXED, threshold } from "./cases.ts";

function limitFor(dimension: number, sign: number, ratio: number): ReturnType<typeof limitOf> {
  return limitOf({ dimension, quantum: sign * (ratio * threshold(dimension, sign)) ** dimension }, 1, 1);
}

function fugacities(): Quantity[] {
  return PAPER.residuals.flatMap(({ table, dimension, sign, density, temperature, fugacity }) => {
    const z = Math.exp(
      Number(limitAt({ dimension, quantum: sign * 3 ** dimension }, density, temperature).logFugacity),
    );
    const digit = 10 ** -fugacity.split(".")[1].length;
    const printed = valueHeld(
      `z-${table}`,
      `z of Table ${table}`,
      z,
      within(digit / 2, Number(fugacity), PAPER.source),
    );
    const corrected = valueHeld(`z-${table}-corrected`, "The same", z, within(digit / 2, KNOWN.fugacity, KNOWN.source));
    return table === 6
      ? [
          {
            ...printed,
            mayDiffer: { reason: "It is misprinted: Hu and Ying have 3.0997.", heldTo: corrected.expected },
          },
          corrected,
        ]
      : [printed];
  });
}

function thresholds(): Quantity[] {
  return [
    ...PAPER.thresholds.flatMap(([dimension, sign, printed], i) => [
      valueHeld(
        `threshold-${i}`,
        `hbar* in ${dimension}D`,
        threshold(dimension, sign),
        within(5e-6, printed, PAPER.source),
      ),
      valueHeld(
        `threshold-${i}-exact`,
        "The same",
        threshold(dimension, sign),
        within(1e-6, KNOWN.thresholds[i], KNOWN.source),
      ),
    ]),
    {
      ...valueHeld(
        "threshold-ball",
        "hbar* of the Bose ball",
        threshold(3, 1, 1, 2 / 3),
        within(5e-6, PAPER.boseBallThreshold, PAPER.source),
      ),
      mayDiffer: {
        reason: "The paper does not state the density and the energy of the ball, which are 1 here.",
        heldTo: within(1e-5, KNOWN.boseBallThreshold, KNOWN.source),
      },
    },
    // The entry for r = 0.5 is one unit too high in its last digit.
    ...PAPER.bounds.map(([r, bound]) =>
      valueHeld(
        `table-11-${r}`,
        `Table 11 at r = ${r}`,
        (r * threshold(2, -1)) ** -2,
        because(withinShare(4e-5, bound, PAPER.source), "one entry is a unit too high in its last digit"),
      ),
    ),
  ];
}

export const limits: Experiment = {
  id: "limits",
  title: "Fugacities, thresholds and limit states",
  method: FIXED,
  tier: "quick",
  seconds: 0.3,
  async run() {
    const condensate = limitFor(3, 1, KNOWN.condensate.ratio);
    const kinds = [
      limitFor(3, -1, 1).kind === "saturated",
      limitFor(3, -1, 1.01).kind === "none",
      condensate.kind === "condensate",
    ];
    return [
      ...fugacities(),
      ...thresholds(),
      ...KNOWN.limits.flatMap(([dimension, sign, ratio, z, T], i) => {
        const { logFugacity, temperature } = limitFor(dimension, sign, ratio);
        return [
          valueHeld(
            `limit-${i}-z`,
            `z in ${dimension}D at r = ${ratio}`,
            Math.exp(Number(logFugacity)),
            withinShare(1e-5, z, KNOWN.source),
          ),
          valueHeld(`limit-${i}-T`, "Its T", temperature, withinShare(1e-5, T, KNOWN.source)),
        ];
      }),
      valueHeld(
        "condensate-T",
        "T of a condensate",
        condensate.temperature,
        within(1e-6, KNOWN.condensate.temperature, KNOWN.source),
      ),
      valueHeld(
        "condensate-mass",
        "Its m0",
        condensate.condensedFraction,
        within(1e-6, KNOWN.condensate.fraction, KNOWN.source),
      ),
      exactly(
        "kinds",
        "Of a saturated ball, no limit and a condensate, those recognised",
        kinds.filter(Boolean).length,
        3,
        "section 1.2",
      ),
    ];
  },
};
