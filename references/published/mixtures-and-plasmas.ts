/** Numbers for mixtures that no closed form gives. */

/** Spitzer and Harm, Phys. Rev. 89, 977, 1953, Table III, as public codes quote it: the conductivity over Lorentz's, by Z. */
export const SPITZER_HARM = {
  source: "Spitzer and Harm 1953",
  ratios: { 1: 0.5816, 2: 0.6833, 4: 0.7849 } as Record<number, number>,
};

/** Temperatures by time. A separate finite-volume solver confirms them within 2e-6 of themselves. */
export const EQUILIBRATION = {
  source: "an independent spline code, and a finite-volume one",
  /** Of the electrons. The masses are 1 and 1836, and the first temperatures 1 and 0.5. */
  hydrogen: { 100: 0.972418, 500: 0.882969, 1000: 0.813794 },
  /** Of the electrons, in eV, from 1000 and 100 eV at 1e20 m^-3, with a Coulomb logarithm of 15. */
  hydrogenInSi: { 0.001: 873.113, 0.002: 765.814, 0.01: 551.224 },
  /** Of alpha particles that start at 2333 among electrons and deuterons at 10. */
  alphas: { 10000: 1938.64, 30000: 1325.44, 100000: 278.81 },
} as const;

/** Hydrogen as above, whose electrons start with the velocity 0.5. */
export const DRIFTING_ELECTRONS = {
  source: "an independent spline code, checked by refinement",
  momentum: { 1: 0.358288, 5: 0.138172 },
  temperature: { 1000: 0.878516 },
} as const;

/** Two beams of density 2.5 and temperature 0.2025, at the velocities 1 and -1. */
export const BEAMS = {
  source: "an independent spectral solver",
  parallelTemperature: { 0.1: 0.92232, 0.2: 0.75306, 0.5: 0.57752 },
} as const;

/** A beam of carbon ions that slows down in a carbon plasma, after 30 ps. In keV. */
export const CARBON_BEAM = { source: "the test of the code WarpX", parallelTemperature: 6.15 } as const;

/**
 * The largest errors of Q for the light and the heavy gas, on Krook and Wu's solution with 32 points, by the half width of
 * the box and the mass ratio. Those at the half width 12 are within 1.25 of the ones in the repository jaisw7/PhDResearchData.
 */
export const SPECTRAL_ERRORS = {
  source: "an independent code of the same method",
  errors: {
    12: { 1: [2.1e-4, 2.1e-4], 2: [2.0e-4, 9.8e-4], 4: [8.0e-4, 3.9e-3] },
    6.6: { 1: [4.6e-8, 4.6e-8], 2: [5.0e-8, 2.3e-5], 4: [4.6e-6, 5.7e-4] },
  } as Record<number, Record<number, number[]>>,
};

/**
 * A Mach 1.5 shock in equal parts of two hard spheres, of the mass ratio 1/2. By position: the densities and then the
 * temperatures of the heavy and the light gas, each from 0 upstream to 1 downstream. At 0 the mean of the densities is 1/2.
 */
export const KOSUGE = {
  source: "Kosuge, Aoki and Takata, as digitised in the repository jaisw7/PhDResearchData",
  profiles: [
    { position: -2, values: [0.207, 0.268, 0.4, 0.413] },
    { position: 0, values: [0.466, 0.542, 0.699, 0.697] },
    { position: 2, values: [0.738, 0.79, 0.893, 0.877] },
  ],
} as const;
