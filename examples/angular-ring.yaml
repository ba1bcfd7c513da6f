# Hard discs, whose kernel depends on the deflection, on a ring given as an expression. Energy is conserved.
#   kinbench evaluate examples/angular-ring.yaml
model: { equation: boltzmann, dimension: 2, constant: 1 / 4, gamma: 1, angular: sin(theta / 2) }
initial: { kind: expression, f: v^2 exp(-v^2) / pi }
method: spectral-general
observe: { points: [[0, 0], [1, 0]] }
