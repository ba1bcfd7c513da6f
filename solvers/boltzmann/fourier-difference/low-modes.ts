/**
 * The modes 0 and +-e_j, section 5. The class of e_j is only {e_j, -e_j}, so the sum leaves these modes frozen, and the
 * gas never becomes isotropic. They follow the exact law of the stress instead, (39) or (41).
 */
import { range, sum } from "../../../core/numerics/arrays.ts";
import { type Distribution, reach } from "../../../core/physics/initial/distribution.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { FourierModes } from "./modes.ts";

const AXES = range(3);

/** The places of Re phi at e_j and at -e_j. */
function unitPlaces(modes: FourierModes): number[][] {
  return AXES.map((axis) => [1, -1].map((sign) => modes.placeOf(AXES.map((i) => (i === axis ? sign : 0)))));
}

/** A projection whose seven modes are (38) and (39), from the moments of the data themselves. */
export class ExactMomentModes extends FourierModes {
  override project(data: Distribution): Float64Array {
    const state = super.project(data);
    const moment = momentsAbout(data, this.grid.centre);
    const density = moment(0, 0);
    state[this.origin] = density;
    for (const [axis, [plus, minus]] of unitPlaces(this).entries()) {
      const [re, im] = [density - (this.waveStep ** 2 / 2) * moment(axis, 2), this.waveStep * moment(axis, 1)];
      state.set([re, im], plus);
      state.set([re, -im], minus);
    }
    return state;
  }
}

/** Of the quadrature for data that are not Maxwellians. */
const MOMENT_POINTS = 64;
const MOMENT_DEVIATIONS = 8;

/** int (v - centre)_axis^power f dv, for powers up to 2. */
export function momentsAbout(data: Distribution, centre: readonly number[]): (axis: number, power: number) => number {
  const { maxwellians, sampled } = data;
  if (maxwellians !== undefined) {
    return (axis, power) =>
      sum(
        maxwellians.map(
          (c) => c.density * ((c.velocity[axis] - centre[axis]) ** power + (power === 2 ? c.temperature[axis] : 0)),
        ),
      );
  }
  const { velocity } = data.scales();
  const halfWidth = Array(3).fill(reach(data.scales(), velocity, MOMENT_DEVIATIONS));
  const grid = sampled?.grid ?? { points: Array(3).fill(MOMENT_POINTS), halfWidth, centre: velocity, centring: "cell" };
  const values = new PeriodicGrid(grid).project(data);
  const moved = new PeriodicGrid({ ...grid, centre: grid.centre.map((u, axis) => u - centre[axis]) });
  return (axis, power) =>
    moved.integrate(values, [{ coefficient: 1, powers: AXES.map((i) => (i === axis ? power : 0)) }]);
}

/**
 * Both laws say that phi at +-e_j relaxes to E_j = rho (1 +- i h V_j - h^2 (V_j^2 + T) / 2), where rho, V and T, read
 * from the seven modes as in (40), are constant. So they need no clock. The function returned sets the six modes of
 * `out`, which may be `state`, to keep phi + share (E - phi).
 */
export function lowModeRelaxation(
  modes: FourierModes,
): (state: Float64Array, keep: number, share: number, out: Float64Array) => void {
  const places = unitPlaces(modes);
  return (state, keep, share, out) => {
    const density = state[modes.origin];
    // Re E_j + rho (h V_j)^2 / 2 is the same for each j, and the sum of Re phi over j is kept.
    const drift = (place: number): number => (density === 0 ? 0 : state[place + 1] ** 2 / (2 * density));
    let mean = 0;
    for (const [plus] of places) {
      mean += (state[plus] + drift(plus)) / 3;
    }
    for (const [plus, minus] of places) {
      const re = keep * state[plus] + share * (mean - drift(plus) - state[plus]);
      const im = keep * state[plus + 1];
      out[plus] = re;
      out[plus + 1] = im;
      out[minus] = re;
      out[minus + 1] = -im;
    }
  };
}
