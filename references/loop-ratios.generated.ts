// Recorded by `npm run bench:loops -- --record` on AMD EPYC, with Node v20.20.2. Do not edit.

/** The time of a method's hot loop over that of plain C, by the method and the engine, or "any". */
export const LOOP_RATIOS: Readonly<Record<string, number | undefined>> = {
  "dsmc any": 3.9,
  "dvm-fast native": 0.70,
  "dvm-fast wasm": 1.2,
  "inelastic-direct any": 1.6,
  "inelastic-fast-full native": 0.70,
  "inelastic-fast-full wasm": 1.2,
  "inelastic-fast-separate native": 0.70,
  "inelastic-fast-separate wasm": 1.2,
  "interpolated-monte-carlo any": 1.5,
  "interpolated-pairs any": 1.5,
  "landau-galerkin native": 0.70,
  "landau-galerkin wasm": 1.2,
  "landau-hermite any": 2.6,
  "quantum-direct native": 1.3,
  "quantum-direct wasm": 1.6,
  "quantum-fast native": 0.70,
  "quantum-fast wasm": 1.2,
  "spectral-carleman native": 0.70,
  "spectral-carleman wasm": 1.2,
  "spectral-direct any": 1.8,
  "spectral-general native": 0.70,
  "spectral-general wasm": 1.2,
};
