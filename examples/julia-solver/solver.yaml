# An outside solver. Check it with: kinbench verify solver.yaml
name: julia-solver
command: [julia, --startup-file=no, adapter.jl] # run from this folder; add --project if you use packages
keepAlive: true # it is started, and compiled, only once
model: { equation: boltzmann, dimension: 2, constant: 1 / (2 pi), gamma: 0 }
grid: { points: [32, 48, 64], halfWidth: 10, centring: cell } # or node, or closed
# Each is round-off, spectral, an order such as 2, or not-held. Others: positivity, entropy, symmetry.
promises:
  mass: round-off
  momentum: spectral
  energy: spectral
  accuracy: spectral
  steadyState: spectral
  bilinearity: round-off
