# Coulomb collisions, as in the collision module of a plasma code. Check it with: kinbench verify solver.yaml
name: takizuka-abe
command: [python3, solver.py]
keepAlive: true
offers: particles
model: { equation: landau, dimension: 3, gamma: -3, constant: 1 }
particles: [2500, 10000]
replicas: 16 # fewer than the default, for a quick look
steps: [0.08, 0.02]
promises: { mass: round-off, momentum: round-off, energy: round-off, time: 1 }
