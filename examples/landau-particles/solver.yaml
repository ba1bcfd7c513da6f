# A particle method with no random numbers. Check it with: kinbench verify solver.yaml
name: landau-particles
command: [python3, solver.py]
keepAlive: true
offers: particles
model: { equation: landau, dimension: 2, gamma: 0, constant: 1 / 8 }
particles: [100, 400]
steps: [0.2, 0.1]
promises: { mass: round-off, momentum: round-off, energy: 2, time: 2, accuracy: 0.33 }
