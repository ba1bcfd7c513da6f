# Two beams relax towards one Maxwellian. For Maxwell molecules <vx^2 - vy^2> is exactly 4 exp(-t/2).
#   kinbench solve examples/two-beams.yaml --out beams
model: { equation: boltzmann, dimension: 2, constant: 1 / (2 pi), gamma: 0 }
initial:
  kind: maxwellians
  components:
    - { density: 0.5, velocity: [2, 0], temperature: 1 }
    - { density: 0.5, velocity: [-2, 0], temperature: 1 }
grid: { points: 64, halfWidth: 13 }
method: { id: spectral-carleman, cutoff: 10, directions: 32 }
time: { stepper: rk4, step: 0.1, end: 4, samples: [0.5, 1, 2, 3] }
observe: { points: [[0, 0]] }
