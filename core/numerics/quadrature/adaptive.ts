import { lazy } from "../../lazy.ts";
import { dot, sum } from "../arrays.ts";
import { gaussLegendre } from "./gauss.ts";

interface Panel {
  readonly from: number;
  readonly to: number;
  readonly value: number;
  /** The integral of the integrand's magnitude. */
  readonly size: number;
  readonly error: number;
}

const TOLERANCE = 1e-14;
const MOST_PANELS = 300;

/** One rule has a node at the middle and one has not, so that they disagree on a jump near there. */
const rules = lazy(() => [gaussLegendre(20, 0, 1), gaussLegendre(13, 0, 1)]);

/** The integral to about round-off, by halving the worst panel. It copes with jumps and with integrable ends. */
export function integrate(integrand: (x: number) => number, from: number, to: number): number {
  const panels = [measure(integrand, from, to)];
  const total = (field: keyof Panel): number => sum(panels.map((panel) => panel[field]));
  while (panels.length < MOST_PANELS && total("error") > TOLERANCE * total("size")) {
    const [worst] = panels.sort((a, b) => a.error - b.error).splice(-1);
    const middle = (worst.from + worst.to) / 2;
    panels.push(measure(integrand, worst.from, middle), measure(integrand, middle, worst.to));
  }
  return total("value");
}

function measure(integrand: (x: number) => number, from: number, to: number): Panel {
  const [fine, coarse] = rules();
  const scaled = (x: number): number => (to - from) * integrand(from + (to - from) * x);
  const values = fine.nodes.map(scaled);
  const value = dot(fine.weights, values);
  const error = Math.abs(value - dot(coarse.weights, coarse.nodes.map(scaled)));
  return { from, to, value, size: dot(fine.weights, values.map(Math.abs)), error };
}
