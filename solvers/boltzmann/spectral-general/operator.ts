import type { Operator } from "../../../core/contract/operator.ts";
import { dealt } from "../../../core/contract/shares.ts";
import type { Field, Spectrum } from "../../../core/fft/engine.ts";
import { complexArray, range } from "../../../core/numerics/arrays.ts";
import type { SphereRule } from "../../../core/numerics/quadrature/sphere.ts";
import { evenRadialWaves, evenZonalSeries } from "../../../core/numerics/special/waves.ts";
import type { Model } from "../../../core/physics/model.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { halfRule } from "../../fourier/directions.ts";
import type { FastOptions } from "../../fourier/fast-options.ts";
import { along, type ModeBox, type Shells } from "../../fourier/mode-box.ts";
import type { SymmetryOptions } from "../../fourier/symmetric-operator.ts";
import type { Workspace } from "../../fourier/workspace.ts";
import { angularCoefficients, hasLossFrequency, lossMultiplier, relativeSpeedRule } from "../classical-kernel.ts";

export type GeneralOptions = FastOptions & SymmetryOptions & { readonly radialPoints: number };

/** Beyond this, the tables of F are not kept: each is computed again when an evaluation needs it. */
export const MOST_TABLE_BYTES = 2 ** 29;

/** Products that share one F, and so one forward transform. */
interface Group {
  addProducts(sum: Field): void;
  /** out = sign F at each mode. F is real and even. */
  tabulate(sign: number, out: Float64Array): void;
}

const EMPTY: Group = { addProducts: () => undefined, tabulate: (_, out) => out.fill(0) };

export function generalOperator(
  model: Model,
  options: GeneralOptions,
  workspace: Workspace,
  tableBytes = MOST_TABLE_BYTES,
  sphere: SphereRule = halfRule(options, model.dimension),
): Operator<Float64Array> {
  const { box, products, modes } = workspace;
  const speeds = relativeSpeedRule(model, options.cutoff, options.radialPoints);
  const loss = lossMultiplier(box, box.shells(), speeds, angularCoefficients(model, 0)[0]);
  const lossTerm = workspace.lossTerm(loss);
  const lossGroup: Group = {
    addProducts: (sum) => products.addProduct(modes, lossTerm, sum),
    tabulate: (sign, out) => out.fill(sign),
  };
  const transforms = options.radialPoints * sphere.directions.length;
  const shares = sumOfGroups(
    workspace,
    [...gainGroups(model, options, workspace, sphere), lossGroup],
    tableBytes,
    transforms,
  );
  return {
    representation: new PeriodicGrid(box.grid),
    lossFrequency: hasLossFrequency(model) ? workspace.lossFrequency(loss) : undefined,
    rate: workspace.inShares(shares.length, (index, out) => {
      shares[index]();
      workspace.readResult(out);
    }),
  };
}

/** Turns the workspace's `modes` into the gain term, in its `result`. */
export function generalGain(model: Model, options: GeneralOptions, workspace: Workspace): () => void {
  const groups = gainGroups(model, options, workspace, halfRule(options, model.dimension));
  return sumOfGroups(workspace, groups, MOST_TABLE_BYTES, 0)[0];
}

function gainGroups(model: Model, options: GeneralOptions, workspace: Workspace, sphere: SphereRule): Group[] {
  const shells = workspace.box.shells();
  const speeds = relativeSpeedRule(model, options.cutoff, options.radialPoints);
  const coefficients = angularCoefficients(model, (options.cutoff * workspace.box.radius) / 2);
  return speeds.nodes.flatMap((speed, i) => {
    const rule = { ...sphere, weights: sphere.weights.map((weight) => weight * speeds.weights[i]) };
    return groupsAtSpeed(workspace, speed, rule, shells, coefficients);
  });
}

/** The gain at one relative speed. With b = 1, F does not depend on the direction, and all of them form one group. */
function groupsAtSpeed(
  { box, space, products, modes }: Workspace,
  speed: number,
  { directions, weights }: SphereRule,
  shells: Shells,
  coefficients: Float64Array,
): Group[] {
  const { length: dimension } = box.shape;
  const series = evenZonalSeries(shellSeries(shells, coefficients, speed, dimension), coefficients.length, dimension);
  const shifts = directions.map((s) => space.separable(box.shiftFactors(s.map((x) => (speed * x) / 2))));
  const all = range(directions.length);
  const memberships = coefficients.length === 1 ? [all] : all.map((j) => [j]);
  return memberships.map((members) => ({
    tabulate: directedTable(box, shells, series, directions[members[0]]),
    addProducts(sum) {
      for (const j of members) {
        products.addMirroredProduct(modes, shifts[j], weights[j], sum);
      }
    },
  }));
}

/** Entry shell H + i is (-1)^i c_i radial_(2i)(speed |xi| / 2), for H coefficients: F's series in zonal functions. */
function shellSeries({ radii }: Shells, coefficients: Float64Array, speed: number, dimension: number): Float64Array {
  const waves = new Float64Array(coefficients.length);
  const series = new Float64Array(radii.length * waves.length);
  for (const [shell, radius] of radii.entries()) {
    evenRadialWaves((speed * radius) / 2, dimension, waves);
    for (let i = 0; i < waves.length; i++) {
      series[shell * waves.length + i] = (i % 2 === 0 ? 1 : -1) * coefficients[i] * waves[i];
    }
  }
  return series;
}

/** F for one direction. */
function directedTable(
  box: ModeBox,
  shells: Shells,
  series: (shell: number, cosine: number) => number,
  direction: readonly number[],
): Group["tabulate"] {
  const weight = (xi: readonly number[], mode: number): number => {
    const shell = shells.ofMode[mode];
    const cosine = along(xi, direction) / (shells.radii[shell] || 1);
    return series(shell, cosine);
  };
  return (sign, out) => box.tabulate((xi, mode) => sign * weight(xi, mode), out);
}

/**
 * Two groups share a complex transform: for real sums p and q and real, even F and G,
 * IFFT(F FFT(p) + G FFT(q)) is the real part of IFFT((F - iG) FFT(p + iq)).
 * Each function leaves one share of the sum in the workspace's `result`.
 */
function sumOfGroups(
  workspace: Workspace,
  groups: readonly Group[],
  tableBytes: number,
  transforms: number,
): (() => void)[] {
  const { box, space, products, result } = workspace;
  const pairs = range(Math.ceil(groups.length / 2)).map((i) => [groups[2 * i], groups[2 * i + 1] ?? EMPTY]);
  const table = complexArray(box.size);
  const fill = ([first, second]: readonly Group[], multiplier: Spectrum): Spectrum => {
    first.tabulate(1, table.re);
    second.tabulate(-1, table.im);
    space.write(multiplier, table);
    return multiplier;
  };
  const stored = 16 * box.size * pairs.length <= tableBytes ? pairs.map((pair) => fill(pair, space.spectrum())) : [];
  const spare = space.spectrum();
  const [re, im] = [products.field(), products.field()];
  return dealt(range(pairs.length), transforms).map((share) => () => {
    space.clear(result);
    for (const i of share) {
      products.clear(re);
      products.clear(im);
      pairs[i][0].addProducts(re);
      pairs[i][1].addProducts(im);
      products.addForward(re, im, stored[i] ?? fill(pairs[i], spare), result);
    }
  });
}
