/** Two unequal steps of each SAV scheme against Zhang, Shen and Hu's formulas, on a few nodes. */

import { choose } from "../../../core/errors.ts";
import { dot, range, sum } from "../../../core/numerics/arrays.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { agree, type Relation } from "../relation.ts";
import { noise, relation } from "./kit.ts";

interface Scheme {
  readonly id: string;
  readonly formula: "euler" | "bdf2" | "midpoint";
  readonly cut?: "plain" | "shifted";
  readonly beta?: number;
}

const SCHEMES: readonly Scheme[] = [
  { id: "sav-1st", formula: "euler" },
  { id: "sav-1st-pb", formula: "euler", beta: 2 },
  { id: "sav-1st-l", formula: "euler", cut: "plain" },
  { id: "sav-1st-lm", formula: "euler", cut: "shifted" },
  { id: "sav-2nd", formula: "bdf2" },
  { id: "sav-2nd-l", formula: "bdf2", cut: "plain" },
  { id: "sav-2nd-lm", formula: "bdf2", cut: "shifted" },
  { id: "sav-cn", formula: "midpoint" },
];

const [NODES, WEIGHT, CONSTANT, FLOOR] = [12, 1.5, 40, 1e-3];

/** The first is so long that it overshoots, and a cut has to act. */
const STEPS = [1.6, 0.9];

/** Q = target - f, for a target of the same mass that is nearly empty at every third node. */
function relaxation(): { start: Float64Array; rate: (f: Float64Array) => Float64Array } {
  const start = noise(NODES, 1, 0.5);
  const shape = start.map((_, j) => (j % 3 === 1 ? 0.05 : 1));
  const target = shape.map((value) => (value * sum(start)) / sum(shape));
  return { start, rate: (f) => target.map((value, j) => value - f[j]) };
}

/** If the k largest values stay above the floor, the shift that keeps the mass is this. The true one is the least. */
function conservingShift(predictor: Float64Array, total: number): number {
  const sorted = predictor.toSorted().reverse();
  return Math.min(
    ...range(NODES).map((k) => (total - (NODES - 1 - k) * FLOOR - sum(sorted.slice(0, k + 1))) / (k + 1)),
  );
}

function plainRun({ formula, cut, beta = 0 }: Scheme): { f: Float64Array; r: number; modified: number } {
  const { start, rate } = relaxation();
  const logarithms = (g: Float64Array): Float64Array => g.map((value) => WEIGHT * Math.log(Math.max(value, FLOOR)));
  const entropy = (g: Float64Array): number => dot(g, logarithms(g)) + CONSTANT;
  let [f, before] = [start, start];
  let [r, rBefore] = [Math.sqrt(entropy(start)), 0];
  for (const [n, step] of STEPS.entries()) {
    const w = n === 0 || formula === "euler" ? 0 : step / STEPS[n - 1];
    const reach = formula === "midpoint" ? w / 2 : w;
    const ahead = (now: number, old: number): number => now + reach * (now - old);
    const g = f.map((now, j) => (cut && now < before[j] ? 1 / ahead(1 / now, 1 / before[j]) : ahead(now, before[j])));
    // The difference quotient is (a y' - b y + c y_before) / step, for both f and r.
    const [a, b, c] = formula === "bdf2" ? [(1 + 2 * w) / (1 + w), 1 + w, (w * w) / (1 + w)] : [1, 1, 0];
    const tau = step / (1 + beta * step);
    const slope = (tau * dot(rate(g), logarithms(g))) / (2 * entropy(g));
    const theta = formula === "midpoint" ? 1 / 2 : 1;
    const next = (b * r - c * rBefore + slope * (1 - theta) * r) / (a - slope * theta);
    const factor = (tau * (theta * next + (1 - theta) * r)) / Math.sqrt(entropy(g));
    const predictor = rate(g).map((q, j) => (b * f[j] - c * before[j] + factor * q) / a);
    const shift = cut === "shifted" ? conservingShift(predictor, sum(f)) : 0;
    [before, f] = [f, cut ? predictor.map((value) => Math.max(value + shift, FLOOR)) : predictor];
    [rBefore, r] = [r, next];
  }
  return { f, r, modified: formula === "bdf2" ? (r * r + (2 * r - rBefore) ** 2) / 2 : r * r };
}

export const savRelations: readonly Relation[] = SCHEMES.map((scheme) =>
  relation(scheme.id, "literal", "Relaxation on twelve nodes", ({ registry }) => {
    const representation = new PeriodicGrid({ points: [4, 3], halfWidth: [3, 1.5], centre: [0, 0], centring: "cell" });
    const { start: state, rate } = relaxation();
    const advance = choose("stepper", scheme.id, registry.steppers).prepare<Float64Array>(
      { representation, rate: (f, out) => out.set(rate(f)), lossFrequency: (_, out) => void out.fill(1) },
      { entropyConstant: CONSTANT, floor: FLOOR, beta: scheme.beta },
    );
    for (const step of STEPS) {
      advance(state, step);
    }
    const [{ f, r, modified }, figures] = [plainRun(scheme), advance.diagnostics?.(state)];
    return [
      agree("values", "f against the formulas", state, f),
      agree("auxiliary", "r against the formulas", figures?.auxiliary, r),
      agree("modified", "The modified entropy against its definition", figures?.modifiedEntropy, modified),
    ];
  }),
);
