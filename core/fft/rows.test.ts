import { describe, expect, it } from "vitest";
import { pointwise } from "../kernels/pointwise.ts";
import { seededRandom } from "../numerics/random.ts";
import { engines } from "./engines.ts";
import { openRows } from "./rows.ts";

const random = seededRandom(5);
const noise = (length) => Float64Array.from({ length }, () => random() - 0.5);

function cube(x) {
  return x * x * x;
}

const everything = pointwise((a, b, shift) => {
  const gap = Math.abs(a - b) / (shift + cube(-a));
  return (a < b ? gap : Math.min(a, b, 0.1)) * 3 + (a * b > 0.01 ? Math.max(-gap, b) : -b);
}, cube);

describe.each(engines.map(({ id }) => id))("pointwise loops on %s", (engine) => {
  it.each([1, 17, 1100])("give the bits of the formula on %i entries, wherever the arrays lie", (length) => {
    const { take, loop } = openRows(length, 2, engine);
    const [a, b, held, neighbour, run] = [noise(length), noise(length), take(), take(), loop(everything)];
    const wanted = a.map((value, j) => everything.formula(value, b[j], 1.3));
    const out = new Float64Array(length);
    run(out, a, b, 1.3);
    expect(out).toEqual(wanted);
    held.set(a);
    run(held, held, b, 1.3);
    expect([...held]).toEqual([...wanted]);
    expect(neighbour.every((value) => value === 0)).toBe(true);
  });
});

it("refuses a formula that it cannot turn into vector code", () => {
  const { take, loop } = openRows(4, 1);
  const row = take();
  for (const formula of [(x) => Math.exp(x), (x) => x ** 2, (x) => (x >= 0 ? 1 : x), (x) => cube(x)]) {
    expect(() => loop(pointwise(formula))(row, row)).toThrow(/A pointwise formula cannot have/);
  }
});
