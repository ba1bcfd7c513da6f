import type { Operator } from "../../../core/contract/operator.ts";
import type { Field, Separable, Spectrum } from "../../../core/fft/engine.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { sphereMeasure } from "../../../core/numerics/quadrature/sphere.ts";
import { kernelOf, kernelsOf } from "../../../core/physics/model.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { SpeciesStack } from "../../../core/states/stacks.ts";
import { halfRule } from "../../fourier/directions.ts";
import type { Workspace } from "../../fourier/workspace.ts";
import { hasLossFrequency, lossMultiplier, relativeSpeedRule } from "../classical-kernel.ts";
import type { GeneralOptions } from "../spectral-general/operator.ts";

/** The gain of one pair of species at two relative speeds, whose sums over the directions share a forward transform. */
interface Gain {
  /** Each adds the sum over the directions at one speed. */
  readonly sums: readonly ((sum: Field) => void)[];
  /** For each species of the pair: W wave(r rho |k|) at the first speed, less i times that at the second. */
  readonly targets: readonly { readonly species: number; readonly multiplier: Spectrum }[];
}

export function mixtureOperator(
  { model, initial }: Problem,
  options: GeneralOptions,
  workspace: Workspace,
): Operator<Float64Array> {
  const { box, space, products: lattice } = workspace;
  const grid = new PeriodicGrid(box.grid);
  const gases = range(model.species?.length ?? 1);
  const spectra = (): Spectrum[] => gases.map(() => space.spectrum());
  const [modes, results, values] = [spectra(), spectra(), gases.map(() => lattice.field())];
  const [first, second, zero] = range(3).map(() => lattice.field());
  const gains = gases.flatMap((a) => gases.slice(a).flatMap((b) => gainsOf(model, [a, b], options, workspace, modes)));
  const losses = gases.map((a) =>
    gases.map((b) => {
      const speeds = relativeSpeedRule({ ...model, ...kernelOf(model, a, b) }, options.cutoff, options.radialPoints);
      return workspace.multiplier(lossMultiplier(box, box.shells(), speeds, sphereMeasure(model.dimension)));
    }),
  );
  const blockOf = (state: Float64Array, a: number): Float64Array =>
    state.subarray(a * grid.length, (a + 1) * grid.length);
  const lossFrequency = (state: Float64Array, out: Float64Array): void => {
    for (const b of gases) {
      lattice.write(values[b], blockOf(state, b));
    }
    for (const a of gases) {
      space.clear(workspace.result);
      for (const b of gases) {
        lattice.addForward(values[b], zero, losses[a][b], workspace.result);
      }
      workspace.readResult(blockOf(out, a));
    }
  };
  const gain = grid.create();
  return {
    representation: model.species === undefined ? grid : new SpeciesStack(grid, model.species, initial),
    lossFrequency: kernelsOf(model).every((kernel) => hasLossFrequency({ ...model, ...kernel }))
      ? lossFrequency
      : undefined,
    rate(state, out) {
      lossFrequency(state, out);
      for (const a of gases) {
        lattice.forward(values[a], modes[a]);
        space.clear(results[a]);
      }
      for (const { sums, targets } of gains) {
        lattice.clear(first);
        lattice.clear(second);
        sums[0](first);
        sums[1]?.(second);
        for (const { species, multiplier } of targets) {
          lattice.addForward(first, second, multiplier, results[species]);
        }
      }
      for (const a of gases) {
        lattice.inverse(results[a], first);
        lattice.read(first, gain);
        for (let j = 0, at = a * gain.length; j < gain.length; j++, at++) {
          out[at] = gain[j] - out[at] * state[at];
        }
      }
    },
  };
}

function gainsOf(
  model: Problem["model"],
  [a, b]: readonly number[],
  options: GeneralOptions,
  workspace: Workspace,
  modes: readonly Spectrum[],
): Gain[] {
  const { box, space, products: lattice } = workspace;
  const [ownMass, otherMass] = [a, b].map((c) => model.species?.[c].mass ?? 1);
  // A collision moves each partner by the share of the other's mass.
  const shares = [otherMass, ownMass].map((mass) => mass / (ownMass + otherMass));
  const speeds = relativeSpeedRule({ ...model, ...kernelOf(model, a, b) }, options.cutoff, options.radialPoints);
  // Each term below has both of two opposite directions. Unlike species need the two.
  const sphere = halfRule(options, model.dimension);
  const [even, odd] = [lattice.field(), lattice.field()];
  const shift = (direction: readonly number[], length: number, scale = 1): Separable => {
    const [{ re, im }, ...rest] = box.shiftFactors(direction.map((x) => length * x));
    return space.separable([{ re: re.map((x) => scale * x), im: im.map((x) => scale * x) }, ...rest]);
  };
  const sumAt = (speed: number): Gain["sums"][0] => {
    const own = sphere.directions.map((s) => shift(s, shares[0] * speed));
    const other = a === b ? [] : sphere.directions.map((s, j) => shift(s, -shares[1] * speed, sphere.weights[j]));
    return (sum) => {
      for (let j = 0; j < own.length; j++) {
        if (a === b) {
          lattice.addMirroredProduct(modes[a], own[j], sphere.weights[j], sum);
        } else {
          lattice.inverseMirrored(modes[a], own[j], even, odd);
          lattice.addMirroredDotProduct(modes[b], other[j], even, odd, sum);
        }
      }
    };
  };
  const tableAt = (i: number, share: number, sign: number): Float64Array => {
    const rule = { nodes: [share * (speeds.nodes[i] ?? 0)], weights: [speeds.weights[i] ?? 0] };
    return lossMultiplier(box, box.shells(), rule, sign);
  };
  return range(Math.ceil(speeds.nodes.length / 2)).map((k) => ({
    sums: speeds.nodes.slice(2 * k, 2 * k + 2).map(sumAt),
    targets: (a === b ? [a] : [a, b]).map((species, side) => ({
      species,
      multiplier: workspace.multiplier(tableAt(2 * k, shares[side], 1), tableAt(2 * k + 1, shares[side], -1)),
    })),
  }));
}
