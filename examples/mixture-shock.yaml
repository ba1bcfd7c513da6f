# A Mach 2 shock in a mixture of hard spheres, by particles:  kinbench solve examples/mixture-shock.yaml --out shock
# With mixture-projection as the method, it has no particles' noise, and takes about a minute.
model:
  equation: boltzmann
  dimension: 3
  gamma: 1
  constant: 1 / (4 sqrt(2) pi) # lengths are then upstream mean free paths
  species: [{ name: heavy, mass: 1 }, { name: light, mass: 0.25 }]
initial: { kind: shock, mach: 2, density: [0.5, 0.5] }
space: { kind: slab, axis: z, domain: [-10, 10], cells: 40 }
method: { id: dsmc, particles: 500 }
time: { end: 8, averageFrom: 5 }
