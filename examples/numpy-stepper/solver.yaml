# A solver that advances f in time. Check it with: kinbench verify solver.yaml
name: numpy-stepper
command: [python3, solver.py] # run from this folder
keepAlive: true # it is started once, and reads the paths of requests from its standard input
offers: advance
model: { equation: boltzmann, dimension: 2, constant: 1 / (2 pi), gamma: 0 }
grid: { points: [32, 48, 64], halfWidth: 10, centring: cell } # or node, or closed
steps: [0.4, 0.2, 0.1] # or one, if the step is fixed
# Each is round-off, spectral, an order such as 2, or not-held. Others: positivity, entropy.
promises:
  time: 4 # the order in the step
  accuracy: spectral # the order in the grid
  mass: round-off
  momentum: spectral
  energy: spectral
  steadyState: spectral
