# Both launch angles, the flat one and the lob, at which a simulated ball lands on the mark.
#   skerry run examples/simulator.yaml
command: python3 simulator.py
direction: minimize
variables:
  angle: [5, 85]
budget: 2000
evalTimeout: 30s
seed: 1
