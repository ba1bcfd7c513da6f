# The shortest case: the exact solution of Bobylev, Krook and Wu, with the grid and the step left to kinbench.
#   kinbench converge examples/bkw.yaml
#   kinbench converge examples/bkw.yaml --refine step
model: { equation: boltzmann, dimension: 2 }
initial: { kind: bkw }
method: spectral-carleman
time: { end: 1 }
