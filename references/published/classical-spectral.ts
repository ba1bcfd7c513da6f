/**
 * Values for the three classical spectral methods, all with unit kernels. They come from an independent
 * implementation of the same formulas; no table of the original papers is claimed.
 */
export const CLASSICAL_SPECTRAL = {
  source: "an independent implementation",
  /** Relative l1 error of 2D BKW at t = 1 by the Carleman method, by N. */
  bkw2d: { 16: 6.7e-2, 32: 7.7e-5, 64: 7.1e-9, 128: 7.2e-9 },
  /** Largest error of Q on 3D BKW, by N. */
  bkw3d: {
    galerkin: { 17: 1.1e-4, 25: 1.4e-6, 33: 3.8e-8 },
    collocation: { 17: 7.2e-5, 25: 9.1e-8, 33: 3.8e-8 },
    general: { 16: 4.0e-4, 32: 3.8e-8 },
  },
  /** Q(0) of hard spheres on the BKW profile with K = 0.6, by adaptive quadrature of the Carleman integral. */
  hardSphereRate: 0.07505273,
  /** Two unit Gaussians of weight 1/2 at (+-2, 0), at t = 1. */
  twoBeams: { centre: 0.025546, stressWithCutoff8: 2.4283, centreErrorWithTwoAngles: 0.017 },
} as const;
