# The 2D speed benchmark. The largest error of Q is below 1e-12.
#   kinbench bench examples/speed-carleman-2d.yaml
model: { equation: boltzmann, dimension: 2 }
initial: { kind: bkw, k0: 1 - exp(-1 / 16) / 2 }
grid: { points: 64, halfWidth: 10.485, centring: cell }
method: { id: spectral-carleman, cutoff: 8, directions: 16 }
