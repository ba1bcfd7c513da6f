# An outside solver. Check it with: kinbench verify solver.yaml
name: matlab-solver
command: [octave-cli, --quiet, --no-history, --eval, adapter] # run from this folder
keepAlive: true # it is started once, and reads the paths of requests from its standard input
# For MATLAB, take this in place of those two lines. It is then started for each request.
# command: [sh, -c, "matlab -batch \"adapter('$0')\""]
# Or, on any system: kinbench verify solver.yaml --export requests
#         in MATLAB: adapter('requests')
#          and then: kinbench verify solver.yaml --answers requests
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
