/** A root of g between two points at which its signs differ, to round-off, by Brent's method. */
function findRoot(g: (x: number) => number, from: number, to: number): number {
  // b is the best estimate, a the one before it, and the root lies between b and c.
  let [a, b, ga, gb] = [from, to, g(from), g(to)];
  let [c, gc] = [a, ga];
  let [step, earlier] = [b - a, b - a];
  for (;;) {
    if (Math.abs(gc) < Math.abs(gb)) {
      [a, ga, b, gb, c, gc] = [b, gb, c, gc, b, gb];
    }
    const [least, half] = [2 * Number.EPSILON * Math.max(1, Math.abs(b)), (c - b) / 2];
    if (!(Math.abs(half) > least && Math.abs(gb) > 0)) {
      return Number.isNaN(gb) ? gb : b;
    }
    const secant = (gb * (a - b)) / (gb - ga);
    const quadratic = ((a - b) * gb * gc) / ((ga - gb) * (ga - gc)) + ((c - b) * ga * gb) / ((gc - ga) * (gc - gb));
    const proposed = a === c ? secant : quadratic;
    const isSafe = proposed / half > 0 && proposed / half < 1.5 && Math.abs(proposed) < Math.abs(earlier) / 2;
    [earlier, step] = isSafe && Math.abs(earlier) > least ? [step, proposed] : [half, half];
    [a, ga] = [b, gb];
    b += Math.abs(step) > least ? step : Math.sign(half) * least;
    gb = g(b);
    if (gb > 0 === gc > 0) {
      [c, gc, step, earlier] = [a, ga, b - a, b - a];
    }
  }
}

/** The root of a rising g, wherever it is. It is infinite if g keeps one sign out to `furthest`. */
export function rootOfRising(g: (x: number) => number, guess: number, furthest: number): number {
  const direction = g(guess) > 0 ? -1 : 1;
  for (let [near, stride] = [guess, 1]; Math.abs(near) <= furthest; near += direction * stride, stride *= 2) {
    if (!(direction * g(near + direction * stride) < 0)) {
      return findRoot(g, near, near + direction * stride);
    }
  }
  return direction * Number.POSITIVE_INFINITY;
}
