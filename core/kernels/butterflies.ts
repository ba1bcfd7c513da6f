import { range } from "../numerics/arrays.ts";
import { type Code, type Complex, ZERO } from "./code.ts";

/** exp(2 pi i numerator / denominator) as [cos, sin], exact at multiples of an eighth of a turn. */
export function unitRoot(numerator: number, denominator: number): [number, number] {
  const reduced = ((numerator % denominator) + denominator) % denominator;
  const angle = (2 * Math.PI * reduced) / denominator;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  if ((4 * reduced) % denominator === 0) {
    return [Math.round(cos), Math.round(sin)];
  }
  if ((8 * reduced) % denominator === 0) {
    return [Math.sign(cos) * Math.SQRT1_2, Math.sign(sin) * Math.SQRT1_2];
  }
  return [cos, sin];
}

/** y_k = sum_j x_j exp(sign 2 pi i jk/n) of a few values, all in registers. */
export function butterfly(code: Code, x: readonly Complex[], sign: number): Complex[] {
  const kind = x.length % 2 === 1 ? oddButterfly : x.length % 4 === 2 ? twiceOddButterfly : evenButterfly;
  return kind(code, x, sign);
}

/** For n = 2m with an odd m, y_k is the transform of length m of x_2j + (-1)^k x_(2j+m). That needs no twiddles. */
function twiceOddButterfly(code: Code, x: readonly Complex[], sign: number): Complex[] {
  const m = x.length / 2;
  const partner = (j: number): Complex => x[(2 * j + m) % x.length];
  const sums = range(m).map((j) => code.plus(x[2 * j], partner(j)));
  const differences = range(m).map((j) => code.minus(x[2 * j], partner(j)));
  const halves = [oddButterfly(code, sums, sign), oddButterfly(code, differences, sign)];
  return x.map((_, k) => halves[k % 2][k % m]);
}

/** One step of decimation in frequency: sums give the even outputs, and twiddled differences the odd ones. */
function evenButterfly(code: Code, x: readonly Complex[], sign: number): Complex[] {
  const half = range(x.length / 2);
  const sums = half.map((j) => code.plus(x[j], x[j + half.length]));
  const differences = half.map((j) => code.minus(x[j], x[j + half.length]));
  const twiddled = differences.map((z, j) => code.timesConstant(z, ...unitRoot(sign * j, x.length)));
  const even = butterfly(code, sums, sign);
  const odd = butterfly(code, twiddled, sign);
  return half.flatMap((k) => [even[k], odd[k]]);
}

/** The definition, with x_j and x_(n-j) paired so that y_k and y_(n-k) share their cosine and sine sums. */
function oddButterfly(code: Code, x: readonly Complex[], sign: number): Complex[] {
  const n = x.length;
  const half = range((n - 1) / 2).map((j) => j + 1);
  const sums = half.map((j) => code.plus(x[j], x[n - j]));
  const differences = half.map((j) => code.minus(x[j], x[n - j]));
  const y = [sums.reduce((total, z) => code.plus(total, z), x[0])];
  for (const k of half) {
    let cosines = x[0];
    let sines = ZERO;
    for (const j of half) {
      const [cos, sin] = unitRoot(sign * j * k, n);
      cosines = code.plus(cosines, code.timesConstant(sums[j - 1], cos, 0));
      sines = code.plus(sines, code.timesConstant(differences[j - 1], 0, sin));
    }
    y[k] = code.plus(cosines, sines);
    y[n - k] = code.minus(cosines, sines);
  }
  return y;
}
