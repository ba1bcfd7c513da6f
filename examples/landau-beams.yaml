# Two beams under the Landau operator. For Maxwell molecules <vz^2 - vx^2> is exactly exp(-12 C t).
# Any method that takes gamma = 0 and axisymmetric data can stand in for this one, such as landau-galerkin.
#   kinbench solve examples/landau-beams.yaml
model: { equation: landau, dimension: 3, constant: 1 / 24, gamma: 0 }
initial:
  kind: maxwellians
  components:
    - { density: 0.5, velocity: [0, 0, 1], temperature: 1 }
    - { density: 0.5, velocity: [0, 0, -1], temperature: 1 }
method: { id: landau-hermite, degree: 10 }
time: { end: 2, samples: [0.5, 1] }
