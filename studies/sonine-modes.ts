/** The perturbations of a Maxwellian that carry a stress or a heat flux. All are symmetric about the last axis. */

import type { Monomial, Polynomial } from "../core/contract/representation.ts";
import { range } from "../core/numerics/arrays.ts";
import { sonineCoefficients } from "../core/numerics/special/sonine.ts";
import type { Scales } from "../core/physics/initial/distribution.ts";

/** A polynomial in v whose mean square under the Maxwellian is about 1. */
export interface Mode {
  readonly weight: Polynomial;
  valueAt(velocity: ArrayLike<number>): number;
}

type Gas = Pick<Scales, "velocity" | "temperature">;

/**
 * With c = (v - u) / sqrt(T) and x = |c|^2 / 2: S_k(x) (cz^2 - |c|^2 / d) from k = 0 on, and S_k(x) cz from k = 1 on.
 * All are orthogonal to each other and to the collision invariants. The first of each is the flux itself.
 */
export function sonineModes({ velocity, temperature }: Gas, terms: number): [stress: Mode[], heatFlux: Mode[]] {
  const d = velocity.length;
  const speed = Math.sqrt(temperature);
  const constant = (coefficient: number): Polynomial => [{ coefficient, powers: velocity.map(() => 0) }];
  const c = velocity.map((u, axis) => [
    { coefficient: 1 / speed, powers: velocity.map((_, each) => Number(each === axis)) },
    ...constant(-u / speed),
  ]);
  const x = c.flatMap((component) => times(constant(1 / 2), times(component, component)));
  const cz = c[d - 1];
  const family = (order: number, first: number, harmonic: Polynomial, at: (z: number, x: number) => number): Mode[] =>
    range(terms).map((k) => {
      const sonine = sonineCoefficients(first + k, order).map((value, _, [atZero]) => value / Math.sqrt(atZero));
      const radial = sonine.reduceRight((sofar: Polynomial, value) => [...times(sofar, x), ...constant(value)], []);
      return {
        weight: times(radial, harmonic),
        valueAt(v) {
          let energy = 0;
          for (let axis = 0; axis < d; axis++) {
            energy += ((v[axis] - velocity[axis]) * (v[axis] - velocity[axis])) / (2 * temperature);
          }
          let value = 0;
          for (let n = sonine.length - 1; n >= 0; n--) {
            value = value * energy + sonine[n];
          }
          return value * at((v[d - 1] - velocity[d - 1]) / speed, energy);
        },
      };
    });
  return [
    family(d / 2 + 1, 0, [...times(cz, cz), ...times(constant(-2 / d), x)], (z, energy) => z * z - (2 * energy) / d),
    family(d / 2, 1, cz, (z) => z),
  ];
}

function times(left: Polynomial, right: Polynomial): Polynomial {
  const terms = new Map<string, Monomial>();
  for (const a of left) {
    for (const b of right) {
      const powers = a.powers.map((power, axis) => power + b.powers[axis]);
      const coefficient = a.coefficient * b.coefficient + (terms.get(String(powers))?.coefficient ?? 0);
      terms.set(String(powers), { coefficient, powers });
    }
  }
  return [...terms.values()].filter(({ coefficient }) => coefficient !== 0);
}
