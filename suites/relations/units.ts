/** The same physics, seen in other units or from another frame. */
import type { ModelCase } from "../../core/formats/types.generated.ts";
import type { Maxwellian } from "../../core/physics/initial/distribution.ts";
import { completeModel } from "../../core/physics/model.ts";

/** A velocity v becomes speed v + shift, with the axis `mirror` reversed first. The others are factors. */
export interface Change {
  readonly density?: number;
  readonly speed?: number;
  readonly constant?: number;
  readonly shift?: readonly number[];
  readonly mirror?: number;
}

export function changedVelocity({ speed = 1, shift = [], mirror }: Change, velocity: readonly number[]): number[] {
  return velocity.map((v, axis) => (axis === mirror ? -speed : speed) * v + (shift[axis] ?? 0));
}

export function changedData(change: Change, components: readonly Maxwellian[]): Maxwellian[] {
  const { density = 1, speed = 1 } = change;
  return components.map((component) => ({
    ...component,
    density: density * component.density,
    velocity: changedVelocity(change, component.velocity),
    temperature: component.temperature.map((T) => speed * speed * T),
  }));
}

/** The factor on f. */
export function valueFactor({ density = 1, speed = 1 }: Change, { dimension }: ModelCase): number {
  return density / speed ** dimension;
}

/** The factor on Q / f, which is C rho |g|^gamma for both equations. */
export function frequencyFactor({ density = 1, speed = 1, constant = 1 }: Change, { gamma = 0 }: ModelCase): number {
  return constant * density * speed ** Number(gamma);
}

/** q f has no unit, `heating` is a squared speed over a time, and `superthermal` a cubed one. */
export function changedModel(change: Change, given: ModelCase): ModelCase {
  const model = completeModel(given);
  const { speed = 1, constant = 1 } = change;
  const { quantum, heating, superthermal, restitution } = model;
  const frequency = frequencyFactor(change, model);
  return {
    ...model,
    constant: constant * Number(model.constant),
    quantum: quantum && Number(quantum) / valueFactor(change, model),
    heating: heating && Number(heating) * frequency * speed ** 2,
    superthermal: superthermal && Number(superthermal) * frequency * speed ** 3,
    restitution:
      typeof restitution === "string" ? restitution.replaceAll("impactSpeed", `(impactSpeed / ${speed})`) : restitution,
  };
}
