# A granular gas cools until heating balances its losses: T = 0.8 + 0.2 exp(-3t/16).
#   kinbench solve examples/heated-grains.yaml
model: { equation: boltzmann, dimension: 2, restitution: 0.5, heating: 0.075 }
initial: { kind: maxwellians, components: [{ temperature: 1 }] }
method: inelastic-fast-separate
time: { end: 4, samples: [1, 2] }
