/** One Mach 3 shock of hard spheres, by methods of four kinds. Lengths are upstream mean free paths. */

import type { Case } from "../../../core/formats/types.generated.ts";
import { temperatureAlong } from "../../../core/states/diagnostics.ts";
import { peakParallelTemperature } from "../../../references/flows.ts";
import { PARTICLE_SHOCKS, PARTICLES } from "../../../references/published/raines-mixture-shock.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { within } from "../../expectations.ts";
import type { Experiment } from "../experiment.ts";
import { sampledValue, withinShare } from "../quantities.ts";
import { HARD_SPHERES, momenta } from "../raines-mixture-shock/cases.ts";
import { profileOf, type Reading, rampCurve, rampOf } from "../shock-profile.ts";

const [{ mach, thickness }] = PARTICLE_SHOCKS;

const SETTINGS: readonly (Pick<Case, "grid"> & {
  method: { id: string; [option: string]: unknown };
  seconds: number;
})[] = [
  {
    method: { id: "spectral-carleman", directions: 32 },
    grid: { points: 32, halfWidth: 9, centre: [0, 0, 1.3] },
    seconds: 150,
  },
  {
    method: { id: "mixture-projection", cubaturePoints: 66_000, algorithm: "logarithmic" },
    grid: momenta(46, 22, 0.26, 1.04),
    seconds: 25,
  },
  { method: { id: "dsmc", particles: 20_000 }, seconds: 25 },
  {
    method: { id: "delta-epsilon", pairs: 10_000, threshold: 1e-6 },
    grid: { points: 16, halfWidth: 8 * 0.7185 },
    seconds: 30,
  },
];

export const shockComparison: readonly Experiment[] = SETTINGS.map(({ method, grid, seconds }) => ({
  id: `mach-3-${method.id}`,
  title: "The Mach 3 shock of hard spheres",
  method: method.id,
  tier: "full",
  seconds,
  async run(options) {
    const input: Case = {
      model: HARD_SPHERES,
      initial: { kind: "shock", mach, temperature: 0.5 },
      grid,
      space: { kind: "slab", axis: "z", domain: [-7, 7], cells: 48, splitting: "lie" },
      method,
      time: { stepper: method.id === "dsmc" ? undefined : "euler", step: 0.025, end: 11, averageFrom: 8 },
    };
    const {
      samples: [first],
      average = first,
    } = await solveToEnd(input, options);
    const ramp = (read: Reading): ReturnType<typeof rampOf> =>
      rampOf(average, read, profileOf(first, read)[0], profileOf(first, read)[47]);
    const density = ramp((cell) => cell.density);
    const expected =
      method.id === "delta-epsilon"
        ? within(
            0.125 * thickness,
            1.125 * thickness,
            "up to a quarter too thick, since the lattice relaxes too slowly",
          )
        : withinShare(0.05, thickness, PARTICLES);
    const peak = Math.max(...profileOf(average, (cell) => 2 * temperatureAlong(2, cell)));
    return {
      quantities: [
        sampledValue("thickness", "Thickness", density.thickness, expected),
        sampledValue("peak", "Highest T_xx", peak, withinShare(0.03, peakParallelTemperature(mach), "the closed form")),
      ],
      curves: [
        rampCurve(
          "A Mach 3 shock of hard spheres: density",
          `${method.id}: ${density.thickness.toFixed(2)} thick`,
          density,
          density.middle,
        ),
      ].map((curve) => ({ ...curve, id: "density" })),
    };
  },
}));
