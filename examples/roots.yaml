# All four roots of a system: a circle and a hyperbola cross where the sum of squares is 0.
#   skerry run examples/roots.yaml
expr: (x^2 + y^2 - 4)^2 + (x*y - 1)^2
direction: minimize
variables:
  x: [-3, 3]
  y: [-3, 3]
budget: 2e4
seed: 1
