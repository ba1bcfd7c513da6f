/** Section 1.2, and the numbers in the captions. */
import { type Limit, limitAt, limitOf } from "../../../core/physics/quantum/limit.ts";
import { check, experiment, type Findings, is, published } from "../vocabulary.ts";
import { FIXED, KNOWN, PAPER, threshold } from "./cases.ts";

const { tables: TABLES } = PAPER;
const MISPRINTED = "It is misprinted: Hu and Ying have 3.0997.";
const UNSTATED = "The paper does not state the density and the energy of the ball, which are 1 here.";

function limitFor(dimension: number, sign: number, ratio: number): Limit {
  return limitOf({ dimension, quantum: sign * (ratio * threshold(dimension, sign)) ** dimension }, 1, 1);
}

function fugacities(): Findings {
  return PAPER.residuals.map(({ table, dimension, sign, density, temperature, fugacity }) => {
    const { logFugacity } = limitAt({ dimension, quantum: sign * 3 ** dimension }, density, temperature);
    const [z, halfDigit] = [Math.exp(Number(logFugacity)), 10 ** -fugacity.split(".")[1].length / 2];
    const [printed, corrected] = [
      is.within(halfDigit, Number(fugacity), PAPER),
      is.within(halfDigit, KNOWN.fugacity, KNOWN),
    ];
    const excuse = table === 6 ? is.excused("misprint", MISPRINTED, corrected) : undefined;
    return [
      published(check.value(`z-${table}`, `z of Table ${table}`, z, printed, excuse), TABLES.fugacities),
      excuse && check.value(`z-${table}-corrected`, "The same", z, corrected),
    ];
  });
}

function thresholds(): Findings {
  const ofMaxwellians = PAPER.thresholds.map(([dimension, sign, known], i) => {
    const hbar = threshold(dimension, sign);
    const printed = check.value(`threshold-${i}`, `hbar* in ${dimension}D`, hbar, is.within(5e-6, known, PAPER));
    const exact = check.value(`threshold-${i}-exact`, "The same", hbar, is.within(1e-6, KNOWN.thresholds[i], KNOWN));
    return [published(printed, TABLES.thresholds), exact];
  });
  const printed = is.within(5e-6, PAPER.boseBallThreshold, PAPER);
  const excuse = is.excused("unstated", UNSTATED, is.within(1e-5, KNOWN.boseBallThreshold, KNOWN));
  const ofBall = check.value("threshold-ball", "hbar* of the Bose ball", threshold(3, 1, 1, 2 / 3), printed, excuse);
  const bounds = PAPER.bounds.map(([r, bound]) => {
    // It is the entry for r = 0.5.
    const expected = is.near(4e-5, bound, PAPER, "one entry is a unit too high in its last digit");
    return check.value(`table-11-${r}`, `Table 11 at r = ${r}`, (r * threshold(2, -1)) ** -2, expected);
  });
  return [ofMaxwellians, published(ofBall, TABLES.boseBallThreshold), published(bounds, TABLES.table11)];
}

function states(): Findings {
  const regular = KNOWN.limits.map(([dimension, sign, ratio, z, T], i) => {
    const { logFugacity, temperature } = limitFor(dimension, sign, ratio);
    const title = `z in ${dimension}D at r = ${ratio}`;
    return [
      check.value(`limit-${i}-z`, title, Math.exp(Number(logFugacity)), is.near(1e-5, z, KNOWN)),
      check.value(`limit-${i}-T`, "Its T", temperature, is.near(1e-5, T, KNOWN)),
    ];
  });
  const { ratio, temperature: T, fraction } = KNOWN.condensate;
  const { kind, temperature, condensedFraction } = limitFor(3, 1, ratio);
  const kinds = [limitFor(3, -1, 1).kind === "saturated", limitFor(3, -1, 1.01).kind === "none", kind === "condensate"];
  const title = "Of a saturated ball, no limit and a condensate, those recognised";
  return [
    regular,
    check.value("condensate-T", "T of a condensate", temperature, is.within(1e-6, T, KNOWN)),
    check.value("condensate-mass", "Its m0", condensedFraction, is.within(1e-6, fraction, KNOWN)),
    check.exactly("kinds", title, kinds.filter(Boolean).length, 3, "section 1.2"),
  ];
}

export const limits = experiment("limits", {
  title: "Fugacities, thresholds and limit states",
  method: FIXED,
  tier: "quick",
  tables: [TABLES.table11, TABLES.fugacities, TABLES.thresholds, TABLES.boseBallThreshold],
  checks: () => [fugacities(), thresholds(), states()],
});
