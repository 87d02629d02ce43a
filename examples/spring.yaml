# The lightest coil spring that meets limits on deflection, stress, surge frequency and size, with whole coils.
#   skerry run examples/spring.yaml
expr: (coils + 2) * diameter * wire^2
direction: minimize
goal: best
variables:
  wire: [0.05, 0.2]
  diameter: [0.25, 1.3]
  coils: { bounds: [2, 15], type: integer }
constraints:
  - diameter^3 * coils / (71785 * wire^4) >= 1
  - (4*diameter^2 - wire*diameter) / (12566 * (diameter*wire^3 - wire^4)) + 1 / (5108 * wire^2) <= 1
  - 140.45 * wire / (diameter^2 * coils) >= 1
  - wire + diameter <= 1.5
start:
  - { wire: 0.06, diameter: 0.5, coils: 10 }
budget: 1e5
seed: 1
