/** Closed laws for the low moments of a mixture. Figures are in each species' thermal speed, as in gases.ts. */
import { dot, range, sum } from "../../../core/numerics/arrays.ts";
import { kernelOf, type Model } from "../../../core/physics/model.ts";
import { exchangeBetween } from "../../../references/mixtures/exchange.ts";
import { MOMENTS, type TestGas, type Trial } from "./gases.ts";

/** For each species, its first few `MOMENTS`. */
export type State = readonly (readonly number[])[];

/** Their rates. */
export type Law = (state: State) => State;

const STEPS = 24;

export function firstState({ speeds }: Trial, { problem: { initial } }: TestGas, moments: number): State {
  return speeds.map((speed, a) => {
    const components = initial.species?.[a].maxwellians ?? [];
    const ofEach = components.map(({ velocity: [, , u], temperature: [T] }) => [
      u / speed,
      (T + (u * u) / 3) / speed ** 2,
      (u / speed) ** 2,
    ]);
    return range(moments).map((k) => sum(ofEach.map((own) => own[k])) / components.length);
  });
}

/** Of the velocity and the energy, if each species is a Maxwellian. For Maxwell molecules it holds for any f. */
export function maxwellianLaw({ densities, speeds }: Trial, model: Model): Law {
  return (state) => {
    const components = state.map(([u, energy], a) => [
      {
        density: densities[a],
        velocity: [0, 0, u * speeds[a]],
        temperature: Array(3).fill((energy - (u * u) / 3) * speeds[a] ** 2),
      },
    ]);
    return exchangeBetween(model, components).map(({ momentum, energy }, a) => {
      const inertia = densities[a] * Number(model.species?.[a].mass) * speeds[a];
      return [momentum[2] / inertia, energy / (1.5 * inertia * speeds[a])];
    });
  };
}

/**
 * Of the velocity, the energy and the stress, for the Landau equation with gamma = 0 and any f. With q = m_a / m_b, the
 * mean of phi changes at the rate of the sum over b of (K_ab n_b / m_a^2) <A : Hess phi - 2 (1 + q) g . grad phi>.
 */
export function landauLaw({ densities, masses, speeds }: Trial, model: Model): Law {
  return (state) => {
    const means = state.map(([u, energy, stress], a) => ({
      u: u * speeds[a],
      along: (energy + (2 * stress) / 3) * speeds[a] ** 2,
      across: (energy - stress / 3) * speeds[a] ** 2,
    }));
    return means.map((own, a) => {
      const parts = means.map((other, b) => {
        const friction = 2 * (1 + masses[a] / masses[b]);
        const [sideways, forwards] = [own.across + other.across, own.along + other.along - 2 * own.u * other.u];
        const along = 4 * sideways - 2 * friction * (own.along - own.u * other.u);
        const across = 2 * (sideways + forwards) - 2 * friction * own.across;
        return [-friction * (own.u - other.u) * speeds[a], (along + 2 * across) / 3, along - across];
      });
      const rates = means.map((_, b) => (kernelOf(model, a, b).constant * densities[b]) / (masses[a] * speeds[a]) ** 2);
      return range(3).map((k) =>
        dot(
          rates,
          parts.map((part) => part[k]),
        ),
      );
    });
  };
}

/** By time: the changes since the start, or with no times the rates times the relaxation time. NaN where the law is silent. */
export function changesUnder(law: Law, first: State, { relaxationTime }: Trial, times?: readonly number[]): State[] {
  const moved = (from: State, step: number, rates: State): State =>
    from.map((own, a) => own.map((value, k) => value + step * rates[a][k]));
  const padded = (state: State): State => state.map((own) => MOMENTS.map((_, k) => own[k] ?? Number.NaN));
  if (times === undefined) {
    return [padded(law(first).map((own) => own.map((rate) => relaxationTime * rate)))];
  }
  let state = first;
  return times.map((time, t) => {
    const step = (time - (times[t - 1] ?? 0)) / STEPS;
    for (let i = 0; i < STEPS; i++) {
      const stages = [law(state)];
      for (const share of [0.5, 0.5, 1]) {
        stages.push(law(moved(state, share * step, stages[stages.length - 1])));
      }
      state = stages.reduce((partial, stage, s) => moved(partial, (step * [1, 2, 2, 1][s]) / 6, stage), state);
    }
    return padded(moved(state, -1, first));
  });
}
