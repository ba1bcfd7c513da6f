# A particle solver. Check it with: kinbench verify solver.yaml
name: numpy-particles
command: [python3, solver.py] # run from this folder
keepAlive: true # it is started once, and reads the paths of requests from its standard input
offers: particles
model: { equation: boltzmann, dimension: 3, constant: 1 / (4 pi), gamma: 1 }
particles: [10000, 40000]
steps: [0.02, 0.005] # far apart, so that the bias of the step stands out of the noise
promises:
  time: 1 # the order of the bias in the step
  accuracy: 1 # the order of the bias in the count
  momentum: round-off
  energy: round-off
