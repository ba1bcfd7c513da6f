// Recorded by `npm run bench:loops -- --record` on AMD EPYC, with Node v20.20.2. Do not edit.

/** The time of a method's hot loop over that of plain C, by the method and the engine, or "any". */
export const LOOP_RATIOS: Readonly<Record<string, number | undefined>> = {
  "dsmc any": 4.9,
  "dvm-fast native": 0.43,
  "dvm-fast wasm": 1.2,
  "inelastic-direct any": 1.5,
  "inelastic-fast-full native": 0.43,
  "inelastic-fast-full wasm": 1.2,
  "inelastic-fast-separate native": 0.43,
  "inelastic-fast-separate wasm": 1.2,
  "interpolated-monte-carlo any": 0.73,
  "interpolated-pairs any": 0.73,
  "landau-galerkin native": 0.43,
  "landau-galerkin wasm": 1.2,
  "landau-hermite any": 2.2,
  "quantum-direct native": 1.2,
  "quantum-direct wasm": 1.7,
  "quantum-fast native": 0.43,
  "quantum-fast wasm": 1.2,
  "spectral-carleman native": 0.43,
  "spectral-carleman wasm": 1.2,
  "spectral-direct any": 1.5,
  "spectral-general native": 0.43,
  "spectral-general wasm": 1.2,
};
