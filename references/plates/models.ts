/**
 * Couette flow, heat transfer, Poiseuille flow and creep of the linearised BGK, ES-BGK and Shakhov equations, in three
 * dimensions. Each solution is a polynomial in x plus the modes of modes.ts, fitted to the wall. No space is discretised,
 * so the figures have six digits at any delta = p L / (mu v0).
 */
import { remember } from "../../core/lazy.ts";
import { dot, range, sum } from "../../core/numerics/arrays.ts";
import { DenseLu } from "../../core/numerics/linear/lu.ts";
import type { Model } from "../../core/physics/model.ts";
import { frequencyLaw, prandtlOf, stressRate } from "../../core/physics/model-equations.ts";
import type { PlateFigures } from "./figures.ts";
import { combined, Family, type Vector } from "./modes.ts";

/** The slowest node is this share of the thermal speed, or of delta times that. The flow rates lose about as much. */
const SLOWEST = 1e-8;

const families = new Map<string, Family>();

/** `model` is one whose Q is nu (G - f). Both walls have the accommodation. */
export function modelPlates(model: Model, delta: number, accommodation = 1): PlateFigures {
  const rates = { prandtl: prandtlOf(model), frequency: frequencyLaw(model)(1, 1) / stressRate(model, 1, 1) };
  const slowest = SLOWEST * 100 ** Math.min(0, Math.floor(Math.log10(delta) / 2));
  const [shear, heat] = (["shear", "heat"] as const).map((kind) => {
    const family = remember(families, JSON.stringify([kind, rates, slowest]), () => new Family(kind, rates, slowest));
    return new Gap(family, delta, accommodation);
  });
  return { ...couette(shear), ...driven(shear), heatTransfer: heatTransfer(heat) };
}

/** Solutions on -1/2 < x < 1/2 with h(-x, -cx) = parity h(x, cx), so that only the lower wall has to be met. */
class Gap {
  constructor(
    readonly family: Family,
    readonly delta: number,
    private readonly accommodation: number,
  ) {}

  /**
   * The multiples of the modes, and then of the `others`, that make h at the lower wall what the wall emits. `known` is
   * the rest of h there, less the wall's own Maxwellian.
   */
  fit(parity: number, others: readonly Vector[], known: Vector): Float64Array {
    const { family, delta, accommodation } = this;
    const atWall = family.modes.map(({ length, shape }) =>
      combined([1, shape], [parity * Math.exp(-delta / length), family.mirrored(shape)]),
    );
    const missOf = (h: Vector): number[] =>
      combined([1, h], [accommodation - 1, family.mirrored(h)]).filter((_, j) => family.speeds[j] > 0);
    const columns = [...atWall, ...others].map(missOf);
    const [system, multiples] = [new DenseLu(columns.length), Float64Array.from(missOf(known), (miss) => -miss)];
    system.matrix.set(range(columns.length).flatMap((row) => columns.map((column) => column[row])));
    system.factor();
    system.solve(multiples);
    return multiples;
  }

  /** The modes' part of a moment that is even in cx: its mean over the gap, or with the sign of x if they are odd. */
  mean(parity: number, multiples: Float64Array, moment: Vector): number {
    const terms = this.family.modes.map(({ length, shape }, k) => {
      const depth = this.delta / length;
      const integral = parity > 0 ? -Math.expm1(-depth) : -(Math.expm1(-depth / 2) ** 2);
      return (2 * multiples[k] * dot(shape, moment) * integral) / depth;
    });
    return sum(terms);
  }

  /** At the lower wall, the solution x n - L^-1 (cx n) / delta of the carried invariant n; and its constant part. */
  linear(): { atWall: Vector; constant: Vector } {
    const { family, delta } = this;
    const constant = combined([-1 / delta, family.collided(family.times(family.carried), -1)]);
    return { atWall: combined([-1 / 2, family.carried], [1, constant]), constant };
  }
}

/** In the shear family, uy / v0 = <a>, Pxy / p = 2 <cx a>, and qy / (p v0) is the product with `heatFlux`. */
function couette(gap: Gap): Pick<PlateFigures, "stress" | "massFlow" | "heatFlow"> {
  const [{ density, stress, heatFlux }, { atWall, constant }] = [gap.family, gap.linear()];
  const multiples = gap.fit(-1, [atWall], combined([1 / 2, density]));
  const slope = multiples[multiples.length - 1];
  return {
    stress: -4 * slope * dot(stress, constant),
    massFlow: slope / 4 + gap.mean(-1, multiples, density),
    heatFlow: -gap.mean(-1, multiples, heatFlux),
  };
}

/** The source is -(Xp density + XT heatFlux) / 2. A parabola takes up the first, and a constant the second. */
function driven(gap: Gap): Pick<PlateFigures, "poiseuille" | "poiseuilleHeat" | "creep"> {
  const { family, delta } = gap;
  const { density, stress, heatFlux } = family;
  const curvature = delta / (4 * dot(stress, stress));
  const slope = combined([(-2 * curvature) / delta, stress]);
  const pressed = combined([-1 / delta, family.collided(family.times(slope), -1)]);
  const heated = combined([-1 / (2 * delta), family.collided(heatFlux, -1)]);
  // The parabola is 0 at the walls, and its mean is -1/6.
  const [byPressure, byHeat] = [combined([-1 / 2, slope], [1, pressed]), heated].map((known) =>
    gap.fit(1, [density], known),
  );
  const velocityOf = (multiples: Float64Array): number =>
    multiples[multiples.length - 1] + gap.mean(1, multiples, density);
  return {
    poiseuille: curvature / 6 - velocityOf(byPressure),
    poiseuilleHeat: dot(heatFlux, pressed) + gap.mean(1, byPressure, heatFlux),
    creep: velocityOf(byHeat),
  };
}

/** The density that the wall emits is unknown. No mode carries mass, so it then gives back what it receives. */
function heatTransfer(gap: Gap): number {
  const [{ density, carried, heatFlux }, { atWall, constant }] = [gap.family, gap.linear()];
  const multiples = gap.fit(-1, [atWall, density], combined([1 / 2, carried]));
  return -2 * multiples[multiples.length - 2] * dot(heatFlux, constant);
}
