/**
 * Each loop adds the mass that the nodes gain from `count` collisions, whose arrays are those of a PairGeometry. Section 2.3
 * gives the inverse collisions the same factor as the direct ones, which would count each collision twice.
 */
import type { Doubles, f64, Ints, i32 } from "../../../../core/kernels/portable.ts";

function move(nodes: Ints, at: i32, moved: f64, share: f64, out: Doubles): void {
  const second = share * moved;
  out[nodes[at]] -= moved;
  out[nodes[at + 1]] -= moved;
  out[nodes[at + 2]] += moved - second;
  out[nodes[at + 3]] += moved - second;
  out[nodes[at + 4]] += second;
  out[nodes[at + 5]] += second;
}

export function direct(count: i32, nodes: Ints, rates: Doubles, shares: Doubles, f: Doubles, out: Doubles): void {
  for (let c = 0, at = 0; c < count; c++, at += 6) {
    move(nodes, at, rates[c] * (f[nodes[at]] * f[nodes[at + 1]]), shares[c], out);
  }
}

export function linear(count: i32, nodes: Ints, rates: Doubles, shares: Doubles, f: Doubles, out: Doubles): void {
  for (let c = 0, at = 0; c < count; c++, at += 6) {
    const r = shares[c];
    const nearest = (1 - r) * f[nodes[at + 2]] * f[nodes[at + 3]];
    const surplus = f[nodes[at]] * f[nodes[at + 1]] - nearest - r * f[nodes[at + 4]] * f[nodes[at + 5]];
    move(nodes, at, rates[c] * (0.5 * surplus), r, out);
  }
}

export function logarithmic(
  count: i32,
  nodes: Ints,
  rates: Doubles,
  shares: Doubles,
  f: Doubles,
  out: Doubles,
  logarithms: Doubles,
): void {
  for (let c = 0, at = 0; c < count; c++, at += 6) {
    const r = shares[c];
    const nearest = logarithms[nodes[at + 2]] + logarithms[nodes[at + 3]];
    const other = logarithms[nodes[at + 4]] + logarithms[nodes[at + 5]];
    const surplus = f[nodes[at]] * f[nodes[at + 1]] - Math.exp((1 - r) * nearest + r * other);
    move(nodes, at, rates[c] * (0.5 * surplus), r, out);
  }
}
