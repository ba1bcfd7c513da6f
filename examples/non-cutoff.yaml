# A kernel without a cutoff smooths a Dirac mass. The solution is exact in time, and <v^4> = 15 + 15 exp(-(1 + pi/2) t).
#   kinbench solve examples/non-cutoff.yaml
model: { equation: boltzmann, dimension: 3, constant: 1, angular: { kind: power, s: 0.5 } }
initial:
  kind: maxwellians
  components:
    - { density: 0.5, temperature: 2 }
    - { density: 0.5, temperature: 0 }
method: { id: laguerre-exact, degree: 40 }
time: { end: 2, samples: [0.5, 1] }
observe: { points: [[0, 0, 0], [2, 0, 0]] }
