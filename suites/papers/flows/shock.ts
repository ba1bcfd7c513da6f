/** One Mach 3 shock of hard spheres, by methods of four kinds. Lengths are upstream mean free paths. */
import { peakParallelTemperature } from "../../../references/flows.ts";
import { PARTICLE_SHOCKS, PARTICLES } from "../../../references/published/raines-mixture-shock.ts";
import { HARD_SPHERES, momenta } from "../raines-mixture-shock/cases.ts";
import { densityOf, meanRamp, peakAlong, rampCurves } from "../shock-profile.ts";
import { type Case, check, type Experiment, experiment, is, run } from "../vocabulary.ts";

const [{ mach, thickness }] = PARTICLE_SHOCKS;

const PEAK = is.near(0.03, peakParallelTemperature(mach), "the closed form");
const AS_PARTICLES = is.near(0.05, thickness, PARTICLES);
const SLOW_LATTICE = "up to a quarter too thick, since the lattice relaxes too slowly";
const THICKER = is.within(0.125 * thickness, 1.125 * thickness, SLOW_LATTICE);

function shock(id: string, options: object, grid?: Case["grid"], expected = AS_PARTICLES): Experiment {
  return experiment(`mach-3-${id}`, {
    title: "The Mach 3 shock of hard spheres",
    tier: "full",
    runs: run.solve({
      model: HARD_SPHERES,
      initial: { kind: "shock", mach, temperature: 0.5 },
      grid,
      space: { kind: "slab", axis: "z", domain: [-7, 7], cells: 48, splitting: "lie" },
      method: { id, ...options },
      time: { stepper: id === "dsmc" ? undefined : "euler", step: 0.025, end: 11, averageFrom: 8 },
    }),
    checks(solved) {
      const density = meanRamp(solved, densityOf);
      const label = `${id}: ${density.thickness.toFixed(2)} thick`;
      return [
        check.sampled("thickness", "Thickness", density.thickness, expected),
        check.sampled("peak", "Highest T_xx", peakAlong(2, solved.average ?? solved.first), PEAK),
        rampCurves("A Mach 3 shock of hard spheres: density", density.middle, { [label]: density }),
      ];
    },
  });
}

export const shocks = [
  shock("spectral-carleman", { directions: 32 }, { points: 32, halfWidth: 9, centre: [0, 0, 1.3] }),
  shock("mixture-projection", { cubaturePoints: 66_000, algorithm: "logarithmic" }, momenta(46, 22, 0.26, 1.04)),
  shock("dsmc", { particles: 20_000 }),
  shock("delta-epsilon", { pairs: 10_000, threshold: 1e-6 }, { points: 16, halfWidth: 8 * 0.7185 }, THICKER),
];
