# Two beams of fermions relax to the Fermi-Dirac distribution:  kinbench solve examples/fermions.yaml
model: { equation: boltzmann, dimension: 2, constant: 1 / 2, quantum: -4 }
initial:
  kind: maxwellians
  components:
    - { density: 0.5, velocity: [1, 0.5], temperature: 0.375 }
    - { density: 0.5, velocity: [-1, -0.5], temperature: 0.375 }
method: quantum-fast
time: { end: 12, samples: [1, 3] }
