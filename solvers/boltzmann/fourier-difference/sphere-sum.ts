/**
 * The sum over a class in (20). The terms of m and -m have the same product, and the sum at -k is the conjugate of that
 * at k, so a quarter of the products are formed. m runs over the closed cube; (k + m)/2 and (k - m)/2 are always stored.
 */

import { remember } from "../../../core/lazy.ts";
import { sum } from "../../../core/numerics/arrays.ts";
import type { AngularKernel } from "../../../core/physics/angular.ts";
import type { Model } from "../../../core/physics/model.ts";
import { type SphereClass, sphereClasses } from "./classes.ts";
import type { FourierModes } from "./modes.ts";

/** b is read this far inside (0, pi/2): an expression may have no value at the ends, or jump there. */
const INSET = 1e-9;

interface Shell {
  readonly square: number;
  /** 4 pi C / #Cl */
  readonly weight: number;
  /** One of each pair m and -m: its offset, and its three components. */
  readonly offsets: Int32Array;
  readonly partners: Int32Array;
  /** The k at which the sum is taken: the offset, the three components, and 1 if -k is stored too. */
  readonly targets: Int32Array;
  /** b(theta) + b(pi - theta), at (|k|^2 - |k.m|) / 2. There is none for a constant kernel. */
  readonly kernel?: Float64Array;
}

const TARGET = 5;

export interface SphereSum {
  /** The number of classes. */
  readonly classes: number;
  /** Of complex numbers, in one `gain`. */
  readonly products: number;
  /** nu_k = (4 pi / #Cl) sum of g, in the place of both parts of phi_k. */
  readonly frequencies: Float64Array;
  /** out_k = (4 pi / #Cl) sum of g phi_((k+m)/2) phi_((k-m)/2). It is 0 at k = 0, like nu. */
  gain(state: Float64Array, out: Float64Array): void;
}

export function sphereSum(model: Model, modes: FourierModes): SphereSum {
  const classes = sphereClasses(-modes.highest, modes.highest);
  const kernels = new Map<number, Float64Array>();
  const shells = classes.filter(({ square }) => square > 0).map((each) => shellOf(each, model, modes, kernels));
  const frequencies = modes.create();
  for (const shell of shells) {
    addFrequencies(shell, model.angular, modes.origin, frequencies);
  }
  return {
    classes: classes.length,
    products: sum(shells.map(({ offsets, targets }) => (offsets.length * targets.length) / TARGET)),
    frequencies,
    gain(state, out) {
      out.fill(0, modes.origin, modes.origin + 2);
      for (const shell of shells) {
        shellGain(shell, modes.origin, state, out);
      }
    },
  };
}

function shellOf(
  { square, members }: SphereClass,
  { constant, angular }: Model,
  modes: FourierModes,
  kernels: Map<number, Float64Array>,
): Shell {
  const { lowest } = modes;
  const [offsets, partners, targets]: number[][] = [[], [], []];
  for (const k of members) {
    const offset = modes.offsetOf(k);
    const hasMirror = -Math.max(k[0], k[1], k[2]) >= lowest;
    if (offset > 0) {
      offsets.push(offset);
      partners.push(k[0], k[1], k[2]);
    }
    if (Math.min(k[0], k[1], k[2]) >= lowest && (offset > 0 || !hasMirror)) {
      targets.push(offset, k[0], k[1], k[2], Number(hasMirror));
    }
  }
  return {
    square,
    weight: (4 * Math.PI * constant) / members.length,
    offsets: Int32Array.from(offsets),
    partners: Int32Array.from(partners),
    targets: Int32Array.from(targets),
    kernel: angular && remember(kernels, square, () => new Float64Array((square >> 1) + 1).fill(Number.NaN)),
  };
}

/** It also fills the shell's table of the kernel, at the angles that occur. */
function addFrequencies(shell: Shell, angular: AngularKernel | undefined, origin: number, out: Float64Array): void {
  const { square, weight, partners, targets, kernel } = shell;
  for (let t = 0; t < targets.length; t += TARGET) {
    let total = kernel === undefined ? 2 * shell.offsets.length : 0;
    for (let i = 0; kernel !== undefined && angular !== undefined && i < partners.length; i += 3) {
      const along = targets[t + 1] * partners[i] + targets[t + 2] * partners[i + 1] + targets[t + 3] * partners[i + 2];
      const entry = (square - Math.abs(along)) >> 1;
      if (Number.isNaN(kernel[entry])) {
        const theta = Math.min(Math.max(Math.acos(Math.abs(along) / square), INSET), Math.PI / 2 - INSET);
        kernel[entry] = angular.at(theta) + angular.at(Math.PI - theta);
      }
      total += kernel[entry];
    }
    for (const offset of targets[t + 4] === 1 ? [targets[t], -targets[t]] : [targets[t]]) {
      out.fill(weight * total, origin + 2 * offset, origin + 2 * offset + 2);
    }
  }
}

function shellGain(shell: Shell, origin: number, phi: Float64Array, out: Float64Array): void {
  const { square, weight, offsets, partners, targets, kernel } = shell;
  for (let t = 0; t < targets.length; t += TARGET) {
    const offset = targets[t];
    const x = targets[t + 1];
    const y = targets[t + 2];
    const z = targets[t + 3];
    let re = 0;
    let im = 0;
    for (let i = 0; i < offsets.length; i++) {
      const plus = origin + offset + offsets[i];
      const minus = origin + offset - offsets[i];
      const g =
        kernel === undefined
          ? 2
          : kernel[(square - Math.abs(x * partners[3 * i] + y * partners[3 * i + 1] + z * partners[3 * i + 2])) >> 1];
      re += g * (phi[plus] * phi[minus] - phi[plus + 1] * phi[minus + 1]);
      im += g * (phi[plus] * phi[minus + 1] + phi[plus + 1] * phi[minus]);
    }
    out[origin + 2 * offset] = weight * re;
    out[origin + 2 * offset + 1] = weight * im;
    if (targets[t + 4] === 1) {
      out[origin - 2 * offset] = weight * re;
      out[origin - 2 * offset + 1] = -weight * im;
    }
  }
}
