# A case: the physics, and how to solve it. Only model, initial and method are needed, and time.end for a run.
#   kinbench solve case.yaml --out run      integrates it in time
#   kinbench evaluate case.yaml             evaluates Q once
#   kinbench converge case.yaml             refines it, and prints errors and orders

model:
  equation: boltzmann # or landau
  dimension: 2 # or 3
  constant: 1 / (2 pi) # C in the kernel C |g|^gamma b(theta); any real number may be an expression
  gamma: 0 # 0 for Maxwell molecules, 1 for hard spheres, -3 for Coulomb forces
  # angular: 1 + cos(theta)^2
  # restitution: 0.8

initial:
  kind: maxwellians # or bkw; expression, with f; or file, with path
  components:
    - { density: 0.7, velocity: [0.6, 0], temperature: 1 }
    - { density: 0.3, velocity: [-1.4, 0], temperature: [1, 0.8] } # one temperature for each axis

method: spectral-carleman # `kinbench list` has them all; give options as { id: spectral-carleman, directions: 32 }

# What is left out of grid and time is chosen to give three digits.
# grid: { points: 64, halfWidth: 10, centring: node }
time:
  end: 2
  samples: [0.5, 1] # more output times
  # stepper: rk4
  # step: 0.05

observe:
  points: [[0, 0]] # velocities at which f is reported
