# All four roots of a system: a circle and a hyperbola cross at four points.
#   skerry run examples/roots.yaml
equations:
  - x^2 + y^2 = 4
  - x*y = 1
variables:
  x: [-3, 3]
  y: [-3, 3]
peaks: 4 # Leave this out if the number of roots is not known.
budget: 2e4
seed: 1
