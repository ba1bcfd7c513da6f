# A code for steady flows between plates. Check it with: kinbench verify solver.yaml
name: bgk-slab
command: [python3, solver.py] # run from this folder
offers: flow
model: { equation: bgk, dimension: 3, frequency: 1 }
benchmarks: [couette, heat, accommodation, poiseuille, transpiration]
cells: [32, 64]
promises:
  accuracy: 2 # the order in the cells
