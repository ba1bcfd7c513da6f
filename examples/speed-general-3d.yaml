# The 3D speed benchmark. The largest error of Q is below 5e-6.
#   kinbench bench examples/speed-general-3d.yaml
model: { equation: boltzmann, dimension: 3 }
initial: { kind: bkw, k0: 1 - exp(-6.5 / 6) }
grid: { points: 32, halfWidth: 8.828, centring: cell }
method: { id: spectral-general, cutoff: 8, radialPoints: 16, directions: 12, useSymmetry: false }
