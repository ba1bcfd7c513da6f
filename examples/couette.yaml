# A gas between two sliding plates, by a fast spectral method:  kinbench solve examples/couette.yaml --out couette
# The force on the walls is in the diagnostics. Without collisions it would be 1 / sqrt(2 pi) = 0.40.
model: { equation: boltzmann, dimension: 2 }
initial: { kind: maxwellians, components: [{ temperature: 1 }] }
space:
  kind: slab
  cells: 16
  knudsen: 0.1
  boundaries:
    lower: { kind: wall, velocity: [0, -0.5] }
    upper: { kind: wall, velocity: [0, 0.5] }
grid: { points: 32, halfWidth: 8, centring: cell }
method: spectral-carleman
time: { end: 4, samples: [0.25, 1] }
