# Hard spheres that a pressure gradient drives between two plates:  kinbench solve examples/poiseuille.yaml --out poiseuille
# With this constant, knudsen is the k of the published tables. They give the flow rate -massFlowY / 1e-3 as 0.7574.
# For a model with the same viscosity, change the equation to bgk, es-bgk or shakhov.
model: { equation: boltzmann, dimension: 3, gamma: 1, constant: 1 / (8 sqrt(2 pi)) }
initial: { kind: maxwellians, components: [{ temperature: 0.5 }] }
space:
  kind: slab
  knudsen: 1
  gradients: { pressure: 1e-3 }
  boundaries:
    lower: { kind: wall, temperature: 0.5 }
    upper: { kind: wall, temperature: 0.5 }
steady: true
