import { expect, it } from "vitest";
import { range } from "../../../../core/numerics/arrays.ts";
import { RandomStream } from "../../../../core/numerics/random.ts";
import { ExactSum } from "./exact-sum.ts";
import { Accumulator, Frame, keyOf } from "./frame.ts";
import { SparseLattice } from "./lattice.ts";
import { outcomesByTrial } from "./outcomes.ts";

const [SPACING, CROSS_SECTION, GAMMA] = [0.5, 3, 0.7];

/** (12), pair by pair and outcome by outcome. */
function plainRate(nodes) {
  const rate = new Map();
  const add = (index, amount) => rate.set(keyOf(...index), (rate.get(keyOf(...index)) ?? 0) + amount);
  for (const [one, other] of nodes.flatMap((first) => nodes.map((second) => [first, second]))) {
    const apart = other.index.map((j, axis) => j - one.index[axis]);
    const amount = CROSS_SECTION * SPACING ** 3 * one.value * other.value * (SPACING * Math.hypot(...apart)) ** GAMMA;
    const outcomes = outcomesByTrial(apart);
    add(one.index, -amount);
    for (const outcome of outcomes) {
      add(
        outcome.map((step, axis) => one.index[axis] + step),
        amount / outcomes.length,
      );
    }
  }
  return rate;
}

it("gives the plain sum on frames with holes and negative values, one after another", () => {
  const grid = { points: [4, 4, 4], halfWidth: [1, 1, 1], centre: [0, 0, 0], centring: "cell" };
  const sum = new ExactSum(new SparseLattice(grid, 0), CROSS_SECTION, GAMMA, { operations: 0 });
  const random = new RandomStream(5);
  for (const [count, spans] of [
    [30, [4, 3, 5]],
    [1, [1, 1, 1]],
    [0, [1, 1, 1]],
    [12, [1, 1, 14]],
    [12, [13, 2, 1]],
    [40, [7, 7, 7]],
    [9, [2, 2, 2]],
  ]) {
    const nodes = range(count).map(() => ({
      index: spans.map((span) => random.below(span) - 2),
      value: random.normal(),
    }));
    const [accumulator, frame, found] = [new Accumulator(), new Frame(), new Frame()];
    for (const { index, value } of nodes) {
      accumulator.add(...index, value);
    }
    accumulator.drain(frame);
    sum.collide(frame);
    found.merge(1, sum.gain, -1, sum.loss);
    const wanted = plainRate(nodes);
    for (const key of new Set([...wanted.keys(), ...found.keys.subarray(0, found.count)])) {
      expect(found.values[found.find(key)] ?? 0).toBeCloseTo(wanted.get(key) ?? 0, 11);
    }
  }
});
