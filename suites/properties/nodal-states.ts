/** States that are set node by node, and so are as rough as a grid allows. Each has unit mass. */
import fc from "fast-check";
import { type Operator, rateOf } from "../../core/contract/operator.ts";
import { typedDot } from "../../core/numerics/arrays.ts";
import { seededRandom } from "../../core/numerics/random.ts";

export type NodalState =
  /** Independent values, spread evenly over so many decades. */
  | { readonly kind: "noise"; readonly seed: number; readonly decades: number }
  /**
   * Spikes of height 1, at nodes that are given as a percentage along each axis, on a background. With `drained`, that
   * value replaces the background wherever the bare spikes have a negative Q, so that ln f Q is large and positive there.
   */
  | {
      readonly kind: "spikes";
      readonly at: readonly (readonly number[])[];
      readonly background: number;
      readonly drained?: number;
    };

export const noisyStates: fc.Arbitrary<NodalState> = fc
  .record({ seed: fc.integer({ min: 1, max: 999 }), decades: fc.integer({ min: 1, max: 6 }) })
  .map((noise) => ({ kind: "noise", ...noise }));

function places(axes: number): fc.Arbitrary<number[][]> {
  return fc.array(fc.array(fc.integer({ min: 30, max: 70 }), { minLength: axes, maxLength: axes }), {
    minLength: 2,
    maxLength: 4,
  });
}

/** Positivity is hardest to keep on no background. `axes` are those of the array. */
export function spikyStates(axes: number): fc.Arbitrary<NodalState> {
  return places(axes).map((at) => ({ kind: "spikes", at, background: 0 }));
}

/** Positive everywhere, so that the entropy production is finite. */
export function drainedStates(axes: number): fc.Arbitrary<NodalState> {
  const spikes = fc.record({ at: places(axes), background: fc.constantFrom(1e-2, 1e-4, 1e-6) });
  return spikes.map((each) => ({ kind: "spikes", ...each, drained: 1e-200 }));
}

/** Needs a nodal representation. */
export function buildNodal<State>(operator: Operator<State>, recipe: NodalState): State {
  const { representation } = operator;
  const state = representation.create();
  const { shape, weights, values } = representation.tabulate(state);
  if (recipe.kind === "noise") {
    const random = seededRandom(recipe.seed);
    values.set(values.map(() => 10 ** (-recipe.decades * random())));
  } else {
    const { at, background, drained } = recipe;
    for (const place of at) {
      values[shape.reduce((flat, count, axis) => flat * count + Math.floor((count * place[axis]) / 100), 0)] += 1;
    }
    const rates = drained === undefined ? undefined : representation.tabulate(rateOf(operator, state)).values;
    values.set(values.map((spike, j) => spike + ((Number(rates?.[j]) < 0 && drained) || background)));
  }
  representation.combine(state, [1 / typedDot(weights, values)], [state]);
  return state;
}
