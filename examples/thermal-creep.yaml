# A gas that creeps along an unevenly heated plate:  kinbench solve examples/thermal-creep.yaml --out creep
# Look at creep/space-temperature.svg, or open creep/fields.pvd in ParaView.
model: { equation: boltzmann, dimension: 3, gamma: 1, constant: 1 / (8 sqrt(2 pi)) }
initial: { kind: maxwellians, components: [{ temperature: 0.5 }] }
space:
  kind: mesh
  domain: [[0, 0.5], [0, 0.5]]
  cells: [12, 12]
  grading: [1, 3]
  knudsen: 0.05 sqrt(pi) / 2 # the mean free path is 0.05
  boundaries:
    lower: { kind: wall, temperature: 0.5 - cos(2 pi x) / 4 }
    upper: specular
    left: specular
    right: specular
method: kgf # or heat-conduction; projection-interpolation solves the Boltzmann equation, in a few minutes
time: { end: 6, averageFrom: 5 }
