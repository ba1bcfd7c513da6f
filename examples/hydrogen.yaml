units: si # Run: kinbench solve examples/hydrogen.yaml --out hydrogen, and look at species-temperature.svg
model: { equation: landau, dimension: 3, coulombLogarithm: 15, species: [{ name: e, mass: electron }, { name: H, mass: proton }] }
initial:
  kind: maxwellians
  components:
    - { species: e, density: 1e20 m^-3, temperature: 1000 eV }
    - { species: H, density: 1e20 m^-3, temperature: 100 eV }
time: { end: 10 ms, samples: [1 ms, 2 ms] }
